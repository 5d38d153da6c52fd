import {
  cancelTransactionConstants,
  TransactionInformationUpdateDetail as Detail,
  DisplayString,
  deviceDrivenFallbackBehaviorProperty,
  FallbackBehavior,
  FallbackIndicator,
  type StartTransactionRequest,
  StatusDetail,
  startTransactionConstants,
  transactionOperationCompleteNotification,
} from "../../../generated/index.js";
import type { Gesture, Presentation, TipChoice } from "../cardholder/script.js";
import type { TestCard } from "../cardholder/test-cards.js";
import type { TestTag } from "../cardholder/test-tags.js";
import type { Cancel } from "../clock.js";
import type { CardRead } from "../parts/card-data.js";
import { Operation } from "../parts/operation.js";
import type { Parts } from "../parts/parts.js";
import { CardExchange, CODES } from "./card-exchange.js";
import { tagAnnouncements } from "./tag-announcements.js";
import { tipOf, tipOfferOf } from "./tips.js";

/** One transaction, from its prompt to its end. */
export class Transaction extends Operation {
  stage: "waiting" | "choosing" | "reading" | "tag" = "waiting";
  /** Set while a choice of application is due. */
  menu: { card: TestCard } | undefined;
  /** Set while an NFC tag is active. */
  tag: TestTag | undefined;
  /** Set from the ARQC on. */
  exchange: CardExchange | undefined;
  readonly #parts: Parts;
  readonly #request: StartTransactionRequest;
  readonly #stopLimit: Cancel;
  #accepts: Presentation[];
  #fallback: FallbackIndicator = FallbackIndicator.None;
  #tip = 0;
  #lastText = "";

  constructor(parts: Parts, request: StartTransactionRequest, accepts: Presentation[]) {
    super(parts, StatusDetail.TransactionInProgress);
    this.#parts = parts;
    this.#request = request;
    this.#accepts = accepts;
    this.onGesture = (gesture): void => this.#sense(gesture);
    const seconds = request.timeoutSeconds || parts.settings.placeholders.timeoutSeconds;
    this.#stopLimit = this.limit(seconds, () => this.timeOut());
  }

