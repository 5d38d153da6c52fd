import currencyCodes from "currency-codes";
import { refuse } from "../calls/option-names.js";

/** A currency of ISO 4217. */
export interface Currency {
  /** Its letters, such as `USD`. */
  code: string;
  number: number;
  /** The digits after the decimal point: 0 for JPY, 2 for USD, 3 for KWD. */
  exponent: number;
}

/** Added to ISO 4217 in 2025, after the last release of currency-codes. */
const NEWER: Currency[] = [
  { code: "XAD", number: 396, exponent: 2 },
  { code: "XCG", number: 532, exponent: 2 },
];

/**
 * Looks a currency up by its three letters, in either case. Scale amounts by its `exponent`, never by `Intl`, which
 * gives no decimals for HUF, IDR, COP, PKR and others.
 */
export function findCurrency(currency: string): Currency {
  const letters = lettersOf(currency);
  const known = lookUp(letters);
  if (known) return known;
  const advice = /^[A-Z]{3}$/.test(letters)
    ? ". For one that is newer than the SDK, give collectPayment emv.currencyCode and emv.currencyExponent too"
    : "";
  refuse("currency", `${JSON.stringify(currency.slice(0, 16))} is not an ISO 4217 code, such as USD or EUR${advice}`);
}

/** The currency of a sale: looked up, or as its EMV data spells it out. */
export function currencyOfSale(
  currency: string,
  { currencyCode: number, currencyExponent: exponent }: { currencyCode?: number; currencyExponent?: number } = {},
): Currency {
  if (number === undefined && exponent === undefined) return findCurrency(currency);
  const code = lettersOf(currency);
  if (!/^[A-Z]{3}$/.test(code)) refuse("currency", "must be three letters");
  if (!isWithin(number, 1, 999)) refuse("emv.currencyCode", "must be the currency's number in ISO 4217, from 1 to 999");
  if (!isWithin(exponent, 0, 4))
    refuse("emv.currencyExponent", "must be the currency's count of decimals, from 0 to 4");
  // The result would name one currency, and the card sign for another.
  const known = lookUp(code);
  if (known && known.number !== number) refuse("emv.currencyCode", `is ${number}, but ${code} is ${known.number}`);
  return { code, number, exponent };
}

/** The letters of a currency's number in ISO 4217. */
export function currencyLetters(number: number | undefined): string | undefined {
  return [...currencyCodes.data, ...NEWER].find((currency) => Number(currency.number) === number)?.code;
}

function lettersOf(currency: string): string {
  if (typeof currency !== "string") refuse("currency", "must be an ISO 4217 code, such as USD or EUR");
  return currency.trim().toUpperCase();
}

function lookUp(letters: string): Currency | undefined {
  const record = currencyCodes.code(letters);
  if (record) return { code: record.code, number: Number(record.number), exponent: record.digits };
  const newer = NEWER.find(({ code }) => code === letters);
  return newer && { ...newer };
}

function isWithin(value: number | undefined, least: number, most: number): value is number {
  return value !== undefined && Number.isInteger(value) && value >= least && value <= most;
}
