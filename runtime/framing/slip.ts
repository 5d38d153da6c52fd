import { DynaFlexError, type ErrorCode } from "../errors.js";
import { MAX_MESSAGE_SIZE } from "../limits.js";
import type { LinkEvents } from "../transport/transport.js";

const END = 0xc0;
const ESCAPE = 0xdb;
const ESCAPED_END = 0xdc;
const ESCAPED_ESCAPE = 0xdd;

/** A direction byte, which is 00 from the host, and the message's length in four bytes. */
const HEADER_SIZE = 5;

/** A message as one SLIP frame. */
export function frameSlip(message: Uint8Array): Uint8Array {
  const header = new Uint8Array(HEADER_SIZE);
  new DataView(header.buffer).setUint32(1, message.length);
  const frame = new Uint8Array(escapedSize(header) + escapedSize(message) + 2);
  frame[0] = END;
  frame[writeEscaped(message, frame, writeEscaped(header, frame, 1))] = END;
  return frame;
}

function escapedSize(bytes: Uint8Array): number {
  let size = bytes.length;
  for (let index = 0; index < bytes.length; index++) {
    if (bytes[index] === END || bytes[index] === ESCAPE) size++;
  }
  return size;
}

function writeEscaped(bytes: Uint8Array, frame: Uint8Array, start: number): number {
  let offset = start;
  for (let index = 0; index < bytes.length; index++) {
    const byte = bytes[index] as number;
    if (byte === END || byte === ESCAPE) {
      frame[offset++] = ESCAPE;
      frame[offset++] = byte === END ? ESCAPED_END : ESCAPED_ESCAPE;
    } else {
      frame[offset++] = byte;
    }
  }
  return offset;
}

/**
 * Turns a stream of SLIP frames, however it is cut, into messages. It holds at most one message.
 * A damaged frame gives one error, and the next frame is read as usual.
 */
export class SlipReassembler {
  readonly #events: Omit<LinkEvents, "closed">;
  #headerBytes = 0;
  #announced = 0;
  #message: Uint8Array | undefined;
  #filled = 0;
  #escaping = false;
  #skipping = false;

  constructor(events: Omit<LinkEvents, "closed">) {
    this.#events = events;
  }

  /** Takes the next bytes of the stream. */
  push(chunk: Uint8Array): void {
    for (let index = 0; index < chunk.length; index++) {
      const byte = chunk[index] as number;
      if (byte === END) this.#endFrame();
      else if (this.#skipping) continue;
      else if (this.#escaping) this.#unescape(byte);
      else if (byte === ESCAPE) this.#escaping = true;
      else this.#take(byte);
    }
    if (this.#message && this.#filled < this.#announced) {
      this.#events.progress({ transferred: this.#filled, total: this.#announced });
    }
  }

  #unescape(byte: number): void {
    this.#escaping = false;
    if (byte === ESCAPED_END) this.#take(END);
    else if (byte === ESCAPED_ESCAPE) this.#take(ESCAPE);
    else this.#drop("has an escape that SLIP does not define");
  }

  #take(byte: number): void {
    if (!this.#message) this.#takeHeader(byte);
    else if (this.#filled < this.#announced) this.#message[this.#filled++] = byte;
    else this.#drop(`runs past the ${this.#announced} bytes that it announced`);
  }

  #takeHeader(byte: number): void {
    // What a reader puts in the direction byte is not known, so any value passes.
    if (this.#headerBytes++ > 0) this.#announced = this.#announced * 256 + byte;
    if (this.#headerBytes < HEADER_SIZE) return;
    if (this.#announced <= MAX_MESSAGE_SIZE) this.#message = new Uint8Array(this.#announced);
    else this.#drop(`announces ${this.#announced} bytes, past the limit of ${MAX_MESSAGE_SIZE}`, "limitExceeded");
  }

  #endFrame(): void {
    if (!this.#skipping) this.#checkComplete();
    const message = this.#message;
    this.#message = undefined;
    this.#headerBytes = this.#announced = this.#filled = 0;
    this.#escaping = this.#skipping = false;
    if (message?.length) this.#events.message(message);
  }

  #checkComplete(): void {
    if (this.#escaping) this.#drop("ends inside an escape");
    else if (!this.#message && this.#headerBytes > 0) this.#drop("ends inside its header");
    else if (this.#filled < this.#announced) {
      this.#drop(`ends after ${this.#filled} of its ${this.#announced} bytes`);
    }
  }

  #drop(fault: string, code: ErrorCode = "brokenFrame"): void {
    const bytes = this.#message?.slice(0, this.#filled);
    this.#message = undefined;
    this.#skipping = true;
    const message = `A serial frame ${fault}, so it was dropped. Check the cable and the baud rate.`;
    this.#events.error(new DynaFlexError(code, message, { bytes }));
  }
}
