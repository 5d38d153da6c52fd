import {
  buildStartTransactionRequest,
  ContactlessMode,
  type ReaderOptions,
  readerOptionsConstants,
  type StartTransactionRequest,
  startTransactionConstants,
  type TipAndTax,
  type TipButton,
  TipButtonKind,
  TipMode,
  type TransactionData,
  TransactionOptions,
  TransactionType,
  tipOptionsConstants,
} from "../../../generated/index.js";
import { fromHex } from "../../../runtime/hex.js";
import type { UnknownTag } from "../../../runtime/tlv/unknown-tags.js";
import { checkOptions, type OptionNames, refuse, renamingErrors } from "../calls/option-names.js";
import { currencyOfSale } from "./currency.js";

export const METHODS = ["swipe", "insert", "tap", "manual", "barcode"] as const;
export const DEFAULT_METHODS: readonly PaymentMethod[] = ["swipe", "insert", "tap"];
export const BATCH_DATA_WAIT_MS = 500;
/** Which waits the reader's own limit covers is not known, so the host allows this much more. */
const HOST_MARGIN_MS = 60_000;
const TYPES = {
  purchase: TransactionType.Purchase,
  refund: TransactionType.Refund,
  cashAdvance: TransactionType.CashAdvance,
};

/** A way to present a card or a barcode. */
export type PaymentMethod = (typeof METHODS)[number];

/** What to ask the cardholder for. */
export interface PaymentRequest {
  /** In minor units, with cashback and without a tip: 1250 is 12.50 USD, and 1250 JPY. */
  amount: number;
  /** The letters of ISO 4217, such as `USD`. For one that the SDK lacks, see `emv`. */
  currency: string;
  /** By default a purchase. */
  type?: keyof typeof TYPES;
  /** The part of a purchase's `amount` that is handed out as cash. */
  cashback?: number;
  /** By default swipe, insert and tap. */
  accept?: readonly PaymentMethod[];
  /** Prompts for a tip. The result's `tip` is the choice, if the ARQC holds it. */
  tip?: TipPrompt;
  /** How long the reader waits for the cardholder: 1 to 255. By default `timeoutMs`, or else 60. */
  timeoutSeconds?: number;
  /**
   * Further EMV data, such as the merchant category code. For a currency that the SDK lacks, give its number in ISO 4217
   * as `currencyCode` and its count of decimals as `currencyExponent`.
   */
  emv?: Partial<Omit<TransactionData, "transactionType" | "amount" | "amountOther">>;
  /** Replaces the option bytes, for those who hold the full manual. */
  options?: TransactionOptions;
  /** Parameters of Start Transaction that the schema does not name. */
  unknownTags?: UnknownTag[];
}

/** The buttons of a tip prompt: whole `percentages`, or `amounts` in minor units. There is room for six in all. */
export type TipPrompt = ({ percentages: readonly number[] } | { amounts: readonly number[] }) & {
  /** Adds a button for typing in a tip. By default true. */
  custom?: boolean;
  /** In minor units. By default 0. */
  taxAmount?: number;
};

const EMV: OptionNames<NonNullable<PaymentRequest["emv"]>> = {
  currencyCode: "value",
  currencyExponent: "value",
  merchantCategoryCode: "value",
  transactionCategoryCode: "value",
  merchantId: "value",
  unknownTags: "value",
};

/** The Start Transaction request of a payment. Anything that could not be sent is refused here. */
export function paymentRequest(payment: PaymentRequest, timeoutMs: number | undefined): StartTransactionRequest {
  const { amount, cashback = 0, type = "purchase", tip } = payment;
  checkOptions(payment.emv, EMV, "emv");
  checkAmount("amount", amount);
  checkAmount("cashback", cashback);
  if (!Object.hasOwn(TYPES, type)) refuse("type", `must be one of ${Object.keys(TYPES).join(", ")}`);
  if (cashback > 0 && type !== "purchase") refuse("cashback", "goes only with a purchase");
  if (cashback > amount) refuse("cashback", "is more than amount, which is the total and includes it");
  const currency = currencyOfSale(payment.currency, payment.emv);
  const request: StartTransactionRequest = {
    timeoutSeconds: readerTimeout(payment.timeoutSeconds, timeoutMs),
    readers: readersFor(payment.accept ?? DEFAULT_METHODS),
    options: payment.options ?? (tip ? TransactionOptions.QuickChipWithTip : TransactionOptions.QuickChip),
    transaction: {
      ...payment.emv,
      transactionType: cashback > 0 ? TransactionType.PurchaseWithCashback : TYPES[type],
      amount,
      amountOther: cashback,
      currencyCode: currency.number,
      currencyExponent: currency.exponent,
    },
    tipAndTax: tip ? tipAndTax(tip) : undefined,
    unknownTags: payment.unknownTags,
  };
  renamingErrors(
    () => buildStartTransactionRequest(request),
    (path) => optionAt(path, tip),
  );
  return request;
}

