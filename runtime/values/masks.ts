import { hexOf } from "../hex.js";
import type { TlvWriter } from "../tlv/writer.js";

// JavaScript's bit operators end at 32 bits, and a bit field may have 48.
const WORD = 2 ** 32;

/** The bits of a number that lie within a mask. */
export function maskBits(value: number, mask: number): number {
  return ((value / WORD) & (mask / WORD)) * WORD + ((value & mask) >>> 0);
}

/** The value of a mask's lowest bit. */
export function lowestBit(mask: number): number {
  let bit = 1;
  while (bit < mask && maskBits(mask, bit) === 0) bit *= 2;
  return bit;
}

/** The bits that are set in any of the numbers. */
export function joinBits(numbers: number[]): number {
  return numbers.reduce((all, number) => all + number - maskBits(all, number), 0);
}

/** The bits that one boolean of a bit field sets. */
export function packBit(out: TlvWriter, name: string, value: boolean | undefined, mask: number): number {
  if (value !== undefined && typeof value !== "boolean") out.refuseField(name, "must be true or false");
  return value ? mask : 0;
}

/** The bits that one code of a bit field sets. It is not shifted, so it must lie within its mask. */
export function packBits(out: TlvWriter, name: string, value: number | undefined, mask: number): number {
  if (value !== undefined && (typeof value !== "number" || maskBits(value, mask) !== value)) {
    out.refuseField(name, `must be a number with no bits outside 0x${hexOf(mask)}`);
  }
  return value ?? 0;
}

/** The bits that one plain number of a bit field sets. It counts from the mask's lowest bit. */
export function packNumber(out: TlvWriter, name: string, value: number | undefined, mask: number): number {
  const unit = lowestBit(mask);
  if (value !== undefined && (!Number.isInteger(value) || value < 0 || value > mask / unit)) {
    out.refuseField(name, `must be a whole number from 0 to ${mask / unit}`);
  }
  return (value ?? 0) * unit;
}

/** The masks of a bit field that holds only booleans, by their names. */
type Masks<Name extends string> = Readonly<Record<Name, number>>;
type Booleans<Name extends string> = { [Key in Name]?: boolean } & { otherBits?: number };

export function unpackBooleans<Name extends string>(bits: number, masks: Masks<Name>): Booleans<Name> {
  const value: Record<string, boolean | number> = {};
  let otherBits = bits;
  for (const name in masks) {
    value[name] = maskBits(bits, masks[name]) !== 0;
    otherBits -= maskBits(otherBits, masks[name]);
  }
  if (otherBits) value.otherBits = otherBits;
  return value as Booleans<Name>;
}

export function packBooleans<Name extends string, Value extends Booleans<Name>>(
  out: TlvWriter,
  value: Value,
  size: number,
  masks: Masks<Name>,
): void {
  const names = Object.keys(masks) as Name[];
  out.expectObject(value, [...names, "otherBits"]);
  const parts = [
    packBits(out, "otherBits", value.otherBits, 256 ** size - 1),
    ...names.map((name) => packBit(out, name, value[name], masks[name])),
  ];
  out.uint(joinBits(parts), size);
}
