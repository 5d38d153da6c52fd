import { MAX_TAG_SIZE } from "../limits.js";

/** Whether more tag bytes follow this first one. */
export function opensLongTag(firstByte: number): boolean {
  return (firstByte & 0x1f) === 0x1f;
}

/** The number of bytes in a tag. */
export function tagSize(tag: number): number {
  return tag < 0x100 ? 1 : tag < 0x1_0000 ? 2 : tag < 0x100_0000 ? 3 : 4;
}

/** Whether a reader would take these bytes for exactly one tag. */
export function isTag(tag: number): boolean {
  if (!Number.isInteger(tag) || tag <= 0 || tag >= 2 ** (8 * MAX_TAG_SIZE)) return false;
  let shift = 8 * (tagSize(tag) - 1);
  let continues = opensLongTag(tag >>> shift);
  for (; continues && shift > 0; continues = ((tag >>> shift) & 0x80) !== 0) shift -= 8;
  return !continues && shift === 0;
}

/** Whether a tag says that its value is TLV objects. */
export function isConstructed(tag: number): boolean {
  return ((tag >>> (8 * (tagSize(tag) - 1))) & 0x20) !== 0;
}
