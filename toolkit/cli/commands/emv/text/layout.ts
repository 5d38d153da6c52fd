import { hexOf } from "../../../../../runtime/hex.js";
import { decodeValue } from "../../../../../runtime/inspect/read/blob.js";
import { faultOf } from "../../../../../runtime/inspect/read/walk.js";
import { indexOf, named, type Shape, type ShapeOf, shapeOf } from "../../../../../runtime/inspect/schema-index.js";
import type { SchemaInfo } from "../../../../../runtime/metadata/items.js";
import { chosenCase } from "../../../../../runtime/metadata/parts.js";
import type { JsonObject, MemberInfo, ValueInfo } from "../../../../../runtime/metadata/values.js";

// The text has a key for each TLV object, in the file's order. The typed parsers cannot give that: they keep the order of
// unknown tags alone, and no length form.

/** The most bytes in a file. The published ones have under 3,000. */
export const MAX_FILE_SIZE = 262_144;
/** The most lines that a file's text may have. Its YAML then stays within the two limits of a text. */
export const MAX_LINES = 8000;
/** The most bytes of text. */
export const MAX_TEXT_SIZE = 8_388_608;

/** The key of the 00 bytes that may stand between objects. */
export const PADDING = "padding";

/** What a key says: `name`, `name (2)` for a repeat, or `name (2-byte length)` for a length that is longer than needed. */
export interface Key {
  name: string;
  lengthSize?: number;
}

/** The key of the `count`th object of its name in a container. */
export function formatKey({ name, lengthSize }: Key, count: number): string {
  const notes = [count > 1 && count, lengthSize && `${lengthSize}-byte length`].filter(Boolean);
  return notes.length > 0 ? `${name} (${notes.join(", ")})` : name;
}

export function parseKey(key: string): Key {
  const [, name = key, size] = /^(\w+) ?\((?:\d+|(?:\d+, ?)?([1-9]\d?|1[01]\d|12[0-6])-byte length)\)$/.exec(key) ?? [];
  return { name, lengthSize: size === undefined ? undefined : Number(size) };
}

/** The name under which an object stands as bare hex. */
export function nameOfTag(tag: number): string {
  return `tag${hexOf(tag)}`;
}

/** The layout of a whole file. */
export function fileShape(schema: SchemaInfo): ShapeOf<"container"> {
  return shapeOf(indexOf(schema), named("EmvFile")) as ShapeOf<"container">;
}

export function markerOf(schema: SchemaInfo): Buffer {
  return Buffer.from(fileShape(schema).frame?.marker ?? "", "hex");
}

export function startsAsEmvFile(schema: SchemaInfo, bytes: Uint8Array): boolean {
  const marker = markerOf(schema);
  return marker.equals(bytes.subarray(0, marker.length));
}

/** What a member holds. `firstValues` has the value of the first object of each tag beside it, since one may choose that. */
export function layoutOf(
  schema: SchemaInfo,
  member: MemberInfo,
  siblings: MemberInfo[],
  firstValues: ReadonlyMap<number, Uint8Array>,
): { shape: Shape; info?: ValueInfo } {
  if ("members" in member) return { shape: { kind: "container", members: member.members } };
  const decider = deciderOf(member, siblings);
  const bytes = decider && firstValues.get(decider.tag);
  const known: JsonObject = {};
  if (bytes && "value" in decider) {
    faultOf(() => {
      known[decider.name] = decodeValue(schema, decider.value, bytes);
    });
  }
  const info = chosenCase(member, known).value;
  return { shape: shapeOf(indexOf(schema), info), info };
}

/** The sibling that chooses a member's layout, if one does. */
export function deciderOf(member: MemberInfo | undefined, siblings: MemberInfo[]): MemberInfo | undefined {
  const name = member && "choice" in member ? member.choice?.by[0] : undefined;
  return siblings.find((sibling) => sibling.name === name);
}

/** Whether a layout is TLV objects that the text lists one by one. Anything else is one value. */
export function hasObjects(shape: Shape): shape is ShapeOf<"container"> {
  return shape.kind === "container" && !shape.frame;
}
