import type { BatchData, DeviceInformationUpdateNotification } from "../../generated/index.js";
import { DynaFlexError } from "../../runtime/errors.js";
import { expectName } from "./calls/option-names.js";
import type { Received, StrayArqc } from "./payment/card-read.js";
import type { DisplayRequest } from "./payment/display-request.js";
import type { ReaderStatus } from "./payment/machine/status.js";
import type { LocalPayment } from "./payment/result.js";

/** Something that happened on the reader outside a payment, named by `event`: `LowBattery`, `ResetSoon` and so on. */
export type DeviceEvent = DeviceInformationUpdateNotification & {
  /** The charge that is left, with `LowBattery`. */
  batteryPercent?: number;
};

/** The events of a `Reader`, and what each hands to its listeners. */
export interface ReaderEvents {
  /** Card data that belongs to no payment. It is kept until a listener takes it without failing. Never authorize it unseen. */
  strayArqc: StrayArqc;
  /**
   * The card of a sale that the reader began itself, under Local Start. With no listener, or none that succeeds, the card
   * is a `strayArqc`.
   */
  localPayment: LocalPayment;
  /** Batch data that came too late for its payment's result. */
  batchData: Received<BatchData>;
  /** `reader.status` has changed. */
  status: ReaderStatus;
  /** `reader.isCardInSlot` has changed. */
  cardInSlot: boolean;
  displayRequest: DisplayRequest;
  device: DeviceEvent;
  /** The link is gone. `restart` means that `reset` or `updateFirmware` caused it. */
  disconnected: { reason: "lost" | "restart"; error: DynaFlexError; willReconnect: boolean };
  /** An attempt follows after `delayMs`. `error` is why the last one failed. */
  reconnecting: { attempt: number; delayMs: number; error?: DynaFlexError };
  /** The same reader is back, with its subscriptions. */
  reconnected: { attempts: number };
  /** There will be no further attempt. */
  reconnectFailed: DynaFlexError;
  /** A message was lost or does not parse, a cancel was refused for an unknown reason, or a listener failed. The reader goes on. */
  error: DynaFlexError;
}

const EVENT_NAMES = Object.keys({
  strayArqc: true,
  localPayment: true,
  batchData: true,
  status: true,
  cardInSlot: true,
  displayRequest: true,
  device: true,
  disconnected: true,
  reconnecting: true,
  reconnected: true,
  reconnectFailed: true,
  error: true,
} satisfies Record<keyof ReaderEvents, true>);

type Listener<T> = (value: T) => unknown;

/** One call of `on`. */
export interface Subscription {
  listener: Listener<never>;
}

/** Callers' listeners, called so that none can break a flow or another listener. */
export class ReaderEmitter {
  readonly #listeners = new Map<keyof ReaderEvents, Set<Subscription>>();

  on<Event extends keyof ReaderEvents>(event: Event, listener: Listener<ReaderEvents[Event]>): () => void {
    expectName(event, EVENT_NAMES, "event", "is not one that a Reader raises");
    if (typeof listener !== "function") throw new DynaFlexError("invalidValue", "The listener must be a function.");
    const entries = this.#listeners.get(event) ?? new Set();
    const entry = { listener };
    this.#listeners.set(event, entries.add(entry));
    return (): void => void entries.delete(entry);
  }

  /** Those who listen now. One that an earlier one stops is passed over. */
  *subscriptionsOf(event: keyof ReaderEvents): Generator<Subscription> {
    const current = this.#listeners.get(event);
    for (const entry of [...(current ?? [])]) if (current?.has(entry)) yield entry;
  }

  emit<Event extends keyof ReaderEvents>(event: Event, value: ReaderEvents[Event]): void {
    for (const { listener } of this.subscriptionsOf(event)) void this.call(listener, value as never, event !== "error");
  }

  /** Runs a caller's function at once, and says whether it succeeded. If it throws or rejects, that is an `error` event. */
  call<T>(listener: Listener<T> | undefined, value: T, reportsFailure = true): Promise<boolean> {
    const run = async (): Promise<unknown> => listener?.(value);
    return run().then(
      () => true,
      (cause: unknown) => {
        if (reportsFailure) this.emit("error", new DynaFlexError("listenerFailed", "A listener threw.", { cause }));
        return false;
      },
    );
  }
}
