import type { StartTransactionRequest } from "../../../../generated/index.js";
import type { DynaFlexError } from "../../../../runtime/errors.js";
import { closedError, type Session } from "../../calls/flow.js";
import type { Authorization } from "../authorization.js";
import type { CardRead } from "../card-read.js";
import { LOCAL_ORDER, localPaymentOf } from "../local.js";
import { step } from "../machine/machine.js";
import type { Effect, Ending, Input } from "../machine/signals.js";
import { type CancelAnswer, INITIAL_STATE, type Order, type State, saleOnReader } from "../machine/state.js";
import { statusOf } from "../machine/status.js";
import { timersOf } from "../machine/timers.js";
import { Clock } from "./clock.js";
import { Doors } from "./doors.js";
import { Inbox, type News } from "./inbox.js";
import { sendAnswer, sendCancel, sendStart } from "./requests.js";

/** Whoever asks for a sale. It hears of it from when the request goes out until `finish`. */
export interface Caller {
  order: Omit<Order, "id" | "storesCards">;
  request: StartTransactionRequest;
  reference?: string;
  signal?: AbortSignal;
  authorization?: Authorization;
  hear(news: News | { type: "started" | "batchData" } | { type: "cardRead"; card: CardRead }): void;
  finish(ending: Ending): void;
}

interface OpenCall {
  caller: Caller;
  /** Takes back its requests. */
  withdrawal: AbortController;
  abort(): void;
  /** The issuer's answer, once there is one. */
  arpc?: Uint8Array;
}

/** Runs the machine: it feeds it what happens, and does what it says. It decides nothing about a sale. */
export class Driver {
  readonly doors: Doors;
  #state = INITIAL_STATE;
  readonly #session: Session;
  readonly #inbox: Inbox;
  readonly #clock = new Clock((timer) => this.dispatch(timer));
  readonly #calls = new Map<number | undefined, OpenCall>();
  #lastId = 0;
  /** Effects run callers' code, which may cause further steps. Their effects wait here, so that all keep their order. */
  readonly #tasks: (() => void)[] = [];
  readonly #watchers = new Set<() => void>();
  readonly #cancelListeners: ((outcome: CancelAnswer | DynaFlexError) => void)[] = [];

  constructor(session: Session, onCardRead?: (card: CardRead) => unknown) {
    const { client, events } = session;
    this.#session = session;
    this.doors = new Doors(events, onCardRead);
    this.#inbox = new Inbox(session, {
      saleId: (): number | undefined => saleOnReader(this.#state)?.id,
      dispatch: (input): void => this.dispatch(input),
      localOrder: (): Order => {
        const { takesLocalPayments, storesCards } = this.doors;
        return { ...LOCAL_ORDER, id: ++this.#lastId, kind: takesLocalPayments ? "payment" : "session", storesCards };
      },
      tell: (news): void => this.#tell(saleOnReader(this.#state)?.id, news),
    });
    client.connection.on("disconnect", (error) => this.dispatch({ type: "linkLost", error }));
    client.connection.on("close", () => this.dispatch({ type: "closed", error: session.closedBy ?? closedError() }));
    // Not before, since the reader at the other end must first prove to be the same.
    events.on("reconnected", () => this.dispatch({ type: "linkBack" }));
  }

  get state(): State {
    return this.#state;
  }

  /** Asks for a sale, and gives the ID of the call. */
  call(caller: Caller): number {
    const id = ++this.#lastId;
    const { signal, order, reference } = caller;
    const abort = (): void => this.dispatch({ type: "abort", id });
    this.#calls.set(id, { caller, withdrawal: new AbortController(), abort });
    this.doors.name(id, reference);
    signal?.addEventListener("abort", abort);
    // The caller hears of a card before its issuer does, and may still abort.
    const storesCards = this.doors.storesCards || order.authorizes === true;
    this.dispatch({ type: "call", order: { ...order, id, storesCards } });
    if (signal?.aborted) abort();
    return id;
  }

  /** Asks for a cancel, and gives the reader's answer, or the error if that is none that we know. */
  cancelAll(): Promise<CancelAnswer | DynaFlexError> {
    return new Promise((resolve) => {
      this.#cancelListeners.push(resolve);
      this.dispatch({ type: "cancelAll" });
    });
  }

