import type {
  CommandInfo,
  NotificationInfo,
  PropertyInfo,
  SchemaInfo,
  TypeInfo,
} from "../../../runtime/metadata/items.js";
import type { Entry } from "./catalog.js";
import { type Markdown, spacedHex, text } from "./markup.js";

/** One example of `examples.md.hbs`. */
export interface ExampleView {
  title?: Markdown;
  bytesLabel: string;
  bytes: string;
}

function views(examples: { title?: string; payload?: string; bytes?: string }[] = []): ExampleView[] {
  return examples.map(({ title, payload = "", bytes = payload }) => ({
    title: title && text(title),
    bytesLabel: "Bytes",
    bytes: spacedHex(bytes),
  }));
}

export const commandExamples = (command: CommandInfo, _: SchemaInfo): ExampleView[] => views(command.examples);
export const notificationExamples = (item: NotificationInfo, _: SchemaInfo): ExampleView[] => views(item.examples);
export const propertyExamples = (property: PropertyInfo, _: SchemaInfo): ExampleView[] => views(property.examples);
export const typeExamples = (type: TypeInfo, _users: Entry[], _: SchemaInfo): ExampleView[] => views(type.examples);
