import { SLOWEST_RATE } from "../hex-text.js";

/** One is too few: a busy process runs its timers before it reads the pong that is waiting. */
const MAX_UNANSWERED_PINGS = 2;

/** Notices a peer that has lost power or its network, which TCP alone does not while nothing is sent. */
export class Heartbeat {
  readonly #intervalMs: number;
  #timer: ReturnType<typeof setInterval> | undefined;
  #unanswered = 0;
  #graceMs = 0;

  /** An interval of 0 never pings. */
  constructor(intervalMs: number) {
    this.#intervalMs = intervalMs;
  }

  start(ping: () => void, dead: () => void): void {
    if (this.#intervalMs === 0) return;
    this.#timer = setInterval(() => {
      const excused = this.#graceMs >= this.#intervalMs;
      this.#graceMs = excused ? this.#graceMs - this.#intervalMs : 0;
      if (excused || this.#unanswered++ < MAX_UNANSWERED_PINGS) ping();
      else dead();
    }, this.#intervalMs);
  }

  /** The peer sent something. */
  heard(): void {
    this.#unanswered = 0;
  }

  /** A ping waits behind the bytes sent before it, so a long message earns the peer more time. */
  allowFor(bytes: number): void {
    this.#graceMs = Math.max(this.#graceMs, bytes / SLOWEST_RATE);
  }

  stop(): void {
    clearInterval(this.#timer);
  }
}
