import { createReadStream } from "node:fs";
import { DynaFlexError } from "../../../runtime/errors.js";
import { MAX_LINE_LENGTH, tooLong } from "../../input/long-text.js";
import { encodingOf } from "../../input/text-encoding.js";
import { note } from "../output/print.js";

/** A line, or why it could not be read. `number` counts from 1. */
export type Line = { number: number; text: string | DynaFlexError };

const LINE_BREAK = /\r\n|[\r\n]/;
/** Enough bytes to tell an encoding by. */
const SAMPLE_SIZE = 4;

/** The lines of a file, or of standard input for `-`, each as soon as it is complete. */
export async function* readLines(path: string): AsyncGenerator<Line> {
  let line = "";
  let isTooLong = false;
  let number = 0;
  let endedInReturn = false;
  for await (const chunk of readText(path)) {
    const pieces = (endedInReturn ? chunk.replace(/^\n/, "") : chunk).split(LINE_BREAK);
    if (chunk) endedInReturn = chunk.endsWith("\r");
    for (const [position, piece] of pieces.entries()) {
      if (!isTooLong) line += piece;
      if (line.length > MAX_LINE_LENGTH) {
        [line, isTooLong] = ["", true];
        yield { number: number + 1, text: tooLong() };
      }
      if (position === pieces.length - 1) break;
      number++;
      if (!isTooLong) yield { number, text: line };
      [line, isTooLong] = ["", false];
    }
  }
  if (line) yield { number: number + 1, text: line };
  else if (number === 0 && !isTooLong) note(`${path === "-" ? "The input" : path} is empty.`);
}

/** All the text of a file, or of standard input for `-`. */
export async function readWholeText(path: string): Promise<string> {
  let text = "";
  for await (const chunk of readText(path)) {
    text += chunk;
    if (text.length > MAX_LINE_LENGTH) {
      throw new DynaFlexError("limitExceeded", `The input has more than ${MAX_LINE_LENGTH} characters.`);
    }
  }
  return text;
}

async function* readText(path: string): AsyncGenerator<string> {
  let decoder: TextDecoder | undefined;
  let sample = Buffer.alloc(0);
  try {
    for await (const chunk of path === "-" ? process.stdin : createReadStream(path)) {
      const bytes: Buffer = decoder ? chunk : Buffer.concat([sample, chunk]);
      if (!decoder && bytes.length < SAMPLE_SIZE) {
        sample = Buffer.from(bytes);
        continue;
      }
      decoder ??= decoderFor(bytes);
      yield decoder.decode(bytes, { stream: true });
    }
  } catch (error) {
    // Reading a folder fails without saying which.
    throw error instanceof DynaFlexError ? error : Object.assign(error as Error, { path });
  }
  yield decoder ? decoder.decode() : decoderFor(sample).decode(sample);
}

function decoderFor(sample: Uint8Array): TextDecoder {
  const encoding = encodingOf(sample);
  if (encoding) return new TextDecoder(encoding);
  const advice = "Save text as UTF-8 or UTF-16, and turn raw bytes into hex, as with xxd -p -c 0.";
  throw new DynaFlexError("invalidEncoding", `The input is binary or UTF-32. ${advice}`);
}
