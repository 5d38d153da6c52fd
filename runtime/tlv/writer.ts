import { DynaFlexError } from "../errors.js";
import { hexOf } from "../hex.js";
import { findFieldSlip, findSlip } from "../slips.js";
import { TlvOutput } from "./output.js";
import { isBytes } from "./reader.js";
import { isTag } from "./tags.js";
import type { Extensible, UnknownTag } from "./unknown-tags.js";

/** Checks one value against its limits and writes it, without tag or length. */
export type WriteValue<T, Limits = undefined> = (out: TlvWriter, value: T, limits: Limits) => void;

/** A container or group that is being written. */
interface Level {
  parent: Level | undefined;
  depth: number;
  /** The owner's unknown tags that are still to be written. Its groups share the list. */
  unknown: UnknownTag[] | undefined;
  /** The group's own tag, or 0 in the container itself. */
  groupTag: number;
  start: number;
  valueStart: number;
  count: number;
  /** How many fields were written here and in groups below. */
  filled: number;
  /** The first required field that had no value. It is no fault if the group is optional and stays empty. */
  missing: string | undefined;
  /** Where the first unknown object of each tag was written. */
  placed: Map<number, number> | undefined;
}

/** Writes typed values as TLV. A value that does not fit is refused with the path of its field. */
export class TlvWriter extends TlvOutput {
  /** The sum of the sizes of the outermost fields' values. */
  valuesSize = 0;
  /** Whether the outermost fields get lengths of the form `82 hh ll`. */
  longLengths = false;
  #level: Level | undefined;
  /** The fault on its way up. It gathers its path as it goes, so that a sound value pays nothing for one. */
  #refusal: { steps: string; problem: string; error: DynaFlexError } | undefined;

  /** Starts the fields of a container. */
  begin(owner: Extensible): void {
    this.expectObject(owner);
    this.#push(owner.unknownTags === undefined ? undefined : this.#sorted(owner.unknownTags), 0);
  }

  /**
   * Ends a container. With `optional`, it may lack its required fields as long as it is empty. A key of `owner` that is
   * a slip for one of `names` is refused.
   */
  end(optional = false, owner?: object, names = ""): void {
    const level = this.#pop();
    const slip = owner && findFieldSlip(owner, names, level.unknown ? -1 : level.filled);
    if (slip) this.refuseField(...slip);
    if (level.missing !== undefined && (level.filled > 0 || !optional)) this.refuseField(level.missing, "is required");
    if (level.unknown?.length)
      this.refuseField("unknownTags", `names the group ${level.unknown[0]?.within}, which is not here`);
  }

  openGroup(tag: number): void {
    const parent = this.#level as Level;
    this.#writeUnknown(parent, parent.count);
    this.#push(parent.unknown, tag);
  }

  /** Ends a group. With `optional`, an empty one is left out. */
  closeGroup(optional = false): void {
    const group = this.#pop();
    if (optional && group.filled === 0) {
      this.rewind(group.start);
      return;
    }
    const parent = group.parent as Level;
    this.#closeField(parent, group.valueStart);
    if (parent.placed) this.#precedeRepeats(parent.placed, group.groupTag, group.start);
    parent.filled += group.filled;
    parent.missing ??= group.missing;
  }

