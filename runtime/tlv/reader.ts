import { DynaFlexError, type ErrorCode } from "../errors.js";
import { hexOf } from "../hex.js";
import { MAX_NESTING_DEPTH, MAX_OBJECTS, MAX_TAG_SIZE } from "../limits.js";
import { opensLongTag } from "./tags.js";
import type { Extensible, UnknownTag } from "./unknown-tags.js";

/** The tags of the fields read so far, newest first. A chain costs less than an array that must grow. */
interface Seen {
  tag: number;
  earlier: Seen | undefined;
}

/** A container that is being walked. */
interface Level {
  parent: Level | undefined;
  depth: number;
  /** The container's own tag and offset, which the reader shows again on leaving. */
  tag: number;
  offset: number;
  start: number;
  position: number;
  end: number;
  index: number;
  seen: Seen | undefined;
  owner: Extensible | undefined;
  isGroup: boolean;
  anySize: boolean;
}

/**
 * A cursor over BER-TLV. It stands on one value at a time, `bytes[start..end]`, which a codec reads or `enter` walks.
 * Nothing is copied: the bytes in parsed values are views of the input.
 */
export class TlvReader {
  readonly bytes: Uint8Array;
  /** The tag of the current object; 0 before the first. */
  tag = 0;
  /** Where the current object's tag is. */
  offset: number;
  start: number;
  end: number;
  /** Whether any object so far was kept as unknown. */
  keptUnknown = false;
  #level: Level | undefined;
  #objects = 0;

  constructor(bytes: Uint8Array, start = 0, end = bytes.length) {
    this.bytes = plainBytes(bytes);
    this.offset = start;
    this.start = start;
    this.end = end;
  }

  /** The current object's position among its siblings. */
  get index(): number {
    return this.#level?.index ?? 0;
  }

  /** Whether a container around the current value waives fixed sizes. */
  get anySize(): boolean {
    return this.#level?.anySize ?? false;
  }

  /** The current value, as a view of the input. */
  value(): Uint8Array {
    return this.bytes.subarray(this.start, this.end);
  }

  /** A second reader on the current object, whose moves and faults leave this one where it is. */
  fork(): TlvReader {
    const fork = new TlvReader(this.bytes, this.start, this.end);
    fork.#level = this.#level;
    return Object.assign(fork, { tag: this.tag, offset: this.offset });
  }

  /** Reads the object that `fork` stands on, which this reader has passed. Its objects count towards this one's limit. */
  revisit<T>(fork: TlvReader, read: (tlv: TlvReader) => T): T {
    fork.#objects = this.#objects;
    const value = read(fork);
    this.#objects = fork.#objects;
    this.keptUnknown ||= fork.keptUnknown;
    return value;
  }

  /** Starts walking the current value as TLV objects. `owner` receives those that `keepUnknown` keeps. */
  enter(owner?: Extensible): void {
    this.#push(owner, false);
  }

  /** Like `enter`, for a container whose fields belong to the owner around it. */
  enterGroup(optional = false): void {
    // No field would show that an empty optional group was there.
    if (optional && this.start === this.end) this.keepUnknown();
    this.#push(this.#level?.owner, true);
  }

