import { DynaFlexError } from "../../../runtime/errors.js";
import { CommandFailedError } from "../../../runtime/messages/status.js";
import { deferred, type Flow, runFlow, type Session } from "../calls/flow.js";
import { checkOptions, type OptionNames, refuse } from "../calls/option-names.js";
import { wasAnswered } from "../calls/refusals.js";
import type { Subscriptions } from "./subscriptions.js";

/** The back-off between attempts to reconnect. The delay doubles each time. */
export interface ReconnectOptions {
  /** By default 100. */
  initialDelayMs?: number;
  /** By default 5000. */
  maxDelayMs?: number;
  /** By default there is no limit. */
  maxAttempts?: number;
}

const DEFAULTS = { initialDelayMs: 100, maxDelayMs: 5000, maxAttempts: Number.POSITIVE_INFINITY };
const NAMES: OptionNames<ReconnectOptions> = { initialDelayMs: "value", maxDelayMs: "value", maxAttempts: "value" };

/** One series of attempts, which all who wait for the reader share. */
interface Attempts {
  done: Promise<void>;
  stop: AbortController;
  waiting: number;
}

export function backOffOf(options: boolean | ReconnectOptions | undefined): Required<ReconnectOptions> {
  const given = options === undefined || typeof options === "boolean" ? {} : options;
  if (typeof given !== "object") refuse("reconnect", "must be true, false or an object");
  checkOptions(given, NAMES, "reconnect");
  const entries = Object.entries(DEFAULTS).map(([key, usual]) => {
    const value = given[key as keyof ReconnectOptions] ?? usual;
    if (typeof value === "number" && value > 0) return [key, value];
    return refuse(`reconnect.${key}`, "must be a number above 0");
  });
  return Object.fromEntries(entries);
}

/** Brings the link back to the same reader. It restores subscriptions, and replays no request. */
export class Reconnection {
  /** False from a disconnection until the reader at the other end has proved to be the same. */
  isReady = true;
  readonly #session: Session;
  readonly #subscriptions: Subscriptions;
  readonly #backOff: Required<ReconnectOptions>;
  readonly #isAutomatic: boolean;
  #serialNumber: string | undefined;
  #isRestartExpected = false;
  #attempts: Attempts | undefined;

