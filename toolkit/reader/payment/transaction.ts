import { type StartTransactionRequest, StatusDetail, startTransactionCommand } from "../../../generated/index.js";
import type { DynaFlexError } from "../../../runtime/errors.js";
import { CommandFailedError, describeStatus } from "../../../runtime/messages/status.js";
import { deferred, type Flow, type Session } from "../calls/flow.js";
import type { DisplayRequest } from "../events.js";
import { wasAnswered } from "../flows/device-info.js";
import type { Cancellation } from "./cancellation.js";
import type { Update } from "./updates.js";

/** Whoever started a transaction. It hears only what comes between the reader's acceptance and its own end. */
export interface TransactionOwner {
  started?(): void;
  /** Returns whether it took the update's ARQC or batch data. If not, that goes to the reader's listeners. */
  update(update: Update): boolean;
  displayRequest?(request: DisplayRequest): void;
}

/** One Start Transaction, from its request to the notification that ends it. */
export class Transaction {
  readonly owner: TransactionOwner;
  /** `sent` lasts until the response. `over` also covers a transaction that was refused or never sent. */
  state: "waiting" | "sent" | "running" | "over" = "waiting";
  /** Whether the reader accepted it. Nothing that came before belongs to it. */
  wasAccepted = false;
  isCancelWanted = false;
  /** The reader was closed before it was over. */
  wasClosedOn = false;
  /** The detail code of the notification that ended it. */
  detail: number | undefined;
  /** The last message that was lost or damaged while it ran. */
  fault: DynaFlexError | undefined;
  readonly #session: Session;
  readonly #cancellation: Cancellation;
  readonly #unsent = new AbortController();
  readonly #ending = deferred<unknown>();

  constructor(session: Session, cancellation: Cancellation, owner: TransactionOwner) {
    this.#session = session;
    this.#cancellation = cancellation;
    this.owner = owner;
  }

  /** Starts it, and resolves when it is over. */
  async run(flow: Flow, request: StartTransactionRequest): Promise<void> {
    flow.defer(() => this.#unsent.abort());
    this.#start(request).catch((error: unknown) => this.#ending.resolve(explained(error)));
    const failure = await this.#ending.promise;
    if (failure) throw failure;
  }

  end(detail?: number): void {
    if (this.state === "over") return;
    this.state = "over";
    this.detail = detail;
    this.#ending.resolve(undefined);
  }

  cancel(): void {
    this.isCancelWanted = true;
    // Once sent it must be answered first: if the reader refuses it, what is running is not ours to cancel.
    if (this.state === "running") this.#cancelOnReader();
    if (this.state !== "waiting") return;
    this.end();
    this.#unsent.abort();
  }

  async #start(request: StartTransactionRequest): Promise<void> {
    await this.#cancellation.makeWay();
    await this.#session.client.startTransaction(request, {
      signal: this.#unsent.signal,
      onSent: () => {
        this.state = "sent";
      },
      onResponse: ({ status }) => {
        this.wasAccepted = !describeStatus(status, startTransactionCommand.statuses).failed;
        this.state = this.wasAccepted ? "running" : "over";
        if (!this.wasAccepted) return;
        if (this.isCancelWanted) this.#cancelOnReader();
        this.owner.started?.();
      },
    });
  }

  #cancelOnReader(): void {
    this.#cancellation.cancel().then(
      (outcome) => outcome !== "tooLate" && this.end(),
      (error: DynaFlexError) => {
        // Whatever the reader's reason for refusing, the transaction goes on and may still bring a card.
        if (wasAnswered(error)) this.#session.events.emit("error", error);
        else this.#ending.resolve(error);
      },
    );
  }
}

function explained(error: unknown): unknown {
  if (error instanceof CommandFailedError && error.status.detail === StatusDetail.TransactionInProgress) {
    error.message += " If an earlier process left it running, cancel it with cancelPayment().";
  }
  return error;
}
