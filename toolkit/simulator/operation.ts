import type { Gesture } from "./cardholder/script.js";
import type { Cancel } from "./clock.js";
import type { Device } from "./device.js";

/** Something that keeps the reader busy after its response. Making one begins it, and there is one at a time. */
export class Operation {
  /** The status detail with which the reader meanwhile refuses commands that need it idle. */
  readonly busy: number;
  /** Senses the cardholder, who is ignored by default. */
  onGesture: (gesture: Gesture) => void = () => {};
  /** Ends it early, if a transaction or its own command may. */
  cutOff?: () => void;
  readonly #device: Device;
  readonly #scheduled: Cancel[] = [];

  constructor(device: Device, busy: number) {
    this.busy = busy;
    this.#device = device;
    device.operation = this;
  }

  after(ms: number, run: () => void): void {
    this.#scheduled.push(this.#device.clock.after(ms, run));
  }

  /** A time limit in the reader's seconds. */
  limit(seconds: number, run: () => void): Cancel {
    const cancel = this.#device.clock.limit(seconds * this.#device.settings.secondMs, run);
    this.#scheduled.push(cancel);
    return cancel;
  }

  /** Makes the reader idle again, and drops whatever this had scheduled. */
  end(): void {
    for (const cancel of this.#scheduled) cancel();
    this.#device.operation = undefined;
    this.#device.cardholder.dismiss();
  }
}
