import { DynaFlexError } from "../../../runtime/errors.js";

/** The vendor's scripts have a few statements each. */
export const MAX_STATEMENTS = 10_000;

/** A statement as it is written. `line` counts from 1. */
export interface Statement {
  line: number;
  /** Its number in the script, if it shares its line with another. */
  number?: number;
  text: string;
}

/** Spaces of every kind, and the marks with which some programs start or end a file. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: they are among those marks
export const BLANK = /[\s\p{Cf}\x00\x1a]/u;
/** The vendor has no comments, but skips every line that it does not know, so people write them. */
const COMMENT_START = /#|\/\/|```/y;
const LINE_END = /[\r\n]/g;

/** The statements of a script in either form: a JSON list of strings, or one to a line. */
export function statementsIn(script: string): Statement[] {
  const cursor = new Cursor(script);
  const statements: Statement[] = [];
  const isList = cursor.nextMark() === "[";
  for (const statement of isList ? listed(cursor) : lines(cursor)) {
    if (statements.push(statement) > MAX_STATEMENTS) {
      throw new DynaFlexError("limitExceeded", `The script has more than ${MAX_STATEMENTS} statements.`);
    }
  }
  return statements.map((statement, index) =>
    [index - 1, index + 1].some((other) => statements[other]?.line === statement.line)
      ? { ...statement, number: index + 1 }
      : statement,
  );
}

/** Where a statement stands, to start a sentence with. */
export function placeOf({ line, number }: Omit<Statement, "text">): string {
  return number === undefined ? `Line ${line}` : `Line ${line}, statement ${number}`;
}

function* lines(cursor: Cursor): Generator<Statement> {
  while (cursor.nextMark() !== undefined) yield { line: cursor.line, text: cursor.takeLine() };
}

/** `JSON.parse` would not say on which line a statement stands. */
function* listed(cursor: Cursor): Generator<Statement> {
  cursor.position++;
  for (let mark = cursor.nextMark(); mark !== "]"; mark = cursor.nextMark()) {
    if (mark === ",") cursor.position++;
    else if (mark === '"') yield { line: cursor.line, text: cursor.takeString() };
    else if (mark === undefined) cursor.refuse("The list has no closing bracket, so the script may be cut short.");
    else cursor.refuse("A script that starts with [ is a JSON list, with each statement in straight double quotes.");
  }
  cursor.position++;
  if (cursor.nextMark() !== undefined) cursor.refuse("There is more text after the list's closing bracket.");
}

class Cursor {
  position = 0;
  line = 1;
  readonly #text: string;

  constructor(text: string) {
    this.#text = text;
  }

  /** Moves past spaces and comments, and gives the character there. */
  nextMark(): string | undefined {
    for (;;) {
      const character = this.#text[this.position];
      COMMENT_START.lastIndex = this.position;
      if (character !== undefined && BLANK.test(character)) {
        this.position++;
        if (character === "\n" || (character === "\r" && this.#text[this.position] !== "\n")) this.line++;
      } else if (COMMENT_START.test(this.#text)) this.takeLine();
      else return character;
    }
  }

  takeLine(): string {
    const start = this.position;
    LINE_END.lastIndex = start;
    this.position = LINE_END.exec(this.#text)?.index ?? this.#text.length;
    return this.#text.slice(start, this.position);
  }

  takeString(): string {
    const text = this.#text;
    const start = this.position;
    let end = start + 1;
    while (end < text.length && text[end] !== '"') end += text[end] === "\\" ? 2 : 1;
    this.position = end + 1;
    try {
      return JSON.parse(text.slice(start, this.position));
    } catch {
      this.refuse("This string is not valid JSON. It must close on its line, and a backslash is written twice.");
    }
  }

  refuse(problem: string): never {
    throw new DynaFlexError("invalidJson", `Line ${this.line}: ${problem}`);
  }
}
