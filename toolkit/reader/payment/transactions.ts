import {
  parseBatchData,
  transactionInformationUpdateNotification,
  transactionOperationCompleteNotification,
  userInterfaceHostActionRequestNotification,
} from "../../../generated/index.js";
import { DynaFlexError } from "../../../runtime/errors.js";
import type { NotificationMessage, Parsed } from "../../../runtime/messages/envelope.js";
import { readNotification } from "../../../runtime/messages/notification.js";
import { closedError, type Flow, type FlowLimits, runFlow, type Session } from "../calls/flow.js";
import { Cancellation, type CancelOutcome } from "./cancellation.js";
import { readCard, receive } from "./card-read.js";
import { CardSlot } from "./card-slot.js";
import { Ledger } from "./ledger.js";
import { Transaction, type TransactionOwner } from "./transaction.js";
import { readUpdate, salvageNotification, type Update } from "./updates.js";

/** How long closing waits for the reader to cancel. */
const CLOSE_WAIT_MS = 1000;

/** Runs one transaction at a time, and routes each notification to it or to the reader's listeners. */
export class Transactions {
  readonly ledger: Ledger;
  readonly slot: CardSlot;
  readonly #session: Session;
  readonly #cancellation: Cancellation;
  #current: Transaction | undefined;
  /** Whose ARQC was the last, for as long as its batch data has not come. */
  #batchDataOwedTo: "current" | "earlier" | undefined;

  constructor(session: Session) {
    this.#session = session;
    this.ledger = new Ledger(session.events);
    this.slot = new CardSlot(session);
    this.#cancellation = new Cancellation(session, () => this.#current?.state === "running");
    // The raw event, since a typed listener never sees a notification that does not parse.
    session.client.connection.on("notification", (message) => this.#route(message));
    session.client.connection.on("error", (error) => this.#salvage(error));
  }

  expectIdle(): void {
    if (this.#current) throw new DynaFlexError("busy", "A payment is running. Wait for it, or abort it first.");
  }

  /**
   * Runs `conduct` on a new transaction, which the signal cancels. `settle` is called in the instant that the owner stops
   * hearing of it, so that no card data can fall between the two.
   */
  async run<T>(
    owner: TransactionOwner,
    { signal, ...limits }: FlowLimits,
    conduct: (transaction: Transaction, flow: Flow) => Promise<unknown>,
    settle: (transaction: Transaction, failure?: { error: unknown }) => T,
  ): Promise<T> {
    this.expectIdle();
    if (signal && !signal.addEventListener)
      throw new DynaFlexError("invalidValue", "signal must be an AbortSignal.", { path: "signal" });
    const transaction = new Transaction(this.#session, this.#cancellation, owner);
    const cancel = (): void => transaction.cancel();
    this.#current = transaction;
    this.#batchDataOwedTo &&= "earlier";
    this.slot.startTransaction();
    signal?.addEventListener("abort", cancel);
    if (signal?.aborted) cancel();
    let failure: { error: unknown } | undefined;
    try {
      await runFlow(this.#session, limits, (flow) => conduct(transaction, flow));
    } catch (error) {
      failure = { error };
    }
    signal?.removeEventListener("abort", cancel);
    this.#current = undefined;
    if (transaction.state === "sent" || transaction.state === "running") this.#cancellation.abandon();
    return settle(transaction, transaction.wasClosedOn ? { error: closedError() } : failure);
  }

  /** Cancels what is running on the reader, whoever started it. */
  cancel(): Promise<CancelOutcome> {
    this.#current?.cancel();
    return this.#cancellation.cancel();
  }

  /** Leaves the reader idle if it answers in time, so that it takes no card that nobody waits for. */
  async prepareToClose(): Promise<void> {
    const current = this.#current?.state === "over" ? undefined : this.#current;
    if (current) current.wasClosedOn = true;
    const mayBeRunning = (current !== undefined && current.state !== "waiting") || this.#cancellation.isBusy;
    current?.cancel();
    if (!mayBeRunning) return;
    const limits = { subject: "the cancellation", defaultTimeoutMs: CLOSE_WAIT_MS };
    await runFlow(this.#session, limits, () => this.#cancellation.cancel()).catch(() => {});
  }

  #route(message: Parsed<NotificationMessage>, fault?: DynaFlexError): void {
    const transaction = this.#current?.wasAccepted ? this.#current : undefined;
    switch (message.id) {
      case transactionInformationUpdateNotification.id:
        this.#update(readUpdate(message, fault), transaction);
        break;
      case transactionOperationCompleteNotification.id:
        transaction?.end(message.detail);
        break;
      case userInterfaceHostActionRequestNotification.id: {
        const { text = "", detail } = readNotification(userInterfaceHostActionRequestNotification, {
          ...message,
          payload: undefined,
        });
        const request = { text, detail, bytes: message.bytes };
        transaction?.owner.displayRequest?.(request);
        this.#session.events.emit("displayRequest", request);
      }
    }
  }

  #update(update: Update, transaction: Transaction | undefined): void {
    const { arqc, batchData, fault, parts } = update;
    const blob = arqc ?? batchData;
    if (blob && !this.ledger.isNew(blob)) return;
    this.slot.follow(update);
    const isLate = batchData !== undefined && this.#batchDataOwedTo === "earlier";
    if (batchData) this.#batchDataOwedTo = undefined;
    if (arqc) this.#batchDataOwedTo = transaction?.state === "running" ? "current" : "earlier";
    if (!isLate && transaction?.owner.update(update)) return;
    if (arqc) this.ledger.addStray({ ...readCard(arqc, parts.technology, fault), reason: "outsidePayment" });
    else if (batchData) this.#session.events.emit("batchData", receive(parseBatchData, batchData, fault));
  }

  #salvage(error: DynaFlexError): void {
    if (error.code === "listenerFailed") return;
    if (this.#current?.state === "running") this.#current.fault = error;
    const message = salvageNotification(error);
    if (message) this.#route(message, error);
  }
}
