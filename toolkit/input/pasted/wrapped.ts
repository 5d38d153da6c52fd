import { MAX_MESSAGE_SIZE } from "../../../runtime/limits.js";
import { joinBytes } from "./shapes.js";

/** The largest message at 16 bytes a line. */
const MAX_LINES = 250_000;
/** Each check reads all the lines so far, so their number is bounded. */
const MAX_CHECKS = 64;

/** The bytes that start on a line. */
export interface Part {
  line: number;
  bytes: Uint8Array;
  /** They come from several rows, so they may be several reports. */
  isDump?: boolean;
}

/** A message that its line cuts short, and the lines after it, which may be its rest, as from `xxd -p` or `base64`. */
export class Wrapped {
  readonly isBase64: boolean;
  readonly #parts: Part[];
  readonly #isWhole: (bytes: Uint8Array) => boolean;
  #size: number;
  #checks = 0;

  constructor(first: Part, isBase64: boolean, isWhole: (bytes: Uint8Array) => boolean) {
    this.#parts = [first];
    this.#size = first.bytes.length;
    this.isBase64 = isBase64;
    this.#isWhole = isWhole;
  }

  get first(): Part {
    return this.#parts[0] as Part;
  }

  /** Adds a line, and says whether to wait for more. */
  add(part: Part): boolean {
    const isAsLong = this.#parts.at(-1)?.bytes.length === part.bytes.length;
    this.#size += part.bytes.length;
    if (this.#parts.push(part) >= MAX_LINES || this.#size > MAX_MESSAGE_SIZE) return false;
    return isAsLong || (++this.#checks < MAX_CHECKS && !this.#isWhole(this.#joined()));
  }

  /** The lines as one if that makes them whole, and else each by itself. */
  finish(): Part[] {
    const bytes = this.#joined();
    return this.#parts.length > 1 && this.#isWhole(bytes)
      ? [{ line: this.first.line, bytes, isDump: true }]
      : this.#parts;
  }

  #joined(): Uint8Array {
    return joinBytes(this.#parts.map(({ bytes }) => bytes));
  }
}
