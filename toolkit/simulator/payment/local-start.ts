import {
  Mode1BSetting,
  mode1BSwitchProperty,
  startTransactionConstants,
  TipButtonKind,
  TipMode,
  TransactionOptions,
  TransactionType,
} from "../../../generated/index.js";
import { DynaFlexError } from "../../../runtime/errors.js";
import { findCurrency } from "../../reader/payment/currency.js";
import { checkKeys, checkNumber, refuseOption } from "../option-checks.js";
import type { Parts } from "../parts/parts.js";
import { HARDWARE } from "../parts/sensors.js";
import { Transaction } from "./transaction.js";

/** A sale that is keyed in on the reader itself. */
export interface LocalSale {
  /** In minor units, without tax and tip. */
  amount: number;
  /** By default 0. */
  tax?: number;
  /** The letters of ISO 4217. By default `USD`. */
  currency?: string;
}

const WAYS = ["tap", "insert", "swipe"] as const;

/** Begins a Quick Chip transaction that no host asked for. Its tip buttons are not published, so it takes any amount. */
export function startLocalSale(parts: Parts, sale: LocalSale): void {
  const { settings, properties, activity, notifier, cardholder, deviceEvents, power } = parts;
  checkKeys("the sale", sale, ["amount", "tax", "currency"]);
  const { amount, tax = 0, currency = "USD" } = sale;
  checkNumber("amount", amount, startTransactionConstants.maxAmount);
  checkNumber("tax", tax, startTransactionConstants.maxAmount - amount);
  const { number: currencyCode, exponent: currencyExponent } = findCurrency(currency);
  if (properties.inForce(mode1BSwitchProperty) !== Mode1BSetting.Mode1B) {
    refuseOption("the property Mode1BSwitch", "set to Mode1B before the reader can start a sale");
  }
  if (!power.isOnline || deviceEvents.isBatteryCritical) {
    throw new DynaFlexError("noReader", "The simulated reader has no power to start a sale.");
  }
  if (activity.operation) throw new DynaFlexError("busy", "The simulated reader is busy, and cannot start a sale.");
  activity.settle?.();
  cardholder.nextInLine();
  notifier.update({ detail: settings.placeholders.startedByReader });
  const buttons = settings.features.has("touchscreen") ? [{ kind: TipButtonKind.Custom, value: 0 }] : [];
  const request = {
    readers: {},
    options: TransactionOptions.QuickChip,
    transaction: { transactionType: TransactionType.Purchase, amount, amountOther: 0, currencyCode, currencyExponent },
    tipAndTax: { tip: { mode: TipMode.Amounts, buttons }, taxAmount: tax },
  };
  const accepts = WAYS.filter((way) => settings.features.has(HARDWARE[way]));
  new Transaction(parts, request, accepts).begin();
}
