import {
  buildDecryptedBarcode,
  DeviceInformationUpdateDetail as Detail,
  deviceInformationUpdateConstants,
} from "../../../generated/index.js";
import type { ScriptedCardholder } from "../cardholder/cardholder.js";
import type { Gesture } from "../cardholder/script.js";
import type { Settings } from "../options.js";
import { filler } from "../placeholders.js";
import type { DeviceEvents } from "./device-events.js";
import type { Activity } from "./operation.js";

/** The hardware that senses each way of presenting something. */
export const HARDWARE = {
  tap: "contactless",
  insert: "contact",
  swipe: "magneticStripe",
  type: "manualEntry",
  scanBarcode: "barcode",
  presentTag: "contactless",
} as const;

interface Needs {
  settings: Settings;
  activity: Activity;
  deviceEvents: DeviceEvents;
  cardholder: ScriptedCardholder;
}

/** The slot, the field and the other senses. They pass gestures to the running operation, or report them when idle. */
export class Sensors {
  /** The insertion of the card that is in the slot. */
  inSlot: Gesture | undefined;
  /** Set once a transaction has seen the card in the slot: its removal is then that transaction's to report. */
  onRemoval: (() => void) | undefined;
  readonly #parts: Needs;
  #held: { gesture: Gesture; until: number } | undefined;

  constructor(parts: Needs) {
    this.#parts = parts;
  }

  sense(gesture: Gesture): void {
    const parts = this.#parts;
    const hardware = HARDWARE[gesture.kind as keyof typeof HARDWARE];
    if (hardware && !parts.settings.features.has(hardware)) return;
    if (gesture.kind === "insert") {
      if (this.inSlot) this.sense({ kind: "remove" });
      this.inSlot = gesture;
    }
    if (gesture.kind === "remove" && this.inSlot) {
      const { onRemoval } = this;
      this.inSlot = this.onRemoval = undefined;
      parts.cardholder.dismissRemoval();
      if (onRemoval) onRemoval();
      else if (!parts.activity.operation) parts.deviceEvents.userEvent("cardUnseated", { detail: Detail.CardUnseated });
    } else if (parts.activity.operation) parts.activity.operation.onGesture(gesture);
    else this.#senseIdle(gesture);
  }

  /** What was presented before a transaction and is still there for it. A swipe, a tap or a scan serves only once. */
  takeWaiting(): Gesture[] {
    const held = this.#held && Date.now() <= this.#held.until ? this.#held.gesture : undefined;
    this.#held = undefined;
    return [held, this.inSlot].filter((gesture) => gesture !== undefined);
  }

  /** Without power the reader is no use, so the cardholder takes the card. */
  forget(): void {
    this.inSlot = this.onRemoval = this.#held = undefined;
    this.#parts.cardholder.dismissRemoval();
  }

  #senseIdle(gesture: Gesture): void {
    const parts = this.#parts;
    const { deviceEvents: events, settings } = parts;
    if (gesture.kind in HARDWARE && gesture.kind !== "insert") {
      this.#held = { gesture, until: Date.now() + settings.placeholders.cardHoldSeconds * 1000 };
    }
    switch (gesture.kind) {
      case "tap":
      case "presentTag":
        events.userEvent("contactlessPresented", { detail: Detail.ContactlessPresented });
        break;
      case "insert":
        events.userEvent("cardSeated", { detail: Detail.CardSeated });
        break;
      case "swipe":
        events.userEvent("cardSwiped", { detail: Detail.CardSwiped });
        break;
      case "scanBarcode": {
        const container = buildDecryptedBarcode({ barcode: gesture.data });
        const lead = filler(parts.settings.placeholders, deviceInformationUpdateConstants.barcodeLeadSize);
        const parameters = Uint8Array.from([...lead, ...container]);
        events.userEvent("barcodeRead", { detail: Detail.BarcodeRead, parameters });
        break;
      }
      case "touch":
        // The bit that enables the release is not published, so only the press is reported.
        if (!parts.settings.features.has("touchscreen")) return;
        events.userEvent("touchPress", { detail: Detail.TouchPressed, point: { x: gesture.x, y: gesture.y } });
        break;
      case "remove": {
        const kind = this.#held?.gesture.kind;
        if (kind !== "tap" && kind !== "presentTag") return;
        this.#held = undefined;
        events.userEvent("contactlessRemoved", { detail: Detail.ContactlessRemoved });
        break;
      }
    }
  }
}
