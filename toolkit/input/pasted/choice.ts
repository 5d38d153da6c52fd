import { DynaFlexError } from "../../../runtime/errors.js";
import { fromBase64 } from "../base64.js";
import { readingsOf } from "../hex.js";

/** How well some bytes are what is looked for. */
export const Fit = { none: 0, start: 1, whole: 2 } as const;
export type Fit = (typeof Fit)[keyof typeof Fit];
export type Judge = (bytes: Uint8Array) => Fit;

const WORD = /[\w+/-]+={0,2}/g;
const MIN_WORD_LENGTH = 8;
/** The words of a line that are tried as a message or a blob. */
const MAX_WORDS = 32;

/** The one reading that fits best. `doubt` says why there are several, for when none stands out. */
export function choose(readings: Uint8Array[], judge: Judge, doubt: string): Uint8Array {
  const [first, second] = readings as [Uint8Array, Uint8Array?];
  if (!second || first.every((byte, index) => byte === second[index])) return first;
  const lead = judge(first) - judge(second);
  if (lead === 0) throw new DynaFlexError("invalidHex", doubt);
  return lead > 0 ? first : second;
}

/** The bytes of a line, in whichever notation. What is not hex may be Base64, or stand among other words. */
export function bytesIn(text: string, judge: Judge): { found: Uint8Array[]; isBase64: boolean } {
  try {
    const doubt = "These numbers could be decimal or hex. Put 0x before each if they are hex, or print them as hex.";
    return { found: [choose(readingsOf(text), judge, doubt)], isBase64: false };
  } catch (error) {
    const words = wordsIn(text, judge);
    if (words.found.length === 0) throw error;
    return words;
  }
}

function wordsIn(text: string, judge: Judge): { found: Uint8Array[]; isBase64: boolean } {
  const words = { found: [] as Uint8Array[], isBase64: false };
  let tried = 0;
  for (const { index, 0: match } of text.matchAll(WORD)) {
    // In `key=value`, the equals sign is no padding.
    if (match.length < MIN_WORD_LENGTH || /\w/.test(text[index + match.length] ?? "")) continue;
    if (++tried > MAX_WORDS) break;
    const [before, after] = [text.slice(Math.max(index - 8, 0), index), text.slice(index + match.length)];
    const isLast = !/[^\s"'`,;)\]}]/.test(after);
    const isHex = /^(?:[0-9a-f]{2})+$/i.test(match.slice(0, 64)) && !/[^0-9a-f]/i.test(match) && match.length % 2 === 0;
    // Hex counts only as a value in quotes or at the end, so that a typing error after it is not overlooked.
    if (isHex && !(/["']$/.test(before) && /^["']/.test(after)) && !(isLast && /(?:[g-z:=\]]|^)\s*$/i.test(before)))
      continue;
    const bytes = isHex ? readingsOf(match)[0] : looksLikeBase64(match) ? fromBase64(match) : undefined;
    if (!bytes) continue;
    const fit = judge(bytes);
    const isAlone = isLast && !/[^\s"'`b]/.test(text.slice(0, index));
    if (
      fit === Fit.whole ? isAlone || match.length >= 16 : !isHex && isLast && fit === Fit.start && match.length >= 16
    ) {
      words.found.push(bytes);
      words.isBase64 = !isHex;
    }
  }
  return words;
}

/** Hex with a typing error or two is valid Base64 as well, and must keep its own error. */
function looksLikeBase64(word: string): boolean {
  const start = word.slice(0, 64);
  return word.endsWith("=") || start.replace(/[0-9a-fx_-]/gi, "").length > Math.max(start.length / 8, 2);
}
