import { DynaFlexError, type ErrorCode } from "../errors.js";
import { MAX_MESSAGE_SIZE } from "../limits.js";
import type { ReassemblyEvents } from "./hid-reassembler.js";

/** Every packet starts with its message's counter and its own number, which is 0 only in a message's first packet. */
const HEADER_SIZE = 2;
/** The first packet goes on with a control byte, which is 00, and the message's length in four bytes. */
const FIRST_HEADER_SIZE = 7;

const nextCounter = (counter: number): number => (counter + 1) & 0xff;
/** After FF comes 01, since 00 would start a new message. */
const nextNumber = (number: number): number => (number % 0xff) + 1;

/** One packet, and how many bytes of the message have gone once it has. */
export interface BluetoothPacket {
  bytes: Uint8Array<ArrayBuffer>;
  transferred: number;
}

/** Splits messages into the values of a Bluetooth LE characteristic, and counts them. */
export class BluetoothFramer {
  readonly #packetSize: number;
  #counter = 0;

  constructor(packetSize: number) {
    this.#packetSize = packetSize;
  }

  /** The packets of the next message, each made only when it is asked for. They have no padding. */
  *frame(message: Uint8Array): Generator<BluetoothPacket, void> {
    const total = message.length;
    if (total > MAX_MESSAGE_SIZE) {
      throw new DynaFlexError(
        "limitExceeded",
        `A message holds at most ${MAX_MESSAGE_SIZE} bytes. This one is larger.`,
      );
    }
    const counter = this.#counter;
    this.#counter = nextCounter(counter);
    for (let number = 0, transferred = 0; number === 0 || transferred < total; number = nextNumber(number)) {
      const header = number === 0 ? [counter, 0, 0, total >>> 24, total >>> 16, total >>> 8, total] : [counter, number];
      const part = message.subarray(transferred, transferred + this.#packetSize - header.length);
      const bytes = new Uint8Array(header.length + part.length);
      bytes.set(header);
      bytes.set(part, header.length);
      transferred += part.length;
      yield { bytes, transferred };
    }
  }
}

/**
 * Puts Bluetooth LE packets of any size together into messages. It holds at most one message. A broken message gives
 * one error, and the next is read as usual.
 */
export class BluetoothReassembler {
  readonly #events: ReassemblyEvents;
  #message: Uint8Array | undefined;
  #received = 0;
  #due = 0;
  /** The counter of the last message that was seen, whole or not. */
  #counter: number | undefined;
  /** That message is reported as broken, so the rest of its packets raise no more errors. */
  #isBroken = false;
  /** No source says that a reader counts its messages, so a jump means something only after it was seen to. */
  #counts = false;

  constructor(events: ReassemblyEvents) {
    this.#events = events;
  }

  /** Whether a message has begun and not ended. */
  get isReceiving(): boolean {
    return this.#message !== undefined;
  }

  /** Takes the next packet. The packet is not kept. */
  push(packet: Uint8Array): void {
    const [counter, number] = packet;
    if (counter === undefined) return;
    if (number === 0) this.#start(counter, packet);
    else if (counter === this.#counter && this.#isBroken) return;
    else if (counter !== this.#counter || !this.#message) {
      this.#counter = counter;
      this.#fail(this.#message ? "a packet of another came before its end" : "a packet came without its first");
    } else if (packet.length <= HEADER_SIZE) this.#fail("a packet holds none of it");
    else if (number !== this.#due) this.#fail(`packet ${number} came where ${this.#due} was due`);
    else this.#append(this.#message, packet.subarray(HEADER_SIZE));
  }

  /** Gives up on a half-received message, if there is one. */
  expire(): void {
    if (this.#message) this.#fail("the rest of it never came");
  }

  #start(counter: number, packet: Uint8Array): void {
    const last = this.#counter;
    const isNext = last !== undefined && counter === nextCounter(last);
    if (this.#message) this.#fail("another began before its end");
    else if (this.#counts && !isNext && counter !== last) this.#fail(`the count jumped from ${last} to ${counter}`);
    this.#counts = isNext;
    this.#counter = counter;
    this.#isBroken = false;
    this.#received = this.#due = 0;

    // What a reader puts in the control byte is not known, so any value passes.
    const total = packet.subarray(3, FIRST_HEADER_SIZE).reduce((sum, byte) => sum * 256 + byte, 0);
    if (packet.length < FIRST_HEADER_SIZE) this.#fail("its first packet ends inside the header");
    else if (total > MAX_MESSAGE_SIZE) {
      this.#fail(`it announces ${total} bytes, and the limit is ${MAX_MESSAGE_SIZE}`, "limitExceeded");
    } else {
      this.#message = new Uint8Array(total);
      this.#append(this.#message, packet.subarray(FIRST_HEADER_SIZE));
    }
  }

  #append(message: Uint8Array, part: Uint8Array): void {
    const total = message.length;
    if (this.#received + part.length > total) {
      this.#fail(`its packets hold more than its ${total} bytes`);
      return;
    }
    message.set(part, this.#received);
    this.#received += part.length;
    this.#due = nextNumber(this.#due);
    if (this.#received < total) {
      this.#events.progress?.({ transferred: this.#received, total });
    } else {
      this.#message = undefined;
      if (total > 0) this.#events.message(message);
    }
  }

  #fail(problem: string, code: ErrorCode = "brokenFrame"): void {
    const bytes = this.#message?.slice(0, this.#received);
    this.#message = undefined;
    this.#isBroken = true;
    this.#events.error(new DynaFlexError(code, `A message was lost: ${problem}.`, { bytes }));
  }
}
