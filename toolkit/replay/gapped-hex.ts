import { DynaFlexError } from "../../runtime/errors.js";
import { fromHex } from "../../runtime/hex.js";
import type { ByteRange } from "../../runtime/inspect/read/ranges.js";
import { MAX_MESSAGE_SIZE } from "../../runtime/limits.js";

/** A message of which some bytes were left out, as a recording has it. */
export interface GappedHex {
  size: number;
  /** The bytes that were kept, and where they stand. */
  runs: { start: number; bytes: Uint8Array }[];
  gaps: ByteRange[];
}

/** Reads hex with a note such as `[52 bytes]` for each gap. */
export function parseGappedHex(hex: string): GappedHex {
  const message: GappedHex = { size: 0, runs: [], gaps: [] };
  for (const [position, piece] of hex.split(/\[(\d+) bytes?\]/).entries()) {
    const start = message.size;
    const bytes = position % 2 === 0 ? fromHex(piece) : undefined;
    message.size += bytes?.length ?? Number(piece);
    if (bytes) message.runs.push({ start, bytes });
    else message.gaps.push({ start, end: message.size });
  }
  return message;
}

/** Fails for a size that no message has, before any memory is spent on it. */
export function expectPossibleSize({ size }: GappedHex): void {
  if (size > MAX_MESSAGE_SIZE)
    throw new DynaFlexError("limitExceeded", `No message has over ${MAX_MESSAGE_SIZE} bytes.`);
}

/** The message with zeros in its gaps. */
export function zeroFilled({ size, runs }: GappedHex): Uint8Array {
  const filled = new Uint8Array(size);
  for (const { start, bytes } of runs) filled.set(bytes, start);
  return filled;
}
