import type { Described } from "../metadata/values.js";

/** The entry with a name: as typed, or else in any case or as a former name. */
export function findNamed<T extends Described>(entries: readonly T[], name: string): T | undefined {
  const folded = fold(name);
  return (
    entries.find((entry) => entry.name === name) ??
    entries.find((entry) => fold(entry.name) === folded) ??
    entries.find((entry) => entry.formerNames?.some((former) => fold(former.name) === folded))
  );
}

/** The end of a refusal: the nearest valid name, or else the names that there are. It never quotes `typed`. */
export function adviseName(typed: string, entries: readonly { name: string }[]): string {
  const names = entries.map((entry) => entry.name);
  const folded = fold(typed).slice(0, 64);
  const [nearest] = names
    .map((name) => ({ name, cost: costOf(folded, fold(name)) }))
    .filter(({ cost }) => cost <= Math.max(2, folded.length / 3))
    .sort((a, b) => a.cost - b.cost);
  if (nearest) return `Did you mean ${nearest.name}?`;
  if (names.length === 0) return "There are none here.";
  return `Use one of ${names.slice(0, 24).join(", ")}${names.length > 24 ? ", …" : "."}`;
}

function fold(name: string): string {
  return name.toLowerCase().replace(/[\s_-]/g, "");
}

/** The edit distance, except that swapped letters and part of a name count as near. */
function costOf(typed: string, name: string): number {
  if ([...typed].sort().join() === [...name].sort().join()) return 1;
  let row = Array.from({ length: name.length + 1 }, (_, column) => column);
  for (let line = 0; line < typed.length; line++) {
    const next = [line + 1];
    for (let column = 0; column < name.length; column++) {
      const replace = (row[column] as number) + (typed[line] === name[column] ? 0 : 1);
      next.push(Math.min(replace, (row[column + 1] as number) + 1, (next[column] as number) + 1));
    }
    row = next;
  }
  const distance = row[name.length] as number;
  return typed.length >= 3 && name.includes(typed) ? Math.min(distance, 2) : distance;
}
