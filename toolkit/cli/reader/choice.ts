import { adviseName, findNamed } from "../../../runtime/inspect/names.js";
import { quote } from "../../../runtime/inspect/tree.js";
import { UsageError } from "../failure.js";

/** The one of `names` that was typed, in any case. `noun` says what they are, for the refusal. */
export function choose<Name extends string>(typed: string, names: readonly Name[], noun: string): Name {
  const entries = names.map((name) => ({ name }));
  const entry = findNamed(entries, typed);
  if (entry) return entry.name;
  throw new UsageError(`There is no ${noun} ${quote(typed)}. ${adviseName(typed, entries)}`);
}
