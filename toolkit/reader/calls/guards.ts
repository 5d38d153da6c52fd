import type { Notifications } from "../../../generated/index.js";
import { DynaFlexError } from "../../../runtime/errors.js";
import type { Reconnection } from "../link/reconnection.js";
import type { Subscriptions } from "../link/subscriptions.js";
import type { Driver } from "../payment/driver/driver.js";
import { takesCall } from "../payment/machine/machine.js";
import { closedError, FLOW_OPTIONS, type Session } from "./flow.js";
import { checkOptions, type OptionNames } from "./option-names.js";

/** What a flow takes beside `signal` and `timeoutMs`, and the notifications without which it would never end. */
export interface Needs {
  options?: OptionNames<Record<string, unknown>>;
  notifications?: readonly (keyof Notifications)[];
}

/** Decides whether a flow may start. Each method refuses it, or gives the session to run it in. */
export class Guards {
  isClosed = false;
  readonly #session: Session;
  readonly #driver: Driver;
  readonly #subscriptions: Subscriptions;
  readonly #reconnection: Reconnection;
  #isRestarting = false;

  constructor(session: Session, driver: Driver, subscriptions: Subscriptions, reconnection: Reconnection) {
    this.#session = session;
    this.#driver = driver;
    this.#subscriptions = subscriptions;
    this.#reconnection = reconnection;
    session.client.connection.on("close", () => {
      this.isClosed = true;
    });
  }

  notClosed(options: unknown, needs?: Needs): Session {
    checkOptions(options, { ...FLOW_OPTIONS, ...needs?.options });
    if (this.isClosed) throw closedError();
    return this.#session;
  }

  /** The reader is there, and sends the notifications that the flow needs. */
  ready(options: unknown, needs?: Needs): Session {
    this.notClosed(options, needs);
    if (!this.#reconnection.isReady) {
      throw new DynaFlexError("disconnected", "The reader is not connected. Await reconnect(), then try again.");
    }
    this.#subscriptions.expect(needs?.notifications ?? []);
    return this.#session;
  }

  /** Ready for a sale, which may wait behind one that is being cancelled. */
  forSale(options: unknown, needs?: Needs): Session {
    if (this.#isRestarting && !this.isClosed) {
      throw new DynaFlexError("busy", "The reader is being updated or reset. Wait for that to end.");
    }
    this.ready(options, needs);
    const { state } = this.#driver;
    if (takesCall(state)) return this.#session;
    const message = state.sale?.isLocal
      ? "The reader is taking a payment that it began itself. Wait for it, or end it with cancelPayment()."
      : "A payment is running. Wait for it, or abort it first.";
    throw new DynaFlexError("busy", message);
  }

  /** Ready, with no payment or restart running. */
  idle(options: unknown, needs?: Needs): Session {
    this.forSale(options, needs);
    if (this.#driver.state.sale?.call)
      throw new DynaFlexError("busy", "A payment is being cancelled. Wait for its result.");
    return this.#session;
  }

  /** A restart would cut off a card read, so the two never overlap. */
  async restart<T>(options: unknown, needs: Needs, run: (session: Session) => Promise<T>): Promise<T> {
    this.idle(options, needs);
    this.#isRestarting = true;
    try {
      return await run(this.#session);
    } finally {
      this.#isRestarting = false;
    }
  }
}
