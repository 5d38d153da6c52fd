import {
  arpcResponseCodes,
  TransactionInformationUpdateDetail as Detail,
  DisplayString,
  startTransactionConstants,
  TransactionStatus,
} from "../../../generated/index.js";
import type { Cancel } from "../clock.js";
import type { CardRead } from "../parts/card-data.js";
import type { IssuedCard, Verdict } from "../parts/card-vault.js";
import type { Operation } from "../parts/operation.js";
import type { Parts } from "../parts/parts.js";

/** The notifications of each way to give a card. */
export const CODES = {
  tap: { arrival: Detail.ContactlessDetected, arqc: Detail.ContactlessArqc, batchData: Detail.ContactlessBatchData },
  insert: { arrival: Detail.ContactInserted, arqc: Detail.ContactArqc, batchData: Detail.ContactBatchData },
  swipe: { arrival: Detail.StripeSwiped, arqc: Detail.StripeArqc, batchData: Detail.StripeBatchData },
  type: { arrival: Detail.ManualEntered, arqc: Detail.ManualArqc, batchData: Detail.ManualBatchData },
} as const;

/** What a reader says after Quick Chip is not published. It has just declined the card itself, to free it. */
const QUICK_CHIP: Verdict = {
  status: TransactionStatus.Decline,
  responseCode: startTransactionConstants.quickChipResponseCode,
};

/** The transaction that an exchange belongs to. */
type Owner = Pick<Operation, "after" | "limit"> & { finish(detail: number, message: DisplayString): void };

/** A transaction from its ARQC to its end, in the Quick Chip flow or the full EMV flow. */
export class CardExchange {
  readonly #parts: Parts;
  readonly #owner: Owner;
  readonly #read: CardRead;
  readonly #issued: IssuedCard;
  #stopWaiting: Cancel | undefined;

  constructor(parts: Parts, owner: Owner, read: CardRead) {
    this.#parts = parts;
    this.#owner = owner;
    this.#read = read;
    this.#issued = parts.vault.issue(read);
  }

  get awaitsIssuer(): boolean {
    return this.#stopWaiting !== undefined;
  }

  runQuickChip(): void {
    this.#sendArqc();
    this.#end(QUICK_CHIP, this.#parts.settings.placeholders.cardRead, DisplayString.CardReadOkRemoveCard);
  }

  /** Sends the ARQC, and again each time that the wait for the issuer runs out. */
  runFullEmv(repeats = this.#parts.settings.placeholders.arqcRepeats): void {
    const { arpcTimeoutSeconds, timedOut } = this.#parts.settings.placeholders;
    this.#parts.display.tell(DisplayString.AuthorizingPleaseWait);
    this.#sendArqc();
    this.#stopWaiting = this.#owner.limit(arpcTimeoutSeconds, () => {
      if (repeats > 0) this.runFullEmv(repeats - 1);
      else this.#end({ status: TransactionStatus.Error }, timedOut, DisplayString.Timeout);
    });
  }

  /** Gives the card the issuer's answer. Only a chip that is still in the slot can overrule it. */
  resume(responseCode: string): void {
    const { approved, declined } = this.#parts.settings.placeholders;
    const isApproved = arpcResponseCodes.some(({ code, approves }) => code === responseCode && approves);
    const isOverruled = isApproved && this.#read.way === "insert" && this.#read.card.declinesApproval === true;
    if (isApproved && !isOverruled) {
      this.#end({ status: TransactionStatus.Accept, responseCode }, approved, DisplayString.Approved);
    } else
      this.#end({ status: TransactionStatus.Decline, responseCode, isOverruled }, declined, DisplayString.Declined);
  }

  cardRemoved(): void {
    const { cardError } = this.#parts.settings.placeholders;
    if (this.awaitsIssuer) this.#end({ status: TransactionStatus.Error }, cardError, DisplayString.CardError);
  }

  #sendArqc(): void {
    this.#parts.notifier.sendData(CODES[this.#read.way].arqc, "arqc", this.#issued.arqc);
  }

  #end(verdict: Verdict, detail: number, message: DisplayString): void {
    const { settings, notifier } = this.#parts;
    const sendBatchData = (): void =>
      notifier.sendData(CODES[this.#read.way].batchData, "batchData", this.#issued.batchData(verdict));
    this.#stopWaiting?.();
    this.#stopWaiting = undefined;
    this.#owner.after(settings.delays.complete, () => {
      if (settings.quirks.batchData === "before") sendBatchData();
      if (settings.quirks.batchData === "after") this.#owe(sendBatchData);
      this.#owner.finish(detail, message);
    });
  }

  #owe(sendBatchData: () => void): void {
    const { activity, clock, settings } = this.#parts;
    const cancel = clock.after(settings.delays.batchData, () => activity.settle?.());
    activity.settle = (): void => {
      cancel();
      activity.settle = undefined;
      sendBatchData();
    };
  }
}
