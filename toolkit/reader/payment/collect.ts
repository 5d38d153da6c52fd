import { narrowLimits } from "../../../runtime/connection/wait.js";
import { DynaFlexError } from "../../../runtime/errors.js";
import type { Protocol } from "../../../runtime/protocol.js";
import type { BuiltInProtocol } from "../../protocol/option.js";
import type { Session } from "../calls/flow.js";
import { refuse } from "../calls/option-names.js";
import { Authorization, type Authorize } from "./authorization.js";
import { currencyOfSale } from "./currency.js";
import type { Driver } from "./driver/driver.js";
import { type EndEvent, endEventOf } from "./end-event.js";
import { errorOf } from "./failures.js";
import { type PaymentFields, withFields } from "./fields.js";
import type { Ending } from "./machine/signals.js";
import { PaymentProgress } from "./progress.js";
import { BATCH_DATA_WAIT_MS, DEFAULT_METHODS, hostTimeoutMs, type PaymentRequest, paymentRequest } from "./request.js";
import { InterruptedPaymentError, type Payment, type PaymentEvent, withoutUndefined } from "./result.js";
import { unprinted } from "./unprinted.js";

export interface PaymentOptions<P extends Protocol = BuiltInProtocol> extends PaymentRequest {
  /**
   * Further fields of Start Transaction, as the `protocol` of `Reader.open` has them. They are laid over the request
   * part by part, so one bit leaves the others as they are. They may not change the amounts, the currency, the type,
   * the time limit or the ways to pay.
   */
  fields?: PaymentFields<P>;
  /** Your own name for the sale. It is never sent, and comes back with the sale's card data. */
  reference?: string;
  /** Cancels the payment on the reader. If a card was read all the same, the result has it. */
  signal?: AbortSignal;
  /**
   * The host's limit on the whole payment. By default a minute more than `timeoutSeconds`. When it runs out the sale is
   * cancelled. If the reader is in the middle of a card, that card gets 5 seconds more.
   */
  timeoutMs?: number;
  /**
   * How long to wait for batch data that has not come by the end. By default 500, or 3000 with `authorize`, whose verdict
   * is in it. Later, it is a `batchData` event.
   */
  batchDataWaitMs?: number;
  /**
   * Runs the full EMV flow, which `options` must select. It is called at most once, while the card waits, and returns
   * the issuer's answer. The result then has a `verdict`. If it fails, the sale is cancelled.
   */
  authorize?: Authorize;
  /** Called with each step. None holds card data. */
  onEvent?: (event: PaymentEvent) => void;
}

const VERDICT_WAIT_MS = 3000;

export async function collectPayment<P extends Protocol>(
  session: Session,
  driver: Driver,
  options: PaymentOptions<P>,
): Promise<Payment<EndEvent<P>>> {
  if (options === undefined) {
    throw new DynaFlexError("invalidValue", 'A payment needs options, such as { amount: 1250, currency: "USD" }.');
  }
  const { amount, reference, signal, onEvent, accept, authorize } = options;
  const { batchDataWaitMs = authorize ? VERDICT_WAIT_MS : BATCH_DATA_WAIT_MS } = options;
  if (authorize && (options.options ?? (options.fields as PaymentRequest | undefined)?.options) === undefined) {
    refuse(
      "authorize",
      "needs options: the value of Start Transaction's options that selects the full EMV flow is not published. Take it from the vendor's manual",
    );
  }
  if (typeof batchDataWaitMs !== "number" || !(batchDataWaitMs >= 0))
    refuse("batchDataWaitMs", "must be a number from 0");
  const request = withFields(paymentRequest(options, options.timeoutMs), options.fields, session.protocol);
  const defaults = { timeoutMs: hostTimeoutMs(request.timeoutSeconds as number), signals: [] };
  const { timeoutMs } = narrowLimits(defaults, options);
  const requested = { amount, currency: currencyOfSale(options.currency, options.emv).code, reference };
  const accepts = (accept ?? DEFAULT_METHODS).filter((method) => method !== "barcode");
  const progress = new PaymentProgress((event) => void session.events.call(onEvent, event));
  const authorization = authorize && new Authorization(authorize, withoutUndefined(requested));

  const ending = await new Promise<Ending>((finish) => {
    const order = { kind: "payment", authorizes: Boolean(authorize), accepts, timeoutMs, batchDataWaitMs } as const;
    driver.call({ order, request, reference, signal, authorization, hear: (news) => progress.hear(news), finish });
  });
  const { failure, mayHaveRead, isOverdue } = ending;
  if (isOverdue && driver.doors.storesCards) {
    session.events.emit("error", new DynaFlexError("timeout", "The payment ended before onCardRead had finished."));
  }
  const event = endEventOf(ending.detail, session.protocol) as EndEvent<P> | undefined;
  const payment = unprinted(resultOf({ ...requested, event }, ending, progress), ["barcode", "encryptedBarcode"]);
  if (payment.outcome === "cardRead") Object.assign(payment, authorization?.resultOf(ending));
  const isUnasked = payment.outcome === "barcodeRead" && !accept?.includes("barcode");
  if (isUnasked && !payment.warnings.includes("maybeEarlierCard")) payment.warnings.push("maybeEarlierCard");
  if (!failure) return payment;
  const error = errorOf(failure, { subject: "the end of the payment", timeoutMs, mayHaveRead });
  throw payment.outcome === "cardRead" ? new InterruptedPaymentError(error, payment) : error;
}

function resultOf<Event extends string>(
  known: Pick<Payment<Event>, "amount" | "currency" | "reference" | "event">,
  { card, batchData, detail, warnings, isCancelRequested }: Ending,
  { barcode, fault }: PaymentProgress,
): Payment<Event> {
  const base = withoutUndefined({ ...known, warnings, detail, batchData, ...barcode });
  if (card) return { outcome: "cardRead", ...base, ...card };
  if (barcode) return { outcome: "barcodeRead", ...base, ...barcode };
  return { outcome: isCancelRequested ? "cancelled" : "noCard", ...base, ...(fault && { fault }) };
}