  /** Waives fixed sizes in the container that was just entered, and lets FF pad it. */
  ignoreSizes(): void {
    (this.#level as Level).anySize = true;
  }

  /** Moves to the next object. After the last it leaves the container and returns false. */
  next(): boolean {
    const level = this.#level as Level;
    const { bytes } = this;
    const { end } = level;
    let position = level.position;
    // EMV allows 00 between objects.
    while (position < end && bytes[position] === 0) position++;
    if (level.anySize && position < end && bytes[position] === 0xff) position = afterPadding(bytes, position, end);
    if (position >= end) {
      this.#level = level.parent;
      this.tag = level.tag;
      this.offset = level.offset;
      return false;
    }
    this.offset = position;
    this.tag = 0;
    if (++this.#objects > MAX_OBJECTS) this.fail("limitExceeded", `There are more than ${MAX_OBJECTS} TLV objects`);
    position = this.readTag(position, end);
    if (position >= end) this.fail("truncated", "The object ends before its length");
    let length = bytes[position++] as number;
    if (length >= 0x80) {
      if (length === 0x80 || length === 0xff) this.fail("invalidLength", "The length is not in a definite form");
      const valueStart = position + (length & 0x7f);
      if (valueStart > end) this.fail("truncated", "The object ends inside its length");
      for (length = 0; position < valueStart; position++) length = length * 256 + (bytes[position] as number);
    }
    if (length > end - position) {
      this.fail("truncated", `The object announces ${length} bytes, but only ${end - position} are left for it`);
    }
    this.start = position;
    this.end = level.position = position + length;
    level.index++;
    return true;
  }

  /** Like `next`, but a second object with a field's tag is kept as unknown, so that it cannot replace the first. */
  nextField(): boolean {
    const level = this.#level as Level;
    while (this.next()) {
      // As 32 signed bits, a tag is compared and stored without a heap number.
      const tag = this.tag | 0;
      let same = level.seen;
      while (same !== undefined && same.tag !== tag) same = same.earlier;
      level.seen = { tag, earlier: level.seen };
      if (same === undefined) return true;
      this.keepUnknown();
    }
    return false;
  }

  /** Lets the tag that `nextField` just gave occur again. */
  allowRepeat(): void {
    const level = this.#level as Level;
    level.seen = level.seen?.earlier;
  }

  /** Adds the object that `nextField` just gave to the owner's `unknownTags`. */
  keepUnknown(): void {
    this.allowRepeat();
    this.keptUnknown = true;
    const unknown: UnknownTag = { tag: this.tag, value: this.value(), index: this.index };
    let level = this.#level as Level;
    for (; level.isGroup; level = level.parent as Level) {
      unknown.within = hexOf(level.tag) + (unknown.within === undefined ? "" : `/${unknown.within}`);
    }
    const owner = level.owner as Extensible;
    owner.unknownTags ??= [];
    owner.unknownTags.push(unknown);
  }

  /** Whether the current object has any bytes. An empty one is kept as unknown, since to read 0 would invent a value. */
  hasValue(): boolean {
    if (this.start === this.end) this.keepUnknown();
    return this.start < this.end;
  }

  /** Keeps the current object as unknown if `error` says that its value does not fit its format, and else throws that. */
  keepMisfit(error: unknown): void {
    if (!isMisfit(error)) throw error;
    const level = this.#level as Level;
    const { seen } = level;
    this.keepUnknown();
    // It still counts as the first of its tag, so that a later object cannot take its place.
    level.seen = seen;
  }

  /** The value of the first object with a tag in the container of the current one, before or after it. */
  sibling(tag: number): Uint8Array | undefined {
    const level = this.#level;
    if (!level) return undefined;
    const other = this.fork();
    other.#level = { ...level, position: level.start };
    while (other.next()) if (other.tag === tag) return other.value();
    return undefined;
  }

  /** Reads the tag at `position` into `tag`, and returns the position after it. */
  readTag(position: number, end: number): number {
    const limit = position + MAX_TAG_SIZE;
    let tag = this.bytes[position++] as number;
    for (let continues = opensLongTag(tag); continues; continues = (tag & 0x80) !== 0) {
      if (position === limit) this.fail("invalidTag", `The tag is longer than ${MAX_TAG_SIZE} bytes`);
      if (position >= end) this.fail("truncated", "The bytes end inside a tag");
      tag = tag * 256 + (this.bytes[position++] as number);
    }
    this.tag = tag;
    return position;
  }

  /** Fails if the container that was just left lacked a required field. */
  require(value: unknown, name: string): void {
    if (value === undefined) this.fail("missingField", `The required field ${name} is missing`);
  }

  /** Throws an error that gives the current object's tag path and offset. */
  fail(code: ErrorCode, problem: string, offset = this.offset): never {
    const tags = [this.tag];
    for (let level = this.#level; level; level = level.parent) tags.unshift(level.tag);
    const path = tags.flatMap((tag) => (tag === 0 ? [] : hexOf(tag))).join("/");
    const message = `${problem} (${path && `tag ${path}, `}offset ${offset}).`;
    throw new DynaFlexError(code, message, { offset, path: path || undefined, bytes: this.bytes });
  }

  #push(owner: Extensible | undefined, isGroup: boolean): void {
    const parent = this.#level;
    const depth = (parent?.depth ?? 0) + 1;
    if (depth > MAX_NESTING_DEPTH) this.fail("limitExceeded", `Objects nest deeper than ${MAX_NESTING_DEPTH} levels`);
    const { tag, offset, start, end, anySize } = this;
    this.#level = {
      parent,
      depth,
      tag,
      offset,
      start,
      position: start,
      end,
      index: -1,
      seen: undefined,
      owner,
      isGroup,
      anySize,
    };
  }
}

/** Whether an error says that a value does not fit its format, while the TLV around it is sound. */
export function isMisfit(error: unknown): boolean {
  return error instanceof DynaFlexError && (error.code === "wrongSize" || error.code === "invalidEncoding");
}

/** Some cards pad with FF. One FF with a byte after it opens a tag, such as FF42. */
function afterPadding(bytes: Uint8Array, start: number, end: number): number {
  let position = start;
  for (; position < end; position++) {
    const isInRun =
      position + 1 === end || bytes[position + 1] === 0xff || (position > start && bytes[position - 1] === 0xff);
    if (bytes[position] !== 0 && !(bytes[position] === 0xff && isInRun)) break;
  }
  return position;
}

/** A Buffer's views are Buffers, whose `slice` and JSON differ, so parsed values are cut from a plain view of it. */
function plainBytes(bytes: Uint8Array): Uint8Array {
  if (!isBytes(bytes)) throw new DynaFlexError("invalidValue", "Expected bytes as a Uint8Array. Use fromHex for hex.");
  return bytes.constructor === Uint8Array ? bytes : new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** Whether a value is a Uint8Array, even one from another realm such as a test sandbox or an iframe. */
export function isBytes(value: unknown): value is Uint8Array {
  return value instanceof Uint8Array || (value as Uint8Array | undefined)?.[Symbol.toStringTag] === "Uint8Array";
}
