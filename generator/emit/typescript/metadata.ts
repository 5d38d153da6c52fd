import type { SchemaInfo } from "../../../runtime/metadata/items.js";
import { comment } from "./source/comments.js";
import { dataLiteral, literalOf } from "./source/literals.js";
import type { Module } from "./source/module.js";

const LISTS = {
  commands: "CommandInfo",
  notifications: "NotificationInfo",
  properties: "PropertyInfo",
  types: "TypeInfo",
};

/** Emits the model itself, which the decoder, the redaction and the docs site walk. */
export function emitMetadata(open: (path: string) => Module, schema: SchemaInfo): Module {
  const index = open("metadata/index.ts");
  const entries = Object.entries(schema).map(([key, value]) => {
    if (!(key in LISTS)) return `${key}: ${dataLiteral(value)}`;
    const module = open(`metadata/${key}.ts`);
    const type = `${module.useType(LISTS[key as keyof typeof LISTS])}[]`;
    module.addConstant({
      name: key,
      visibility: "shared",
      doc: comment(`The schema's ${key}.`),
      type,
      value: dataLiteral(value),
    });
    return index.use(key, module.path);
  });
  index.addConstant({
    name: "schemaInfo",
    visibility: "public",
    doc: comment(`Revision ${schema.revision} of the schema, as data.`),
    type: index.useType("SchemaInfo"),
    value: literalOf("{}", entries, 0),
  });
  return index;
}
