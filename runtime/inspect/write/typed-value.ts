import { toHex } from "../../hex.js";
import { chosenCase, valueOfBit, valueParts } from "../../metadata/parts.js";
import type { Described, Json, MemberInfo, ValueInfo } from "../../metadata/values.js";
import { TlvWriter } from "../../tlv/writer.js";
import { isObject } from "../json.js";
import { adviseName, findNamed } from "../names.js";
import { walkValue } from "../read/blob.js";
import { OTHER_BITS } from "../read/codes.js";
import { joinPath } from "../read/unknown.js";
import { faultOf, Walk } from "../read/walk.js";
import { fieldsOf, named, type SchemaIndex, type ShapeOf, shapeOf } from "../schema-index.js";
import { refuse, stepInto, takeArray, takeBytes, takeKeys, takeNumber, takeTag } from "./json-input.js";
import { UnknownPool } from "./unknown-pool.js";
import { type Fields, writerOf } from "./value.js";

/** Where a value stands: `field` is its path by names, for errors, and `tags` its path by tags, for unknown entries. */
export interface Spot {
  index: SchemaIndex;
  unknown: UnknownPool;
  field: string;
  tags: string;
}

const OTHER_BITS_PART = { name: OTHER_BITS, mask: 0, isNumber: true };
const OID_KEYS = [{ name: "arc" }, { name: "value" }, { name: "children" }];

/** The value that a generated builder takes, from its JSON. Types and ranges of plain scalars are the writer's to check. */
export function typedValue(spot: Spot, info: ValueInfo, json: Json): unknown {
  const shape = shapeOf(spot.index, info);
  const { field } = spot;
  switch (shape.kind) {
    case "container": {
      const extra = shape.frame?.macSize ? [{ name: "mac" }] : [];
      const given = takeKeys(json, [...fieldsOf(shape.members), ...extra], field);
      const fields = typedMembers(spot, shape.members, given);
      if (extra.length > 0 && given.has("mac")) fields.mac = takeBytes(given.get("mac"), stepInto(field, "mac"));
      return fields;
    }
    case "struct":
      return typedParts(spot, valueParts(shape.parts), json, (part) => part.value);
    case "bits":
      return typedParts(spot, [...shape.bits, OTHER_BITS_PART], json, valueOfBit);
    case "enum":
      return typedCode(shape, json, field);
    case "list":
      return takeArray(json, field).map((item, position) => typedValue(inside(spot, position), shape.item, item));
    case "bytes":
      return shape.holds && typeof json !== "string" ? heldBytes(spot, shape.holds, json) : takeBytes(json, field);
    case "tagList":
      return takeArray(json, field).map((tag, position) => takeTag(tag, stepInto(field, position)));
    case "oidTree":
      return typedOidNodes(json, field, 1);
    default:
      return /^(uint|bcd)/.test(shape.kind) ? takeNumber(json, field) : json;
  }
}

/** The fields of a container, with the unknown entries that belong to it. */
export function typedMembers(spot: Spot, members: MemberInfo[], given: Map<string, Json>): Fields {
  const fields: Fields = {};
  const visit = (level: MemberInfo[], tags: string): void => {
    // A field whose layout a sibling chooses comes after the others.
    for (const member of [...level].sort((a, b) => Number("choice" in a) - Number("choice" in b))) {
      if ("members" in member) {
        visit(member.members, joinPath(tags, member.tag));
        continue;
      }
      const json = given.get(member.name);
      if (json === undefined) continue;
      const here = inside(spot, member.name);
      const chosen = chosenCase(member, fields);
      const typed = (at: Spot, item: Json, occurrence = 0): unknown =>
        typedValue({ ...at, tags: joinPath(tags, member.tag, occurrence) }, chosen.value, item);
      const value = member.repeated
        ? takeArray(json, here.field).map((item, position) => typed(inside(here, position), item, position))
        : typed(here, json);
      fields[member.name] = member.choice ? { case: chosen.name, value } : value;
    }
  };
  visit(members, spot.tags);
  const unknownTags = spot.unknown.take(spot.tags, members);
  return unknownTags.length > 0 ? { ...fields, unknownTags } : fields;
}

