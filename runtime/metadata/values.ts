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
  /** The blob type inside these bytes. */
  holds?: string;
}

export interface ListInfo {
  kind: "list";
  item: ValueInfo;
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
  /** Its size in bytes. Left out if it runs to the end. */
  size?: number;
  /** It is there only if the earlier part `part` is one of `codes`; with `negated`, only if it is none of them. */
  when?: { part: string; codes: number[]; negated?: boolean };
}

interface EnumValueInfo extends Described {
  code: number;
}

export interface BitInfo extends Described {
  mask: number;
  /** The enum of the masked, unshifted number. Without one the part is a boolean. */
  type?: string;
}

/** Bytes around a container that are not TLV. `marker` is hex. */
export interface FrameInfo {
  marker?: string;
  lengthSize?: number;
  alignTo?: number;
  macSize?: number;
}

/** What a named type is made of. Shared tags are already among a container's members. */
export type ShapeInfo =
  | { kind: "container"; members: MemberInfo[]; anySize?: boolean; frame?: FrameInfo }
  | { kind: "struct"; parts: PartInfo[] }
  | { kind: "enum"; size: number; values: EnumValueInfo[]; reserved?: number[] }
  | { kind: "bits"; size: number; bits: BitInfo[] }
  | { kind: "base"; value: ValueInfo };
