import { DynaFlexError } from "../errors.js";
import { MAX_MESSAGE_SIZE } from "../limits.js";

/** The bytes in a HID report, which holds one packet. */
export const REPORT_SIZE = 64;

// A packet's first byte. What follows it is, in turn: a length, the total length, a number, a length, a reason.
export const SINGLE = 0;
export const HEAD = 1;
export const MIDDLE = 2;
export const TAIL = 3;
export const CANCEL = 4;

/** The most message bytes in a single or a tail packet. */
export const LAST_SIZE = 62;
export const HEAD_SIZE = 59;
/** The manual says 60, but its own offsets and the vendor's code make it 61. */
export const MIDDLE_SIZE = 61;

/** Splits a message into 64-byte packets, each made only when it is asked for. */
export function* toHidPackets(message: Uint8Array): Generator<Uint8Array, void> {
  const total = message.length;
  if (total > MAX_MESSAGE_SIZE) {
    throw new DynaFlexError("limitExceeded", `A message holds at most ${MAX_MESSAGE_SIZE} bytes. This one is larger.`);
  }
  let offset = 0;
  const next = (...header: number[]): Uint8Array => {
    const packet = new Uint8Array(REPORT_SIZE);
    let at = 0;
    for (const byte of header) packet[at++] = byte;
    while (at < REPORT_SIZE && offset < total) packet[at++] = message[offset++] as number;
    return packet;
  };
  if (total > LAST_SIZE) yield next(HEAD, total >>> 24, total >>> 16, total >>> 8, total);
  for (let number = 1; total - offset > LAST_SIZE; number++) yield next(MIDDLE, number >> 8, number);
  yield next(offset > 0 ? TAIL : SINGLE, total - offset);
}

/** The packet that tells the other side to drop the message that it has part of. */
export function hidCancelPacket(): Uint8Array {
  const packet = new Uint8Array(REPORT_SIZE);
  packet[0] = CANCEL;
  return packet;
}
