import { cancelTransactionCommand, startTransactionCommand } from "../../../../../generated/index.js";
import type { Status } from "../../../../../runtime/messages/status.js";
import { fail } from "../../../output/failure.js";
import { note } from "../../../output/print.js";
import type { OpenReader } from "../../../session/open.js";
import { pause } from "../../../session/pause.js";

/** How long to wait for what a person does on the reader. It outlasts the longest time limit of a transaction. */
export const PERSON_SECONDS = 300;
/** No source says that a reader reports the end of a transaction that was cancelled. */
const CANCELLED_SECONDS = 3;
/** A card's data may come after the transaction's end. */
const LATE_CARD_SECONDS = 0.5;

/** Follows the transactions that a script starts, so that it does not end with the reader asking for a card. */
export class Transactions {
  readonly #open: OpenReader;
  #wasAnyStarted = false;
  /** A count, since the end of one may come after the start of the next. */
  #unended = 0;
  #isCancelled = false;
  #allEnded = new AbortController();

  constructor(open: OpenReader) {
    this.#open = open;
    open.reader.client.on("TransactionOperationComplete", () => this.#endOne());
    open.reader.on("disconnected", () => this.#allEnded.abort());
  }

  /** Called as a request goes out. One that gets no answer may have been acted on. */
  noteRequest(id: number): void {
    if (id !== startTransactionCommand.id) return;
    this.#wasAnyStarted = true;
    this.#unended++;
    this.#allEnded = new AbortController();
  }

  noteResponse(id: number, { failed }: Status): void {
    if (id === startTransactionCommand.id && failed) this.#endOne();
    else if (id === startTransactionCommand.id) this.#isCancelled = false;
    else if (id === cancelTransactionCommand.id && !failed) this.#isCancelled = true;
  }

  /** The reader restarts, which ends them all. */
  forget(): void {
    this.#unended = 0;
  }

  /** Lets a running transaction end if the script is complete, and cancels it otherwise. */
  async finish(isComplete: boolean): Promise<void> {
    const { reader, limits } = this.#open;
    if (this.#unended > 0 && isComplete) {
      if (!this.#isCancelled) note("Waiting for the transaction that the script started. Ctrl-C cancels it.");
      await pause(this.#isCancelled ? CANCELLED_SECONDS : PERSON_SECONDS, limits.signal, this.#allEnded.signal);
    }
    if (this.#unended > 0 && !this.#isCancelled) {
      const outcome = reader.isConnected ? await reader.cancelPayment() : undefined;
      const isOver = this.#unended === 0 || outcome === "nothingRunning";
      if (outcome === "cancelled") fail("The transaction that the script started was cancelled.");
      else if (!isOver) fail("The script's transaction may still be running. End it with dynaflex cancel.");
    }
    if (this.#wasAnyStarted) await pause(LATE_CARD_SECONDS);
  }

  #endOne(): void {
    this.#unended = Math.max(0, this.#unended - 1);
    if (this.#unended === 0) this.#allEnded.abort();
  }
}
