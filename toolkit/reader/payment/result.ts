import type { Arqc, BatchData, TransactionInformationUpdateEvent } from "../../../generated/index.js";
import { attachHidden, DynaFlexError } from "../../../runtime/errors.js";
import type { BarcodeRead } from "./barcode.js";
import type { CardRead, EntryMode, Received } from "./card-read.js";
import type { DisplayRequest } from "./display-request.js";

/**
 * A reason for a person to look before charging.
 *
 * - `cancelRequested`: the sale was cancelled, by any route, and a card was read all the same.
 * - `cardLeftInReader`: the last sale's card was not seen to leave the slot.
 * - `maybeEarlierCard`: the card may be that of an earlier sale.
 * - `unreadable`: the ARQC does not parse.
 * - `repeatedArqc`: an ARQC was dropped, since an earlier sale had the same.
 */
export type PaymentWarning =
  "cancelRequested" | "cardLeftInReader" | "maybeEarlierCard" | "unreadable" | "repeatedArqc";

interface PaymentBase<Event extends string> extends Partial<BarcodeRead> {
  /** As requested, in minor units. A tip is not in it. */
  amount: number;
  currency: string;
  /** As given to `collectPayment`. */
  reference?: string;
  /** Empty unless a person should look before charging. */
  warnings: PaymentWarning[];
  /** The raw code with which the reader ended the transaction, if it did. */
  detail?: number;
  /** That code's name. No code is published, so only a `protocol` with an overlay has any. */
  event?: Event;
  /** The reader's record, for the receipt. Under Quick Chip its status is not the payment's result. */
  batchData?: Received<BatchData>;
}

/** A card was read. Whether it pays is for the processor to say. */
export interface CardPayment<Event extends string = string> extends PaymentBase<Event>, CardRead {
  outcome: "cardRead";
  /**
   * How the full EMV flow ended. It is there only with `authorize`, and such a payment must not be authorized again.
   *
   * - `approved`: the issuer approved, and the card agreed.
   * - `declined`: one of the two declined.
   * - `unknown`: the issuer's answer or the card's is missing. Treat the sale as unpaid.
   * - `notAuthorized`: the sale was over or cancelled before `authorize` could be called.
   */
  verdict?: "approved" | "declined" | "unknown" | "notAuthorized";
  /** With `authorize`: the issuer approved or may have, and the verdict is not `approved`. Reverse it with your processor. */
  reversalDue?: boolean;
}

/** The card of a sale that the reader began itself. Nothing was requested, so two fields may be missing. */
export interface LocalPayment extends Omit<CardPayment, "amount" | "currency"> {
  /** The ARQC's `subtotal`, without tax and tip. */
  amount?: number;
  /** From the batch data. Else it is whatever the reader is set up for. */
  currency?: string;
}

export interface BarcodePayment<Event extends string = string> extends PaymentBase<Event> {
  outcome: "barcodeRead";
  barcode: Uint8Array;
}

/** There is nothing to authorize. `cancelled`: the host asked for that. `noCard`: the reader ended it. */
export interface NoPayment<Event extends string = string> extends PaymentBase<Event> {
  outcome: "noCard" | "cancelled";
  /** A message was lost or damaged on the way, and it may have been the card's. */
  fault?: DynaFlexError;
}

export type Payment<Event extends string = string> = CardPayment<Event> | BarcodePayment<Event> | NoPayment<Event>;

/** A step of a payment. None holds card data: that comes once, with the result. */
export type PaymentEvent =
  | { type: "started" }
  | { type: "cardPresented" | "cardRemoved" | "cardRead"; entryMode: EntryMode }
  | { type: "barcodeRead" | "batchData" }
  | ({ type: "displayRequest" } & DisplayRequest)
  | { type: "update"; detail: number; event?: TransactionInformationUpdateEvent };

/** A payment broke off after its card was read. `code` says why: `timeout`, `disconnected` or `closed`, for example. */
export class InterruptedPaymentError extends DynaFlexError {
  override readonly name: string = "InterruptedPaymentError";
  /** What was read. It is handed over nowhere else, and does not print or serialise with the error. */
  declare readonly payment: CardPayment;
  /** The same as `payment.arqc`. */
  declare readonly arqc: Received<Arqc>;

  constructor(cause: DynaFlexError, payment: CardPayment) {
    super(cause.code, `${cause.message} The card had been read: its data is in this error's payment.`, { cause });
    attachHidden(this, "payment", payment);
    attachHidden(this, "arqc", payment.arqc);
  }
}

/** A result has no key for what is not known. */
export function withoutUndefined<T extends object>(value: T): T {
  return Object.fromEntries(Object.entries(value).filter(([, item]) => item !== undefined)) as T;
}
