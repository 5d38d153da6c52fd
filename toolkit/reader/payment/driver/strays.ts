import { DynaFlexError } from "../../../../runtime/errors.js";
import type { ReaderEmitter, Subscription } from "../../events.js";
import type { StrayArqc } from "../card-read.js";

export const MAX_WAITING_STRAYS = 100;

interface Kept {
  stray: StrayArqc;
  offeredTo: WeakSet<Subscription>;
}

/** Keeps each stray ARQC until a listener has taken it without failing. No listener gets one twice. */
export class Strays {
  readonly #events: ReaderEmitter;
  /** Oldest first. One that listeners are working on is not here. */
  #waiting: Kept[] = [];

  constructor(events: ReaderEmitter) {
    this.#events = events;
  }

  add(stray: StrayArqc): void {
    this.#keep({ stray, offeredTo: new WeakSet() });
  }

  /** Gives up the waiting strays, for when there will never be a listener. */
  takeAll(): StrayArqc[] {
    return this.#waiting.splice(0).map(({ stray }) => stray);
  }

  /** Hands each waiting stray to the listeners that have not had it. */
  offer(): void {
    const untaken = this.#waiting.splice(0).filter((kept) => !this.#handOver(kept));
    this.#waiting = [...untaken, ...this.#waiting];
  }

  #handOver(kept: Kept): boolean {
    const attempts: Promise<boolean>[] = [];
    for (const subscription of this.#events.subscriptionsOf("strayArqc")) {
      if (kept.offeredTo.has(subscription)) continue;
      kept.offeredTo.add(subscription);
      attempts.push(this.#events.call(subscription.listener, kept.stray as never));
    }
    if (attempts.length === 0) return false;
    void Promise.all(attempts).then((successes) => successes.includes(true) || this.#keep(kept));
    return true;
  }

  #keep(kept: Kept): void {
    this.#waiting.push(kept);
    this.offer();
    if (this.#waiting.length <= MAX_WAITING_STRAYS) return;
    const message = `Over ${MAX_WAITING_STRAYS} stray ARQCs wait for a strayArqc listener. The oldest is in this error's bytes.`;
    const bytes = this.#waiting.shift()?.stray.arqc.bytes;
    this.#events.emit("error", new DynaFlexError("limitExceeded", message, { bytes }));
  }
}
