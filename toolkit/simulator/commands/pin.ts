import {
  buildPinResult,
  DisplayString,
  PinStep,
  pinEntryCompleteConstants,
  pinEntryCompleteNotification,
  requestPinWithCardCommand,
  requestPinWithHostAccountCommand,
  StatusDetail,
} from "../../../generated/index.js";
import type { Cancel } from "../clock.js";
import { Operation } from "../parts/operation.js";
import type { Parts } from "../parts/parts.js";
import { type Exchange, type Handler, handler, refuse, requireIdle } from "./exchange.js";

type Way = "tap" | "insert" | "swipe";

export const pinHandlers: Handler[] = [
  handler(requestPinWithHostAccountCommand, ({ step, tag81, account }, exchange, parts) => {
    if (step !== PinStep.AskWithHostAccount) return report(step, exchange, parts);
    const digits = account?.accountDigits ?? refuse();
    begin(tag81, exchange, parts).askForPin(digits);
  }),

  handler(requestPinWithCardCommand, ({ pin: { step }, tag81, readers }, exchange, parts) => {
    if (step !== PinStep.AskWithCard) return report(step, exchange, parts);
    const asked = { tap: readers.contactless, insert: readers.contact, swipe: readers.magneticStripe };
    const accepts = (Object.keys(asked) as Way[]).filter((way) => asked[way]);
    if (accepts.length === 0) refuse();
    begin(tag81, exchange, parts).askForCard(accepts);
  }),
];

/** The first parameter reads like a time limit, though no source says so. */
function begin(seconds: number | undefined, exchange: Exchange, parts: Parts): PinSession {
  requireIdle(parts);
  parts.cardholder.nextInLine();
  exchange.started();
  return new PinSession(parts, seconds || parts.settings.placeholders.timeoutSeconds);
}

function report(step: PinStep, exchange: Exchange, { activity: { operation } }: Parts): void {
  if (step !== PinStep.ReportSuccess && step !== PinStep.ReportFailure) refuse();
  const isDue = operation instanceof PinSession && (operation.hasPin || step === PinStep.ReportFailure);
  if (!isDue) refuse(StatusDetail.InvalidPinEntryState);
  exchange.done();
  operation.close();
}

/** From a request for a PIN to the host's report on it. */
class PinSession extends Operation {
  hasPin = false;
  readonly #parts: Parts;
  readonly #stopLimit: Cancel;

  constructor(parts: Parts, seconds: number) {
    super(parts, StatusDetail.PinEntryInSession);
    this.#parts = parts;
    this.#stopLimit = this.limit(seconds, () => this.#giveUp(parts.settings.placeholders.pinTimedOut));
  }

  askForCard(accepts: Way[]): void {
    const { display, cardholder, settings } = this.#parts;
    this.onGesture = (gesture): void => {
      if (gesture.kind === "cancel") this.#giveUp(settings.placeholders.pinCancelled);
      // ISO 9564 binds a PIN to the twelve digits before the check digit.
      else if ("card" in gesture && accepts.includes(gesture.kind as Way)) {
        this.askForPin(gesture.card.pan.slice(-13, -1).padStart(12, "0"));
      }
    };
    display.show(DisplayString.PresentCard);
    cardholder.ask({ kind: "card", accepts });
  }

  askForPin(account: string): void {
    const { display, cardholder, settings } = this.#parts;
    this.onGesture = (gesture): void => {
      if (gesture.kind === "cancel") this.#giveUp(settings.placeholders.pinCancelled);
      else if (gesture.kind === "enterPin") this.#send(gesture.pin, account);
    };
    display.show("[PIN]");
    cardholder.ask({ kind: "pin" });
  }

  close(): void {
    const { display, sensors, cardholder } = this.#parts;
    this.end();
    display.idle();
    if (sensors.inSlot) cardholder.ask({ kind: "removeCard" });
  }

  #send(pin: string, account: string): void {
    const { display, cardholder, notifier, vault, settings } = this.#parts;
    const result = buildPinResult({ pinData: vault.encryptPin(pin, account) });
    this.hasPin = true;
    this.onGesture = (): void => {};
    this.#stopLimit();
    this.limit(settings.placeholders.timeoutSeconds, () => this.close());
    cardholder.dismiss();
    display.show(DisplayString.PleaseWait);
    const { pinEntered } = settings.placeholders;
    notifier.sendAt(pinEntryCompleteNotification, pinEntered, pinEntryCompleteConstants.pinResultOffset, result);
  }

  #giveUp(detail: number): void {
    this.close();
    this.#parts.notifier.send(pinEntryCompleteNotification, { detail });
  }
}
