// Whose batch data is. It holds a name, and in the full EMV flow the verdict, so it must not go to the wrong sale either.
import type { BatchData } from "../../../../generated/index.js";
import { maskedPanIn, type Received } from "../card-read.js";
import type { Step } from "./signals.js";
import { type Call, type Sale, takerOf } from "./state.js";

export function routeBatchData(step: Step, sale: Sale | undefined, batchData: Received<BatchData>): void {
  const { previous } = step.state;
  const call = takerOf(sale);
  const isOwed = previous?.isBatchDataDue === true;
  const isOwn = sale && call && (isOwed ? isLikelyOwn(call, batchData) : isFirst(sale, call));
  if (sale && (isOwn || !isOwed || !sale.sawCard)) sale.isBatchDataDue = false;
  // Within a sale it may have been either's, so the last one's is still owed.
  if (previous && !sale) previous.isBatchDataDue = false;
  if (call?.authorization === "sent" && call.batchData && showsSameCard(call, batchData) !== false) {
    if (call.batchData.transactionStatus !== batchData.transactionStatus) call.authorization = "void";
  }
  if (!isOwn) return void step.effects.push({ type: "strayBatchData", batchData });
  releaseBatchData(step, call);
  call.batchData = batchData;
  step.effects.push({ type: "batchDataTaken", id: call.order.id });
}

export function releaseBatchData(step: Step, call: Call): void {
  if (call.batchData) step.effects.push({ type: "strayBatchData", batchData: call.batchData });
  call.batchData = undefined;
}

function isFirst(sale: Sale, call: Call): boolean {
  return !call.batchData && (call.card !== undefined || sale.isAccepted);
}

/** The last sale owes batch data too. The masked number tells the two apart, and else the later one is this sale's. */
function isLikelyOwn(call: Call, batchData: Received<BatchData>): boolean {
  if (!call.card) return false;
  return showsSameCard(call, batchData) ?? !(call.batchData && showsSameCard(call, call.batchData));
}

function showsSameCard({ card }: Call, { merchantData }: Received<BatchData>): boolean | undefined {
  const masked = maskedPanIn(merchantData);
  return card?.last4 === undefined ? undefined : masked?.endsWith(card.last4);
}
