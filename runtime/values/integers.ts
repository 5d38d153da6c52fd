import type { TlvReader } from "../tlv/reader.js";
import type { TlvWriter } from "../tlv/writer.js";
import { expectSize } from "./sizes.js";

/** Bounds on a number that is built. A parser takes whatever the reader sends. */
export interface Range {
  min?: number;
  max?: number;
}

/** The most bytes that always fit a JavaScript number exactly. */
const MAX_UINT_SIZE = 6;

/** Reads a big-endian number of any size up to six bytes. */
export function readUint(tlv: TlvReader): number {
  const { bytes, start, end } = tlv;
  if (end - start > MAX_UINT_SIZE || start === end) {
    tlv.fail("wrongSize", `The number has ${end - start} bytes where 1 to ${MAX_UINT_SIZE} are expected`);
  }
  let value = 0;
  for (let position = start; position < end; position++) value = value * 256 + (bytes[position] as number);
  return value;
}

/** Reads the number of an enum or a bit field that has no codec of its size. */
export function uintOfSize(tlv: TlvReader, size: number): number {
  expectSize(tlv, size);
  return readUint(tlv);
}

export function readUint8(tlv: TlvReader): number {
  expectSize(tlv, 1);
  return readUint(tlv);
}

export function readUint16(tlv: TlvReader): number {
  expectSize(tlv, 2);
  return readUint(tlv);
}

export function readUint32(tlv: TlvReader): number {
  expectSize(tlv, 4);
  return readUint(tlv);
}

/** Refuses anything but a whole number within the range and at most `ceiling`. */
export function checkRange(out: TlvWriter, value: number, range: Range | undefined, ceiling: number): void {
  const min = range?.min ?? 0;
  const max = range?.max ?? ceiling;
  if (!Number.isInteger(value) || value < min || value > max)
    out.refuse(`must be a whole number from ${min} to ${max}`);
}

/** Writes a big-endian number: in `size` bytes, or else in as few as it needs. */
export function writeUint(out: TlvWriter, value: number, limits?: Range & { size?: number }): void {
  checkRange(out, value, limits, 256 ** (limits?.size ?? MAX_UINT_SIZE) - 1);
  let size = limits?.size ?? 1;
  while (value >= 256 ** size) size++;
  out.uint(value, size);
}

export function writeUint8(out: TlvWriter, value: number, range?: Range): void {
  checkRange(out, value, range, 0xff);
  out.byte(value);
}

export function writeUint16(out: TlvWriter, value: number, range?: Range): void {
  checkRange(out, value, range, 0xffff);
  out.byte(value >> 8);
  out.byte(value);
}

export function writeUint32(out: TlvWriter, value: number, range?: Range): void {
  checkRange(out, value, range, 0xffff_ffff);
  out.uint(value, 4);
}
