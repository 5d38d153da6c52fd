import {
  type BatchData,
  CryptogramType,
  cardBrands,
  type EmvData,
  type MerchantData,
  parseBatchData,
  parseCryptogramInformationData,
} from "../../generated/index.js";
import { toHex } from "../../runtime/hex.js";
import { isBytes } from "../../runtime/tlv/reader.js";
import { checkOptions, refuse } from "../reader/calls/option-names.js";
import { type CardRead, type EntryMode, type Received, receive } from "../reader/payment/card-read.js";
import type { Payment } from "../reader/payment/result.js";
import { brandOfNumber, productOf, unmaskedStart } from "./brand.js";
import { type Decrypted, emvDataIn } from "./decrypted.js";
import { type Verification, verificationOf } from "./verification.js";

/** The card's lines of a receipt. What is not known is left out. All of it may be printed, so there is no expiry date. */
export interface Receipt {
  /** In lower case, such as `visa`, `mastercard`, `amex` or `discover`. `cardBrands` has them all. It is a label: do not route by it. */
  brand?: string;
  /** The brand for people, such as `American Express`. */
  brandName?: string;
  /** The last four digits of the card number. A reader that is set to show fewer masks the others. */
  last4?: string;
  entryMode?: EntryMode;
  /** The identifier (AID) of the chip's application, in hex. */
  applicationId?: string;
  /** The name that the issuer prefers for that application, or else its label. It has no control characters. */
  applicationName?: string;
  verification?: Verification;
  /** Whether the cardholder must sign. If it is left out, the reader did not say. */
  signatureRequired?: boolean;
  /** The terminal verification results, in hex. Only with `decrypted`. */
  tvr?: string;
  /** The transaction status information, in hex. Only with `decrypted`. */
  tsi?: string;
  /** The chip's cryptogram, in hex. Only with `decrypted`. */
  cryptogram?: string;
  /** The kind of that cryptogram. It does not say whether the payment was approved. */
  cryptogramType?: "ARQC" | "TC" | "AAC";
  /** The chip's own data for its issuer, in hex. Only with `decrypted`. */
  issuerApplicationData?: string;
}

/** What became known after the payment. Either is refused if its card number ends in other digits than the payment's. */
export interface ReceiptSources {
  /** Batch data that came late, in the reader's `batchData` event, or its bytes. */
  batchData?: Received<BatchData> | Uint8Array;
  /** What the processor decrypted. In Quick Chip give the ARQC's, since the batch data's is that of a declined card. */
  decrypted?: Decrypted;
}

type Names = Pick<EmvData, "applicationPreferredName" | "issuerCodeTableIndex" | "applicationLabel">;
type Tracks = Pick<MerchantData, "maskedChipTrack2" | "maskedStripeTrack2" | "maskedStripeTrack1">;

/** What a receipt says of a payment's card. It needs no key, and a damaged part of the payment only leaves lines out. */
export function receiptOf(payment: Payment | CardRead, sources: ReceiptSources = {}): Receipt {
  if (typeof payment !== "object" || payment === null || !("outcome" in payment || "arqc" in payment)) {
    refuse("payment", "must be what collectPayment resolved with, or a card read");
  }
  checkOptions(sources, { batchData: "value", decrypted: "value" });
  const { arqc, entryMode, batchData }: Partial<CardRead> & Pick<Payment, "batchData"> = payment;
  if ([arqc, batchData].some((blob) => blob && !isBytes(blob.bytes))) {
    refuse("payment", "has lost its bytes, as it does in JSON. Make the receipt first, and store that");
  }
  const late = merchantDataIn(sources?.batchData);
  const merchant = late ?? batchData?.merchantData ?? {};
  const emv = emvDataIn(sources?.decrypted ?? {});
  const masked = maskedNumberIn(arqc) ?? maskedNumberIn(merchant);
  expectSameCard(masked, maskedNumberIn(late), emv.pan);

  const applicationId = hexIfAny(emv.dedicatedFileName) ?? hexIfAny(merchant.applicationId ?? emv.applicationId);
  const brand = productOf(applicationId ?? "")?.brand ?? brandOfNumber(emv.pan ?? unmaskedStart(masked ?? ""));
  const receipt: Receipt = {
    brand,
    brandName: cardBrands.find((row) => row.brand === brand)?.title,
    last4: /\d{4}$/.exec(emv.pan ?? masked ?? "")?.[0],
    entryMode: entryMode === "unknown" ? undefined : entryMode,
    applicationId,
    applicationName: applicationNameIn([merchant, emv]),
    ...verificationOf(merchant.cvmResults ?? emv.cvmResults, merchant.signatureRequired),
    tvr: hexIfAny(emv.terminalVerificationResults),
    tsi: hexIfAny(emv.transactionStatusInformation),
    cryptogram: hexIfAny(emv.applicationCryptogram),
    cryptogramType: cryptogramTypeOf(emv.cryptogramInformationData),
    issuerApplicationData: hexIfAny(emv.issuerApplicationData),
  };
  return Object.fromEntries(Object.entries(receipt).filter(([, value]) => value !== undefined));
}

function merchantDataIn(batchData: ReceiptSources["batchData"]): MerchantData | undefined {
  if (batchData === undefined || batchData === null) return undefined;
  if (isBytes(batchData)) return receive(parseBatchData, batchData).merchantData;
  if (!isBytes(batchData.bytes)) refuse("batchData", "must be that of the reader's batchData event, or its bytes");
  return batchData.merchantData;
}

function maskedNumberIn(tracks: Tracks | undefined): string | undefined {
  const track = tracks?.maskedChipTrack2 || tracks?.maskedStripeTrack2 || tracks?.maskedStripeTrack1 || "";
  return /^(?:;|%B)?([^;=?^]{8,19})[=^]/.exec(track)?.[1];
}

/** Late data names no sale, and another customer's must not say that this one's PIN was verified. */
function expectSameCard(masked: string | undefined, lateMasked: string | undefined, pan: string | undefined): void {
  const last4 = masked?.slice(-4);
  if (last4 === undefined) return;
  if (lateMasked && !lateMasked.endsWith(last4)) refuse("batchData", "is of another card than the payment");
  // A zero in front may be the reader's mask.
  if (pan && /^[1-9]\d+$/.test(last4) && !pan.endsWith(last4))
    refuse("decrypted", "is of another card than the payment");
}

/** A preferred name counts with its code table. Without one it is the last resort, and only in ASCII, which all tables share. */
function applicationNameIn(sources: Names[]): string | undefined {
  const names = [
    ...sources.map((each) => (each.issuerCodeTableIndex === undefined ? "" : each.applicationPreferredName)),
    ...sources.map((each) => each.applicationLabel),
    ...sources.map((each) => each.applicationPreferredName).filter((name = "") => /^\p{ASCII}*$/u.test(name)),
  ];
  // A receipt printer takes control characters for commands.
  return names.map((name) => name?.replace(/\p{Cc}/gu, "").trim()).find(Boolean);
}

function cryptogramTypeOf(information: Uint8Array | undefined): Receipt["cryptogramType"] {
  if (information?.length !== 1) return undefined;
  const { type } = parseCryptogramInformationData(information);
  const name = Object.entries(CryptogramType).find(([, code]) => code === type)?.[0];
  return name?.toUpperCase() as Receipt["cryptogramType"];
}

function hexIfAny(bytes: Uint8Array | undefined): string | undefined {
  if (bytes && !isBytes(bytes))
    refuse("decrypted", "must hold bytes, as the SDK's parsers give them. Or give its TLV in hex");
  return bytes?.length ? toHex(bytes) : undefined;
}
