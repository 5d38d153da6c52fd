// The payment machine under a driver without I/O, so that a run can be copied and continued in every direction.
import { step, takesCall } from "../../toolkit/reader/payment/machine/machine.js";
import { INITIAL_STATE, type State, saleOnReader } from "../../toolkit/reader/payment/machine/state.js";
import { timersOf } from "../../toolkit/reader/payment/machine/timers.js";
import {
  batchWaitOf,
  type HostEvent,
  idOf,
  isArqc,
  LIMIT_MS,
  type Message,
  type Name,
  type Ours,
  type ReaderEvent,
  type Request,
  type Scenario,
  type TillEvent,
} from "./events.js";

export const MACHINE = { step, takesCall, timersOf };
export type Machine = typeof MACHINE;

export interface Host {
  state: State;
  /** The requests that wait for their responses, and for which call. */
  pending: { request: Request; id?: number }[];
  /** The call whose start waits for the line. */
  queued?: number;
  /** The calls whose `onCardRead` is running, oldest first. 0 stands for a stray. */
  storing: number[];
  authorizing?: number;
  /** Each blob that has come, and in which sale. */
  seen: Record<string, number>;
  localSales: number;
  isClosing: boolean;
}

/** What the host does by itself, given time. */
export type Tick = { type: "timer"; name: string; id?: number; ms: number } | { type: "lineFree" | "linkClosed" };
export type Stimulus = ReaderEvent | TillEvent | Tick;

export const INITIAL_HOST: Host = {
  state: INITIAL_STATE,
  pending: [],
  storing: [],
  seen: {},
  localSales: 0,
  isClosing: false,
};

const IDS = { A: 1, B: 2 };
const nameOf = (id: number): Name => (["A", "B"] as const)[id - 1] ?? "R";
const error = { code: "failed" };
const WAYS = ["tap", "insert", "swipe"];
const ANSWERS = {
  cancelled: "cancelled",
  nothingRunning: "nothingRunning",
  cannotCancel: "tooLate",
  refused: "refused",
};
const FAILURES = { start: "startFailed", cancel: "cancelFailed", resume: "answerFailed" };

export function ticksOf({ state, queued, isClosing }: Host, machine: Machine): Tick[] {
  const ticks: Tick[] = machine.timersOf(state);
  if (queued) ticks.push({ type: "lineFree" });
  if (isClosing && state.link !== "closed") ticks.push({ type: "linkClosed" });
  return ticks;
}

