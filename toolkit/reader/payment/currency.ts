import currencyCodes from "currency-codes";
import { DynaFlexError } from "../../../runtime/errors.js";

/** A currency of ISO 4217. */
export interface Currency {
  /** Its letters, such as `USD`. */
  code: string;
  number: number;
  /** The digits after the decimal point: 0 for JPY, 2 for USD, 3 for KWD. */
  exponent: number;
}

/** Looks a currency up by its three letters, in either case. */
export function findCurrency(letters: string): Currency {
  const record = typeof letters === "string" ? currencyCodes.code(letters.trim()) : undefined;
  if (record) return { code: record.code, number: Number(record.number), exponent: record.digits };
  const given = typeof letters === "string" ? `${JSON.stringify(letters.slice(0, 16))} is not` : "must be";
  throw new DynaFlexError("invalidValue", `currency ${given} an ISO 4217 code, such as USD or EUR.`, {
    path: "currency",
  });
}