/** The caller's name for a field of the request. */
function optionAt(path: string, tip: TipPrompt | undefined): string {
  const button = /^tipAndTax\.tip\.buttons\[(\d+)\]/.exec(path)?.[1];
  if (!tip || button === undefined) return path.replace(/^transaction\./, "emv.");
  const list = (tip as { percentages?: unknown }).percentages ? "percentages" : "amounts";
  return `tip.${list}[${Number(button) - (tip.custom === false ? 0 : 1)}]`;
}

/** The reader's own time limit, in seconds. */
export function readerTimeout(seconds: number | undefined, timeoutMs: number | undefined): number {
  const { usualTimeoutSeconds, maxTimeoutSeconds } = startTransactionConstants;
  if (seconds === undefined) {
    return timeoutMs !== undefined && timeoutMs > 0
      ? Math.min(Math.ceil(timeoutMs / 1000), maxTimeoutSeconds)
      : usualTimeoutSeconds;
  }
  // What 0 means to a reader is not known.
  if (!Number.isInteger(seconds) || seconds < 1 || seconds > maxTimeoutSeconds) {
    refuse("timeoutSeconds", `must be a whole number from 1 to ${maxTimeoutSeconds}`);
  }
  return seconds;
}

/** The host's limit, unless the caller gives one. */
export function hostTimeoutMs(readerSeconds: number): number {
  return readerSeconds * 1000 + HOST_MARGIN_MS;
}

function checkAmount(path: string, amount: number): void {
  const { maxAmount } = startTransactionConstants;
  if (!Number.isInteger(amount)) refuse(path, "must be a whole number of minor units: 1250 for 12.50");
  if (amount < 0) refuse(path, `must not be negative${path === "amount" ? '. For a refund, give type: "refund"' : ""}`);
  if (amount > maxAmount) refuse(path, `must be at most ${maxAmount}`);
}

function readersFor(methods: readonly PaymentMethod[]): ReaderOptions {
  if (!Array.isArray(methods) || methods.length === 0 || !methods.every((method) => METHODS.includes(method))) {
    refuse("accept", `must list at least one of ${METHODS.join(", ")}`);
  }
  return {
    magneticStripe: methods.includes("swipe"),
    contact: methods.includes("insert"),
    contactless: methods.includes("tap") ? ContactlessMode.On : ContactlessMode.Off,
    manualEntry: methods.includes("manual") ? fromHex(readerOptionsConstants.manualEntryOn) : undefined,
    barcode: methods.includes("barcode") ? { enabled: true, byte1: 0 } : undefined,
  };
}

function tipAndTax(prompt: TipPrompt): TipAndTax {
  checkOptions(prompt, { percentages: "value", amounts: "value", custom: "value", taxAmount: "value" }, "tip");
  const { custom = true, taxAmount = 0 } = prompt;
  if (typeof custom !== "boolean") refuse("tip.custom", "must be true or false");
  const { percentages, amounts } = prompt as { percentages?: number[]; amounts?: number[] };
  const values = percentages ?? amounts;
  if (!Array.isArray(values) || (percentages && amounts)) refuse("tip", "needs either percentages or amounts");
  checkAmount("tip.taxAmount", taxAmount);
  const buttons: TipButton[] = values.map((value) => ({ kind: TipButtonKind.Preset, value }));
  if (custom) buttons.unshift({ kind: TipButtonKind.Custom, value: 0 });
  const { buttonCount } = tipOptionsConstants;
  if (buttons.length > buttonCount) refuse("tip", `has room for ${buttonCount} buttons, the custom one included`);
  while (buttons.length < buttonCount) buttons.push({ kind: TipButtonKind.Disabled, value: 0 });
  return { tip: { mode: percentages ? TipMode.Percentages : TipMode.Amounts, buttons }, taxAmount };
}