/** Gives the host after a stimulus, and all that it did. It changes `host`. */
export function react(host: Host, stimulus: Stimulus, scenario: Scenario, machine: Machine): HostEvent[] {
  const events: HostEvent[] = [];

  function dispatch(input) {
    const { state, effects } = machine.step(host.state, input);
    host.state = state;
    for (const effect of effects) perform(effect);
  }

  function send(request: Request, id?: number) {
    host.pending.push({ request, id });
    events.push({ type: "request", request, name: id === undefined ? undefined : (nameOf(id) as Ours) });
    if (request === "start") dispatch({ type: "startSent", id });
    if (request === "resume") dispatch({ type: "answerSent", id });
  }

  function perform({ type, id, card, isTaken, warnings, ending }) {
    if (type === "sendStart" && scenario.queues) host.queued = id;
    else if (type === "sendStart") send("start", id);
    else if (type === "sendCancel") send("cancel");
    else if (type === "sendAnswer") send("resume", id);
    else if (type === "stray") events.push({ type: "stray", card: card.message });
    else if (type === "cardRead") {
      events.push({ type: "onCardRead", card: card.message });
      if (scenario.stores) host.storing.push(isTaken ? id : 0);
    } else if (type === "authorize") {
      host.authorizing = id;
      events.push({ type: "authorize", name: nameOf(id) as Ours, card: card.message, warnings });
    } else if (type === "finish") {
      if (host.queued === id) host.queued = undefined;
      events.push({
        type: "result",
        name: nameOf(id),
        card: ending.card?.message,
        batch: ending.batchData?.message,
        warnings: ending.warnings,
        hasFailed: ending.failure !== undefined,
        wasAuthorized: ending.authorization !== "none",
      });
    }
  }

  function orderOf(id: number, kind: string) {
    const isLocal = nameOf(id) === "R";
    return {
      id,
      kind,
      authorizes: scenario.authorizes && !isLocal,
      accepts: (!isLocal && scenario.accepts) || WAYS,
      timeoutMs: LIMIT_MS,
      batchDataWaitMs: isLocal ? 500 : batchWaitOf(scenario),
      storesCards: scenario.stores === true,
    };
  }

  function hear(message: Message) {
    const { kind, way } = message;
    const first = host.seen[idOf(message)];
    if (isArqc(message) || kind === "batch") {
      if (first !== undefined)
        return kind === "batch" ? undefined : dispatch({ type: "repeat", id: first || undefined });
      if (scenario.repeats) host.seen[idOf(message)] = (kind !== "batch" && saleOnReader(host.state)?.id) || 0;
    }
    if (isArqc(message)) dispatch({ type: "arqc", card: cardOf(message) });
    else if (kind === "batch") dispatch({ type: "batchData", batchData: batchDataOf(message, scenario) });
    else if (kind === "cardEvent") dispatch({ type: "cardPresented", entryMode: way, isInSlot: way === "insert" });
    else if (kind === "end") dispatch({ type: "end", detail: 0 });
    else if (kind === "tag") {
      dispatch({ type: "nfcTag" });
      const { call } = host.state.sale ?? {};
      if (call?.order.kind === "session" && call.holds === 0) dispatch({ type: "hold", id: call.order.id });
    } else {
      const order = orderOf(3 + host.localSales++, scenario.takesLocalPayments ? "payment" : "session");
      dispatch({ type: "readerStarted", order });
    }
  }

  function fail(count: number) {
    for (const { request, id } of host.pending.splice(0, count)) dispatch({ type: FAILURES[request], id, error });
  }

  function loseLink(type: string) {
    host.queued = undefined;
    dispatch({ type, error });
    fail(host.pending.length);
  }

  const reactions = {
    message: ({ message }) => hear(message),
    response({ to, answer }) {
      const { id } = host.pending.shift() as Host["pending"][number];
      if (to === "cancel") dispatch({ type: "cancelAnswered", answer: ANSWERS[answer] });
      else if (to === "start") dispatch({ type: answer === "accepted" ? "startAccepted" : "startRefused", id, error });
      else if (answer === "refused") dispatch({ type: "answerFailed", id, error });
    },
    noResponse: () => fail(1),
    removal: () => dispatch({ type: "cardRemoved" }),
    reset: () => dispatch({ type: "reset" }),
    drop: () => loseLink("linkLost"),
    back: () => dispatch({ type: "linkBack" }),
    call({ name }) {
      if (!machine.takesCall(host.state)) return events.push({ type: "turnedAway", name });
      dispatch({ type: "call", order: orderOf(IDS[name], scenario.session === name ? "session" : "payment") });
    },
    abort({ name }) {
      dispatch({ type: "abort", id: IDS[name] });
      if (scenario.session === name) dispatch({ type: "leave", id: IDS[name] });
    },
    cancelAll: () => dispatch({ type: "cancelAll" }),
    close() {
      host.isClosing = true;
      dispatch({ type: "closing", error });
    },
    returns({ from }) {
      if (from === "onCardRead") return dispatch({ type: "release", id: host.storing.shift() });
      const id = host.authorizing;
      host.authorizing = undefined;
      dispatch({ type: stimulus.type === "returns" ? "authorized" : "authorizeFailed", id, error });
    },
    throws: (event) => reactions.returns(event),
    timer(timer) {
      events.push({ type: "waited", ms: timer.ms });
      dispatch(timer);
    },
    lineFree() {
      const id = host.queued;
      host.queued = undefined;
      send("start", id);
    },
    linkClosed() {
      events.push({ type: "closed" });
      loseLink("closed");
    },
  };
  reactions[stimulus.type](stimulus);
  return events;
}

const digitsOf = ({ customer }: Message) => String(customer?.charCodeAt(0)).padStart(4, "0");

function cardOf(message: Message) {
  if (message.kind === "damagedArqc") return { message, entryMode: message.way, arqc: { error } };
  return {
    message,
    entryMode: message.way,
    arqc: {},
    last4: digitsOf(message),
    maskedPanForDisplay: digitsOf(message),
  };
}

function batchDataOf(message: Message, { isBatchAnonymous }: Scenario) {
  return { message, merchantData: isBatchAnonymous ? {} : { maskedChipTrack2: `0000${digitsOf(message)}=` } };
}
