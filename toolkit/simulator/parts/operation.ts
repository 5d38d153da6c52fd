import type { ScriptedCardholder } from "../cardholder/cardholder.js";
import type { Gesture } from "../cardholder/script.js";
import type { Cancel, Clock } from "../clock.js";
import type { Settings } from "../options.js";

/** What the reader is doing. */
export interface Activity {
  operation?: Operation;
  /** Sends what the last transaction still owes, which must not fall into the next one. */
  settle?: () => void;
}

interface Needs {
  settings: Settings;
  clock: Clock;
  activity: Activity;
  cardholder: ScriptedCardholder;
}

/** Something that keeps the reader busy after its response. Making one begins it, and there is one at a time. */
export class Operation {
  /** The status detail with which the reader meanwhile refuses commands that need it idle. */
  readonly busy: number;
  /** Senses the cardholder, who is ignored by default. */
  onGesture: (gesture: Gesture) => void = () => {};
  /** Ends it early, if a transaction or its own command may. */
  cutOff?: () => void;
  readonly #parts: Needs;
  readonly #scheduled: Cancel[] = [];

  constructor(parts: Needs, busy: number) {
    this.busy = busy;
    this.#parts = parts;
    parts.activity.operation = this;
  }

  after(ms: number, run: () => void): void {
    this.#scheduled.push(this.#parts.clock.after(ms, run));
  }

  /** A time limit in the reader's seconds. */
  limit(seconds: number, run: () => void): Cancel {
    const cancel = this.#parts.clock.limit(seconds * this.#parts.settings.secondMs, run);
    this.#scheduled.push(cancel);
    return cancel;
  }

  /** Makes the reader idle again, and drops whatever this had scheduled. */
  end(): void {
    for (const cancel of this.#scheduled) cancel();
    this.#parts.activity.operation = undefined;
    this.#parts.cardholder.dismiss();
  }
}
