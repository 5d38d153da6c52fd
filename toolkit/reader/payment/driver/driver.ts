import type { StartTransactionRequest } from "../../../../generated/index.js";
import type { DynaFlexError } from "../../../../runtime/errors.js";
import { closedError, type Session } from "../../calls/flow.js";
import type { CardRead } from "../card-read.js";
import { step } from "../machine/machine.js";
import type { Effect, Ending, Input } from "../machine/signals.js";
import { type CancelAnswer, INITIAL_STATE, type Order, type State, saleOnReader } from "../machine/state.js";
import { statusOf } from "../machine/status.js";
import { timersOf } from "../machine/timers.js";
import { Clock } from "./clock.js";
import { Doors } from "./doors.js";
import { Inbox, type News } from "./inbox.js";
import { sendCancel, sendStart } from "./requests.js";

/** Whoever asks for a sale. It hears of it from when the request goes out until `finish`. */
export interface Caller {
  order: Omit<Order, "id" | "storesCards">;
  request: StartTransactionRequest;
  reference?: string;
  signal?: AbortSignal;
  hear(news: News | { type: "started" | "batchData" } | { type: "cardRead"; card: CardRead }): void;
  finish(ending: Ending): void;
}

/** Runs the machine: it feeds it what happens, and does what it says. It decides nothing about a sale. */
export class Driver {
  readonly doors: Doors;
  #state = INITIAL_STATE;
  readonly #session: Session;
  readonly #inbox: Inbox;
  readonly #clock = new Clock((timer) => this.dispatch(timer));
  readonly #calls = new Map<number | undefined, { caller: Caller; withdrawal: AbortController; abort(): void }>();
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
    this.dispatch({ type: "call", order: { ...order, id, storesCards: this.doors.storesCards } });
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
        this.#start(effect.id);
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
        if (this.doors.storesCards) void stored.then(() => this.dispatch({ type: "release", id }));
        this.#tell(id, { type: "cardRead", card });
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

  #start(id: number): void {
    const call = this.#calls.get(id);
    if (!call) return;
    const start = { id, request: call.caller.request, signal: call.withdrawal.signal };
    sendStart(this.#session, start, (input) => this.dispatch(input));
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
    this.#calls.delete(id);
    call?.caller.signal?.removeEventListener("abort", call.abort);
    // A request that has gone out must be answered: if the reader refuses it, what is running is not ours to cancel.
    if (this.#state.sale?.id !== id) call?.withdrawal.abort();
    call?.caller.finish(ending);
  }
}
