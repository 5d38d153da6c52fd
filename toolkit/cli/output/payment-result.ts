import { transactionOperationCompleteNotification } from "../../../generated/index.js";
import { hexOf, toHex } from "../../../runtime/hex.js";
import { codeFor, indexOf } from "../../../runtime/inspect/schema-index.js";
import { quote } from "../../../runtime/inspect/tree.js";
import { formatAmount } from "../../input/amount.js";
import type { CardPayment, CardRead, Payment, StrayArqc } from "../../reader/index.js";
import { receiptOf, type Verification } from "../../receipt/index.js";
import { chosenSchema } from "../chosen-protocol.js";
import { warn } from "./failure.js";
import { paint, print, printStyled, printTable } from "./print.js";
import { WARNING_TEXTS } from "./warnings.js";

const HEADINGS: Record<Payment["outcome"], string> = {
  cardRead: "Card read",
  barcodeRead: "Barcode read",
  noCard: "No card was read",
  cancelled: "Cancelled: no card was read",
};

const VERIFICATIONS: Record<Verification, string> = {
  none: "none",
  signature: "signature",
  onlinePin: "a PIN that the issuer checks",
  offlinePin: "a PIN that the card checked",
  biometric: "biometric",
  failed: "failed",
};

type Rows = Record<string, string | undefined>;

/** A payment as `pay --json` prints it. */
export function paymentJson(payment: Payment): object {
  const { outcome, amount, currency, detail, batchData, barcode, warnings } = payment;
  return {
    outcome,
    warnings,
    amount,
    currency,
    detail: detail === undefined ? null : hexOf(detail, 8),
    event: eventOf(detail),
    ...(payment.outcome === "cardRead" && cardJson(payment)),
    batchData: batchData && toHex(batchData.bytes),
    barcode: barcode && toHex(barcode),
  };
}

/** The key that holds card data which belongs to no payment, if there is any. */
export function straysJson(strays: StrayArqc[]): object {
  return strays.length === 0
    ? {}
    : { strayArqcs: strays.map((stray) => ({ reason: stray.reason, ...cardJson(stray) })) };
}

/** Prints a payment for a person. */
export function printPayment(payment: Payment): void {
  const { outcome, amount, currency, detail, batchData, barcode, encryptedBarcode } = payment;
  printStyled(`\n${paint("bold", HEADINGS[outcome])}`);
  printRows({
    Amount: formatAmount(amount, currency),
    ...(payment.outcome === "cardRead" && { ...amountRows(payment), ...cardRows(payment) }),
    Barcode: barcode && (encryptedBarcode ? `encrypted, ${toHex(barcode)}` : barcodeText(barcode)),
    "Batch data": batchData && `${batchData.bytes.length} bytes, which --json prints`,
    "End code": detail === undefined ? undefined : [hexOf(detail, 8), eventOf(detail)].join(" ").trimEnd(),
  });
  if (payment.warnings.length > 0) {
    printStyled(`\n${paint("yellow", outcome === "cardRead" ? "Check before you charge" : "Warning")}`);
    for (const warning of payment.warnings) print(`  ! ${WARNING_TEXTS[warning]}`);
  }
  if (payment.outcome === "cardRead") {
    printArqc(payment, "Nothing is charged until your processor authorizes this ARQC");
  } else if (outcome === "noCard" && payment.warnings.length === 0) {
    print("\nThe time ran out, the cardholder cancelled, or the card could not be read.");
  }
  if ("fault" in payment && payment.fault)
    warn(`A message was lost, and it may have been the card's. ${payment.fault.message}`);
}

/** Prints card data that belongs to no payment. */
export function printStrays(strays: StrayArqc[]): void {
  for (const stray of strays) {
    printStyled(`\n${paint("bold", "A card read that belongs to no payment here")}`);
    printRows(cardRows(stray));
    printArqc(stray, "Do not authorize this ARQC before you know whose it is");
  }
}

/** The result's own `event` comes from compiled code, which the command line does not have for an overlay. */
function eventOf(detail: number | undefined): string | undefined {
  const end = indexOf(chosenSchema()).notifications.get(transactionOperationCompleteNotification.id);
  return end && detail !== undefined ? codeFor(end, detail)?.name : undefined;
}

function cardJson(card: CardRead): object {
  const { entryMode, last4, ksn, arqc, subtotal, tax, tip } = card;
  const { brand, applicationId, applicationName, verification, signatureRequired } = receiptOf(card);
  const receipt = { brand, applicationId, applicationName, verification, signatureRequired };
  return {
    subtotal,
    tax,
    tip,
    entryMode,
    last4,
    ...receipt,
    ksn,
    arqc: toHex(arqc.bytes),
    arqcError: arqc.error?.message,
  };
}

function amountRows({ subtotal, tax, tip, currency }: CardPayment): Rows {
  const shown = (minor?: number): string | undefined => (minor === undefined ? minor : formatAmount(minor, currency));
  return { Subtotal: shown(subtotal), Tax: shown(tax), Tip: shown(tip) };
}

function cardRows(card: CardRead): Rows {
  const { brandName, applicationId, applicationName, verification, signatureRequired } = receiptOf(card);
  return {
    Brand: brandName,
    Card: card.maskedPanForDisplay,
    "Entry mode": card.entryMode,
    Application: [applicationId, applicationName && quote(applicationName)].join(" ").trim() || undefined,
    Verification: verification && VERIFICATIONS[verification],
    Signature: signatureRequired ? "required" : undefined,
    KSN: card.ksn,
  };
}

function printRows(rows: Rows): void {
  printTable(
    Object.entries(rows).filter((row): row is [string, string] => row[1] !== undefined),
    "  ",
  );
}

/** On one line, so that it can be copied whole. */
function printArqc({ arqc }: CardRead, advice: string): void {
  print(`\n${advice} (${arqc.bytes.length} bytes):`);
  printStyled(paint("dim", toHex(arqc.bytes)));
  if (arqc.error) warn(`The ARQC does not parse, and is printed as it came. ${arqc.error.message}`);
}

function barcodeText(bytes: Uint8Array): string {
  const text = new TextDecoder().decode(bytes);
  return text.includes("\ufffd") ? toHex(bytes) : quote(text);
}
