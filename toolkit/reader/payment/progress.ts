import type { TransactionInformationUpdateEvent } from "../../../generated/index.js";
import type { DynaFlexError } from "../../../runtime/errors.js";
import { type BarcodeRead, readBarcode } from "./barcode.js";
import { entryModeOf } from "./card-read.js";
import type { Caller } from "./driver/driver.js";
import type { Update } from "./driver/updates.js";
import type { PaymentEvent } from "./result.js";

const PRESENTATIONS: TransactionInformationUpdateEvent[] = [
  "StripeSwiped",
  "StripeInserted",
  "ContactInserted",
  "ContactlessDetected",
  "ManualEntered",
];
const REMOVALS: TransactionInformationUpdateEvent[] = ["StripeRemoved", "ContactRemoved", "ContactlessRemoved"];

/** Far more than a sale has steps. It bounds what a flood before the response can cost. */
const MAX_EARLY_EVENTS = 100;

/** Turns the news of a payment into its events, and keeps what the result needs of them. */
export class PaymentProgress {
  barcode: BarcodeRead | undefined;
  /** The last message that was lost or damaged. */
  fault: DynaFlexError | undefined;
  readonly #onEvent: (event: PaymentEvent) => void;
  /** What came before the response. It is reported only if the reader accepts. */
  #early: PaymentEvent[] | undefined = [];

  constructor(onEvent: (event: PaymentEvent) => void) {
    this.#onEvent = onEvent;
  }

  hear(news: Parameters<Caller["hear"]>[0]): void {
    switch (news.type) {
      case "started": {
        const early = this.#early ?? [];
        this.#early = undefined;
        for (const event of [{ type: "started" } as const, ...early]) this.#onEvent(event);
        return;
      }
      case "fault":
        this.fault = news.error;
        return;
      case "cardRead":
        this.#report({ type: "cardRead", entryMode: news.card.entryMode });
        return;
      case "batchData":
        this.#report({ type: "batchData" });
        return;
      case "displayRequest":
        this.#report({ type: "displayRequest", ...news.request });
        return;
      case "update":
        this.#report(this.#eventOf(news.update));
    }
  }

  #eventOf({ barcode, event, detail, parts }: Update): PaymentEvent {
    const entryMode = entryModeOf(parts.technology);
    if (barcode) {
      this.barcode = readBarcode(barcode);
      return { type: "barcodeRead" };
    }
    if (event && PRESENTATIONS.includes(event)) return { type: "cardPresented", entryMode };
    return event && REMOVALS.includes(event) ? { type: "cardRemoved", entryMode } : { type: "update", detail, event };
  }

  #report(event: PaymentEvent): void {
    if (!this.#early) this.#onEvent(event);
    else if (this.#early.length < MAX_EARLY_EVENTS) this.#early.push(event);
  }
}
