import { DynaFlexError } from "./errors.js";

// Plain JavaScript has no compiler to catch a misspelt name. Keys of the caller's own are allowed, so only a near miss is refused.

/** The name that `typed` is a slip for: the same in another case, cut short, or one edit from it, or two if it is long. */
export function meantBy(typed: string, names: readonly string[]): string | undefined {
  const fold = (name: string): string => name.toLowerCase().replace(/[_-]/g, "");
  const word = fold(typed.replace(/(N|[_-]n)[or]$/, "Number"));
  const start = word.replace(/s$/, "");
  return (
    names.find((name) => isWithin(word, fold(name), Math.min(name.length >> 2, 2))) ??
    names.find((name) => word.length > 3 && start.length > 3 && fold(name).startsWith(start))
  );
}

/** Whether that many letters added, dropped, changed or swapped can make one word of the other. */
function isWithin(a: string, b: string, edits: number): boolean {
  if (a === b || edits === 0) return a === b;
  let same = 0;
  while (a[same] === b[same]) same++;
  const skipping = (inA: number, inB: number): boolean => isWithin(a.slice(same + inA), b.slice(same + inB), edits - 1);
  const isSwap = a[same] === b[same + 1] && a[same + 1] === b[same];
  return skipping(1, 1) || skipping(1, 0) || skipping(0, 1) || (isSwap && skipping(2, 2));
}

/** The first key that is a slip for one of `names` that has no value, with what to say of it. `others` are no slips. */
export function findSlip(
  owner: object,
  names: readonly string[],
  others: readonly string[] = [],
): [key: string, problem: string] | undefined {
  const values = owner as Record<string, unknown>;
  for (const key in values) {
    if (names.includes(key) || others.includes(key) || values[key] === undefined) continue;
    const meant = meantBy(
      key,
      names.filter((name) => values[name] === undefined),
    );
    if (meant) return [key, `is not known here. Did you mean ${meant}?`];
  }
  return undefined;
}

/** Keys that a parsed value has beside its fields, and that come back with it. */
const BESIDE_FIELDS =
  "unknownTags payloadId envelopeTags parameters status detail event parts additionalDetail bytes mac";

/** The same for a container that had `given` of its fields. If that is all its keys, it pays only for counting them. */
export function findFieldSlip(owner: object, names: string, given: number): ReturnType<typeof findSlip> {
  let keys = 0;
  for (const _ in owner) keys++;
  return keys === given ? undefined : findSlip(owner, names.split(" "), BESIDE_FIELDS.split(" "));
}

/** Refuses a slip among the keys of an object. The compiler sees to it that `names` has every one. */
export function refuseSlips<T extends object>(owner: T | undefined, names: Record<keyof T, 1>): void {
  const slip = owner && typeof owner === "object" && findSlip(owner, Object.keys(names));
  if (slip) throw new DynaFlexError("invalidValue", slip.join(" "), { path: slip[0] });
}

/** Also refuses one option's value in place of the options, as in `usb("B5A1C3D")`. */
export function expectOptions<T extends object>(options: T | undefined, names: Record<keyof T, 1>): void {
  // A signal and a browser's device are objects too.
  if (options && (typeof options !== "object" || "addEventListener" in options)) {
    const problem = `options must be an object, with any of { ${Object.keys(names).join(", ")} }.`;
    throw new DynaFlexError("invalidValue", problem, { path: "options" });
  }
  refuseSlips(options, names);
}
