import type { DynaFlexError } from "../../../runtime/errors.js";
import { holdsByteString } from "../byte-string.js";
import { blankOut, CAST, COMMENT, MESSAGE_START } from "../hex.js";
import { LongText, MAX_LINE_LENGTH, tooLong } from "../long-text.js";
import { Dump } from "./dump.js";

/** Where Node or Chrome stops printing a Buffer or an array. */
export const MORE_ITEMS = /\.\.\. \d+ more (?:byte|item)s?|(?<=\d,\s)…(?=\])/g;

/** What tools print around bytes: a Markdown fence, and lines of `xxd -i`, Node's buffers and `Format-Hex`. */
const SURROUNDINGS = [
  /^```[a-z]{0,12}$/,
  /^unsigned int \w+_len = \d+;$/,
  /^(?:ArrayBuffer \{|\[?byteLength\]?: \d+)$/,
  /^"?type"?: ["']Buffer["'],$/,
  /^(?:Offset\s+Bytes\s+Ascii|00 01 02 03 04 05 06 07 08 09 0A 0B 0C 0D 0E 0F|-{6} -{47} -{5})$/,
];

/** The text or the dump that holds one message, and the line where it starts. */
export interface Piece {
  line: number;
  content: string | Dump | DynaFlexError;
}

/** Finds the pieces of a text that each hold one message: lines, except that an array or a dump may run over several. */
export class Splitter {
  readonly #array = new LongText();
  #dump: Dump | undefined;
  #firstLine = 0;

  /** Takes the next line, and returns the pieces that it completes. Empty lines and comments give none. */
  push(text: string, line: number): Piece[] {
    if (this.#dump?.take(text)) return this.#dump.isComplete ? this.end() : [];
    const dump = Dump.startedBy(text);
    if (dump || holdsByteString(text)) {
      const pieces = this.end();
      [this.#dump, this.#firstLine] = [dump, line];
      return dump ? pieces : [...pieces, { line, content: text }];
    }
    const code = blankOut(text, COMMENT);
    if (!/[^\s\p{Cf}\p{Cc}]/u.test(code) || isSurrounding(code)) return [];
    if (this.#array.length > 0 && holdsOnlyItems(code)) {
      this.#array.add(` ${code}`);
      if (this.#array.length > MAX_LINE_LENGTH) return this.end().map((piece) => ({ ...piece, content: tooLong() }));
      return /[}\]]/.test(code) ? this.end() : [];
    }
    const pieces = this.end();
    if (opensArray(code)) {
      this.#array.add(code);
      this.#firstLine = line;
    } else if (/[^\s,;}\])"']/.test(code)) {
      return pieces.concat((quotedMessages(text) ?? [text]).map((content) => ({ line, content })));
    }
    return pieces;
  }

  /** Returns what is left at the end of the text. */
  end(): Piece[] {
    const content = this.#dump ?? this.#array.take();
    this.#dump = undefined;
    // A bracket by itself opens a list of messages, not of bytes.
    return typeof content === "string" && !/[^\s[\]{]/.test(content) ? [] : [{ line: this.#firstLine, content }];
  }
}

function isSurrounding(code: string): boolean {
  const trimmed = code.trim();
  // The heading of Format-Hex stands over the bytes. At the margin, the same text is bytes.
  if (/^00 /.test(trimmed) && !/^ {8}/.test(code)) return false;
  return trimmed.length < 200 && SURROUNDINGS.some((pattern) => pattern.test(trimmed));
}

function opensArray(code: string): boolean {
  const opener = Math.max(code.lastIndexOf("{"), code.lastIndexOf("["));
  const tail = code.slice(opener + 1);
  if (opener >= 0 && !/[}\]]/.test(tail) && holdsOnlyItems(tail)) return true;
  // A declaration may break after its equals sign, but Base64 ends in one too.
  return /[\s\]]=$|\s\w{1,10}=$/.test(code.trimEnd().slice(-12));
}

function holdsOnlyItems(code: string): boolean {
  return !/[^\s0-9a-fx,;{}[\])"'-]|[0-9a-f]{4}|\w-/i.test(blankOut(code, CAST, MORE_ITEMS));
}

/** The strings of a list such as `["AA00…", "AA00…"]`, or of a script, if they are too long to be single bytes. */
function quotedMessages(text: string): string[] | undefined {
  if (!/^[\s[]*"/.test(text)) return undefined;
  // More parts than this cannot all be long enough.
  const limit = Math.ceil(text.length / 4) + 3;
  const parts = text.split('"', limit);
  const strings = parts.filter((_, position) => position % 2 === 1);
  const isList = parts.every((part, position) => position % 2 === 1 || !/[^\s,[\]]/.test(part));
  const isWhole = (part: string): boolean =>
    (part.length >= 16 && part.search(MESSAGE_START) === 0) || /^(?=.{0,8}[g-z])[a-z][\w+/]{3}.{2}/i.test(part);
  return isList && parts.length < limit && strings.length > 1 && strings.every(isWhole) ? strings : undefined;
}
