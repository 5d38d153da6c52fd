import { type Arqc, PaymentTechnology, parseArqc } from "../../../generated/index.js";
import { DynaFlexError } from "../../../runtime/errors.js";
import { toHex } from "../../../runtime/hex.js";
import type { Framed } from "../../../runtime/values/frame.js";
import { unprinted } from "./unprinted.js";

/** A blob as it came: always its `bytes`, and its fields unless `error` says why they could not be read. */
export type Received<T extends Framed> = Partial<T> & Framed & { error?: DynaFlexError };

/** How a card was presented. */
export type EntryMode = "swipe" | "insert" | "tap" | "manual" | "unknown";

/** The data of a card. It says nothing of approval: only the processor can give that. */
export interface CardRead {
  /** Hand `arqc.bytes` to the processor, unchanged. */
  arqc: Received<Arqc>;
  entryMode: EntryMode;
  /** The last four digits of the card number. A reader that is set to show fewer masks the others. */
  last4?: string;
  /** Such as `476173******0010`. It is not a card number, and cannot be charged or used to tell cards apart. */
  maskedPanForDisplay?: string;
  /** The key serial number of the encrypted card data, in hex. */
  ksn?: string;
  /** The amount before tax and tip, in minor units. It is there if the ARQC holds it, as are `tax` and `tip`. */
  subtotal?: number;
  tax?: number;
  /** What the cardholder chose, in minor units. It is not part of a payment's `amount`. */
  tip?: number;
  /** As given to `collectPayment`. */
  reference?: string;
}

/** Card data that no payment takes. Its `reference` is that of the sale which probably read it. */
export interface StrayArqc extends CardRead {
  /** `superseded`: a later, different ARQC came in the same payment, whose result has that one. */
  reason: "outsidePayment" | "superseded";
}

const ENTRY_MODES: Record<number, EntryMode> = {
  [PaymentTechnology.MagneticStripe]: "swipe",
  [PaymentTechnology.Contact]: "insert",
  [PaymentTechnology.Contactless]: "tap",
  [PaymentTechnology.ManualEntry]: "manual",
};

export function entryModeOf(technology: PaymentTechnology): EntryMode {
  return ENTRY_MODES[technology] ?? "unknown";
}

/** Parses a blob as far as it goes. A fault never costs the bytes. */
export function receive<T extends Framed>(
  parse: (bytes: Uint8Array) => T,
  bytes: Uint8Array,
  fault?: DynaFlexError,
): Received<T> {
  let blob = { bytes, error: fault } as Received<T>;
  try {
    if (!fault) blob = parse(bytes);
  } catch (error) {
    if (!(error instanceof DynaFlexError)) throw error;
    blob.error = error;
  }
  const cardData = Object.keys(blob).filter((key) => key !== "error");
  return unprinted(blob, cardData);
}

/** The card number as the reader masked it, if it shows the last four digits. */
export function maskedPanIn(tracks: Pick<Arqc, "maskedChipTrack2" | "maskedStripeTrack2"> = {}): string | undefined {
  return /^;?([^;=?]{4,15}\d{4})=/.exec(tracks.maskedChipTrack2 || tracks.maskedStripeTrack2 || "")?.[1];
}

export function readCard(bytes: Uint8Array, technology: PaymentTechnology, fault?: DynaFlexError): CardRead {
  const arqc = receive(parseArqc, bytes, fault);
  const card: CardRead = { arqc, entryMode: entryModeOf(technology) };
  const maskedPan = maskedPanIn(arqc);
  if (maskedPan !== undefined) {
    card.last4 = maskedPan.slice(-4);
    // The reader masks with zeros, which leaves something that passes for a card number.
    const shown = maskedPan.length >= 15 ? maskedPan.slice(0, 6).replace(/\D/g, "*") : "";
    card.maskedPanForDisplay = shown.padEnd(maskedPan.length - 4, "*") + card.last4;
  }
  const ksn = arqc.encryptedData?.ksn ?? arqc.macKsn;
  if (ksn) card.ksn = toHex(ksn);
  for (const part of ["subtotal", "tax", "tip"] as const) if (arqc[part] !== undefined) card[part] = arqc[part];
  return card;
}

/** The same card over bytes of its own, so that its holder may change or wipe them. */
export function copyOfCard(card: CardRead): CardRead {
  return { ...card, arqc: receive(parseArqc, new Uint8Array(card.arqc.bytes), card.arqc.error) };
}
