// The one path by which every call and every sale leaves, whatever ends it.
import { releaseBatchData } from "./batch-data.js";
import type { Step } from "./signals.js";
import { slotAtEnd } from "./slot.js";
import { type Call, type Failure, hasEnded, type PreviousSale, refusesCancel, type Sale } from "./state.js";
import { warningsOf } from "./warnings.js";

/** Nobody wants a card from this sale any more. A request that is on its way is answered first: it may be refused. */
export function giveUp(sale: Sale): void {
  sale.isGivenUp = true;
  sale.isResting = false;
  if (sale.phase === "running") sale.phase = sale.isLocal ? "over" : "cancelling";
  const isLeft = sale.phase === "queued" || (sale.isLocal && !hasEnded(sale));
  if (isLeft && sale.call) sale.call.isDecided = true;
}

/** The call waits for the reader no longer. Once the reader has ended the sale, that costs at most the batch data. */
export function breakOff(sale: Sale, failure?: Failure): void {
  const { call } = sale;
  if (call && !call.isDecided) {
    if (!hasEnded(sale)) call.failure ??= failure;
    call.isDecided = true;
  }
  giveUp(sale);
}

/** Ends the call that waits for its turn, if there is one. */
export function dismissNext(step: Step, failure?: Failure): void {
  const { next } = step.state;
  if (!next) return;
  step.state.next = undefined;
  finish(step, { ...next, failure, isCancelRequested: failure === undefined });
}

export function finish(step: Step, call: Call, sale?: Sale): void {
  const { order, card, authorization, isCancelRequested } = call;
  const hasRead = card !== undefined || (sale?.hasRead === true && sale.isAccepted && order.kind === "payment");
  // A sale that came to its end in the overtime is a result like any other.
  const failure = call.failure === "timeout" && sale && hasEnded(sale) && hasRead ? undefined : call.failure;
  if (failure && !card) releaseBatchData(step, call);
  step.state.slot = slotAtEnd(step.state.slot, card?.entryMode);
  const ending = {
    card,
    batchData: call.batchData,
    detail: sale && hasEnded(sale) ? sale.detail : undefined,
    warnings: warningsOf(call, hasRead),
    authorization,
    isCancelRequested,
    failure,
    mayHaveRead: !card && sale !== undefined && (sale.sawCard || refusesCancel(sale)),
    isOverdue: call.holds > 0,
  };
  step.effects.push({ type: "finish", id: order.id, ending });
}

/** Forgets a sale, but for what it may still send. */
export function retire({ state }: Step, sale: Sale): void {
  state.sale = undefined;
  const { id, end, isBatchDataDue } = sale;
  // If it was only suspected, the last sale is still the one before it.
  const isReadDue = id === undefined && !sale.hasRead && state.previous?.read === "due";
  state.previous = { id, isEndMissing: end === "none", read: isReadDue ? "due" : readOf(sale), isBatchDataDue };
}

/** Forgets a sale that never was. A card that came meanwhile is another's, whose ARQC is still to come. */
export function discard({ state }: Step, { sawCard, hasRead, end }: Sale): void {
  state.sale = undefined;
  if (!sawCard || hasRead) return;
  if (state.previous && state.previous.read !== "came") state.previous.read = "due";
  else state.previous = { id: undefined, isEndMissing: end === "none", read: "due", isBatchDataDue: true };
}

function readOf({ hasRead, isReadInDoubt, sawCard, isGivenUp, answer }: Sale): PreviousSale["read"] {
  if (hasRead) return isReadInDoubt ? "possible" : "came";
  if (sawCard) return "due";
  return isGivenUp && answer !== "cancelled" ? "possible" : "unlikely";
}