  constructor(
    session: Session,
    subscriptions: Subscriptions,
    backOff: Required<ReconnectOptions>,
    isAutomatic: boolean,
  ) {
    this.#session = session;
    this.#subscriptions = subscriptions;
    this.#backOff = backOff;
    this.#isAutomatic = isAutomatic;
    session.client.connection.on("disconnect", (error) => this.#onDisconnect(error));
  }

  /** Learns the serial number to come back to, if the reader tells it. */
  async identify(signal?: AbortSignal): Promise<void> {
    this.#serialNumber ??= await this.#askSerialNumber(signal);
  }

  /**
   * Call this before the request that restarts the reader. The function that it returns waits for the link to drop, for
   * at most `ms` since a serial link never does, and then for the reader to be back.
   */
  expectRestart(flow: Flow): (ms: number) => Promise<void> {
    const dropped = deferred();
    // A reader that commits by itself may be gone already.
    let hasDropped = !this.isReady;
    if (hasDropped) dropped.resolve();
    this.#isRestartExpected = true;
    flow.defer(() => {
      this.#isRestartExpected = false;
    });
    flow.defer(
      this.#session.client.connection.on("disconnect", () => {
        hasDropped = true;
        dropped.resolve();
      }),
    );
    return async (ms): Promise<void> => {
      await flow.atMost(ms, dropped.promise);
      if (!hasDropped || !this.isReady) await this.comeBack(flow.signal);
    };
  }

  /** Tries until the reader is back. Unless reconnection is automatic, it stops once every caller's signal has aborted. */
  comeBack(signal: AbortSignal): Promise<void> {
    if (signal.aborted) return Promise.reject(signal.reason);
    const attempts = this.#share();
    attempts.waiting++;
    signal.addEventListener("abort", () => {
      if (--attempts.waiting === 0 && !this.#isAutomatic) attempts.stop.abort(signal.reason);
    });
    return attempts.done;
  }

  #share(): Attempts {
    if (this.#attempts && !this.#attempts.stop.signal.aborted) return this.#attempts;
    const stop = new AbortController();
    const limits = {
      subject: "the reader to come back",
      defaultTimeoutMs: Number.POSITIVE_INFINITY,
      outlivesLink: true,
      signal: stop.signal,
    };
    const done = runFlow(this.#session, limits, async (flow) => {
      // Lets `#attempts` be set before any listener runs.
      await undefined;
      return this.#attemptAll(flow);
    });
    this.#attempts = { done, stop, waiting: 0 };
    done.catch((error: DynaFlexError) => {
      if (this.#attempts?.done === done) this.#attempts = undefined;
      // No request and no card data may pass between this Reader and another reader.
      if (error.code === "wrongReader") {
        this.#session.closedBy = error;
        void this.#session.client.connection.close();
      }
      if (error.code !== "closed") this.#session.events.emit("reconnectFailed", error);
    });
    return this.#attempts;
  }

  #onDisconnect(error: DynaFlexError): void {
    if (!this.isReady) return;
    this.isReady = false;
    const willReconnect = this.#isAutomatic || this.#isRestartExpected || this.#attempts !== undefined;
    if (this.#isAutomatic) this.#share();
    this.#session.events.emit("disconnected", {
      reason: this.#isRestartExpected ? "restart" : "lost",
      error,
      willReconnect,
    });
  }

  async #attemptAll(flow: Flow): Promise<void> {
    const { client, events } = this.#session;
    const { initialDelayMs, maxDelayMs, maxAttempts } = this.#backOff;
    let error: DynaFlexError | undefined;
    for (let attempt = 1; attempt <= maxAttempts && !flow.signal.aborted; attempt++) {
      const delayMs = Math.min(initialDelayMs * 2 ** (attempt - 1), maxDelayMs);
      events.emit("reconnecting", { attempt, delayMs, error });
      await flow.atMost(delayMs);
      error = await this.#attempt(flow.signal).catch((failure: DynaFlexError) => failure);
      if (error?.code === "wrongReader") throw error;
      if (error || !client.connection.isOpen) continue;
      this.#attempts = undefined;
      this.isReady = true;
      return void events.emit("reconnected", { attempts: attempt });
    }
    const advice = "Check the cable or the network, and call reconnect().";
    throw new DynaFlexError("disconnected", `The reader did not come back in ${maxAttempts} attempts. ${advice}`, {
      cause: error,
    });
  }

  async #attempt(signal: AbortSignal): Promise<undefined> {
    await this.#session.client.connection.reconnect({ signal });
    const serialNumber = await this.#askSerialNumber(signal);
    this.#serialNumber ??= serialNumber;
    if (serialNumber !== this.#serialNumber) {
      // It may be ours, and still be starting.
      if (serialNumber === undefined) {
        throw new DynaFlexError("disconnected", `A reader answers, but does not say that it is ${this.#serialNumber}.`);
      }
      const found = `Reader ${serialNumber} answers in place of ${this.#serialNumber}.`;
      throw new DynaFlexError("wrongReader", `${found} This Reader is now closed: open a new one to use it.`);
    }
    await this.#subscriptions.restore({ signal }).catch((error: unknown) => {
      if (!(error instanceof CommandFailedError)) throw error;
      this.#session.events.emit("error", error);
    });
  }

  #askSerialNumber(signal: AbortSignal | undefined): Promise<string | undefined> {
    return this.#session.client.properties.get("SerialNumber", { signal }).catch((error: unknown) => {
      if (wasAnswered(error)) return undefined;
      throw error;
    });
  }
}
