import type { TableInfo } from "../../../runtime/metadata/items.js";
import type { SlotInfo } from "../../../runtime/metadata/values.js";
import type { TypeNode } from "../../load/documents.js";
import { isDamaged, placeOfKey } from "../../load/places.js";
import { readIfFits } from "../examples/examples.js";
import { madeFrom, originOf, whereIs } from "../origins.js";
import { isInteger } from "../scalars.js";
import type { View } from "../view.js";
import { describeSlot } from "./members.js";

/** The tables of a type. Like its examples they can be read only once it stands, since a column may be of that type. */
export function buildTables(type: TypeNode, view: View): TableInfo[] {
  const { tables = {} } = type;
  return Object.entries(tables).map(([name, table]) => {
    const { columns: written = {}, rows: list = [] } = table;
    const columns = view
      .entries(written)
      .map(([key, node]) => madeFrom(node, key, placeOfKey(written, key), describeSlot(key, node, type, view)));
    const isSound = columns.filter((column) => checkColumn(column, view)).length === columns.length;
    const rows = (isSound && !isDamaged(written) ? list : []).flatMap((_, key) => {
      const entry = { parent: list, key, label: `a row of ${name}` };
      const row = readIfFits(placeOfKey(list, key), view, (reader) => reader.row(entry, columns));
      return row ? [row] : [];
    });
    return madeFrom(table, name, placeOfKey(tables, name), { name, doc: table.doc?.trim(), columns, rows });
  });
}

function checkColumn(column: SlotInfo, view: View): boolean {
  const { value } = column;
  const type = value.kind === "named" ? view.type(value.name) : undefined;
  if (isDamaged(originOf(column).node) || (value.kind === "named" && !type)) return false;
  if (isInteger(value) || value.kind === "text" || value.kind === "boolean" || type?.shape.kind === "enum") return true;
  view.report(whereIs(column, "type"), `a column holds text, a number, a boolean or an enum, unlike ${column.name}`);
  return false;
}
