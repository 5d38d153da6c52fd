import { hexOf } from "../../../runtime/hex.js";
import { adviseName, findNamed } from "../../../runtime/inspect/names.js";
import { quote } from "../../../runtime/inspect/tree.js";
import { UsageError } from "../output/failure.js";

/** The one of `names` that was typed, in any case. `noun` says what they are, for the refusal. */
export function choose<Name extends string>(typed: string, names: readonly Name[], noun: string): Name {
  const entries = names.map((name) => ({ name }));
  const entry = findNamed(entries, typed);
  if (entry) return entry.name;
  throw new UsageError(`There is no ${noun} ${quote(typed)}. ${adviseName(typed, entries)}`);
}

/** A code by its name, or in hex: after `0x`, or bare if it has all its `digits`. A code need not have a name. */
export function chooseCode(
  typed: string,
  codes: Readonly<Record<string, number>>,
  { noun, digits }: { noun: string; digits: number },
): number {
  const [, hex] = new RegExp(`^(?:0x(?=.)|(?=.{${digits}}$))([0-9a-f]{1,${digits}})$`, "i").exec(typed.trim()) ?? [];
  if (hex !== undefined) return Number.parseInt(hex, 16);
  if (/^\s*(0x|\d)[0-9a-f]*\s*$/i.test(typed))
    throw new UsageError(`The ${noun} must be a name, or ${digits} hex digits.`);
  return codes[choose(typed, Object.keys(codes), noun)] as number;
}

/** The name of a code, or its hex if it has none. */
export function nameOfCode(code: number, codes: Readonly<Record<string, number>>, digits: number): string {
  return Object.keys(codes).find((name) => codes[name] === code) ?? hexOf(code, digits);
}
