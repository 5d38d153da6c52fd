import { DynaFlexError } from "../../runtime/errors.js";

/** The most characters in a line of input. The longest message fits, even as a C array. */
export const MAX_LINE_LENGTH = 25_000_000;

/** The error for a line, or for lines that belong together, past the limit. */
export function tooLong(): DynaFlexError {
  return new DynaFlexError("limitExceeded", `The line has more than ${MAX_LINE_LENGTH} characters.`);
}

/** How many pieces are joined at a time. */
const BATCH_SIZE = 4096;

/** Text that grows by millions of small pieces. With `+=` or one array, each piece would keep tens of bytes alive. */
export class LongText {
  length = 0;
  #joined = "";
  #batch: string[] = [];

  add(piece: string): void {
    this.length += piece.length;
    if (this.#batch.push(piece) < BATCH_SIZE) return;
    this.#joined += this.#batch.join("");
    this.#batch = [];
  }

  /** Returns the text, and starts again with none. */
  take(): string {
    const text = this.#joined + this.#batch.join("");
    [this.#joined, this.#batch, this.length] = ["", [], 0];
    return text;
  }
}

/** Like `replace` with a function, which finds every match before it replaces the first. */
export function replaceEach(text: string, pattern: RegExp, replacement: (match: string) => string): string {
  const result = new LongText();
  let position = 0;
  for (const { index, 0: match } of text.matchAll(pattern)) {
    result.add(text.slice(position, index) + replacement(match));
    position = index + match.length;
  }
  return result.take() + text.slice(position);
}
