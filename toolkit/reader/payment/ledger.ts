import { sha256 } from "@noble/hashes/sha2.js";
import { DynaFlexError } from "../../../runtime/errors.js";
import { toHex } from "../../../runtime/hex.js";
import type { ReaderEmitter } from "../events.js";
import type { StrayArqc } from "./card-read.js";

/** A reader repeats an ARQC within its own transaction, so this reaches back much further than needed. */
const REMEMBERED_BLOBS = 1000;
export const MAX_WAITING_STRAYS = 100;

/** Sees to it that card data is handed over once: it knows a repeat, and keeps a stray ARQC until someone listens. */
export class Ledger {
  readonly #events: ReaderEmitter;
  /** Hashes and not the blobs, so that no card data stays in memory. Oldest first. */
  readonly #seen = new Set<string>();
  readonly #waiting: StrayArqc[] = [];

  constructor(events: ReaderEmitter) {
    this.#events = events;
  }

  /** True the first time that it is asked about these bytes. */
  isNew(blob: Uint8Array): boolean {
    const hash = toHex(sha256(blob));
    if (this.#seen.has(hash)) return false;
    const [oldest] = this.#seen.add(hash);
    if (this.#seen.size > REMEMBERED_BLOBS) this.#seen.delete(oldest as string);
    return true;
  }

  addStray(stray: StrayArqc): void {
    this.#waiting.push(stray);
    this.offerStrays();
    if (this.#waiting.length <= MAX_WAITING_STRAYS) return;
    const message = `Over ${MAX_WAITING_STRAYS} stray ARQCs wait for a strayArqc listener. The oldest is in this error's bytes.`;
    this.#events.emit(
      "error",
      new DynaFlexError("limitExceeded", message, { bytes: this.#waiting.shift()?.arqc.bytes }),
    );
  }

  /** Gives up the waiting strays, for when there will never be a listener. */
  takeStrays(): StrayArqc[] {
    return this.#waiting.splice(0);
  }

  /** Hands out the waiting strays, oldest first, for as long as there is a listener. */
  offerStrays(): void {
    for (let stray = this.#waiting.shift(); stray; stray = this.#waiting.shift()) {
      if (this.#events.emit("strayArqc", stray)) continue;
      this.#waiting.unshift(stray);
      return;
    }
  }
}
