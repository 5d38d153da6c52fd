import { type BrandsByApplicationRow, brandsByApplication, brandsByNumber } from "../../generated/index.js";

/** The brand and product of an application identifier in upper-case hex. */
export function productOf(applicationId: string): BrandsByApplicationRow | undefined {
  let longest: BrandsByApplicationRow | undefined;
  for (const row of brandsByApplication) {
    if (applicationId.startsWith(row.prefix) && row.prefix.length > (longest?.prefix.length ?? 0)) longest = row;
  }
  return longest;
}

/** The brand of every card number that starts with these digits, if they all have the same. */
export function brandOfNumber(start: string): string | undefined {
  return brandsByNumber.find(({ from, to }) => {
    const prefix = start.slice(0, from.length);
    return prefix.padEnd(from.length, "0") >= from && prefix.padEnd(from.length, "9") <= to;
  })?.brand;
}

/** The first digits of a masked number that are surely the card's. Readers mask with zeros, and may show fewer than six. */
export function unmaskedStart(maskedNumber: string): string {
  return /^\d{0,5}[1-9]/.exec(maskedNumber)?.[0] ?? "";
}
