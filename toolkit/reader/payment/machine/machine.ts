// Follows what the reader is doing. A state and an input go in, a state and effects come out: there is no I/O here.
import { advanceAuthorization } from "./authorization.js";
import { onCaller } from "./caller.js";
import { discard, finish, giveUp, retire } from "./endings.js";
import { onLink } from "./link.js";
import { onNotification } from "./notifications.js";
import type { Input, Step } from "./signals.js";
import { awaitsBatchData, type Call, hasEnded, newSale, type Sale, type State } from "./state.js";
import { onTimer } from "./timers.js";

export function step(before: State, input: Input): Step {
  const next: Step = { state: copyOf(before), effects: [] };
  apply(next, input);
  if (next.state.sale) advance(next, next.state.sale);
  send(next);
  return next;
}

/** A new call may wait behind one that is being cancelled, but not behind one that still wants a card. */
export function takesCall({ sale, next }: State): boolean {
  return !next && (!sale?.call || sale.call.isCancelRequested);
}

function copyOf({ link, sale, next, previous, local, slot, cancel }: State): State {
  return {
    link,
    sale: sale && { ...sale, call: sale.call && { ...sale.call } },
    next: next && { ...next },
    previous: previous && { ...previous },
    local,
    slot,
    cancel,
  };
}

function apply(step: Step, input: Input): void {
  switch (input.type) {
    case "call":
    case "abort":
    case "leave":
    case "hold":
    case "release":
    case "authorized":
    case "authorizeFailed":
    case "cancelAll":
    case "closing":
      onCaller(step, input);
      return;
    case "startSent":
    case "startAccepted":
    case "startRefused":
    case "startFailed":
    case "answerSent":
    case "answerFailed":
    case "cancelAnswered":
    case "cancelFailed":
    case "linkLost":
    case "linkBack":
    case "closed":
      onLink(step, input);
      return;
    case "timer":
      onTimer(step, input);
      return;
    default:
      onNotification(step, input);
  }
}

/** Takes a sale and its call as far as they can go without another input. */
function advance(step: Step, sale: Sale): void {
  const { call } = sale;
  const isComplete = hasEnded(sale) && !sale.awaitsRead;
  if (isComplete && sale.phase === "running") {
    // The end may have been another sale's, and then the reader is still busy with this one.
    if (call && sale.end !== "early" && needsNothingMore(call)) sale.phase = "over";
    else giveUp(sale);
  }
  if (call) {
    advanceAuthorization(step, sale, call);
    const isExpired = call.clock === "expired";
    if ((isComplete && !awaitsBatchData(call)) || (isExpired && !sale.awaitsRead)) call.isDecided = true;
    const isHeld = call.holds > 0 || call.authorization === "asked";
    if (!call.isDecided || (isHeld && !isExpired)) return;
    finish(step, call, sale);
    sale.call = undefined;
  }
  if (sale.phase === "queued") discard(step, sale);
  else if (sale.phase === "over" && !sale.awaitsRead) retire(step, sale);
}

/** The reader has had a card of its own for this call, and the answer to it if one is due. */
function needsNothingMore({ card, cardWarnings, order, authorization }: Call): boolean {
  if (!card || cardWarnings.includes("maybeEarlierCard")) return false;
  return !order.authorizes || authorization === "sent";
}

function send({ state, effects }: Step): void {
  if (state.link !== "up" || state.cancel === "sent") return;
  if (state.cancel === "asked") state.sale ??= newSale("cancelling");
  const { sale, next } = state;
  if (sale) {
    const isDue = state.cancel === "asked" || (sale.phase === "cancelling" && !sale.isResting);
    if (!isDue || sale.phase === "sent") return;
    state.cancel = "sent";
    effects.push({ type: "sendCancel" });
  } else if (next) {
    state.next = undefined;
    state.sale = newSale("queued", next);
    effects.push({ type: "sendStart", id: next.order.id });
  }
}
