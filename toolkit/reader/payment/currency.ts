import { refuse } from "../calls/option-names.js";
import { CURRENCIES } from "./currency-table.js";

/** A currency of ISO 4217. */
export interface Currency {
  /** Its letters, such as `USD`. */
  code: string;
  number: number;
  /** The digits after the decimal point: 0 for JPY, 2 for USD, 3 for KWD. */
  exponent: number;
}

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
  // XCG took over the number of ANG, and comes later.
  return allCurrencies()
    .reverse()
    .find((currency) => currency.number === number)?.code;
}

function lettersOf(currency: string): string {
  if (typeof currency !== "string") refuse("currency", "must be an ISO 4217 code, such as USD or EUR");
  return currency.trim().toUpperCase();
}

function lookUp(letters: string): Currency | undefined {
  return allCurrencies().find(({ code }) => code === letters);
}

function allCurrencies(): Currency[] {
  return Object.entries(CURRENCIES).flatMap(([exponent, list]) =>
    (list.toUpperCase().match(/.{6}/g) as string[]).map((entry) => ({
      code: entry.slice(0, 3),
      number: Number(entry.slice(3)),
      exponent: Number(exponent),
    })),
  );
}

function isWithin(value: number | undefined, least: number, most: number): value is number {
  return value !== undefined && Number.isInteger(value) && value >= least && value <= most;
}