  /** Resolves once the state meets the condition. It stops looking when `signal` aborts. */
  until(condition: (state: State) => boolean, signal: AbortSignal): Promise<void> {
    return new Promise((resolve) => {
      const watcher = (): void => void (condition(this.#state) && resolve());
      if (!signal.aborted) this.#watchers.add(watcher);
      signal.addEventListener("abort", () => this.#watchers.delete(watcher));
      watcher();
    });
  }

  dispatch(input: Input): void {
    const before = this.#state;
    const { state, effects } = step(before, input);
    const isWorking = this.#tasks.length > 0;
    this.#state = state;
    this.#clock.keep(timersOf(state));
    this.#inbox.ledger.keepOnly(state.sale?.id);
    for (const watcher of this.#watchers) watcher();
    for (const effect of effects) this.#tasks.push(() => this.#perform(effect));
    this.#tasks.push(() => this.#announce(before, state));
    if (isWorking) return;
    try {
      for (const task of this.#tasks) task();
    } finally {
      this.#tasks.length = 0;
    }
    this.doors.follow(this.#state);
  }

  #tell(id: number | undefined, news: Parameters<Caller["hear"]>[0]): void {
    this.#calls.get(id)?.caller.hear(news);
  }

  #announce(before: State, after: State): void {
    const { events } = this.#session;
    if (after.slot.hasCard !== before.slot.hasCard) events.emit("cardInSlot", after.slot.hasCard);
    if (statusOf(after) !== statusOf(before)) events.emit("status", statusOf(after));
  }

  #perform(effect: Effect): void {
    switch (effect.type) {
      case "sendStart":
      case "sendAnswer":
        this.#send(effect);
        return;
      case "authorize":
        void this.#authorize(effect);
        return;
      case "sendCancel":
        this.#cancel();
        return;
      case "started":
        this.#tell(effect.id, { type: "started" });
        return;
      case "cardRead": {
        const { card, id, isTaken } = effect;
        const stored = this.doors.store(card, id);
        if (!isTaken || id === undefined) return;
        this.#tell(id, { type: "cardRead", card });
        if (this.doors.storesCards) void stored.then(() => this.dispatch({ type: "release", id }));
        else if (this.#calls.get(id)?.caller.order.authorizes) this.dispatch({ type: "release", id });
        return;
      }
      case "stray":
        this.doors.stray(effect.card, effect.id, effect.reason);
        return;
      case "batchDataTaken":
        this.#tell(effect.id, { type: "batchData" });
        return;
      case "strayBatchData":
        this.#session.events.emit("batchData", effect.batchData);
        return;
      case "finish":
        this.#finish(effect.id, effect.ending);
    }
  }

  #send({ type, id }: { type: Effect["type"]; id: number }): void {
    const call = this.#calls.get(id);
    if (!call) return;
    const { caller, arpc, withdrawal } = call;
    const { signal } = withdrawal;
    const dispatch = (input: Input): void => this.dispatch(input);
    if (type === "sendStart") sendStart(this.#session, { id, request: caller.request, signal }, dispatch);
    else if (arpc) sendAnswer(this.#session, { id, arpc, signal }, dispatch);
  }

  async #authorize({ id, card, warnings }: Extract<Effect, { type: "authorize" }>): Promise<void> {
    const call = this.#calls.get(id);
    if (!call) return;
    try {
      call.arpc = await call.caller.authorization?.ask(card, warnings);
    } catch (error) {
      return this.dispatch({ type: "authorizeFailed", id, error: error as DynaFlexError });
    }
    this.dispatch({ type: "authorized", id });
  }

  #cancel(): void {
    sendCancel(this.#session, ({ answer, error }) => {
      const { sale } = this.#state;
      const isNews = answer === "refused" && sale?.id !== undefined && sale.answer !== answer;
      const listeners = this.#cancelListeners.splice(0);
      this.dispatch(answer ? { type: "cancelAnswered", answer } : { type: "cancelFailed", error });
      if (isNews) this.#session.events.emit("error", error as DynaFlexError);
      for (const listener of listeners) listener(error ?? (answer as CancelAnswer));
    });
  }

  #finish(id: number, ending: Ending): void {
    const call = this.#calls.get(id);
    if (!call) {
      // Only a sale that the reader began has no caller.
      const { card } = ending;
      if (card) void this.doors.handOver(localPaymentOf(card, ending, this.#session.protocol), card);
      return;
    }
    this.#calls.delete(id);
    call.caller.signal?.removeEventListener("abort", call.abort);
    // A start that has gone out must be answered: if the reader refuses it, what is running is not ours to cancel.
    if (this.#state.sale?.id !== id || call.arpc) call.withdrawal.abort();
    call.caller.finish(ending);
  }
}