  required<T, Limits>(
    tag: number,
    name: string,
    value: T | undefined,
    write: WriteValue<T, Limits>,
    limits?: Limits,
  ): void {
    if (value === undefined) (this.#level as Level).missing ??= name;
    else this.#field(tag, name, value, write, limits as Limits);
  }

  optional<T, Limits>(
    tag: number,
    name: string | number,
    value: T | undefined,
    write: WriteValue<T, Limits>,
    limits?: Limits,
  ): void {
    if (value !== undefined) this.#field(tag, name, value, write, limits as Limits);
  }

  /** Writes one object for each of the values. With `required` there must be at least one. */
  repeated<T, Limits>(
    tag: number,
    name: string,
    values: readonly T[] | undefined,
    required: boolean,
    write: WriteValue<T, Limits>,
    limits?: Limits,
  ): void {
    if (values !== undefined && !Array.isArray(values)) this.refuseField(name, "must be an array");
    if (required && !values?.length) (this.#level as Level).missing ??= name;
    // However many items it has, it is one field.
    if (values?.length) (this.#level as Level).filled -= values.length - 1;
    this.part(name, values ?? [], (_, items) => {
      for (const [index, value] of items.entries()) {
        if (value === undefined) this.refuseField(index, "is required");
        this.#field(tag, index, value, write, limits as Limits);
      }
    });
  }

  /** Writes a value with no tag or length, such as a part of a struct or an item of a list. */
  part<T, Limits>(name: string | number, value: T | undefined, write: WriteValue<T, Limits>, limits?: Limits): void {
    if (value === undefined) this.refuseField(name, "is required");
    try {
      write(this, value, limits as Limits);
    } catch (error) {
      this.#rethrowWithin(name, error);
    }
  }

  /** Refuses a value that the message has no place for, which would else be dropped in silence. */
  forbid(name: string, value: unknown, reason: string): void {
    if (value !== undefined) this.refuseField(name, `must be left out ${reason}`);
  }

  /** With `names`, also refuses a key that is a slip for one of them. */
  expectObject(value: unknown, names?: readonly string[]): void {
    if (typeof value !== "object" || value === null || Array.isArray(value) || ArrayBuffer.isView(value)) {
      this.refuse("must be an object");
    }
    const slip = names && findSlip(value, names);
    if (slip) this.refuseField(...slip);
  }

  /** Throws for the current field. `problem` never quotes the value, which may be a passcode or card data. */
  refuse(problem: string): never {
    this.#throw("", problem);
  }

  /** Throws for a field of the current value. */
  refuseField(name: string | number, problem: string): never {
    this.#throw(stepOf(name), problem);
  }

  #rethrowWithin(name: string | number, error: unknown): never {
    const refusal = this.#refusal;
    if (!refusal || error !== refusal.error) throw error;
    this.#throw(stepOf(name) + refusal.steps, refusal.problem);
  }

  #throw(steps: string, problem: string): never {
    const path = steps.replace(/^\.+/, "") || undefined;
    const sentence = `${path ?? "The value"} ${problem}.`.replace("?.", "?");
    const error = new DynaFlexError("invalidValue", sentence, { path });
    this.#refusal = { steps, problem, error };
    throw error;
  }

  #field<T, Limits>(tag: number, name: string | number, value: T, write: WriteValue<T, Limits>, limits: Limits): void {
    const level = this.#level as Level;
    if (level.unknown) this.#writeUnknown(level, level.count);
    const start = this.size;
    const valueStart = this.open(tag);
    this.part(name, value, write, limits);
    this.#closeField(level, valueStart);
    if (level.placed) this.#precedeRepeats(level.placed, tag, start);
    level.filled++;
  }

  #push(unknown: UnknownTag[] | undefined, groupTag: number): void {
    const parent = this.#level;
    const depth = (parent?.depth ?? 0) + 1;
    const start = this.size;
    const valueStart = groupTag === 0 ? start : this.open(groupTag);
    this.#level = {
      parent,
      depth,
      unknown,
      groupTag,
      start,
      valueStart,
      count: 0,
      filled: 0,
      missing: undefined,
      placed: undefined,
    };
  }

  #pop(): Level {
    const level = this.#level as Level;
    if (level.unknown) this.#writeUnknown(level, Number.POSITIVE_INFINITY);
    this.#level = level.parent;
    return level;
  }

  #closeField(level: Level, valueStart: number): void {
    if (level.depth === 1) this.valuesSize += this.size - valueStart;
    this.close(valueStart, level.depth === 1 && this.longLengths);
    level.count++;
  }

  /** Moves the field that was just written before any repeat of its tag, which would else be read as the field. */
  #precedeRepeats(placed: Map<number, number>, tag: number, start: number): void {
    const repeat = placed.get(tag);
    if (repeat === undefined) return;
    this.moveBack(start, repeat);
    for (const [other, at] of placed) if (at >= repeat) placed.set(other, at + this.size - start);
  }

  #sorted(unknown: UnknownTag[]): UnknownTag[] {
    if (!Array.isArray(unknown) || !unknown.every((entry) => isTag(entry?.tag) && isBytes(entry.value))) {
      this.refuseField("unknownTags", "must be a list of { tag, value }, with a valid tag and a Uint8Array");
    }
    const place = (entry: UnknownTag): number => entry.index ?? Number.MAX_SAFE_INTEGER;
    return [...unknown].sort((a, b) => place(a) - place(b));
  }

  /** Writes the level's unknown tags that stood at or before `position`, which moves on with each. */
  #writeUnknown(level: Level, position: number): void {
    const { unknown } = level;
    if (!unknown?.length) return;
    const groups: string[] = [];
    for (let group = level; group.groupTag !== 0; group = group.parent as Level) groups.unshift(hexOf(group.groupTag));
    const within = groups.join("/");
    let kept = 0;
    for (const entry of unknown) {
      if ((entry.within?.toUpperCase() ?? "") !== within || (entry.index ?? Number.MAX_SAFE_INTEGER) > position) {
        unknown[kept++] = entry;
        continue;
      }
      level.placed ??= new Map();
      if (!level.placed.has(entry.tag)) level.placed.set(entry.tag, this.size);
      const valueStart = this.open(entry.tag);
      this.bytes(entry.value);
      this.#closeField(level, valueStart);
      level.filled++;
      position++;
    }
    unknown.length = kept;
  }
}

function stepOf(name: string | number): string {
  return typeof name === "number" ? `[${name}]` : `.${name}`;
}
