import { DynaFlexError } from "./errors.js";
import { meantBy } from "./slips.js";

/** Looks a name up in a table of the generated SDK. The compiler checks names, but plain JavaScript gets this far. */
export function findNamed<Table extends object, Name extends keyof Table>(
  table: Table,
  name: Name,
  kind: string,
): Table[Name] {
  if (Object.hasOwn(table, name)) return table[name];
  const wanted = String(name);
  const near = meantBy(wanted, Object.keys(table));
  const advice = near === undefined ? "The reference lists them all." : `Did you mean ${near}?`;
  throw new DynaFlexError("unknownName", `There is no ${kind} named ${JSON.stringify(wanted)}. ${advice}`);
}
