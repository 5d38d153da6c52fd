import { DynaFlexError } from "../../runtime/errors.js";

const BRACKETED = /[[{(]([^[\]{}()]*)[\]})]/g;
/** A number and what parts it from the next. `JSON.stringify` puts a key before each byte of a Uint8Array. */
const ITEM = /[\s,]*(?:"\d+": ?)?["']?([-−–]?)(0x)?([0-9a-f]{1,3})["']?(?=[\s,]|$)/iy;
const SEVERAL_ITEMS = /^(?:[\s,"'-]{1,40}(?:0x)?[0-9a-f]{1,3}\b){6}/i;

/** A run of hex that is too long to be a time, a counter or a word. */
export const HEX_RUN = /[0-9a-f]{16}|\b(?:0x)?[0-9a-f]{2}([\s,:-]{1,3})(?:(?:0x)?[0-9a-f]{2}\1){4}/i;

/** What a list's items give away about their base. */
interface Signs {
  count: number;
  hasMinus: boolean;
  hasPrefix: boolean;
  /** A bare item with a letter or a leading zero. */
  hasHexItem: boolean;
  /** The numbers of digits that bare items have. */
  widths: Set<number>;
}

/** The inside of the brackets that hold a line's bytes, with spaces in place of all before it. */
export function bracketedIn(text: string): string | undefined {
  let [start, body, lists] = [0, "", 0];
  for (const { index, 1: inside = "" } of text.matchAll(BRACKETED)) {
    if (SEVERAL_ITEMS.test(` ${inside}`)) lists++;
    if (inside.length > body.length) [start, body] = [index + 1, inside];
  }
  if (lists > 1) throw new DynaFlexError("invalidHex", "This holds several lists. Put each on a line of its own.");
  const after = text.slice(start + body.length);
  const isLast = !/[^\s,;)}\]"'`]/.test(after);
  if (body === "" || (lists === 0 && !isLast) || HEX_RUN.test(text.slice(0, start) + after)) return undefined;
  return " ".repeat(start) + body;
}

/**
 * Reads numbers as Java, Go, Python, C# and Node print or declare bytes: decimal, signed or not, or after `0x`.
 * Plain hex gives nothing. Numbers that all have two digits give two readings, hex first.
 */
export function readByteList(text: string, isBracketed: boolean): Uint8Array[] | undefined {
  const signs = signsOf(text);
  const hasCommas = text.includes(",");
  if (!signs) {
    // In hex a dash is a separator, so going on would drop the sign.
    const minus = hasCommas ? text.search(/(?<![^\s,])[-−–]\d/) : -1;
    if (minus < 0) return undefined;
    throw new DynaFlexError("invalidHex", `Character ${minus + 1} is a minus sign, but not every item is a byte.`);
  }
  const { count, hasMinus, hasPrefix, hasHexItem, widths } = signs;
  if (hasMinus && hasHexItem && hasCommas) {
    throw new DynaFlexError("invalidHex", "The list has both negative numbers and hex without 0x.");
  }
  if (hasPrefix) return hasMinus || (isBracketed && hasCommas) ? [bytesOf(text, count, 10)] : undefined;
  if (hasHexItem || count < 2) return undefined;
  if (hasMinus || widths.has(3)) return [bytesOf(text, count, 10)];
  if (!isBracketed && !hasCommas) return undefined;
  return widths.has(1) ? [bytesOf(text, count, 10)] : [bytesOf(text, count, 16), bytesOf(text, count, 10)];
}

/** Calls `visit` with each item, and says whether the text holds nothing else. */
function forEachItem(text: string, visit: (match: RegExpExecArray) => void): boolean {
  let end = 0;
  ITEM.lastIndex = 0;
  for (let match = ITEM.exec(text); match; match = ITEM.exec(text)) {
    end = ITEM.lastIndex;
    visit(match);
  }
  return !/[^\s,;]/.test(text.slice(end));
}

function signsOf(text: string): Signs | undefined {
  const signs: Signs = { count: 0, hasMinus: false, hasPrefix: false, hasHexItem: false, widths: new Set() };
  const isList = forEachItem(text, ([, minus, prefix, digits = ""]) => {
    signs.count++;
    if (minus) signs.hasMinus = true;
    if (prefix) signs.hasPrefix = true;
    else if (isHexOnly(digits)) signs.hasHexItem = true;
    else signs.widths.add(digits.length);
  });
  return isList ? signs : undefined;
}

function isHexOnly(digits: string): boolean {
  return /^0.|[a-f]/i.test(digits);
}

function bytesOf(text: string, count: number, bareRadix: number): Uint8Array {
  const bytes = new Uint8Array(count);
  let size = 0;
  forEachItem(text, ([, minus, prefix, digits = ""]) => {
    const number = Number.parseInt(digits, prefix || isHexOnly(digits) ? 16 : bareRadix);
    if (number > (minus ? 128 : 255)) {
      throw new DynaFlexError("invalidHex", `Item ${size + 1} of the list is not a byte, from -128 to 255.`);
    }
    bytes[size++] = minus ? -number : number;
  });
  return bytes;
}
