import { type BatchData, parseBatchData, type TransactionInformationUpdateEvent } from "../../../generated/index.js";
import { DynaFlexError } from "../../../runtime/errors.js";
import { deferred, type Flow, type Session } from "../calls/flow.js";
import { refuse } from "../calls/option-names.js";
import type { DisplayRequest } from "../events.js";
import { type BarcodeRead, readBarcode } from "./barcode.js";
import { type CardRead, entryModeOf, isBrokenRepeat, type Received, readCard, receive } from "./card-read.js";
import { findCurrency } from "./currency.js";
import { type PaymentRequest, paymentRequest } from "./request.js";
import { InterruptedPaymentError, type Payment, type PaymentEvent } from "./result.js";
import type { Transaction, TransactionOwner } from "./transaction.js";
import type { Transactions } from "./transactions.js";
import type { Update } from "./updates.js";

export interface PaymentOptions extends PaymentRequest {
  /** Cancels the payment on the reader. If a card was read all the same, the result has it. */
  signal?: AbortSignal;
  /** The host's limit on the whole payment. By default a minute more than `timeoutSeconds`. */
  timeoutMs?: number;
  /** How long to wait for batch data that has not come by the end. By default 500. Later, it is a `batchData` event. */
  batchDataWaitMs?: number;
  onEvent?: (event: PaymentEvent) => void;
}

/** Which waits the reader's own limit covers is not known, so the host allows this much more. */
export const HOST_MARGIN_MS = 60_000;
const BATCH_DATA_WAIT_MS = 500;

const PRESENTATIONS: TransactionInformationUpdateEvent[] = [
  "StripeSwiped",
  "StripeInserted",
  "ContactInserted",
  "ContactlessDetected",
  "ManualEntered",
];
const REMOVALS: TransactionInformationUpdateEvent[] = ["StripeRemoved", "ContactRemoved", "ContactlessRemoved"];

/** Runs the Quick Chip sequence. */
export async function collectPayment(
  session: Session,
  transactions: Transactions,
  options: PaymentOptions,
): Promise<Payment> {
  if (options === undefined) {
    throw new DynaFlexError("invalidValue", 'A payment needs options, such as { amount: 1250, currency: "USD" }.');
  }
  const { signal, timeoutMs, batchDataWaitMs = BATCH_DATA_WAIT_MS } = options;
  if (typeof batchDataWaitMs !== "number" || !(batchDataWaitMs >= 0))
    refuse("batchDataWaitMs", "must be a number from 0");
  const request = paymentRequest(options, timeoutMs);
  const collector = new Collector(session, transactions, options);
  const defaultTimeoutMs = (request.timeoutSeconds as number) * 1000 + HOST_MARGIN_MS;
  return transactions.run(
    collector,
    { signal, timeoutMs, defaultTimeoutMs, subject: "the end of the payment" },
    async (transaction, flow) => {
      collector.transaction = transaction;
      await transaction.run(flow, request);
      await collector.awaitBatchData(flow, batchDataWaitMs);
    },
    (transaction, failure) => collector.settle(transaction, failure),
  );
}

/** Gathers what the reader sends during one payment. */
class Collector implements TransactionOwner {
  transaction: Transaction | undefined;
  readonly #session: Session;
  readonly #transactions: Transactions;
  readonly #onEvent: PaymentOptions["onEvent"];
  readonly #requested: { amount: number; currency: string };
  #onBatchData: (() => void) | undefined;
  #card: CardRead | undefined;
  #batchData: Received<BatchData> | undefined;
  #barcode: BarcodeRead | undefined;
  #isComplete = false;

  constructor(session: Session, transactions: Transactions, { amount, currency, onEvent }: PaymentOptions) {
    this.#session = session;
    this.#transactions = transactions;
    this.#requested = { amount, currency: findCurrency(currency).code };
    this.#onEvent = onEvent;
  }

  started(): void {
    this.#report({ type: "started" });
  }

  displayRequest(request: DisplayRequest): void {
    this.#report({ type: "displayRequest", ...request });
  }

  update(update: Update): boolean {
    const { arqc, batchData, barcode, event, detail, parts, fault } = update;
    const entryMode = entryModeOf(parts.technology);
    if (arqc) {
      if (this.transaction?.state !== "running") return false;
      const card = readCard(arqc, parts.technology, fault);
      if (this.#card && isBrokenRepeat(card, this.#card)) return true;
      this.#takeCard(card);
      this.#report({ type: "cardRead", entryMode });
    } else if (batchData) {
      if (this.#batchData) return false;
      this.#batchData = receive(parseBatchData, batchData, fault);
      this.#onBatchData?.();
      this.#report({ type: "batchData" });
    } else if (barcode) {
      this.#barcode = readBarcode(barcode);
      this.#report({ type: "barcodeRead" });
    } else if (event && PRESENTATIONS.includes(event)) this.#report({ type: "cardPresented", entryMode });
    else if (event && REMOVALS.includes(event)) this.#report({ type: "cardRemoved", entryMode });
    else this.#report({ type: "update", detail, event });
    return true;
  }

  /** The order of batch data and the transaction's end is not known, nor that batch data always comes. */
  async awaitBatchData(flow: Flow, ms: number): Promise<void> {
    this.#isComplete = true;
    if (!this.#card || this.#batchData || ms === 0) return;
    const { promise, resolve } = deferred();
    this.#onBatchData = resolve;
    await flow.atMost(ms, promise);
  }

  settle(transaction: Transaction, failure?: { error: unknown }): Payment {
    const payment = this.#result(transaction);
    const hasEnded = this.#isComplete || transaction.detail !== undefined;
    // Once the reader has ended the transaction, a failure costs at most the batch data.
    if (!failure || (hasEnded && !transaction.wasClosedOn)) return payment;
    const { error } = failure;
    if (payment.outcome === "cardRead") throw new InterruptedPaymentError(error as DynaFlexError, payment);
    this.#releaseBatchData();
    throw error;
  }

  #takeCard(card: CardRead): void {
    // The vendor's sample keeps the latest too. Batch data follows its ARQC, so what came before is not this card's.
    const earlier = this.#card;
    this.#card = card;
    this.#releaseBatchData();
    if (earlier) this.#transactions.ledger.addStray({ ...earlier, reason: "superseded" });
  }

  #releaseBatchData(): void {
    const batchData = this.#batchData;
    this.#batchData = undefined;
    if (batchData) this.#session.events.emit("batchData", batchData);
  }

  #result({ detail, fault, isCancelWanted }: Transaction): Payment {
    const base = withoutUndefined({ ...this.#requested, detail, batchData: this.#batchData, ...this.#barcode });
    if (this.#card) return { outcome: "cardRead", ...base, ...this.#card };
    if (this.#barcode) return { outcome: "barcodeRead", ...base, ...this.#barcode };
    return { outcome: isCancelWanted ? "cancelled" : "noCard", ...base, ...(fault && { fault }) };
  }

  #report(event: PaymentEvent): void {
    this.#session.events.call(this.#onEvent, event);
  }
}

function withoutUndefined<T extends object>(value: T): T {
  return Object.fromEntries(Object.entries(value).filter(([, item]) => item !== undefined)) as T;
}
