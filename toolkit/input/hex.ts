import { DynaFlexError } from "../../runtime/errors.js";
import { fromLooseHex } from "../../runtime/inspect/write/loose-hex.js";
import { LongText, replaceEach } from "./long-text.js";

const QUOTES = /\bb(?=["']\\x)|["'`‘’“”„«»]/g;
/** What is left of the brackets and the statement around hex, and the marks with which some programs end a file. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: they are among those marks
const PUNCTUATION = /[{}[\]()<>;\x00\x1a]/g;
const COMMENT = /\/\*.{0,500}?\*\/|(?<!\S)#.*|(?<![^\s,;{}])\/\/.*/g;
const FENCE = /^```[a-z]{0,12}\s*$/;
const CAST = /\((?:byte|u?int8_t|(?:unsigned )?char)\)|(?<=0x[0-9a-f]{1,2})u\b/gi;
/** A label's last word or mark. A colon between two bytes is not one. */
const LABEL_END = /[=→←]|[<>\]:](?=\s)|(?<=[g-wyz]):|\b(?:tx|rx|in|out|sent|received)\b/gi;
const NOT_HEX = /[^\s\p{Cf}\p{Pd}0-9a-fx\\,:_]/iu;
const TIME = /\d:\d\d:\d\d(?!:)|\d{4}-\d\d-\d\d(?!-)/;
/** The start byte, a version and the header's tag. */
const MESSAGE_START = /(?<![0-9a-z\\])(?:[0\\]x)?AA[\s,:_-]{0,4}(?:[0\\]x0?|0)\d[\s,:_-]{0,4}(?:[0\\]x)?81/i;

/**
 * The bytes of hex as people type and save it: in either case, with `0x` or any separators, in quotes, as an array in
 * source code, or after a label. A fault is reported by its position in `text`.
 */
export function parseHex(text: string): Uint8Array {
  if (/^[0-9a-f]*$/i.test(text)) return fromLooseHex(text);
  if (/\[\d+ bytes?\]/.test(text.match(/[0-9a-f]{8}\[.{0,16}/i)?.[0] ?? "")) {
    throw new DynaFlexError("invalidHex", "Some of these bytes were redacted, so they cannot be read.");
  }
  const plain = blankOut(text.normalize("NFKC"), COMMENT, CAST);
  return parseArray(plain) ?? fromLooseHex(blankOut(withoutLabel(plain), QUOTES, PUNCTUATION));
}

/** Like `parseHex`, and also finds a message in a line of a log, whatever stands before and after it. */
export function parseMessageHex(text: string): Uint8Array {
  const start = text.search(MESSAGE_START);
  const lead = text.slice(0, Math.max(start, 0)).replace(QUOTES, "").replace(PUNCTUATION, "");
  const isLogLine = NOT_HEX.test(lead) || TIME.test(lead) || /\bx|[^0\\]x|:\s|^\s*\d{5,}\s/i.test(lead);
  if (!isLogLine || /[{[]\s*$/.test(text.slice(0, start).replace(CAST, ""))) return parseHex(text);
  const rest = text.slice(start);
  // It ends at a mark, or at a word that is not hex. A typing error in the middle of it still counts.
  const end = rest.search(/["'`”)\]}>]|\s[([{|<]|\s[0-9a-f]{0,16}[g-wyz=][a-z=]|\s\d+ bytes?\b|\.\s*$/i);
  return parseHex(blank(text.slice(0, start)) + (end < 0 ? rest : rest.slice(0, end)));
}

/** Finds the pieces of a text that each hold one message: lines, except that an array may run over several. */
export class HexSplitter {
  readonly #array = new LongText();

  /** The characters of an array that is still open. */
  get pendingSize(): number {
    return this.#array.length;
  }

  /** Takes the next line, and returns the pieces that it completes. Empty lines and comments give none. */
  push(line: string): string[] {
    const code = blankOut(line, COMMENT);
    if (!/[^\s\p{Cf}\p{Cc}]/u.test(code) || FENCE.test(code)) return [];
    if (this.#array.length > 0 && holdsOnlyItems(code)) {
      this.#add(code);
      return /[}\]]/.test(code) ? this.end() : [];
    }
    const pieces = this.end();
    const opener = Math.max(code.lastIndexOf("{"), code.lastIndexOf("["));
    const tail = code.slice(opener + 1);
    if ((opener >= 0 && !/[}\]]/.test(tail) && holdsOnlyItems(tail)) || code.trimEnd().endsWith("=")) this.#add(code);
    else if (/[^\s,;}\])"']/.test(code)) return pieces.concat(quotedMessages(code) ?? line);
    return pieces;
  }

  /** Returns what is left at the end of the text. */
  end(): string[] {
    const text = this.#array.take();
    // A bracket by itself opens a list of messages, not of bytes.
    return /[^\s[\]]/.test(text) ? [text] : [];
  }

  #add(code: string): void {
    this.#array.add(this.#array.length > 0 ? ` ${code}` : code);
  }
}

/** The pieces of a whole text that each hold one message. */
export function splitHex(text: string): string[] {
  const splitter = new HexSplitter();
  return [...text.split(/\r\n|[\r\n]/).flatMap((line) => splitter.push(line)), ...splitter.end()];
}

function blank(text: string): string {
  return " ".repeat(text.length);
}

/** Puts spaces in place of each match, so that positions in the text stay as they are. */
function blankOut(text: string, ...patterns: RegExp[]): string {
  return patterns.reduce((rest, pattern) => replaceEach(rest, pattern, blank), text);
}

function holdsOnlyItems(code: string): boolean {
  return !/[^\s0-9a-fx,;{}[\])"']|[0-9a-f]{4}/i.test(code.replace(CAST, ""));
}

/** The strings of a list such as `["AA00…", "AA00…"]`, if they are too long to be single bytes. */
function quotedMessages(code: string): string[] | undefined {
  if (!/^[\s[]*"/.test(code)) return undefined;
  // More parts than this cannot all be long enough.
  const parts = code.split('"', code.length / 8 + 3);
  const strings = parts.filter((_, position) => position % 2 === 1);
  const isList = parts.every((part, position) => (position % 2 === 1 ? part.length >= 16 : !/[^\s,[\]]/.test(part)));
  return isList && strings.length > 1 && strings.every((part) => part.search(MESSAGE_START) === 0)
    ? strings
    : undefined;
}

/** Reads an array in source code, where a number without `0x` is decimal. Anything else gives nothing. */
function parseArray(text: string): Uint8Array | undefined {
  const opener = Math.max(text.lastIndexOf("{"), text.lastIndexOf("["));
  const closer = text.slice(opener).search(/[}\]]/);
  if (opener < 0 || closer < 0 || /[^\s,;)}\]"'`]/.test(text.slice(opener + closer))) return undefined;
  const body = text.slice(opener + 1, opener + closer);
  const isSource = body.includes(",") && (/0x/i.test(body) || /(?<!\w)[12]\d\d(?!\w)/.test(body));
  const decimal = /(?<![\w\\])(?:[1-9]\d{0,2}|0)(?=\s*(?:,|$))/g;
  const hex = (number: string): string =>
    Number(number) < 256 ? Number(number).toString(16).padStart(2, "0") : number;
  const items = isSource ? replaceEach(body, decimal, hex) : body;
  return fromLooseHex(blank(text.slice(0, opener + 1)) + blankOut(items, QUOTES));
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
