import { DynaFlexError } from "../errors.js";
import { MAX_MESSAGE_SIZE, MAX_TAG_SIZE } from "../limits.js";
import { tagSize } from "./tags.js";

const SCRATCH_SIZE = 1024;

/** Allocating costs more than building a typical message, so one scratch buffer is passed from writer to writer. */
let idleScratch: Scratch | undefined;

/** One piece of memory, in the views that copy and wipe it in less time than `slice` and `fill` take to be called. */
class Scratch {
  readonly bytes: Uint8Array = new Uint8Array(SCRATCH_SIZE);
  readonly #words = new Int32Array(this.bytes.buffer);
  readonly #viewsBySize: Uint8Array[] = [];

  /** Copies the first bytes out and wipes them, since they may hold a passcode. */
  take(size: number): Uint8Array {
    this.#viewsBySize[size] ??= this.bytes.subarray(0, size);
    const copy = new Uint8Array(this.#viewsBySize[size]);
    for (let word = 0, words = this.#words; 4 * word < size; word++) words[word] = 0;
    return copy;
  }
}

/** A growing buffer of TLV bytes. All of it after `size` is zero. */
export class TlvOutput {
  /** How many bytes are written. */
  size = 0;
  readonly #scratch: Scratch = idleScratch ?? new Scratch();
  #buffer: Uint8Array = this.#scratch.bytes;

  constructor() {
    idleScratch = undefined;
  }

  byte(value: number): void {
    if (this.size === this.#buffer.length) this.#reserve(1);
    this.#buffer[this.size++] = value;
  }

  /** Writes a big-endian number of up to six bytes. */
  uint(value: number, size: number): void {
    for (let shift = 8 * (size - 1); shift >= 0; shift -= 8)
      this.byte(shift < 32 ? value >>> shift : value / 2 ** shift);
  }

  bytes(value: Uint8Array): void {
    this.#reserve(value.length);
    this.#buffer.set(value, this.size);
    this.size += value.length;
  }

  /** Adds `count` zeros, and returns the buffer to fill them in. It is good until the next write. */
  extend(count: number): Uint8Array {
    if (this.size + count > this.#buffer.length) this.#reserve(count);
    this.size += count;
    return this.#buffer;
  }

  /** Starts an object and returns where its value begins, for `close`. */
  open(tag: number): number {
    let position = this.size;
    if (position + MAX_TAG_SIZE >= this.#buffer.length) this.#reserve(tagSize(tag) + 1);
    const buffer = this.#buffer;
    if (tag > 0xff) {
      if (tag > 0xff_ffff) buffer[position++] = tag >>> 24;
      if (tag > 0xffff) buffer[position++] = tag >>> 16;
      buffer[position++] = tag >>> 8;
    }
    buffer[position] = tag;
    this.size = position + 2;
    return this.size;
  }

  /** Ends an object by filling in its length: in the shortest form, or with `long` as at least `82 hh ll`. */
  close(valueStart: number, long = false): void {
    const length = this.size - valueStart;
    if (length < 0x80 && !long) this.#buffer[valueStart - 1] = length;
    else this.#closeLong(valueStart, length, long);
  }

  #closeLong(valueStart: number, length: number, long: boolean): void {
    const extra = length > 0xffff ? 3 : length > 0xff || long ? 2 : 1;
    this.#reserve(extra);
    this.#buffer.copyWithin(valueStart + extra, valueStart, this.size);
    this.size = valueStart - 1;
    this.byte(0x80 | extra);
    this.uint(length, extra);
    this.size += length;
  }

  /** Moves everything from `start` on to the earlier position `to`, in front of what stood there. */
  protected moveBack(start: number, to: number): void {
    const moved = this.#buffer.slice(start, this.size);
    this.#buffer.copyWithin(to + moved.length, to, start).set(moved, to);
  }

  /** Takes back everything from `size` on. */
  rewind(size: number): void {
    this.#buffer.fill(0, size, this.size);
    this.size = size;
  }

  /** Returns the bytes. The output must not be used again. */
  finish(): Uint8Array {
    if (this.#buffer !== this.#scratch.bytes) return this.#buffer.slice(0, this.size);
    idleScratch = this.#scratch;
    return idleScratch.take(this.size);
  }

  #reserve(count: number): void {
    const needed = this.size + count;
    if (needed <= this.#buffer.length) return;
    if (needed > MAX_MESSAGE_SIZE) {
      throw new DynaFlexError(
        "limitExceeded",
        `A message holds at most ${MAX_MESSAGE_SIZE} bytes. This one is larger.`,
      );
    }
    const grown = new Uint8Array(Math.min(Math.max(needed + SCRATCH_SIZE, 2 * this.size), MAX_MESSAGE_SIZE));
    grown.set(this.#buffer);
    this.#buffer = grown;
  }
}
