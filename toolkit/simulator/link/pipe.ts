import type { Cancel, Clock } from "../clock.js";

interface Step {
  run(): void;
  holdMs: number;
}

/** One direction of a cable: steps run in order, never in their sender's stack, and a held one holds up the rest. */
export class Pipe {
  readonly #clock: Clock;
  #steps: Step[] = [];
  #next = 0;
  #waiting: Cancel | undefined;

  constructor(clock: Clock) {
    this.#clock = clock;
  }

  push(run: () => void, holdMs = 0): void {
    this.#steps.push({ run, holdMs });
    if (!this.#waiting) this.#wait(0);
  }

  /** Loses whatever is still on its way. */
  clear(): void {
    this.#waiting?.();
    this.#waiting = undefined;
    this.#steps = [];
    this.#next = 0;
  }

  #wait(ms: number): void {
    this.#waiting?.();
    this.#waiting = this.#clock.after(ms, () => this.#drain());
  }

  #drain(): void {
    try {
      for (let step = this.#steps[this.#next]; step?.holdMs === 0; step = this.#steps[this.#next]) {
        this.#next++;
        step.run();
      }
    } finally {
      // Also after a host's handler threw: its error surfaces, and the rest is still delivered.
      const step = this.#steps[this.#next];
      if (step) {
        this.#wait(step.holdMs);
        step.holdMs = 0;
      } else this.clear();
    }
  }
}
