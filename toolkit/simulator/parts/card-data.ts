import {
  buildApplicationInterchangeProfile,
  buildCvmResults,
  buildTerminalVerificationResults,
  buildTransactionStatusInformation,
  CardType,
  CvmCondition,
  CvmMethod,
  CvmOutcome,
  type EmvData,
  type FallbackIndicator,
  type TransactionData,
} from "../../../generated/index.js";
import { fromHex } from "../../../runtime/hex.js";
import { namesOf, type TestCard } from "../cardholder/test-cards.js";
import type { Random } from "../random.js";

/** A card that was read in a transaction. */
export interface CardRead {
  way: "tap" | "insert" | "swipe" | "type";
  card: TestCard;
  /** The index of the chosen application. */
  application: number;
  fallback: FallbackIndicator;
  transaction: TransactionData;
  /** Set if the transaction had a tip prompt, or the reader started it. */
  amounts?: { subtotal: number; tax: number; tip: number };
}

/** The POS entry modes of ISO 8583. */
const ENTRY_MODES = { type: 1, insert: 5, tap: 7, swipe: 90 };
/** EMV's cryptogram information data for an ARQC. */
const ONLINE_REQUEST = 0x80;
const DISCRETIONARY_DATA = "0000012345";
const METHODS = {
  none: CvmMethod.NoCvmNeeded,
  signature: CvmMethod.Signature,
  onlinePin: CvmMethod.OnlinePin,
  offlinePin: CvmMethod.EncipheredOfflinePin,
};

export function usesChip({ way }: CardRead): boolean {
  return way === "tap" || way === "insert";
}

export function cardTypeOf({ way, card }: CardRead): CardType {
  if (way === "swipe") return card.applications.length > 0 ? CardType.StripeOfChipCard : CardType.FinancialStripe;
  return { tap: CardType.ContactlessChip, insert: CardType.ContactChip, type: CardType.ManualEntry }[way];
}

/** All that the reader learns of a card and its transaction. `counter` counts the reader's transactions. */
export function emvDataOf(read: CardRead, counter: number, random: Random): EmvData {
  const { way, card, transaction, amounts } = read;
  const { pan, name, expiry } = card;
  const { unknownTags: _, ...fromHost } = transaction;
  const amount = transaction.amount + (amounts ? amounts.tax + amounts.tip : 0);
  const common: EmvData = { ...fromHost, amount, transactionDate: dateOf(new Date()), posEntryMode: ENTRY_MODES[way] };
  const application = card.applications[read.application];
  const tail = trackTail(card);
  if (!usesChip(read) || !application) {
    const ascii = new TextEncoder();
    const track1 = ascii.encode(`%B${pan}^${name}^${tail}?`);
    return { ...common, stripeData: { track1, track2: ascii.encode(`;${pan}=${tail}?`) } };
  }
  const track2 = `${pan}D${tail}`;
  const lastDay = new Date(2000 + Number(expiry.slice(0, 2)), Number(expiry.slice(2)), 0);
  return {
    ...common,
    ...namesOf(application),
    applicationId: fromHex(application.id),
    dedicatedFileName: fromHex(application.id),
    pan,
    track2Equivalent: fromHex(track2.length % 2 ? `${track2}F` : track2),
    cardholderName: name,
    expiryDate: dateOf(lastDay),
    serviceCode: `0${serviceCodeOf(card)}`,
    panSequenceNumber: 1,
    cvmResults: cvmResultsOf(read),
    applicationInterchangeProfile: buildApplicationInterchangeProfile({ cardholderVerification: true }),
    terminalVerificationResults: buildTerminalVerificationResults({
      onlinePinEntered: card.verification === "onlinePin",
    }),
    transactionStatusInformation: buildTransactionStatusInformation({ cardholderVerification: true }),
    applicationTransactionCounter: counter % 0x10000,
    unpredictableNumber: random.bytes(4),
    // No issuer stands behind a test card, so the cryptogram is only random bytes.
    applicationCryptogram: random.bytes(8),
    cryptogramInformationData: Uint8Array.of(ONLINE_REQUEST),
  };
}

/** A tapped card has left before it could check a PIN. A signature or an online PIN is judged by others, and later. */
function cvmResultsOf({ way, card: { verification = "none" } }: CardRead): Uint8Array {
  const used = way === "tap" && verification === "offlinePin" ? "none" : verification;
  return buildCvmResults({
    rule: { method: METHODS[used] },
    condition: CvmCondition.IfSupported,
    result: used === "signature" || used === "onlinePin" ? CvmOutcome.Unknown : CvmOutcome.Passed,
  });
}

/** Track 2 as readers mask it: zeros, but for the ends of the number and one digit that makes its check digit right. */
export function maskedTrack2(card: TestCard, leading: number, trailing: number): string {
  const hidden = (index: number): boolean => index >= leading && index < card.pan.length - trailing;
  const digits = [...card.pan].map((digit, index) => (hidden(index) ? 0 : Number(digit)));
  const isDoubled = (index: number): boolean => (digits.length - index) % 2 === 0;
  const sum = digits.reduce((total, digit, index) => total + (isDoubled(index) ? luhnDouble(digit) : digit), 0);
  const correction = digits.findLastIndex((_, index) => hidden(index) && !isDoubled(index));
  if (correction >= 0) digits[correction] = (10 - (sum % 10)) % 10;
  return `;${digits.join("")}=${"0".repeat(trackTail(card).length)}?`;
}

function luhnDouble(digit: number): number {
  return digit < 5 ? digit * 2 : digit * 2 - 9;
}

function trackTail(card: TestCard): string {
  return `${card.expiry}${serviceCodeOf(card)}${DISCRETIONARY_DATA}`;
}

/** By ISO 7813, a first digit of 2 says that the card has a chip. */
function serviceCodeOf({ applications }: TestCard): string {
  return applications.length > 0 ? "201" : "101";
}

function dateOf(date: Date): string {
  const parts = [date.getFullYear() % 100, date.getMonth() + 1, date.getDate()];
  return parts.map((part) => String(part).padStart(2, "0")).join("");
}
