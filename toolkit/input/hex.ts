import { DynaFlexError } from "../../runtime/errors.js";
import { fromLooseHex } from "../../runtime/inspect/write/loose-hex.js";
import { bracketedIn, readByteList } from "./byte-list.js";
import { holdsByteString, readByteString } from "./byte-string.js";
import { replaceEach } from "./long-text.js";

const QUOTES = /(?<![^\s(=:])b(?=["'])|["'`‘’“”„«»]/g;
/** What is left of the brackets and the statement around hex, and the marks with which some programs end a file. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: they are among those marks
const PUNCTUATION = /[{}[\]()<>;\x00\x1a]/g;
export const COMMENT = /\/\*.{0,500}?\*\/|(?<!\S)#.*|(?<![^\s,;{}])\/\/.*/g;
export const CAST = /\((?:s?byte|u?int8_t|(?:unsigned )?char)\)|(?<=0x[0-9a-f]{1,2})u\b|\.toByte\(\)/gi;
/** What Chrome's console lists after the items of a typed array. */
const ARRAY_PROPERTIES = /, buffer: ArrayBuffer\(\d+\), byteLength: [^\]]{0,200}(?=\])/g;
/** A label's last word or mark. A colon between two bytes is not one. */
const LABEL_END = /[=→←]|<Buffer\b|[<>\]:](?=\s)|(?<=[g-wyz]):|\b(?:tx|rx|in|out|sent|received)\b/gi;
const NOT_HEX = /[^\s\p{Cf}\p{Pd}0-9a-fx\\,:_]/iu;
const TIME = /\d:\d\d:\d\d(?!:)|\d{4}-\d\d-\d\d(?!-)/;
/** Hex, and the note that redaction puts in place of the bytes after it. */
const REDACTED = /[0-9a-f]{8}\[\d{1,9} bytes?\]/i;
/** The start byte, a version and the header's tag. */
export const MESSAGE_START = /(?<![0-9a-z\\])(?:[0\\]x)?AA[\s,:_-]{0,4}(?:[0\\]x0?|0)\d[\s,:_-]{0,4}(?:[0\\]x)?81/i;

/** The bytes of a text that is said to be hex. Its numbers are decimal only in a list with brackets or signs. */
export function parseHex(text: string): Uint8Array {
  return readingsOf(text, true)[0] as Uint8Array;
}

/**
 * The bytes that a text spells: as hex in either case, with `0x` or any separators, or as a list or string of bytes, and
 * also in quotes or after a label. A list that could be hex or decimal has two readings, hex first. A fault is reported
 * by its position in `text`.
 */
export function readingsOf(text: string, isHex = false): Uint8Array[] {
  if (/^[0-9a-f]*$/i.test(text)) return [fromLooseHex(text)];
  const escaped = readByteString(text);
  if (escaped) return [escaped];
  if (REDACTED.test(text)) {
    throw new DynaFlexError("invalidHex", "Some of these bytes were redacted, so they cannot be read.");
  }
  if (/\[B@[0-9a-f]|System\.Byte\[\]\s*$/.test(text)) {
    const advice = "Print its bytes, with Arrays.toString in Java or Convert.ToHexString in C#.";
    throw new DynaFlexError("invalidHex", `This is only the name of an array. ${advice}`);
  }
  const plain = blankOut(text.normalize("NFKC"), COMMENT, CAST, ARRAY_PROPERTIES);
  const bracketed = bracketedIn(plain);
  const list = bracketed === undefined ? undefined : readByteList(bracketed, true);
  if (list) return list;
  const isArray = bracketed !== undefined && !NOT_HEX.test(blankOut(bracketed, QUOTES));
  const bare = blankOut(isArray ? bracketed : withoutLabel(plain), QUOTES, PUNCTUATION);
  const mayBeDecimal = !isHex || /(?<![^\s,])[-−–]\d/.test(bare);
  return (mayBeDecimal && readByteList(bare, false)) || [fromLooseHex(bare)];
}

/** A line of a log with spaces in place of all before its message, and without all after it. Other text stays. */
export function isolateMessage(text: string): string {
  if (holdsByteString(text) || REDACTED.test(text)) return text;
  const start = text.search(MESSAGE_START);
  const lead = blankOut(text.slice(0, Math.max(start, 0)), QUOTES, PUNCTUATION);
  const isLogLine = NOT_HEX.test(lead) || TIME.test(lead) || /\bx|[^0\\]x|:\s|^\s*\d{5,}\s/i.test(lead);
  if (!isLogLine || /[{[(]$/.test(blankOut(text.slice(0, start), CAST).trimEnd().replace(/["']$/, listQuote))) {
    return text;
  }
  const rest = text.slice(start);
  // It ends at a mark, or at a word that is not hex. A typing error in the middle of it still counts.
  const end = rest.search(/["'`”)\]}>]|\s[([{|<]|\s[0-9a-f]{0,16}[g-wyz=][a-z=]|\s\d+ bytes?\b|\.\s*$/i);
  return blank(text.slice(0, start)) + (end < 0 ? rest : rest.slice(0, end));

  /** A quote counts as part of a list if it closes after one byte. */
  function listQuote(quote: string): string {
    return text.slice(start, start + 5).includes(quote) ? "" : quote;
  }
}

function blank(text: string): string {
  return " ".repeat(text.length);
}

/** Puts spaces in place of each match, so that positions in the text stay as they are. */
export function blankOut(text: string, ...patterns: RegExp[]): string {
  return patterns.reduce((rest, pattern) => replaceEach(rest, pattern, blank), text);
}

function withoutLabel(text: string): string {
  let end = 0;
  for (const { index, 0: mark } of text.slice(0, 200).matchAll(LABEL_END)) {
    if (/[0-9a-f]/i.test(text.slice(index + mark.length, index + 200))) end = index + mark.length;
  }
  const label = text.slice(0, end);
  // Bytes with a colon after each are no label, and nor is a long run of hex with a typing error in it.
  const isLabel = (NOT_HEX.test(label) || /x\b/i.test(label)) && !/[0-9a-f]{16}/i.test(label);
  return isLabel ? blank(label) + text.slice(end) : text;
}
