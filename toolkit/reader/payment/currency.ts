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
 * Looks a currency up by its three letters, in either case. One that the SDK lacks is given whole, and only checked.
 * Scale amounts by its `exponent`, never by `Intl`, which gives no decimals for HUF, IDR, COP, PKR and others.
 */
export function findCurrency(currency: string | Currency): Currency {
  if (typeof currency === "object" && currency !== null) return checkCurrency(currency);
  if (typeof currency !== "string") refuse("currency", "must be an ISO 4217 code, such as USD or EUR");
  const letters = currency.trim().toUpperCase();
  const record = currencyCodes.code(letters);
  if (record) return { code: record.code, number: Number(record.number), exponent: record.digits };
  const newer = NEWER.find(({ code }) => code === letters);
  if (newer) return { ...newer };
  const advice = /^[A-Z]{3}$/.test(letters)
    ? ". Give one that is newer than the SDK as { code, number, exponent }"
    : "";
  refuse("currency", `${JSON.stringify(currency.slice(0, 16))} is not an ISO 4217 code, such as USD or EUR${advice}`);
}

/** The letters of a currency's number in ISO 4217. */
export function currencyLetters(number: number | undefined): string | undefined {
  return [...currencyCodes.data, ...NEWER].find((currency) => Number(currency.number) === number)?.code;
}

function checkCurrency({ code, number, exponent }: Currency): Currency {
  const isWithin = (value: number, least: number, most: number): boolean =>
    Number.isInteger(value) && value >= least && value <= most;
  if (typeof code !== "string" || !/^[a-z]{3}$/i.test(code.trim())) refuse("currency.code", "must be three letters");
  if (!isWithin(number, 1, 999)) refuse("currency.number", "must be its number in ISO 4217, from 1 to 999");
  if (!isWithin(exponent, 0, 4)) refuse("currency.exponent", "must be its count of decimals, from 0 to 4");
  return { code: code.trim().toUpperCase(), number, exponent };
}
