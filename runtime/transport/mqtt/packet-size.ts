/**
 * Follows the packet boundaries in a stream from a broker, to see each packet's size as soon as it is announced.
 * The package mqtt collects a whole packet, of up to 256 MB, before it looks at the size.
 */
export class PacketSizeGuard {
  readonly #limit: number;
  #remaining = 0;
  /** How many bytes of the fixed header have passed: a type, then the size in groups of 7 bits, low first. */
  #headerBytes = 0;
  #size = 0;

  constructor(limit: number) {
    this.#limit = limit;
  }

  /** Takes the next bytes of the stream, and says whether every packet so far is within the limit. */
  accepts(chunk: Uint8Array): boolean {
    let offset = this.#remaining;
    while (offset < chunk.length) {
      const byte = chunk[offset++] as number;
      if (this.#headerBytes++ === 0) continue;
      this.#size += (byte & 0x7f) * 128 ** (this.#headerBytes - 2);
      if (this.#size > this.#limit) return false;
      if (byte & 0x80) continue;
      offset += this.#size;
      this.#headerBytes = this.#size = 0;
    }
    this.#remaining = offset - chunk.length;
    return true;
  }
}
