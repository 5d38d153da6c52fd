import {
  type DeviceInformationUpdateEvent,
  parseBatchData,
  type TransactionInformationUpdateEvent,
  transactionInformationUpdateNotification,
  transactionOperationCompleteNotification,
  userInterfaceHostActionRequestNotification,
} from "../../../../generated/index.js";
import type { DynaFlexError } from "../../../../runtime/errors.js";
import type { NotificationMessage, Parsed } from "../../../../runtime/messages/envelope.js";
import { readNotification } from "../../../../runtime/messages/notification.js";
import type { Session } from "../../calls/flow.js";
import { entryModeOf, readCard, receive } from "../card-read.js";
import type { DisplayRequest } from "../display-request.js";
import type { NotificationInput } from "../machine/signals.js";
import type { Order } from "../machine/state.js";
import { Ledger } from "./ledger.js";
import { readUpdate, salvageNotification, type Update } from "./updates.js";

/** What the reader says about a sale that does not change its course. */
export type News =
  | { type: "update"; update: Update }
  | { type: "displayRequest"; request: DisplayRequest }
  /** A message was lost or damaged. */
  | { type: "fault"; error: DynaFlexError };

interface Recipient {
  /** The sale that is on the reader now. */
  saleId(): number | undefined;
  dispatch(input: NotificationInput): void;
  /** What to make of a sale that the reader begins. */
  localOrder(): Order;
  tell(news: News): void;
}

const INSERTIONS: TransactionInformationUpdateEvent[] = ["ContactInserted", "ContactDetected", "StripeInserted"];
const REMOVALS: TransactionInformationUpdateEvent[] = ["ContactRemoved", "StripeRemoved"];
const SIGNS_OF_CARD: TransactionInformationUpdateEvent[] = [
  ...INSERTIONS,
  "StripeSwiped",
  "StripeDetected",
  "ContactlessDetected",
  "ManualEntered",
  "BarcodeRead",
];

/** A reader can be set to repeat the notice of its reset, at most 254 seconds apart, and we cannot acknowledge it. */
const RESET_REPEAT_MS = 260_000;

/** Turns the reader's notifications into inputs of the machine, and drops what is repeated. */
export class Inbox {
  readonly ledger = new Ledger();
  readonly #session: Session;
  readonly #recipient: Recipient;
  #lastResetNoticeAt = Number.NEGATIVE_INFINITY;

  constructor(session: Session, recipient: Recipient) {
    this.#session = session;
    this.#recipient = recipient;
    const { client } = session;
    // The raw event, since a typed listener never sees a notification that does not parse.
    client.connection.on("notification", (message) => this.#route(message));
    client.connection.on("error", (error) => this.#salvage(error));
    client.on("DeviceInformationUpdate", ({ event }) => this.#onDeviceEvent(event));
  }

  #route(message: Parsed<NotificationMessage>, fault?: DynaFlexError): void {
    switch (message.id) {
      case transactionInformationUpdateNotification.id:
        this.#onUpdate(readUpdate(message, fault), message.bytes);
        break;
      case transactionOperationCompleteNotification.id:
        this.#recipient.dispatch({ type: "end", detail: message.detail });
        break;
      case userInterfaceHostActionRequestNotification.id: {
        const { text = "", detail } = readNotification(userInterfaceHostActionRequestNotification, {
          ...message,
          payload: undefined,
        });
        const request = { text, detail, bytes: message.bytes };
        this.#recipient.tell({ type: "displayRequest", request });
        this.#session.events.emit("displayRequest", request);
      }
    }
  }

  #onUpdate(update: Update, message: Uint8Array): void {
    const { arqc, batchData, event, fault, parts } = update;
    const recipient = this.#recipient;
    if (arqc) {
      const card = readCard(arqc, parts.technology, fault);
      const first = this.ledger.repeatOfCard(card, message, recipient.saleId());
      recipient.dispatch(first ? { type: "repeat", id: first.saleId } : { type: "arqc", card });
    } else if (batchData) {
      if (this.ledger.repeatOf(batchData, recipient.saleId())) return;
      recipient.dispatch({ type: "batchData", batchData: receive(parseBatchData, batchData, fault) });
    } else {
      // The call hears of a barcode before the input that may end it.
      recipient.tell({ type: "update", update });
      if (update.barcode) recipient.dispatch({ type: "barcode" });
      else if (update.nfcUid) recipient.dispatch({ type: "nfcTag" });
      else if (event === "StartedByReader")
        recipient.dispatch({ type: "readerStarted", order: recipient.localOrder() });
      else if (event && REMOVALS.includes(event)) recipient.dispatch({ type: "cardRemoved" });
      else if (event && SIGNS_OF_CARD.includes(event)) {
        const entryMode = entryModeOf(parts.technology);
        recipient.dispatch({ type: "cardPresented", entryMode, isInSlot: INSERTIONS.includes(event) });
      }
    }
  }

  #onDeviceEvent(event: DeviceInformationUpdateEvent | undefined): void {
    if (event === "CardSeated") this.#recipient.dispatch({ type: "cardSeated" });
    if (event === "CardUnseated") this.#recipient.dispatch({ type: "cardRemoved" });
    if (event !== "ResetOccurred") return;
    const isRepeat = performance.now() - this.#lastResetNoticeAt <= RESET_REPEAT_MS;
    this.#lastResetNoticeAt = performance.now();
    if (!isRepeat) this.#recipient.dispatch({ type: "reset" });
  }

  #salvage(error: DynaFlexError): void {
    if (error.code === "listenerFailed") return;
    this.#recipient.tell({ type: "fault", error });
    const message = salvageNotification(error);
    if (message) this.#route(message, error);
  }
}