/** The bytes of a blob from its fields: its original `bytes` if the others still agree with them, so that a MAC holds. */
export function heldBytes(spot: Spot, type: string, json: Json): Uint8Array {
  if (!isObject(json)) refuse(spot.field, `must be hex, or an object with the fields of ${type}`);
  const { bytes, ...fields } = json;
  const original = bytes === undefined ? undefined : takeBytes(bytes, stepInto(spot.field, "bytes"));
  if (original && Object.keys(fields).length === 0) {
    spot.unknown.dropBelow(spot.tags);
    return original;
  }
  const info = named(type);
  const hasFields = ["container", "struct", "bits"].includes(shapeOf(spot.index, info).kind);
  const typed = typedValue(spot, info, hasFields ? fields : (fields.value ?? null));
  if (original && fingerprint(typed) === fingerprint(typedFromBytes(spot, info, original))) return original;
  return buildTyped(spot, info, typed);
}

/** The bytes of a typed value by itself. */
export function buildTyped({ index, field }: Spot, info: ValueInfo, typed: unknown): Uint8Array {
  const out = new TlvWriter();
  out.part(field, typed, writerOf(index, info));
  return out.finish();
}

function typedFromBytes(spot: Spot, info: ValueInfo, bytes: Uint8Array): unknown {
  const walk = new Walk(spot.index, bytes);
  let typed: unknown;
  faultOf(() => {
    const json = walkValue(walk, info, spot.tags);
    typed = typedValue({ ...spot, unknown: new UnknownPool(walk.unknown) }, info, json);
  });
  return typed;
}

/** Equal for equal values, whether or not their unknown tags say where they stood. */
function fingerprint(typed: unknown): string {
  return JSON.stringify(typed, (key, value) => {
    if (key === "unknownTags") return (value as Fields[]).map((entry) => ({ ...entry, index: undefined }));
    return value instanceof Uint8Array ? toHex(value) : value;
  });
}

function inside(spot: Spot, step: string | number): Spot {
  return { ...spot, field: stepInto(spot.field, step) };
}

function typedParts<T extends Described>(spot: Spot, parts: T[], json: Json, infoOf: (part: T) => ValueInfo): Fields {
  const given = takeKeys(json, parts, spot.field);
  const fields: Fields = {};
  for (const part of parts) {
    const value = given.get(part.name);
    if (value !== undefined) fields[part.name] = typedValue(inside(spot, part.name), infoOf(part), value);
  }
  return fields;
}

function typedCode({ values, name }: ShapeOf<"enum">, json: Json, field: string): number {
  if (typeof json === "number") return json;
  if (typeof json !== "string") refuse(field, `must be a name of ${name}, or a number`);
  if (/^0x[0-9a-f]{1,8}$/i.test(json)) return Number(json);
  return findNamed(values, json)?.code ?? refuse(field, `is not a name of ${name}. ${adviseName(json, values)}`);
}

/** Deeper than any writer takes, and shallow enough for the stack. */
const MAX_OID_DEPTH = 64;

function typedOidNodes(json: Json, field: string, depth: number): Fields[] {
  if (depth > MAX_OID_DEPTH) refuse(field, "nests too deeply");
  return takeArray(json, field).map((node, position) => {
    const here = stepInto(field, position);
    const { arc, value, children } = Object.fromEntries(takeKeys(node, OID_KEYS, here));
    // A number is the same in both bases only up to 9.
    const isArc = typeof arc === "number" ? arc <= 9 : typeof arc === "string" && /^(0x)?[0-9a-f]{1,2}$/i.test(arc);
    if (!isArc) refuse(`${here}.arc`, "must be a string of hex up to FF");
    return {
      arc: typeof arc === "string" ? Number.parseInt(arc, 16) : arc,
      ...(value !== undefined && { value: takeBytes(value, `${here}.value`) }),
      ...(children !== undefined && { children: typedOidNodes(children, `${here}.children`, depth + 1) }),
    };
  });
}
