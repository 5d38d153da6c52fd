import { existsSync } from "node:fs";
import { DynaFlexError } from "../../../../runtime/errors.js";
import { faultOf } from "../../../../runtime/inspect/read/walk.js";
import { HexSplitter, splitHex } from "../../../input/hex.js";
import { MAX_LINE_LENGTH, readLines, tooLong } from "../../input/lines.js";
import { reportFailure } from "../../output/failure.js";
import { note } from "../../output/print.js";

/** The text of one message, blob or packet, or why it could not be read. `where` starts a sentence about it. */
export interface HexPiece {
  where: string;
  text: string | DynaFlexError;
}

/**
 * The pieces of hex in a command's arguments, and in the files that they name. `check` throws unless a text is one whole
 * piece: it tells when the shell has cut an unquoted message into many arguments.
 */
export async function* readHexPieces(inputs: string[], check: (text: string) => void): AsyncGenerator<HexPiece> {
  if (inputs.length === 0 && process.stdin.isTTY) note("Paste hex, a message on each line. Ctrl-D ends.");
  const args = inputs.length === 0 ? ["-"] : isOnePiece(inputs, check) ? [inputs.join(" ")] : inputs;
  for (const [position, input] of args.entries()) {
    if (namesFile(input)) {
      try {
        yield* readFile(input);
      } catch (error) {
        reportFailure(error);
      }
      continue;
    }
    const where = args.length > 1 ? `Argument ${position + 1}: ` : "";
    const pieces = splitHex(input);
    // An argument in quotes may be one message that was wrapped.
    const isWrapped = pieces.length > 1 && isOnePiece(pieces, check);
    for (const text of pieces.length === 0 || isWrapped ? [input] : pieces) yield { where, text };
  }
}

function isOnePiece(texts: string[], check: (text: string) => void): boolean {
  if (texts.length < 2) return false;
  if (texts.every((text) => /^[{[]?((0x)?[0-9a-f]{1,2})?[,;\]}]*$/i.test(text))) return true;
  const isWhole = (text: string): boolean => !faultOf(() => check(text));
  return !texts.some(isWhole) && isWhole(texts.join(" "));
}

function namesFile(input: string): boolean {
  return input === "-" || existsSync(input) || /^[^\s"'{[]*(\/[\w.-]*|\.[a-z]\w{0,5})$/i.test(input.slice(0, 4096));
}

async function* readFile(path: string): AsyncGenerator<HexPiece> {
  const splitter = new HexSplitter();
  let where = "";
  for await (const { number, text } of readLines(path)) {
    where = path === "-" ? `Line ${number}: ` : `${path}:${number}: `;
    const pieces = text instanceof DynaFlexError ? [...splitter.end(), text] : splitter.push(text);
    for (const piece of pieces) yield { where, text: piece };
    if (splitter.pendingSize > MAX_LINE_LENGTH) {
      splitter.end();
      yield { where, text: tooLong() };
    }
  }
  for (const text of splitter.end()) yield { where, text };
}
