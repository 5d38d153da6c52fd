import { DynaFlexError } from "./errors.js";

/** Bytes as upper-case hex, with no separators. */
export function toHex(bytes: Uint8Array): string {
  const digits = new Uint8Array(bytes.length * 2);
  for (let index = 0; index < digits.length; index++) {
    const nibble = ((bytes[index >> 1] as number) >> (index & 1 ? 0 : 4)) & 0x0f;
    digits[index] = nibble + (nibble < 10 ? 0x30 : 0x37);
  }
  return new TextDecoder().decode(digits);
}

/** The bytes of hex digits in either case. White space is ignored. */
export function fromHex(hex: string): Uint8Array {
  const stray = hex.search(/[^\s0-9a-f]/i);
  if (stray >= 0) throw new DynaFlexError("invalidHex", `Character ${stray + 1} is not a hex digit.`);
  const digits = hex.replace(/\s+/g, "");
  if (digits.length % 2 !== 0) {
    throw new DynaFlexError("invalidHex", `Hex needs two digits a byte, but there are ${digits.length} digits.`);
  }
  const bytes = new Uint8Array(digits.length / 2);
  for (let index = 0; index < digits.length; index++) {
    const code = digits.charCodeAt(index);
    bytes[index >> 1] = ((bytes[index >> 1] as number) << 4) | ((code & 0x0f) + (code > 0x39 ? 9 : 0));
  }
  return bytes;
}

/** A number as upper-case hex: at least `digits` long, or else in whole bytes, as a tag is written. */
export function hexOf(value: number, digits?: number): string {
  const hex = value.toString(16).toUpperCase();
  return hex.padStart(digits ?? hex.length + (hex.length % 2), "0");
}
