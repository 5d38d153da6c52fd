import { isSlip, nearest, suggest } from "../load/problems.js";
import { SCALARS } from "./scalars.js";

/** What other languages call our scalars. */
const SYNONYMS: [RegExp, string][] = [
  [/^(string|str|ascii|chars?|varchar)$/, "text"],
  [/^bool$/, "boolean"],
  [/^(binary|bin|buffer|hex|blob|raw|octets|bytearray|uint8array)$/, "bytes"],
];

/** Types that the language lacks, or writes in another way. The nearest in spelling would misread them. */
const OTHER_WAYS: [RegExp, string][] = [
  [
    /^(s?int\d+(_t)?|[is]\d+|signed.*|sbyte)$/,
    "there are no signed numbers: use bytes, or a uint type if it is never negative",
  ],
  [/^u?(int)?\d+_?le$/, "numbers are big-endian: use bytes"],
  [/^(float\d*|f\d+|double|decimal)$/, "there are no fractions: use bytes, or bcd for decimal digits"],
  [
    /^(int|integer|number|short|long|word)$/,
    "numbers are unsigned and have a size: uint8, uint16, uint32, or uint with size",
  ],
  [/^byte$/, 'use "uint8" for one number, or "bytes"'],
  [/^utf-?(8|16)$/, "text is ASCII: use bytes"],
  [/^(array|list)$|\[\]$/, "for a list, write list: and the type of its items in place of type:"],
  [/^(enum|bits|struct|object|container)$/, "give it a type document of its own, and write that type's name here"],
];

/** The end of the message about an unknown type. It never names one that would read the bytes in another way. */
export function adviseType(name: string, named: string[]): string {
  const word = name.toLowerCase();
  const sameLetters = named.find((candidate) => candidate.toLowerCase() === word);
  const synonym = sameLetters ?? SYNONYMS.find(([pattern]) => pattern.test(word))?.[1];
  if (synonym) return `; did you mean "${synonym}"?`;
  const otherWay = OTHER_WAYS.find(([pattern]) => pattern.test(word))?.[1];
  if (otherWay) return `; ${otherWay}`;
  const bits = Number(/^u(?:int|nit)?(\d+)(?:_t|_?be)?$/.exec(word)?.[1]);
  if (bits % 8 === 0 && bits > 0) {
    if (`uint${bits}` in SCALARS) return `; did you mean "uint${bits}"?`;
    return `; use ${bits <= 48 ? "uint" : "bytes"} with size: ${bits / 8}`;
  }
  const digitsOf = (text: string): string => text.replace(/\D/g, "");
  const scalars = Object.keys(SCALARS);
  const candidates = [...named, ...scalars.filter((scalar) => digitsOf(scalar) === digitsOf(name))];
  const isMeantAsScalar = /^[a-z]/.test(name) && !isSlip(name, nearest(name, candidates) ?? "");
  return isMeantAsScalar ? `; the scalars are ${scalars.join(", ")}` : suggest(name, candidates);
}
