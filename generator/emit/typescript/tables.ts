import type { TableInfo } from "../../../runtime/metadata/items.js";
import type { Json, SlotInfo } from "../../../runtime/metadata/values.js";
import { upperFirst } from "../names.js";
import { slotMembers } from "./layouts/slots.js";
import { comment } from "./source/comments.js";
import { dataLiteral, hexLiteral, literalOf } from "./source/literals.js";
import type { Module } from "./source/module.js";

/** Adds a table as a constant of its own. It is made of literals alone, so a bundle that does not use it drops it. */
export function addTable(module: Module, { name, doc, columns, rows }: TableInfo): void {
  const rowType = `${upperFirst(name)}Row`;
  module.addInterface({
    name: rowType,
    visibility: "public",
    doc: comment(`A row of ${name}.`),
    bases: [],
    members: columns.flatMap((column) => slotMembers(module, column, { optional: Boolean(column.optional) })),
  });
  const literals = rows.map((row) => {
    const cells = columns.flatMap((column) => {
      const cell = row[column.name];
      const names = cell === undefined ? [] : [column, ...(column.formerNames ?? [])];
      return names.map(({ name }) => `${name}: ${cellLiteral(module, column, cell as Json)}`);
    });
    return literalOf("{}", cells, 116);
  });
  const type = `readonly Readonly<${rowType}>[]`;
  module.addConstant({ name, visibility: "public", doc: comment(doc), type, value: literalOf("[]", literals, 0) });
}

function cellLiteral(module: Module, { value }: SlotInfo, cell: Json): string {
  const shape = value.kind === "named" ? module.typeNamed(value.name).shape : undefined;
  if (shape?.kind !== "enum") return dataLiteral(cell);
  return hexLiteral(shape.values.find(({ name }) => name === cell)?.code ?? (cell as number), shape.size);
}