  begin(): void {
    const { display, cardholder, sensors } = this.#parts;
    display.tell(DisplayString.PresentCard);
    for (const gesture of sensors.takeWaiting()) this.#sense(gesture);
    const isUntouched = this.#isRunning && this.stage === "waiting" && this.#fallback === FallbackIndicator.None;
    const tip = tipOfferOf(this.#request);
    if (isUntouched) cardholder.ask({ kind: "card", accepts: [...this.#accepts], ...(tip && { tip }) });
  }

  /** It is too late once the card is being read, unless the reader is waiting for the issuer. */
  get isCancellable(): boolean {
    return this.stage !== "reading" || this.exchange?.awaitsIssuer === true;
  }

  choose(index: number): void {
    const card = this.menu?.card;
    if (card?.applications[index]) this.#read("insert", card, index);
  }

  cancel(detail: number): void {
    this.finish(detail, cancelTransactionConstants.displayText);
  }

  timeOut(): void {
    this.finish(this.#parts.settings.placeholders.timedOut, DisplayString.Timeout);
  }

  /** Ends it. The message stays on the screen until the card is taken or the next command replaces it. */
  finish(detail: number, message: DisplayString | string): void {
    const parts = this.#parts;
    this.end();
    parts.notifier.send(transactionOperationCompleteNotification, { detail }, { milestone: "completion" });
    parts.display.tell(message);
    this.#lastText = parts.display.text;
    if (parts.sensors.inSlot) parts.cardholder.ask({ kind: "removeCard" });
  }

  get #isRunning(): boolean {
    return this.#parts.activity.operation === this;
  }

  #sense(gesture: Gesture): void {
    const { placeholders, features } = this.#parts.settings;
    if (!this.#isRunning || this.stage === "reading") return;
    if (gesture.kind === "cancel") this.cancel(placeholders.cardholderCancelled);
    else if (gesture.kind === "chooseApplication" && features.has("touchscreen")) this.choose(gesture.index);
    else if (gesture.kind === "chooseTip") this.#chooseTip(gesture.tip);
    else if (gesture.kind === "remove" && this.tag) {
      this.#parts.notifier.update({ detail: Detail.ContactlessRemoved }, "cardEvent");
      this.finish(placeholders.nfcFailed, DisplayString.CardError);
    } else if (this.stage !== "waiting" || !this.#accepts.includes(gesture.kind as Presentation)) return;
    else if (gesture.kind === "scanBarcode") this.#scan(gesture.data);
    else if (gesture.kind === "presentTag") this.#activate(gesture.tag);
    else if ("card" in gesture) this.#present(gesture.kind, gesture.card);
  }

  #chooseTip(choice: TipChoice): void {
    const { transaction, tipAndTax } = this.#request;
    const tip = tipOf(choice, tipOfferOf(this.#request));
    if (
      tip !== undefined &&
      transaction.amount + (tipAndTax?.taxAmount ?? 0) + tip <= startTransactionConstants.maxAmount
    )
      this.#tip = tip;
  }

  #present(way: CardRead["way"], card: TestCard): void {
    const { display, cardholder, sensors, settings } = this.#parts;
    const hasChip = card.applications.length > 0;
    // A card without a chip has no antenna either.
    if (way === "tap" && !hasChip) return;
    cardholder.dismiss();
    this.#parts.notifier.update({ detail: CODES[way].arrival }, "cardEvent");
    if (way === "insert") sensors.onRemoval = (): void => this.#removed();
    const usesChip = way === "insert" || way === "tap";
    if (card.defect === "unreadable" && way !== "type") {
      this.finish(settings.placeholders.cardError, DisplayString.CardError);
    } else if (usesChip && (card.defect || !hasChip)) {
      this.#fallBack(
        card.defect === "unsupportedChip" ? FallbackIndicator.MagneticStripe : FallbackIndicator.Technical,
      );
    } else if (way === "insert" && card.applications.length > 1) {
      const choices = card.applications.map(({ label }) => label);
      this.stage = "choosing";
      this.menu = { card };
      display.offer(choices);
      if (this.#parts.settings.features.has("touchscreen")) cardholder.ask({ kind: "application", choices });
    } else this.#read(way, card, 0);
  }

  /** The steps of a fallback that the reader drives are not published. This one asks for the stripe at once. */
  #fallBack(reason: FallbackIndicator): void {
    const { properties, settings, display, cardholder, sensors } = this.#parts;
    const drives = properties.inForce(deviceDrivenFallbackBehaviorProperty) === FallbackBehavior.DeviceDriven;
    if (!drives || !this.#accepts.includes("swipe")) {
      const { technicalFallback, stripeFallback } = settings.placeholders;
      this.finish(reason === FallbackIndicator.Technical ? technicalFallback : stripeFallback, DisplayString.CardError);
      return;
    }
    this.#fallback = reason;
    this.#accepts = ["swipe"];
    display.tell(DisplayString.UseMagstripe);
    if (sensors.inSlot) cardholder.ask({ kind: "removeCard" });
    else this.#askForStripe();
  }

  #askForStripe(): void {
    this.#parts.cardholder.ask({ kind: "card", accepts: ["swipe"], afterFallback: true });
  }

  #removed(): void {
    const { display, settings } = this.#parts;
    this.#parts.notifier.update({ detail: Detail.ContactRemoved }, "cardEvent");
    // What the host has put on the screen since the end stays there.
    if (!this.#isRunning && display.text === this.#lastText) display.idle();
    else if (!this.#isRunning) return;
    else if (this.exchange) this.exchange.cardRemoved();
    else if (this.#fallback === FallbackIndicator.None) {
      this.finish(settings.placeholders.cardError, DisplayString.CardError);
    } else if (this.stage === "waiting") this.#askForStripe();
  }

  #read(way: CardRead["way"], card: TestCard, application: number): void {
    const { display, cardholder, settings } = this.#parts;
    this.stage = "reading";
    this.menu = undefined;
    this.#stopLimit();
    cardholder.dismiss();
    display.tell(DisplayString.Processing);
    this.after(settings.delays.readCard, () => {
      const { transaction, tipAndTax, options } = this.#request;
      const amounts = tipAndTax && { subtotal: transaction.amount, tax: tipAndTax.taxAmount, tip: this.#tip };
      const read = { way, card, application, fallback: this.#fallback, transaction, amounts };
      this.exchange = new CardExchange(this.#parts, this, read);
      if (options === settings.placeholders.fullEmvOptions) this.exchange.runFullEmv();
      else this.exchange.runQuickChip();
    });
  }

  #scan(data: Uint8Array): void {
    const { vault, settings } = this.#parts;
    this.#parts.notifier.update({ detail: Detail.BarcodeRead }, "cardEvent");
    this.#parts.notifier.update({
      detail: Detail.BarcodeData,
      barcode: vault.wrapBarcode(data, settings.quirks.barcode),
    });
    this.finish(settings.placeholders.barcodeRead, DisplayString.Welcome);
  }

  #activate(tag: TestTag): void {
    this.stage = "tag";
    this.tag = tag;
    this.#parts.cardholder.dismiss();
    for (const update of tagAnnouncements(tag, this.#parts)) this.#parts.notifier.update(update);
  }
}
