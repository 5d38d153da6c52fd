/**
 * A value in the JSON mapping: bytes are upper-case hex, an enum is its name or number, a tag list is hex tags, and an
 * OID tree is a list of `{ arc, value }` or `{ arc, children }` with the arc in hex.
 */
export type Json = string | number | boolean | null | Json[] | JsonObject;
export interface JsonObject {
  [key: string]: Json;
}

/** How well something is known: from `documented` (the vendor's table was seen) to `unknown` (only its name is). */
export type Evidence = "documented" | "partial" | "inferred" | "unknown";

/** What an item, a field or a code has in common. */
export interface Described {
  name: string;
  doc?: string;
  /** The revision that added it. Left out of a field or code that is as old as its item. */
  since?: string;
  /** The revision, after the selected one, that drops it. */
  removedIn?: string;
  evidence?: Evidence;
  /** Names from before the selected revision, which stay as deprecated aliases. */
  formerNames?: { name: string; title?: string; until?: string }[];
}

export type ScalarKind =
  | "uint8"
  | "uint16"
  | "uint32"
  | "uint"
  | "boolean"
  | "flag"
  | "bcd"
  | "digits"
  | "paddedDigits"
  | "hexDigits"
  | "text"
  | "bytes"
  | "tagList"
  | "oid"
  | "oidTree";

export interface ScalarInfo {
  kind: ScalarKind;
  size?: number;
  minSize?: number;
  maxSize?: number;
  min?: number;
  max?: number;
  digits?: number;
  padded?: boolean;
  printable?: boolean;
  /** The shared tag beside this text that gives its part of ISO 8859. */
  codeTable?: { name: string; tag: number };
  /** The blob type inside these bytes. */
  holds?: string;
  /** The type by which the decoder's tree explains the value. Generated code and the JSON do not follow it. */
  shownAs?: string;
}

export interface ListInfo {
  kind: "list";
  item: ValueInfo;
  /** 0 if each item says its own size. */
  itemSize: number;
  minItems?: number;
  maxItems?: number;
}

/** The type of a field, part or property. `named` points into `SchemaInfo.types`. */
export type ValueInfo = ScalarInfo | ListInfo | { kind: "named"; name: string };

/** A named value without a tag. */
export interface SlotInfo extends Described {
  value: ValueInfo;
  optional?: boolean;
  default?: Json;
  sensitive?: boolean;
}

export interface FieldInfo extends SlotInfo {
  tag: number;
  repeated?: boolean;
  /** Its parent is not known: it is read from among the unknown tags of the whole container, and stays there too. */
  anywhere?: boolean;
  /** The layouts that a sibling chooses among. `value` is the one for any other code. */
  choice?: ChoiceInfo;
}

export interface ChoiceInfo {
  /** The sibling's name, and then those of the parts that lead to its enum. */
  by: string[];
  cases: { name: string; code: number; value: ValueInfo }[];
}

/** A container that only groups: its fields are fields of the parent. */
export interface GroupInfo extends Described {
  tag: number;
  members: MemberInfo[];
  optional?: boolean;
  /** If set, so is that of every field inside. */
  sensitive?: boolean;
}

export type MemberInfo = FieldInfo | GroupInfo;

/** One of the values packed in a struct. */
export interface PartInfo extends SlotInfo {
  /** Its size in bytes. Left out if it runs to the end, or if an earlier part gives it. */
  size?: number;
  /** The later part whose size it gives. A builder works it out, so it is not among the struct's values. */
  sizeOf?: string;
  /** It is there only if the earlier part `part` is one of `codes`; with `negated`, only if it is none of them. */
  when?: { part: string; codes: number[]; negated?: boolean };
}

interface EnumValueInfo extends Described {
  code: number;
}

export interface BitInfo extends Described {
  mask: number;
  /** The enum of the masked, unshifted number. Without one, and unless it `isNumber`, the part is a boolean. */
  type?: string;
  /** It is a plain number, counted from the lowest bit of its mask. */
  isNumber?: boolean;
}

/** Bytes around a container that are not TLV. `marker` is hex. */
export interface FrameInfo {
  marker?: string;
  lengthSize?: number;
  alignTo?: number;
  macSize?: number;
}

/** A frame with the SHA-1 of its contents, which stands before or after them. `marker` is hex. */
export interface HashedFrameInfo {
  marker?: string;
  sha1: "before" | "after";
}

/** What a named type is made of. Shared tags are already among a container's members. */
export type ShapeInfo =
  | { kind: "container"; members: MemberInfo[]; anySize?: boolean; frame?: FrameInfo; hashed?: HashedFrameInfo }
  | { kind: "struct"; parts: PartInfo[]; hashed?: HashedFrameInfo }
  | { kind: "enum"; size: number; values: EnumValueInfo[]; reserved?: number[] }
  | { kind: "bits"; size: number; bits: BitInfo[] }
  | { kind: "base"; value: ValueInfo };
