import { startTransactionConstants } from "../../../generated/index.js";
import type { Protocol } from "../../../runtime/protocol.js";
import type { CardRead } from "./card-read.js";
import { currencyLetters } from "./currency.js";
import { endEventOf } from "./end-event.js";
import type { Ending } from "./machine/signals.js";
import type { Order } from "./machine/state.js";
import { BATCH_DATA_WAIT_MS, hostTimeoutMs } from "./request.js";
import { type LocalPayment, withoutUndefined } from "./result.js";

/** How a sale that the reader began is followed. Its settings have no known layout, so it may take any card. */
export const LOCAL_ORDER: Omit<Order, "id" | "kind" | "storesCards"> = {
  accepts: ["swipe", "insert", "tap", "manual"],
  timeoutMs: hostTimeoutMs(startTransactionConstants.usualTimeoutSeconds),
  batchDataWaitMs: BATCH_DATA_WAIT_MS,
};

export function localPaymentOf(
  card: CardRead,
  { warnings, detail, batchData }: Ending,
  protocol: Protocol | undefined,
): LocalPayment {
  const currency = currencyLetters(batchData?.merchantData?.currencyCode);
  const known = { amount: card.subtotal, currency, warnings, detail, event: endEventOf(detail, protocol), batchData };
  return { outcome: "cardRead", ...withoutUndefined(known), ...card };
}
