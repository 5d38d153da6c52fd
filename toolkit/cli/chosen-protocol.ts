// A process runs one command under one protocol, so it is kept here and not handed through every function that prints.
import { findNamed } from "../../runtime/inspect/names.js";
import { indexOf, mayBeSensitive } from "../../runtime/inspect/schema-index.js";
import { changesBetween } from "../../runtime/metadata/changes.js";
import type { SchemaInfo } from "../../runtime/metadata/items.js";
import type { BuiltInProtocol, ProtocolOption } from "../protocol/option.js";
import { schemaOf } from "../protocol/schema.js";

/** The option to give to all that takes a protocol. */
export const chosen: ProtocolOption<BuiltInProtocol> = {};

/** Lays overlays over the built-in protocol. Nothing is compiled: the command line goes by the metadata alone. */
export async function chooseProtocol(overlays: string[] | undefined): Promise<void> {
  chosen.protocol = undefined;
  if (!overlays) return;
  const { loadSchema, selectRevision } = await import("../../generator/model/schema.js");
  const { protocol } = await import("../../generated/protocol.js");
  const schema = selectRevision(loadSchema({ overlays }));
  chosen.protocol = { ...protocol, revision: schema.revision, changes: changesBetween(schemaOf(undefined), schema) };
}

export function chosenSchema(): SchemaInfo {
  return schemaOf(chosen);
}

/** The codes of an enum by their current and former names. There are none if an overlay has made it another shape. */
export function codesOf(type: string): Record<string, number> {
  const shape = findNamed(chosenSchema().types, type)?.shape;
  const values = shape?.kind === "enum" ? shape.values : [];
  return Object.fromEntries(
    values.flatMap((value) => [value, ...(value.formerNames ?? [])].map(({ name }) => [name, value.code])),
  );
}

/** Whether a property has anything sensitive. An OID above or below such a property could hold its value too. */
export function mayBeSecret(oid: string): boolean {
  const isRelated = (other: string): boolean => `${other}.`.startsWith(`${oid}.`) || oid.startsWith(`${other}.`);
  return [schemaOf(undefined), chosenSchema()].some((schema) =>
    schema.properties.some(
      ({ oid: other, sensitive, value = { kind: "bytes" } }) =>
        isRelated(other) && mayBeSensitive(indexOf(schema), { sensitive, value }),
    ),
  );
}
