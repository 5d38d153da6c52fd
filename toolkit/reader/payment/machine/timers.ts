import { requestCancel } from "./caller.js";
import { dismissNext } from "./endings.js";
import { dropLocalStart } from "./local-start.js";
import type { Step, Timer, TimerName } from "./signals.js";
import { awaitsBatchData, type Call, hasEnded, refusesCancel, type Sale, type State } from "./state.js";

/** The sheets give no delays, so these are the host's choice. */
const DURATIONS_MS = {
  /** A call whose time is up waits for the answer to its cancel. */
  answer: 1000,
  /** The answer was a refusal, so a card is probably being read. */
  overtime: 5000,
  /** A call waits for the reader to let go of the last sale. */
  turn: 10_000,
  /** Between two cancels. With the second that one may wait for the line, they are at most 2 seconds apart. */
  retry: 1000,
  /** After a cancel, whatever comes still belongs to the cancelled sale. */
  drain: 3000,
  /** The part of that for which its caller waits. */
  lastWord: 1000,
  /** An ARQC may be just behind the end. */
  read: 500,
};

/** The timers that run in a state. Each runs from when it first appears here until it fires or disappears. */
export function timersOf({ sale, next, local, link, cancel }: State): Timer[] {
  const timers: Timer[] = [];
  const run = (name: keyof typeof DURATIONS_MS, id: number | undefined): void => {
    timers.push({ type: "timer", name, id, ms: DURATIONS_MS[name] });
  };
  if (link === "closed") return timers;
  for (const call of [sale?.call, next]) {
    if (!call || call.clock === "expired") continue;
    const { id, timeoutMs } = call.order;
    if (call.clock === "limit") timers.push({ type: "timer", name: "limit", id, ms: timeoutMs });
    else run(call.clock, id);
  }
  if (local) timers.push({ type: "timer", name: "local", id: local.id, ms: local.timeoutMs });
  if (next && sale?.phase !== "draining") run("turn", next.order.id);
  if (!sale) return timers;
  const { id, phase, call } = sale;
  if (sale.awaitsRead) run("read", id);
  if (link === "up" && phase === "cancelling" && sale.isResting && cancel === "none") run("retry", id);
  if (link === "up" && isDraining(sale)) run("drain", id);
  if (!call || call.isDecided) return timers;
  if (!hasEnded(sale)) {
    if (phase === "draining" && call.clock === "limit") run("lastWord", id);
  } else if (awaitsBatchData(call)) {
    timers.push({ type: "timer", name: "batchData", id, ms: call.order.batchDataWaitMs });
  }
  return timers;
}

/** The wait for an ARQC or batch data behind the end does not prolong the time from the answer. */
function isDraining({ phase, answer, awaitsRead, call }: Sale): boolean {
  const isLetGo = answer === "cancelled" || answer === "nothingRunning";
  return phase === "draining" || (phase === "over" && isLetGo && (awaitsRead || call?.isDecided === false));
}

export function onTimer(step: Step, { name, id }: Timer): void {
  const { sale, next } = step.state;
  if (name === "local") dropLocalStart(step.state);
  else if (next && next.order.id === id) {
    dismissNext(step, name === "turn" ? "busy" : "timeout");
    // A status that we cannot read must not block the till for good. If the reader is busy, it refuses the next itself.
    const isUnreadable = sale?.answer === "refused" && step.state.cancel === "none";
    if (name === "turn" && isUnreadable && !sale.call) sale.phase = "over";
  } else if (sale && sale.id === id) onSaleTimer(sale, name);
}

function onSaleTimer(sale: Sale, name: TimerName): void {
  const { call } = sale;
  if (name === "retry") sale.isResting = false;
  if (name === "read" || name === "drain") sale.awaitsRead = false;
  if (name === "drain") sale.phase = "over";
  if (!call) return;
  if (name === "limit") runOutOfTime(sale, call);
  else if (name === "answer" || name === "overtime") call.clock = "expired";
  else if (name === "lastWord" || name === "batchData" || name === "drain") call.isDecided = true;
}

function runOutOfTime(sale: Sale, call: Call): void {
  call.clock = "expired";
  if (call.isDecided || hasEnded(sale) || sale.phase === "draining") return;
  call.failure ??= "timeout";
  requestCancel(sale);
  if (sale.phase === "cancelling" && !call.card) call.clock = refusesCancel(sale) ? "overtime" : "answer";
}
