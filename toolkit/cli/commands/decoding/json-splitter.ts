import { DynaFlexError } from "../../../../runtime/errors.js";
import { LongText, MAX_LINE_LENGTH, tooLong } from "../../../input/long-text.js";

/** The most values in one object, at any depth. Parsed, each costs far more memory than its two characters. */
export const MAX_JSON_VALUES = 1_000_000;

/** A parsed object, or why it could not be parsed. `line` is where it starts. */
export type JsonPiece = { line: number } & ({ value: unknown; error?: undefined } | { error: DynaFlexError });

/** What may stand between objects: white space, a list's punctuation, and the marks of files that were joined. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: some programs end a file with one
const BETWEEN = /[\s,[\]\u200b\x00\x1a]/;

/** The last is a Markdown fence. */
const COMMENT_STARTS = ["#", "//", "```"];

/** Finds the objects in JSON lines, pretty-printed JSON or a list. A broken one does not cost those after it. */
export class JsonSplitter {
  readonly #text = new LongText();
  #values = 0;
  #line = 0;
  #depth = 0;
  /** The last character of the open object that is not white space, and the one before it. */
  #tail = "";

  /** Takes the next line, and yields the objects that it completes. One line can hold millions. */
  *push(line: string, number: number): Generator<JsonPiece, void> {
    if (line.trim() === "") return;
    if (!this.#continues(line)) yield* this.end();
    if (this.#depth === 0 && line.trim() === "[]") yield { line: number, error: notJson("It is an empty list.") };
    let start = 0;
    let isInString = false;
    for (let position = 0; position < line.length; position++) {
      const character = line[position] as string;
      if (this.#depth === 0) {
        if (BETWEEN.test(character)) continue;
        if (COMMENT_STARTS.some((mark) => line.startsWith(mark, position))) break;
        if (character !== "{") return yield { line: number, error: notJson("It must start with {.") };
        [start, this.#line] = [position, number];
      }
      if (!isInString && "{[,".includes(character)) this.#values++;
      if (isInString && character === "\\") position++;
      else if (character === '"') isInString = !isInString;
      else if (!isInString && character === "{") this.#depth++;
      else if (!isInString && character === "}" && --this.#depth === 0) {
        const piece = this.#parse(this.#text.take() + line.slice(start, position + 1));
        yield piece;
        if (piece.error) return;
      }
    }
    if (this.#depth === 0) return;
    this.#text.add(`${line.slice(start)}\n`);
    this.#tail = line.trimEnd().slice(-2);
    if (isInString || this.#text.length > MAX_LINE_LENGTH) yield* this.end();
  }

  /** Gives up on an object that is still open. */
  end(): JsonPiece[] {
    return this.#depth === 0 ? [] : [this.#parse(this.#text.take())];
  }

  /** Whether a line looks like more of the open object, and not like the next of some JSON lines. */
  #continues(line: string): boolean {
    return /^[\s"}\]]/.test(line) || (line.startsWith("{") && /\[$|},$/.test(this.#tail) && !line.includes('"kind"'));
  }

  #parse(text: string): JsonPiece {
    const line = this.#line;
    const isClosed = this.#depth === 0;
    const values = this.#values;
    [this.#values, this.#depth] = [0, 0];
    if (text.length > MAX_LINE_LENGTH) return { line, error: tooLong() };
    if (values > MAX_JSON_VALUES) {
      return { line, error: new DynaFlexError("limitExceeded", `The object has more than ${MAX_JSON_VALUES} values.`) };
    }
    try {
      return { line, value: JSON.parse(text) };
    } catch (error) {
      // The parser's own message quotes the text, which may hold a passcode.
      const position = (error as Error).message.match(/at position (\d+)/)?.[1];
      const place = position === undefined ? "" : ` near character ${Number(position) + 1}`;
      const hint = /[“”‘’']/.test(text)
        ? 'Keys and strings need straight double quotes (").'
        : `Check its quotes, commas and values${place}.`;
      return { line, error: notJson(isClosed ? hint : "It ends before its closing }.") };
    }
  }
}

function notJson(advice: string): DynaFlexError {
  return new DynaFlexError("invalidJson", `This is not a JSON object. ${advice}`);
}
