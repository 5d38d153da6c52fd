import { DynaFlexError } from "../../../../runtime/errors.js";
import { toHidPackets } from "../../../../runtime/framing/hid.js";
import { toHex } from "../../../../runtime/hex.js";
import { errorToJson, isObject } from "../../../../runtime/inspect/json.js";
import { faultOf } from "../../../../runtime/inspect/read/walk.js";
import { encodeBlob, encodeMessage } from "../../../decoder.js";
import { endOfInput } from "../../arguments/shell.js";
import { chosen } from "../../chosen-protocol.js";
import { type Line, readLines } from "../../input/lines.js";
import { fail } from "../../output/failure.js";
import { drained, note, print, printJson } from "../../output/print.js";
import { type JsonPiece, JsonSplitter } from "./json-splitter.js";

/** `dynaflex encode`. An object that cannot be built gives an error in its place, and the others still run. */
export async function encode(input: string | undefined, { packets = false }: { packets?: boolean }): Promise<void> {
  if (input === undefined && process.stdin.isTTY) note(`Paste JSON, an object for each message. ${endOfInput()} ends.`);
  const splitter = new JsonSplitter();
  for await (const { number, text } of linesOf(input ?? "-")) {
    const pieces =
      typeof text === "string" ? splitter.push(text, number) : [...splitter.end(), { line: number, error: text }];
    for (const piece of pieces) {
      printPiece(piece, packets);
      await drained();
    }
  }
  for (const piece of splitter.end()) printPiece(piece, packets);
}

function linesOf(input: string): Iterable<Line> | AsyncIterable<Line> {
  if (!/^[\s[]*\{/.test(input)) return readLines(input);
  return input.split(/\r?\n/).map((text, position) => ({ number: position + 1, text }));
}

function printPiece(piece: JsonPiece, packets: boolean): void {
  const error = piece.error ?? faultOf(() => printBytes(piece.value, packets));
  if (!error) return;
  printJson(errorToJson(error));
  fail(`Line ${piece.line}: ${error.message}`);
}

function printBytes(json: unknown, packets: boolean): void {
  const isBlob = isObject(json) && "type" in json && !("kind" in json);
  if (isBlob && packets) throw new DynaFlexError("invalidValue", "Packets hold messages, and this is a blob.");
  const bytes = isBlob ? encodeBlob(json, chosen) : encodeMessage(json, chosen);
  for (const line of packets ? toHidPackets(bytes) : [bytes]) print(toHex(line));
}
