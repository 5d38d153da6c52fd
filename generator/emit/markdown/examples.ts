import { hexOf, toHex } from "../../../runtime/hex.js";
import { messageSource, propertySource, type Source, valueSource } from "../../../runtime/inspect/show/source.js";
import { encodeMessage } from "../../../runtime/inspect/write/encode.js";
import type {
  CommandInfo,
  MessageExample,
  NotificationInfo,
  PropertyInfo,
  SchemaInfo,
  TypeInfo,
} from "../../../runtime/metadata/items.js";
import { lowerFirst } from "../names.js";
import { code, type Markdown, spacedHex, text, typescriptBlock } from "./markup.js";

/** One example of `examples.md.hbs`. */
export interface ExampleView {
  title?: Markdown;
  note?: Markdown;
  source: Markdown;
  bytesLabel?: string;
  bytes?: string;
}

const BYTES_PER_LINE = 24;

/** A command's examples. Without one of a request, it shows how to make the call all the same. */
export function commandExamples(command: CommandInfo, schema: SchemaInfo): ExampleView[] {
  const { examples = [], wrappedIn } = command;
  const views = examples.map((example) => messageExample(command.id, example, schema));
  // The request of a wrapped command is only the inside of what its method takes.
  return !wrappedIn && examples.some(({ kind }) => kind === "request")
    ? views
    : [generalCall(command, schema), ...views];
}

function generalCall({ id, name, request, wrapper, wrappedIn }: CommandInfo, schema: SchemaInfo): ExampleView {
  const call = (args: string): string => `const { status } = await client.${lowerFirst(name)}(${args});`;
  if (wrapper || wrappedIn || request.members.length > 0) {
    const type = `${wrappedIn ?? name}Request`;
    const declared = [...(wrapper ? ["commandId: number"] : []), `request: ${type}`];
    return { source: withClient([`type ${type}`], call(wrapper ? "commandId, request" : "request"), declared) };
  }
  if (request.raw) {
    const note = "The layout is not known, so you supply the bytes that follow the payload's ID.";
    return { note, source: withClient([], call("{ parameters }"), ["parameters: Uint8Array"]) };
  }
  const bytes = encodeMessage(schema, { kind: "request", id: hexOf(id, 4) });
  return { source: withClient([], call("")), bytesLabel: MESSAGE_LABELS.request, bytes: dump(toHex(bytes)) };
}

/** How to listen for a notification, then its examples. */
export function notificationExamples(notification: NotificationInfo, schema: SchemaInfo): ExampleView[] {
  const { id, name, codes, examples = [] } = notification;
  const shown = codes.length > 0 ? "notification.event ?? notification.detail" : "notification.detail";
  const listen = `const stop = client.on("${name}", (notification) => {\n  console.log(${shown});\n});`;
  return [{ source: withClient([], listen) }, ...examples.map((example) => messageExample(id, example, schema))];
}

const MESSAGE_LABELS: Record<MessageExample["kind"], string> = {
  request: "The request, with reference number 0",
  response: "The response",
  notification: "The notification",
};

function messageExample(id: number, example: MessageExample, schema: SchemaInfo): ExampleView {
  const { kind, detail, fields, title } = example;
  const message = { kind, id: hexOf(id, 4), detail, fields };
  return {
    title: title && text(title),
    note: kind === "request" ? undefined : `A ${kind}, built as a reader would send it:`,
    source: snippet(messageSource(schema, message)),
    bytesLabel: MESSAGE_LABELS[kind],
    bytes: dump(toHex(encodeMessage(schema, message))),
  };
}

/** How to get a property, then its examples. */
export function propertyExamples(property: PropertyInfo, schema: SchemaInfo): ExampleView[] {
  const { oid, value: info, readOnly, secured, examples = [] } = property;
  const views = examples.map(({ title, value, bytes }) => {
    const isSet = !readOnly && !secured;
    const source = isSet ? propertySource(schema, oid, value) : valueSource(schema, info ?? { kind: "bytes" }, value);
    const note = isSet ? "Set it:" : "A value that it may have:";
    return { title: title && text(title), note, source: snippet(source), bytesLabel: "The value", bytes: dump(bytes) };
  });
  return [{ note: "Get it:", source: snippet(propertySource(schema, oid)) }, ...views];
}

/** A type's examples, after how to parse it if it is a blob. */
export function typeExamples({ name, blob, shape, examples = [] }: TypeInfo, schema: SchemaInfo): ExampleView[] {
  const views = examples.map(({ title, value, bytes }): ExampleView => {
    const { imports, expression } = valueSource(schema, { kind: "named", name }, value);
    const isFramed = shape.kind === "container" && shape.frame;
    const source = blob
      ? withImports([...imports, `build${name}`], `const bytes = build${name}(${expression});`)
      : withImports(
          imports.includes(name) ? imports : [...imports, `type ${name}`],
          `const value: ${isFramed ? `Partial<${name}>` : name} = ${expression};`,
        );
    return { title: title && text(title), source, bytesLabel: "On the wire", bytes: dump(bytes) };
  });
  if (blob) {
    const parse = `declare const bytes: Uint8Array;\n\nconst value = parse${name}(bytes);`;
    return [{ source: withImports([`parse${name}`], parse) }, ...views];
  }
  if (views.length > 0) return views;
  const note = `The schema has no example of ${code(name)}.`;
  return [{ note, source: withImports([`type ${name}`], `declare const value: ${name};`) }];
}

function snippet({ imports, code: source }: Source): Markdown {
  const statement = source.replace(/^import .*\n\n/, "");
  return /^[\w =]*await client\./.test(statement) ? withClient(imports, statement) : withImports(imports, statement);
}

function withClient(imports: string[], statement: string, declared: string[] = []): Markdown {
  const declarations = ["client: Client", ...declared].map((declaration) => `declare const ${declaration};\n`);
  return withImports(["type Client", ...imports], `${declarations.join("")}\n${statement}`);
}

function withImports(imports: string[], body: string): Markdown {
  if (imports.length === 0) return typescriptBlock(body);
  const names = imports.join(", ");
  const clause = imports.every((name) => name.startsWith("type "))
    ? `type { ${names.replace(/\btype /g, "")} }`
    : `{ ${names} }`;
  return typescriptBlock(`import ${clause} from "dynaflex-sdk";\n\n${body}`);
}

function dump(hex: string): string {
  const lines = hex.replace(/\s+/g, "").match(new RegExp(`.{1,${BYTES_PER_LINE * 2}}`, "g")) ?? [];
  return lines.map(spacedHex).join("\n");
}
