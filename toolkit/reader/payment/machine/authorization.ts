// The pause of the full EMV flow, in which the caller asks the issuer about the card.
import { releaseBatchData } from "./batch-data.js";
import { breakOff } from "./endings.js";
import type { Step } from "./signals.js";
import { type Call, type Failure, hasEnded, refusesCancel, type Sale } from "./state.js";
import { warningsOf } from "./warnings.js";

/** Asks the issuer, or passes its answer on, if it is time for that. Each happens at most once. */
export function advanceAuthorization(step: Step, sale: Sale, call: Call): void {
  const { state, effects } = step;
  const { card, order, authorization } = call;
  if (!order.authorizes || !card || call.isDecided || call.clock !== "limit" || hasEnded(sale)) return;
  // The card is stored first. Else the caller could delete it as authorized before it is there, and find it later.
  if (authorization === "none" && sale.phase === "running" && call.holds === 0) {
    call.authorization = "asked";
    effects.push({ type: "authorize", id: order.id, card, warnings: warningsOf(call, true) });
  }
  const isWaiting = sale.phase === "running" || (sale.phase === "cancelling" && refusesCancel(sale));
  if (authorization === "answered" && isWaiting && state.cancel === "none") {
    call.authorization = "queued";
    effects.push({ type: "sendAnswer", id: order.id });
  }
}

/** The answer may have waited for the line. Batch data that came before it went out is no verdict on it. */
export function noteAnswerSent(step: Step, call: Call): void {
  if (call.authorization !== "queued" || call.isDecided) return;
  call.authorization = "sent";
  releaseBatchData(step, call);
}

/** The reader would wait in vain for an answer. */
export function voidAuthorization(sale: Sale, call: Call, failure: Failure): void {
  call.authorization = "void";
  call.failure ??= failure;
  breakOff(sale);
}
