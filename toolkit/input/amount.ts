import { DynaFlexError } from "../../runtime/errors.js";
import { quote } from "../../runtime/inspect/tree.js";
import { type Currency, findCurrency } from "../reader/payment/currency.js";

const MAX_TEXT_LENGTH = 64;

/** Groups of three, or of two and then three as in India, with one kind of separator. */
const GROUPED = /^[1-9]\d{0,2}([ ,.'])(\d{3}\1)*\d{3}$|^[1-9]\d?(,\d{2})+,\d{3}$/;

/**
 * An amount as people type it, such as `12.50`, `12,50`, `$12.50` or `1.250,00`, in minor units. What could mean two
 * amounts, or is in another currency, is refused with the code `invalidValue`.
 */
export function parseAmount(text: string, currency: string): number {
  const money = findCurrency(currency);
  const example = `Write it like ${formatAmount(1250, currency)}.`;
  if (typeof text !== "string" || text.length > MAX_TEXT_LENGTH) refuse(`must be a short text. ${example}`);
  const typed = tidy(text);
  if (typed === "") refuse(`is empty. ${example}`);
  const shown = quote(typed);
  if (/^\D*[-−–(]\D*\d|\d ?[-−–]$/.test(typed)) refuse(`${shown} is negative. A refund is a positive amount too.`);
  const [, before = "", number, after = ""] =
    /^([\p{L}\p{Sc} ]*)([.,]?\d(?:[\d ,.']*\d)?)([\p{L}\p{Sc} ]*)$/u.exec(typed) ?? [];
  if (number === undefined) refuse(`${shown} is not a number. ${example}`);
  const foreign = `${before} ${after}`.split(" ").find((mark) => mark !== "" && !isMarkOf(mark, money));
  if (foreign) refuse(`${shown} has ${quote(foreign)}, but the currency is ${money.code}.`);

  const [whole, decimals] = splitDecimals(number, money);
  if (!/^\d*$/.test(whole) && !GROUPED.test(whole)) refuse(`${shown} has a separator out of place. ${example}`);
  if (decimals.length > money.exponent) {
    refuse(`${shown} has too many decimals: ${money.code} has ${money.exponent || "none"}.`);
  }
  const minor = Number(whole.replace(/\D/g, "") + decimals.padEnd(money.exponent, "0"));
  return Number.isSafeInteger(minor) ? minor : refuse(`${shown} is too large.`);
}

/** Minor units with the currency's decimals and letters, such as `12.50 USD`. `parseAmount` reads it back. */
export function formatAmount(minor: number, currency: string): string {
  const { code, exponent } = findCurrency(currency);
  if (!Number.isSafeInteger(minor) || minor < 0) refuse("must be a whole number of minor units, from 0.");
  const digits = String(minor).padStart(exponent + 1, "0");
  return `${exponent === 0 ? digits : `${digits.slice(0, -exponent)}.${digits.slice(-exponent)}`} ${code}`;
}

/** Undoes what keyboards and pasting do. Only full-width forms are folded, since NFKC would make 122 of 12². */
function tidy(text: string): string {
  return text
    .replace(/[\uff01-\uffe6]/g, (character) => character.normalize("NFKC"))
    .replace(/\p{Cf}/gu, "")
    .replace(/\s+/g, " ")
    .replace(/’/g, "'")
    .replace(/^[ "'“”‘]+|[ "'“”]+$/g, "");
}

/** Whether a sign or some letters stand for a currency: `USD`, `$` or `US$`. */
function isMarkOf(mark: string, { code }: Currency): boolean {
  const signs = (["symbol", "narrowSymbol"] as const).map((currencyDisplay) => {
    const parts = new Intl.NumberFormat("en", { style: "currency", currency: code, currencyDisplay }).formatToParts(1);
    return parts.find(({ type }) => type === "currency")?.value ?? code;
  });
  const marks = [code, ...signs.flatMap((sign) => [sign, code + sign, code.slice(0, 2) + sign])];
  return marks.some((known) => known.toUpperCase() === mark.toUpperCase());
}

/** The digits before and after the decimal separator, which is the last point or comma unless that groups. */
function splitDecimals(number: string, { code, exponent }: Currency): [string, string] {
  const [, whole, separator = "", last = ""] = /^(.*)([.,])(\d+)$/.exec(number) ?? [];
  if (whole === undefined || whole.includes(separator)) return [number, ""];
  if (!GROUPED.test(number) || (exponent >= last.length && separator === ".")) return [whole, last];
  if (exponent === 0) return [number, ""];
  const asDecimal = `${whole}.${last.slice(0, exponent)}${last.slice(exponent).replace(/0+$/, "")}`;
  const choices = asDecimal.length - whole.length - 1 > exponent ? "" : ` or ${asDecimal}`;
  const cause = `${quote(separator)} could group thousands or start the decimals, of which ${code} has ${exponent}`;
  refuse(`${quote(number)} is ambiguous: ${cause}. Write ${whole}${last}${choices}.`);
}

function refuse(problem: string): never {
  throw new DynaFlexError("invalidValue", `The amount ${problem}`, { path: "amount" });
}
