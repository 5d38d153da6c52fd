import { fromHex, toHex } from "../hex.js";
import type { TlvReader } from "../tlv/reader.js";
import type { TlvWriter } from "../tlv/writer.js";
import { checkRange, type Range } from "./integers.js";
import { checkSize, expectSize, type SizeLimits } from "./sizes.js";

/** Reads a number of two decimal digits a byte. */
export function readBcd(tlv: TlvReader, size?: number): number {
  expectSize(tlv, size);
  let value = 0;
  for (let position = tlv.start; position < tlv.end; position++) {
    const byte = tlv.bytes[position] as number;
    if (byte >= 0xa0 || (byte & 0x0f) > 9) badDigit(tlv, position);
    value = value * 100 + (byte >> 4) * 10 + (byte & 0x0f);
  }
  if (value > Number.MAX_SAFE_INTEGER) tlv.fail("wrongSize", "The number is too large to hold exactly");
  return value;
}

export function writeBcd(out: TlvWriter, value: number, limits: Range & { size: number }): void {
  let unit = 1;
  for (let place = 1; place < limits.size; place++) unit *= 100;
  checkRange(out, value, limits, Math.min(unit * 100 - 1, Number.MAX_SAFE_INTEGER));
  for (let rest = value; unit >= 1; unit /= 100) {
    const pair = Math.floor(rest / unit);
    rest -= pair * unit;
    out.byte(pair + 6 * Math.floor(pair / 10));
  }
}

/** Reads decimal digits, keeping leading zeros. */
export function readDigits(tlv: TlvReader, size?: number): string {
  expectSize(tlv, size);
  return decimal(tlv, toHex(tlv.value()));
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
  return decimal(tlv, nibbles.slice(0, length));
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

function decimal(tlv: TlvReader, nibbles: string): string {
  const stray = nibbles.search(/\D/);
  if (stray >= 0) badDigit(tlv, tlv.start + (stray >> 1));
  return nibbles;
}

function badDigit(tlv: TlvReader, position: number): never {
  tlv.fail("invalidEncoding", "The value has a digit that is not decimal", position);
}
