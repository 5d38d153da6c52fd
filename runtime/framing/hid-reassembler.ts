import { DynaFlexError, type ErrorCode } from "../errors.js";
import { MAX_MESSAGE_SIZE } from "../limits.js";
import type { Progress } from "../transport/transport.js";
import { CANCEL, HEAD, HEAD_SIZE, LAST_SIZE, MIDDLE, MIDDLE_SIZE, SINGLE, TAIL } from "./hid.js";

/** Where a reassembler puts what it finds. */
export interface ReassemblyEvents {
  message(message: Uint8Array): void;
  /** Called once for each broken message. The error's `bytes` hold the part that had arrived. */
  error(error: DynaFlexError): void;
  /** A packet arrived, and more are to come. */
  progress?(progress: Progress): void;
  /** The sender withdrew a message that it had begun. */
  cancelled?(): void;
}

/** Puts HID packets together into messages. It has no clock: its owner calls `expire` when packets stop coming. */
export class HidReassembler {
  readonly #events: ReassemblyEvents;
  #message: Uint8Array | undefined;
  #received = 0;
  /** The highest number among the middle packets of this message. */
  #number = 0;
  /** This message is reported as broken, so the rest of its packets raise no more errors. */
  #isBroken = false;
  #hasTail = false;
  /** How many middle packets came, and were reported, before this message's head. */
  #early = 0;
  #hasHead = false;

  constructor(events: ReassemblyEvents) {
    this.#events = events;
  }

  /** Whether a message has begun and not ended. */
  get isReceiving(): boolean {
    return this.#message !== undefined;
  }

  /** Takes the next packet, with or without its padding. The packet is not kept. */
  push(packet: Uint8Array): void {
    const type = packet[0];
    const size = packet[1] ?? 0;
    if (type === MIDDLE || type === TAIL) {
      this.#continue(packet, type === TAIL, size);
    } else if (type === CANCEL) {
      const wasReceiving = this.isReceiving;
      this.#begin();
      if (wasReceiving) this.#events.cancelled?.();
    } else if (type === SINGLE || type === HEAD) {
      // The packets of a message that is broken into may go on afterwards, unless its tail has been.
      if (this.#message) this.#fail("another began before its end");
      else if (this.#hasTail) this.#begin();
      if (type === HEAD) this.#head(packet);
      else if (size > LAST_SIZE || size + 2 > packet.length) this.#fail("a packet is shorter than its length says");
      // A copy: `slice` on a Node Buffer would share its memory.
      else this.#events.message(new Uint8Array(packet.subarray(2, size + 2)));
    } else if (!this.#isBroken || !this.#hasHead || this.#hasTail) {
      if (!this.#message) this.#begin();
      this.#fail("a packet is of no known type");
    }
  }

  /** Gives up on a half-received message, if there is one. */
  expire(): void {
    if (this.#message) this.#fail("the rest of it never came");
  }

  #begin(): void {
    this.#message = undefined;
    this.#received = this.#number = this.#early = 0;
    this.#isBroken = this.#hasHead = this.#hasTail = false;
  }

  #head(packet: Uint8Array): void {
    const early = this.#hasHead || this.#hasTail ? 0 : this.#number;
    this.#begin();
    this.#early = early;
    this.#hasHead = true;
    const total = packet.subarray(1, 5).reduce((sum, byte) => sum * 256 + byte, 0);
    if (total > MAX_MESSAGE_SIZE) {
      this.#fail(`it announces ${total} bytes, and the limit is ${MAX_MESSAGE_SIZE}`, "limitExceeded");
    } else {
      this.#message = new Uint8Array(total);
      this.#append(this.#message, packet, 5, HEAD_SIZE);
    }
  }

  #continue(packet: Uint8Array, isTail: boolean, size: number): void {
    const number = isTail ? 0 : (size << 8) | (packet[2] ?? 0);
    // After a tail, only a middle packet that was overtaken by it can belong to the same message.
    if (this.#hasTail && number <= this.#number) this.#begin();
    const due = this.#number + 1;
    const message = this.#message;
    this.#number = Math.max(number, this.#number);
    this.#hasTail ||= isTail;
    const followsEarly = isTail ? (message?.length ?? 0) > HEAD_SIZE + LAST_SIZE : number === this.#early + 1;
    if (this.#early > 0 && due === 1 && followsEarly) {
      // The head was late, not that of a new message, and this one has had its error.
      this.#message = undefined;
      this.#isBroken = true;
    }
    if (this.#isBroken) return;
    if (!message) this.#fail("a packet came without its head");
    else if (isTail) this.#append(message, packet, 2, size);
    else if (number === due) this.#append(message, packet, 3, MIDDLE_SIZE);
    else this.#fail(`packet ${number} came where ${due} was due`);
  }

  #append(message: Uint8Array, packet: Uint8Array, start: number, size: number): void {
    const total = message.length;
    const transferred = this.#received + size;
    const addsUp = this.#hasTail ? transferred === total : transferred <= total;
    if (!addsUp || size > LAST_SIZE || start + size > packet.length) {
      this.#fail(`its packets do not add up to ${total} bytes`);
      return;
    }
    // A view for each packet would cost more than the copy, and leave more garbage than the message is long.
    for (let to = this.#received, from = start; to < transferred; ) message[to++] = packet[from++] as number;
    this.#received = transferred;
    if (this.#hasTail) {
      this.#begin();
      this.#events.message(message);
    } else {
      this.#events.progress?.({ transferred, total });
    }
  }

  #fail(problem: string, code: ErrorCode = "brokenFrame"): void {
    const bytes = this.#message?.slice(0, this.#received);
    this.#message = undefined;
    this.#isBroken = true;
    this.#events.error(new DynaFlexError(code, `A message was lost: ${problem}.`, { bytes }));
  }
}
