import { StatusDetail, transactionOperationCompleteNotification } from "../../../generated/index.js";
import { DynaFlexError } from "../../../runtime/errors.js";
import { CommandFailedError } from "../../../runtime/messages/status.js";
import { deferred, runFlow, type Session } from "../calls/flow.js";

/** `tooLate`: the reader went on with the transaction. */
export type CancelOutcome = "cancelled" | "tooLate" | "nothingRunning";

/** How long to wait for the notification that ends the transaction, so that it cannot be taken for the next one's. */
const END_WAIT_MS = { cancelled: 1000, tooLate: 5000, nothingRunning: 1000 };

/** Cancels transactions on the reader, and remembers when one may have been left running. */
export class Cancellation {
  /** Set when a transaction was given up before the reader ended it. */
  isLeftRunning = false;
  readonly #session: Session;
  readonly #isEndAwaited: () => boolean;
  #pending: Promise<CancelOutcome> | undefined;

  constructor(session: Session, isEndAwaited: () => boolean) {
    this.#session = session;
    this.#isEndAwaited = isEndAwaited;
  }

  get isBusy(): boolean {
    return this.isLeftRunning || this.#pending !== undefined;
  }

  /** Sends Cancel Transaction, unless one is already on its way. */
  cancel(): Promise<CancelOutcome> {
    this.#pending ??= this.#cancel().finally(() => {
      this.#pending = undefined;
    });
    return this.#pending;
  }

  /** Cancels a transaction that was given up. If that fails, `makeWay` tries before the next one. */
  abandon(): void {
    this.isLeftRunning = true;
    this.cancel().catch(() => {});
  }

  /** Resolves once no earlier transaction of ours can still be running. */
  async makeWay(): Promise<void> {
    await this.#pending?.catch(() => {});
    if (!this.isLeftRunning) return;
    try {
      await this.cancel();
    } catch (error) {
      if (!(error instanceof CommandFailedError)) throw error;
      // The reader is there, and will refuse the new transaction itself if it is busy.
      this.isLeftRunning = false;
    }
    if (this.isLeftRunning) {
      throw new DynaFlexError(
        "busy",
        "The last payment is still running, and the reader cannot cancel it. Try again soon.",
      );
    }
  }

  #cancel(): Promise<CancelOutcome> {
    const limits = { subject: "the cancellation", defaultTimeoutMs: Number.POSITIVE_INFINITY };
    return runFlow(this.#session, limits, async (flow) => {
      let hasEnded = false;
      const ended = deferred();
      flow.listen(transactionOperationCompleteNotification, () => {
        hasEnded = true;
        ended.resolve();
      });
      const outcome = await this.#session.client
        .cancelTransaction()
        .then((): CancelOutcome => "cancelled", outcomeOfRefusal);
      // If ours has just ended on the reader, its ARQC and its end may be behind this response.
      if (outcome !== "nothingRunning" || this.#isEndAwaited()) await flow.atMost(END_WAIT_MS[outcome], ended.promise);
      if (outcome !== "tooLate" || hasEnded) this.isLeftRunning = false;
      return outcome;
    });
  }
}

function outcomeOfRefusal(error: unknown): CancelOutcome {
  const detail = error instanceof CommandFailedError ? error.status.detail : undefined;
  if (detail === StatusDetail.NoTransaction) return "nothingRunning";
  if (detail === StatusDetail.CannotCancel) return "tooLate";
  throw error;
}
