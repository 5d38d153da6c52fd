import type { DynaFlexError } from "../../../../runtime/errors.js";
import { noteAnswerSent, voidAuthorization } from "./authorization.js";
import { releaseBatchData } from "./batch-data.js";
import { breakOff, discard, dismissNext, retire } from "./endings.js";
import { dropLocalStart } from "./local-start.js";
import { noteEnd, strayCard } from "./notifications.js";
import type { LinkInput, Step } from "./signals.js";
import { slotAtStart } from "./slot.js";
import { type CancelAnswer, refusesCancel, type Sale } from "./state.js";

export function onLink(step: Step, input: LinkInput): void {
  const { state } = step;
  const { sale } = state;
  switch (input.type) {
    case "startSent":
      if (sale?.id !== input.id || sale.phase !== "queued") return;
      sale.phase = "sent";
      state.slot = slotAtStart(state.slot);
      return;
    case "startAccepted":
      if (sale?.id === input.id && sale.phase === "sent") accept(step, sale);
      return;
    case "startRefused":
      if (sale?.id === input.id && sale.phase === "sent") refuse(step, sale, input.error);
      return;
    case "startFailed":
      if (sale?.id === input.id && (sale.phase === "sent" || sale.phase === "queued")) lose(sale, input.error);
      return;
    case "answerSent":
      if (sale?.call?.order.id === input.id) noteAnswerSent(step, sale.call);
      return;
    case "answerFailed":
      if (sale?.call?.order.id === input.id) voidAuthorization(sale, sale.call, input.error);
      return;
    case "cancelAnswered":
    case "cancelFailed":
      if (state.cancel !== "sent") return;
      state.cancel = "none";
      afterCancel(step, input.type === "cancelAnswered" ? input.answer : input.error);
      return;
    case "linkLost":
    case "closed":
      dropLink(step, input.type === "closed" ? "closed" : "down", input.error);
      return;
    case "linkBack":
      if (state.link === "down") state.link = "up";
  }
}

function accept(step: Step, sale: Sale): void {
  const { call, end } = sale;
  sale.isAccepted = true;
  sale.phase = sale.isGivenUp ? "cancelling" : "running";
  sale.end = "none";
  dropLocalStart(step.state);
  // With no sign of a card, an end before the response is far more likely an earlier sale's.
  if (end === "early" && (sale.sawCard || sale.hasRead)) noteEnd(sale, "early");
  if (call && !call.isDecided) step.effects.push({ type: "started", id: call.order.id });
}

/** The sale never was, so what came meanwhile is another's, and what may be running is not ours to cancel. */
function refuse(step: Step, sale: Sale, error: DynaFlexError): void {
  const { call } = sale;
  sale.phase = "queued";
  if (call?.card) strayCard(step, call.card);
  if (call) {
    releaseBatchData(step, call);
    Object.assign(call, { card: undefined, cardWarnings: [], holds: 0 });
  }
  breakOff(sale, error);
}

/** No response will come. If the request went out, the reader may be asking for a card. */
function lose(sale: Sale, error: DynaFlexError): void {
  if (sale.phase === "sent") sale.phase = "cancelling";
  breakOff(sale, error);
}

function afterCancel(step: Step, outcome: CancelAnswer | DynaFlexError): void {
  const { sale, previous } = step.state;
  if (outcome === "cancelled" || outcome === "nothingRunning") dropLocalStart(step.state);
  if (!sale) {
    // The sale's end overtook this answer.
    if (previous?.read === "possible" && outcome === "cancelled") previous.read = "unlikely";
    return;
  }
  const { call, phase } = sale;
  const isFirst = sale.answer === undefined;
  if (typeof outcome === "string" && sale.isGivenUp && phase !== "draining") sale.answer = outcome;
  if (phase !== "cancelling") return;
  if (sale.id === undefined && isFirst && outcome !== "cancelled" && outcome !== "tooLate") {
    // There is no sign that another process left a sale.
    discard(step, sale);
  } else if (typeof outcome !== "string") {
    if (isFirst) breakOff(sale, outcome);
    sale.isResting = true;
  } else if (refusesCancel(sale)) {
    sale.isResting = true;
    if (call?.clock === "answer") call.clock = "overtime";
  } else {
    sale.phase = "draining";
    const isOutOfTime = call?.clock === "answer" || (call?.clock === "overtime" && outcome === "cancelled");
    if (call && isOutOfTime) call.isDecided = true;
  }
}

function dropLink(step: Step, link: "down" | "closed", error: DynaFlexError): void {
  const { state } = step;
  const { sale } = state;
  if (state.link === "closed") return;
  state.link = link;
  state.cancel = "none";
  // A removal while the link is down is never reported.
  state.slot = { ...state.slot, hasCard: false };
  dropLocalStart(state);
  dismissNext(step, error);
  if (!sale) return;
  lose(sale, error);
  if (sale.call && link === "closed") sale.call.clock = "expired";
  if (sale.id === undefined) retire(step, sale);
}
