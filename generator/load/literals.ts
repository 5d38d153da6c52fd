import { hexOf } from "../../runtime/hex.js";

/** A decimal without leading zeros, or hex after `0x`. `0101` is neither: it could mean either. */
export const INTEGER = /^(0|[1-9][0-9]*|0[xX][0-9A-Fa-f]+)$/;
/** The spellings of a boolean in YAML 1.2. */
export const BOOLEAN = /^(true|True|TRUE|false|False|FALSE)$/;
/** The kinds of integer that the language takes, for messages. */
export const INTEGER_FORMS = "a whole number, in decimal without leading zeros or in hex after 0x";

/** Hex as typed, as upper-case digits alone. */
export function hexDigits(text: string): string {
  return text.replace(/0x|\s/gi, "").toUpperCase();
}

/** The number that hex stands for. What is missing, and has been reported as such, is NaN. */
export function hexNumber(text: string | undefined): number {
  return text === undefined ? Number.NaN : Number.parseInt(hexDigits(text), 16);
}

/** A number as upper-case hex of whole bytes, at least `size` of them. */
export function formatHex(value: number, size = 1): string {
  return hexOf(value).padStart(2 * size, "0");
}

/** The number of a checked integer, if there is one. */
export function integer(text: string | undefined): number | undefined {
  return text === undefined ? undefined : Number(text);
}

/** A checked boolean as the model has it: `true`, or left out. */
export function flag(text: string | undefined): true | undefined {
  return text?.toLowerCase() === "true" || undefined;
}

/** An OID as typed, with upper-case arcs and no leading zeros. */
export function canonicalOid(text: string): string {
  return text
    .split(".")
    .map((arc) => hexDigits(arc).replace(/^0+(?=.)/, ""))
    .join(".");
}
