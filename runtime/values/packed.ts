import { MAX_LIST_ITEMS } from "../limits.js";
import { isBytes, type TlvReader } from "../tlv/reader.js";
import { isTag, tagSize } from "../tlv/tags.js";
import type { TlvWriter, WriteValue } from "../tlv/writer.js";
import { checkSize, type SizeLimits } from "./sizes.js";

/** Walks values that are packed back to back in the reader's current value. */
export class PartReader {
  readonly #tlv: TlvReader;
  readonly #end: number;
  #position: number;

  constructor(tlv: TlvReader) {
    this.#tlv = tlv;
    this.#position = tlv.start;
    this.#end = tlv.end;
  }

  get remaining(): number {
    return this.#end - this.#position;
  }

  /** Stands the reader on the next `size` bytes, or on all that are left. */
  take(size = this.remaining): TlvReader {
    const tlv = this.#tlv;
    if (size > this.remaining)
      tlv.fail("wrongSize", `The value is ${size - this.remaining} bytes short of its next part`);
    tlv.start = this.#position;
    tlv.end = this.#position += size;
    return tlv;
  }

  /** Where the next part starts. */
  get position(): number {
    return this.#position;
  }

  /** Fails if bytes are left over, since they would be lost. */
  finish(): void {
    if (this.remaining > 0) this.#tlv.fail("wrongSize", `The value has ${this.remaining} bytes too many`);
  }
}

/** Reads items of a fixed size. */
export function readList<T>(tlv: TlvReader, itemSize: number, readItem: (tlv: TlvReader) => T): T[] {
  const parts = new PartReader(tlv);
  checkCount(tlv, parts.remaining / itemSize);
  const items: T[] = [];
  while (parts.remaining > 0) items.push(readItem(parts.take(itemSize)));
  return items;
}

/** Reads items that each say their own size. */
export function takeItems<T>(tlv: TlvReader, takeItem: (parts: PartReader) => T): T[] {
  const parts = new PartReader(tlv);
  const items: T[] = [];
  while (parts.remaining > 0) {
    checkCount(tlv, items.length + 1);
    items.push(takeItem(parts));
  }
  return items;
}

/** Writes the part of a struct that gives the size of these bytes, as a number of `size` bytes. */
export function putSizeOf(out: TlvWriter, value: Uint8Array, { size }: { size: number }): void {
  if (!isBytes(value)) out.refuse("must be a Uint8Array");
  checkSize(out, value.length, { maxSize: 256 ** size - 1 });
  out.uint(value.length, size);
}

export interface ListLimits<T> {
  item: WriteValue<T>;
  minItems?: number;
  maxItems?: number;
}

export function writeList<T>(out: TlvWriter, items: readonly T[], limits: ListLimits<T>): void {
  if (!Array.isArray(items)) out.refuse("must be an array");
  checkSize(out, items.length, { minSize: limits.minItems, maxSize: limits.maxItems }, "items");
  for (const [index, item] of items.entries()) out.part(index, item, limits.item);
}

/** Reads bare tags, and skips the 00 bytes that pad them. */
export function readTagList(tlv: TlvReader): number[] {
  const { tag: ownTag, end } = tlv;
  const tags: number[] = [];
  for (let position = tlv.start; position < end; tlv.tag = ownTag) {
    checkCount(tlv, tags.length);
    position = tlv.readTag(position, end);
    if (tlv.tag !== 0) tags.push(tlv.tag);
  }
  return tags;
}

export function writeTagList(out: TlvWriter, tags: readonly number[], limits?: SizeLimits): void {
  if (!Array.isArray(tags)) out.refuse("must be an array of tags");
  const start = out.size;
  for (const [index, tag] of tags.entries()) {
    if (!isTag(tag)) out.refuseField(index, "is not a valid tag");
    out.uint(tag, tagSize(tag));
  }
  checkSize(out, out.size - start, limits);
}

function checkCount(tlv: TlvReader, count: number): void {
  if (count > MAX_LIST_ITEMS) tlv.fail("limitExceeded", `The list has more than ${MAX_LIST_ITEMS} items`);
}
