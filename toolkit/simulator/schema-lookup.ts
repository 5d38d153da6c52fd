import { schemaInfo } from "../../generated/metadata/index.js";
import type { CommandInfo, SchemaInfo } from "../../runtime/metadata/items.js";
import type { FieldInfo } from "../../runtime/metadata/values.js";

export function commandInfo(schema: SchemaInfo, id: number): CommandInfo | undefined {
  return schema.commands.find((command) => command.id === id);
}

/** The names of all commands and notifications. */
export function messageNames(schema: SchemaInfo): string[] {
  return [...schema.commands, ...schema.notifications].map(({ name }) => name);
}

/** The text of a built-in message, which the schema gives as its description. Nothing if there is no such message. */
export function displayText(schema: SchemaInfo, code: number): string | undefined {
  const shape = schema.types.find(({ name }) => name === "DisplayString")?.shape;
  const value = shape?.kind === "enum" ? shape.values.find((candidate) => candidate.code === code) : undefined;
  return value && (value.doc ?? "");
}

/** The fields of the built-in EMV data, in which cards are written, that have one of these tags. */
export function emvFieldNames(tags: readonly number[]): string[] {
  const shape = schemaInfo.types.find(({ name }) => name === "EmvData")?.shape;
  const fields = shape?.kind === "container" ? (shape.members as FieldInfo[]) : [];
  return fields.filter(({ tag }) => tags.includes(tag)).map(({ name }) => name);
}
