import type { TlvReader } from "../tlv/reader.js";
import type { TlvWriter } from "../tlv/writer.js";

/** Bounds on a value's size, in bytes. */
export interface SizeLimits {
  size?: number;
  minSize?: number;
  maxSize?: number;
}

/** Fails unless the current value has its fixed size, or its container waives sizes. */
export function expectSize(tlv: TlvReader, size: number | undefined): void {
  const actual = tlv.end - tlv.start;
  if (size !== undefined && actual !== size && !tlv.anySize) {
    tlv.fail("wrongSize", `The value has ${actual} bytes where ${size} are expected`);
  }
}

/** Refuses a value whose size is out of bounds. */
export function checkSize(out: TlvWriter, actual: number, limits: SizeLimits | undefined, unit = "bytes"): void {
  if (limits === undefined) return;
  const { size, minSize = size ?? 0, maxSize = size ?? actual } = limits;
  if (actual >= minSize && actual <= maxSize) return;
  const bound =
    size !== undefined && minSize === maxSize ? size : actual < minSize ? `at least ${minSize}` : `at most ${maxSize}`;
  out.refuse(`must have ${bound} ${unit}, but has ${actual}`);
}
