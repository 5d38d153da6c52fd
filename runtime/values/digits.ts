import { fromHex, toHex } from "../hex.js";
import type { TlvReader } from "../tlv/reader.js";
import type { TlvWriter } from "../tlv/writer.js";
import { checkRange, type Range } from "./integers.js";
import { checkSize, expectSize, type SizeLimits } from "./sizes.js";

/** The largest number of each size in bytes. */
const BCD_CEILINGS = [0, 99, 9999, 999_999, 1e8 - 1, 1e10 - 1, 1e12 - 1, 1e14 - 1];

/** Reads a number of two decimal digits a byte. */
export function readBcd(tlv: TlvReader, size?: number): number {
  expectSize(tlv, size);
  if (tlv.start === tlv.end) tlv.fail("wrongSize", "The number has no digits");
  let value = 0;
  for (let position = tlv.start; position < tlv.end; position++) {
    const byte = decimalPair(tlv, position);
    value = value * 100 + (byte >> 4) * 10 + (byte & 0x0f);
  }
  if (value > Number.MAX_SAFE_INTEGER) tlv.fail("wrongSize", "The number is too large to hold exactly");
  return value;
}

export function writeBcd(out: TlvWriter, value: number, limits: Range & { size: number }): void {
  checkRange(out, value, limits, BCD_CEILINGS[limits.size] ?? Number.MAX_SAFE_INTEGER);
  const buffer = out.extend(limits.size);
  for (let rest = value, position = out.size - 1; rest > 0; position--) {
    const pair = rest % 100;
    buffer[position] = pair + 6 * ((pair / 10) | 0);
    rest = (rest - pair) / 100;
  }
}

/** Reads decimal digits, keeping leading zeros. */
export function readDigits(tlv: TlvReader, size?: number): string {
  expectSize(tlv, size);
  let digits = "";
  for (let position = tlv.start; position < tlv.end; position++) {
    const byte = decimalPair(tlv, position);
    digits += String.fromCharCode(0x30 + (byte >> 4), 0x30 + (byte & 0x0f));
  }
  return digits;
}

export function writeDigits(out: TlvWriter, value: string, limits?: SizeLimits): void {
  if (typeof value !== "string" || !/^\d*$/.test(value) || value.length % 2 !== 0) {
    out.refuse("must be a string of an even number of decimal digits");
  }
  checkSize(out, value.length / 2, limits, "pairs of digits");
  out.bytes(fromHex(value));
}

/** Reads decimal digits that are padded at the end with F. */
export function readPaddedDigits(tlv: TlvReader): string {
  const nibbles = toHex(tlv.value());
  let length = nibbles.length;
  while (nibbles[length - 1] === "F") length--;
  const digits = nibbles.slice(0, length);
  const stray = digits.search(/\D/);
  if (stray >= 0) badDigit(tlv, tlv.start + (stray >> 1));
  return digits;
}

export function writePaddedDigits(out: TlvWriter, value: string, limits?: SizeLimits): void {
  if (typeof value !== "string" || !/^\d*$/.test(value)) out.refuse("must be a string of decimal digits");
  const size = Math.max(Math.ceil(value.length / 2), limits?.size ?? 0);
  checkSize(out, size, limits, "pairs of digits");
  out.bytes(fromHex(value.padEnd(size * 2, "F")));
}

/** Reads `digits` hex digits. The nibbles after them are kept too if they are not zero. */
export function readHexDigits(tlv: TlvReader, size: number, digits: number): string {
  expectSize(tlv, size);
  const nibbles = toHex(tlv.value());
  return /^0*$/.test(nibbles.slice(digits)) ? nibbles.slice(0, digits) : nibbles;
}

export function writeHexDigits(
  out: TlvWriter,
  value: string,
  { size, digits }: { size: number; digits: number },
): void {
  if (
    typeof value !== "string" ||
    !/^[0-9a-f]*$/i.test(value) ||
    (value.length !== digits && value.length !== size * 2)
  ) {
    out.refuse(`must be a string of ${digits} hex digits`);
  }
  out.bytes(fromHex(value.padEnd(size * 2, "0")));
}

function decimalPair(tlv: TlvReader, position: number): number {
  const byte = tlv.bytes[position] as number;
  if (byte >= 0xa0 || (byte & 0x0f) > 9) badDigit(tlv, position);
  return byte;
}

function badDigit(tlv: TlvReader, position: number): never {
  tlv.fail("invalidEncoding", "The value has a digit that is not decimal", position);
}
