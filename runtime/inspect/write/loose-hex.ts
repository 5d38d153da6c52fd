import { DynaFlexError } from "../../errors.js";
import { fromHex } from "../../hex.js";

/** Spaces of every kind, the invisible marks that come along with pasted text, and what people put between bytes. */
const SEPARATOR = /[\s\u200b-\u200f\u2060,:_\-\u2010-\u2015]/;
const DIGIT = /[0-9a-f]/i;

/** Hex in either case, with any separators and with `0x` or `\x`. Only after `0x` may a byte have one digit. */
export function fromLooseHex(text: string): Uint8Array {
  if (!/[^0-9a-f]/i.test(text)) return fromHex(text);
  const opensGroup = (at: number): boolean => "0\\".includes(text[at] as string) && /x/i.test(text[at + 1] ?? "");
  const bytes = new Uint8Array(text.length >> 1);
  let size = 0;
  for (let position = 0; position < text.length; ) {
    if (SEPARATOR.test(text[position] as string)) {
      position++;
      continue;
    }
    const hasPrefix = opensGroup(position);
    const start = hasPrefix ? position + 2 : position;
    for (position = start; DIGIT.test(text[position] ?? "") && !opensGroup(position); ) position++;
    const isEnded = position === text.length || SEPARATOR.test(text[position] as string) || opensGroup(position);
    if (!isEnded || position === start) refuse(`Character ${position + 1} is not a hex digit.`);
    const count = position - start;
    // In a string of escapes, what follows the two digits is text.
    const isEscape = hasPrefix && text[start - 2] === "\\";
    if (isEscape ? count !== 2 : count % 2 !== 0 && !(hasPrefix && count === 1)) {
      refuse(`Hex needs two digits a byte, but the group at character ${start + 1} has ${count}.`);
    }
    for (let pair = start; pair < position; pair += 2) {
      bytes[size++] = Number.parseInt(text.slice(pair, Math.min(pair + 2, position)), 16);
    }
  }
  return bytes.slice(0, size);
}

function refuse(problem: string): never {
  throw new DynaFlexError("invalidHex", problem);
}
