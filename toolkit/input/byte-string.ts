import { DynaFlexError } from "../../runtime/errors.js";

/** The quote that opens a string with a `\x` near its start. A shell takes the quotes off `b'…'`, and leaves the `b`. */
const OPENING = /\bb(["'])(?=.{0,200}?\\x)|(["'])(?=[^"']{0,200}?\\x)|^b(?=\\x)/;
/** Escapes with something between every two of them are hex with separators. */
const SEPARATED = /^\\x[0-9a-f]{2}([\s,:_-]{1,2})\\x[0-9a-f]{2}\1/i;
const ESCAPE = /\\(?:x([0-9a-fA-F]{2})|([0-3][0-7]{2}|[0-7]{1,2})|u([0-9a-fA-F]{4})|U(000[0-9a-fA-F]{5})|(.))/y;
const NEXT_STRING = /[\s+,]*b?["']/y;
const LETTER_ESCAPES = new Map(
  Object.entries({ a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13, '"': 34, "'": 39, "\\": 92 }),
);

/** Whether a line holds a string of escapes, in which `#`, `//` and brackets are bytes like any other. */
export function holdsByteString(text: string): boolean {
  return text.includes("\\x") && OPENING.test(text);
}

/** Reads a string as Python prints bytes and Go prints `%q`: escapes, and the bytes that are text as themselves. */
export function readByteString(text: string): Uint8Array | undefined {
  const opening = text.includes("\\x") ? OPENING.exec(text) : null;
  if (!opening) return undefined;
  let position = opening.index + opening[0].length;
  let quote = opening[1] ?? opening[2];
  if (opening[2] && SEPARATED.test(text.slice(position, position + 16))) return undefined;
  const bytes = new Uint8Array(text.length * 3);
  let size = 0;
  const addCharacter = (code: number): void => {
    if (code < 0x80) bytes[size++] = code;
    else size += new TextEncoder().encodeInto(String.fromCodePoint(code), bytes.subarray(size)).written;
  };
  while (position < text.length) {
    const code = text.codePointAt(position) as number;
    if (text[position] === quote) {
      NEXT_STRING.lastIndex = position + 1;
      if (!NEXT_STRING.test(text) || !text.startsWith("\\", NEXT_STRING.lastIndex)) return finish(position + 1);
      position = NEXT_STRING.lastIndex;
      quote = text[position - 1];
    } else if (text[position] === "\\") {
      ESCAPE.lastIndex = position;
      const [, hex, octal, short, long, letter = ""] = ESCAPE.exec(text) ?? [];
      const byte = hex ? Number.parseInt(hex, 16) : octal ? Number.parseInt(octal, 8) : LETTER_ESCAPES.get(letter);
      if (byte !== undefined) bytes[size++] = byte;
      else if (short ?? long) addCharacter(Number.parseInt(short ?? (long as string), 16));
      else refuse(`The escape at character ${position + 1} stands for no byte.`);
      position = ESCAPE.lastIndex;
    } else {
      addCharacter(code);
      position += code > 0xffff ? 2 : 1;
    }
  }
  return quote ? refuse("The string has no closing quote, so it may be cut short.") : finish(position);

  function finish(end: number): Uint8Array {
    if (text.includes("\\x", end)) refuse("This holds several strings. Put each on a line of its own.");
    return bytes.slice(0, size);
  }
}

function refuse(problem: string): never {
  throw new DynaFlexError("invalidHex", problem);
}
