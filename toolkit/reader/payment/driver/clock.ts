import { MAX_TIMEOUT_MS } from "../../../../runtime/connection/wait.js";
import type { Timer } from "../machine/signals.js";

/** Keeps real timers in step with those that the machine wants. */
export class Clock {
  readonly #running = new Map<string, ReturnType<typeof setTimeout>>();
  readonly #onFire: (timer: Timer) => void;

  constructor(onFire: (timer: Timer) => void) {
    this.#onFire = onFire;
  }

  keep(timers: readonly Timer[]): void {
    const wanted = new Map(timers.map((timer) => [`${timer.name} ${timer.id}`, timer]));
    for (const [key, handle] of this.#running) {
      if (wanted.delete(key)) continue;
      clearTimeout(handle);
      this.#running.delete(key);
    }
    for (const [key, timer] of wanted) {
      const fire = (): void => {
        this.#running.delete(key);
        this.#onFire(timer);
      };
      this.#running.set(key, setTimeout(fire, Math.min(timer.ms, MAX_TIMEOUT_MS)));
    }
  }
}
