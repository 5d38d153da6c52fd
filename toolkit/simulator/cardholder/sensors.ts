import {
  buildDecryptedBarcode,
  DeviceInformationUpdateDetail as Detail,
  deviceInformationUpdateConstants,
} from "../../../generated/index.js";
import type { Device } from "../device.js";
import type { Gesture } from "./script.js";

/** The hardware that senses each way of presenting something. */
export const HARDWARE = {
  tap: "contactless",
  insert: "contact",
  swipe: "magneticStripe",
  type: "manualEntry",
  scanBarcode: "barcode",
  presentTag: "contactless",
} as const;

/** The slot, the field and the other senses. They pass gestures to the running operation, or report them when idle. */
export class Sensors {
  /** The insertion of the card that is in the slot. */
  inSlot: Gesture | undefined;
  /** Set once a transaction has seen the card in the slot: its removal is then that transaction's to report. */
  onRemoval: (() => void) | undefined;
  readonly #device: Device;
  #held: { gesture: Gesture; until: number } | undefined;

  constructor(device: Device) {
    this.#device = device;
  }

  sense(gesture: Gesture): void {
    const device = this.#device;
    const hardware = HARDWARE[gesture.kind as keyof typeof HARDWARE];
    if (hardware && !device.has(hardware)) return;
    if (gesture.kind === "insert") {
      if (this.inSlot) this.sense({ kind: "remove" });
      this.inSlot = gesture;
    }
    if (gesture.kind === "remove" && this.inSlot) {
      const { onRemoval } = this;
      this.inSlot = this.onRemoval = undefined;
      device.cardholder.dismissRemoval();
      if (onRemoval) onRemoval();
      else if (!device.operation) device.deviceEvents.userEvent("cardUnseated", { detail: Detail.CardUnseated });
    } else if (device.operation) device.operation.onGesture(gesture);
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
    this.#device.cardholder.dismissRemoval();
  }

  #senseIdle(gesture: Gesture): void {
    const device = this.#device;
    const { deviceEvents: events, settings } = device;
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
        const lead = device.filler(deviceInformationUpdateConstants.barcodeLeadSize);
        const parameters = Uint8Array.from([...lead, ...container]);
        events.userEvent("barcodeRead", { detail: Detail.BarcodeRead, parameters });
        break;
      }
      case "touch":
        // The bit that enables the release is not published, so only the press is reported.
        if (!device.has("touchscreen")) return;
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
