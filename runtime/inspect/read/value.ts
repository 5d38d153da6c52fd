import { hexOf } from "../../hex.js";
import { isNumber, mayMisfit } from "../../metadata/numbers.js";
import { chosenCase, sizePartOf } from "../../metadata/parts.js";
import type { FieldInfo, Json, JsonObject, MemberInfo, PartInfo, SlotInfo, ValueInfo } from "../../metadata/values.js";
import { isMisfit } from "../../tlv/reader.js";
import { formatOid, readOidTag } from "../../values/oid.js";
import { PartReader, readList, takeItems } from "../../values/packed.js";
import { expectSize } from "../../values/sizes.js";
import { isObject } from "../json.js";
import { scalarReaders } from "../scalars.js";
import { fieldsOf, mayBeSensitive, named, type Shape, type ShapeOf, shapeOf } from "../schema-index.js";
import { quote, type TreeNode } from "../tree.js";
import { codeOf, readBits, readEnum } from "./codes.js";
import { explain, readAnywhereField } from "./explanations.js";
import { readFramed, readHashedFrame } from "./frames.js";
import { joinPath, readRaw, readUnknown } from "./unknown.js";
import { faultOf, type Place, REDACTED, summaryOf, type Walk } from "./walk.js";

/** Reads the reader's current value as a field or part. */
export function readSlot(place: Place, slot: SlotInfo): Json {
  describe(place.node, slot);
  return readValue(place, slot.value);
}

/** Reads the reader's current value into its node, and returns its JSON. */
export function readValue(place: Place, info: ValueInfo): Json {
  const { walk, tlv, node } = place;
  const hidden = walk.hiddenPart(node);
  if (hidden && hidden.start <= tlv.start && hidden.end >= tlv.end) return REDACTED;
  const shape = shapeOf(walk.index, info);
  const json = readShape(place, shape);
  if ("shownAs" in shape && shape.shownAs) explain(walk, node, shape.shownAs, readValue);
  return json;
}

function readShape(place: Place, shape: Shape): Json {
  const { walk, tlv, node } = place;
  switch (shape.kind) {
    case "container":
      return readContainer(place, shape);
    case "struct":
      return readStruct(place, shape);
    case "enum":
      return readEnum(place, shape);
    case "bits":
      return readBits(place, shape);
    case "list":
      return readItems(place, shape);
    case "oidTree":
      return readOidNodes(place, []);
    case "bytes":
      expectSize(tlv, shape.size);
      return shape.holds ? readHeld(place, shape.holds) : walk.showBytes(node);
    default: {
      const json = scalarReaders[shape.kind](tlv, shape);
      const shown = shape.kind === "text" ? quote(json as string) : [json].flat().join(" ");
      // The manual gives most binary numbers in hex.
      const hex = shape.kind.startsWith("uint") && (json as number) > 9 ? ` (0x${hexOf(json as number)})` : "";
      return walk.show(node, json, shown + hex);
    }
  }
}

/** Reads the objects in the reader's current value into `fields`. */
export function readFields(place: Place, members: MemberInfo[], fields: JsonObject, anySize = false): JsonObject {
  const listed = place.walk.unknown.length;
  readMembers(place, members, fields, anySize);
  if (place.walk.unknown.length === listed) return fields;
  for (const field of fieldsOf(members)) if (field.anywhere) readAnywhereField(place.walk, place.node, field, fields);
  return fields;
}

function readMembers(place: Place, members: MemberInfo[], fields: JsonObject, anySize: boolean): void {
  // A field whose layout a sibling chooses waits for the others, which may come after it.
  const chosen = new Map<FieldInfo, Place>();
  const { walk, tlv } = place;
  const counts = new Map<MemberInfo, number>();
  tlv.enter();
  if (anySize) tlv.ignoreSizes();
  while (tlv.next()) {
    const member = members.find((one) => one.tag === tlv.tag && !("anywhere" in one));
    const count = (member && counts.get(member)) ?? 0;
    const isEmpty = member && tlv.start === tlv.end && hasNoEmptyForm(walk, member, anySize);
    if (member && !isEmpty) counts.set(member, count + 1);
    if (!member || isEmpty || (count > 0 && !("value" in member && member.repeated))) {
      const node = readUnknown(walk, tlv, place.node, place.path);
      if (member) node.meaning = count > 0 ? `A repeat of ${member.name}.` : `An empty ${member.name}.`;
      if (member && mayBeSensitive(walk.index, member)) markSensitive(node);
      continue;
    }
    const node = walk.object(place.node, member.name, tlv);
    const inner = { walk, tlv, node, path: joinPath(place.path, member.tag, count) };
    if ("members" in member) {
      describe(node, member);
      readMembers(inner, member.members, fields, anySize);
    } else if (member.choice) {
      chosen.set(member, { ...inner, tlv: tlv.fork() });
    } else if (member.repeated) {
      if (count === 0) fields[member.name] = [];
      (fields[member.name] as Json[]).push(readSlot(inner, member));
    } else if (anySize && mayMisfit(member, (name) => walk.index.types.get(name))) {
      readOrKeep(inner, place, member, fields);
    } else {
      fields[member.name] = readSlot(inner, member);
    }
  }
  for (const [field, inner] of chosen) {
    const slot = { ...field, value: chosenCase(field, fields).value };
    fields[field.name] = tlv.revisit(inner.tlv, () => readSlot(inner, slot));
  }
}

/** Reads a field of card data, or lists it as unknown if its bytes do not fit it. */
function readOrKeep(
  inner: Place,
  { walk, tlv, node: parent, path }: Place,
  field: FieldInfo,
  fields: JsonObject,
): void {
  try {
    fields[field.name] = readSlot(inner, field);
  } catch (error) {
    if (!isMisfit(error)) throw error;
    parent.children.pop();
    const node = readUnknown(walk, tlv, parent, path);
    node.meaning = `It does not fit the format of ${field.name}.`;
    if (mayBeSensitive(walk.index, field)) markSensitive(node);
  }
}

/**
 * Reads a value whose faults must not cost the message around it, as the generated parser leaves it as bytes too.
 * If it is broken its node says why, and nothing is returned.
 */
export function tryValue(walk: Walk, node: TreeNode, path: string, info: ValueInfo): Json | undefined {
  const listed = walk.unknown.length;
  let json: Json | undefined;
  const fault = faultOf(() => {
    json = readValue({ walk, tlv: walk.readerOn(node), node, path }, info);
  });
  if (!fault) return json;
  walk.unknown.length = listed;
  if (mayBeSensitive(walk.index, { value: info })) markSensitive(node);
  node.unreadable = true;
  node.meaning = `Left as bytes. ${fault.message}`;
  walk.showBytes(node);
  return undefined;
}

/** Marks a node and everything in it. */
export function markSensitive(node: TreeNode): void {
  node.sensitive = true;
  for (const child of node.children) markSensitive(child);
}

/** Whether a part of a struct is there, given the codes of the parts before it. */
export function isPresent({ when }: PartInfo, codes: (part: string) => unknown): boolean {
  return when === undefined || when.codes.includes(Number(codes(when.part))) !== Boolean(when.negated);
}

/** No field could show that such an object was there, so it counts as unknown. */
function hasNoEmptyForm({ index }: Walk, member: MemberInfo, anySize: boolean): boolean {
  if ("members" in member) return member.optional === true;
  return anySize && !member.repeated && isNumber(member.value, (name) => index.types.get(name));
}

function describe(node: TreeNode, { doc, sensitive }: { doc?: string; sensitive?: boolean }): void {
  if (doc) node.meaning = summaryOf(doc);
  if (sensitive) node.sensitive = true;
}

function partOf(place: Place, name: string): Place {
  return { ...place, node: place.walk.span(place.node, name, place.tlv.start, place.tlv.end) };
}

function readContainer(place: Place, shape: ShapeOf<"container">): JsonObject {
  const { members, anySize, frame } = shape;
  const readContent = (): JsonObject => readFields(place, members, {}, anySize);
  return frame ? readFramed(place, frame, readContent) : readHashedFrame(place, shape, readContent);
}

function readStruct(place: Place, shape: ShapeOf<"struct">): JsonObject {
  const { parts } = shape;
  return readHashedFrame(place, shape, () => {
    const reader = new PartReader(place.tlv);
    const fields = takeParts(place, reader, parts);
    reader.finish();
    return fields;
  });
}

function takeParts(place: Place, reader: PartReader, parts: PartInfo[]): JsonObject {
  const fields: JsonObject = {};
  const nodes = new Map<string | undefined, TreeNode>();
  const numberIn = (name: string | undefined): number | undefined => codeOf(place.walk, nodes.get(name));
  for (const part of parts) {
    if (!isPresent(part, numberIn) || (part.optional && reader.remaining === 0)) continue;
    reader.take(part.size ?? numberIn(sizePartOf(parts, part)?.name));
    const inner = partOf(place, part.name);
    nodes.set(part.name, inner.node);
    const json = readSlot(inner, part);
    if (part.sizeOf === undefined) fields[part.name] = json;
  }
  return fields;
}

function readItems(place: Place, { item, itemSize }: ShapeOf<"list">): Json[] {
  const { walk, tlv, node } = place;
  const nameOfNext = (): string => `[${node.children.length}]`;
  if (itemSize > 0) return readList(tlv, itemSize, () => readValue(partOf(place, nameOfNext()), item));
  const { parts } = shapeOf(walk.index, item) as ShapeOf<"struct">;
  return takeItems(tlv, (reader) => {
    const start = reader.position;
    const itemNode = walk.span(node, nameOfNext(), start, start + reader.remaining);
    const fields = takeParts({ ...place, node: itemNode }, reader, parts);
    Object.assign(itemNode, { size: reader.position - start, valueSize: reader.position - start });
    return fields;
  });
}

function readHeld({ walk, node, path }: Place, type: string): Json {
  const held = tryValue(walk, node, path, named(type));
  if (held === undefined) return walk.hex(node);
  return { ...(isObject(held) ? held : { value: held }), bytes: walk.hex(node) };
}

function readOidNodes(place: Place, above: number[]): Json[] {
  const { walk, tlv } = place;
  const nodes: Json[] = [];
  tlv.enter();
  while (tlv.next()) {
    const { arc, isBranch } = readOidTag(tlv);
    const arcs = [...above, arc];
    const node = walk.object(place.node, `arc ${hexOf(arc, 1)}`, tlv);
    if (isBranch) {
      nodes.push({ arc: formatOid([arc]), children: readOidNodes({ ...place, node }, arcs) });
    } else {
      walk.leaves.push({ arcs, node });
      nodes.push({ arc: formatOid([arc]), value: readRaw(walk, node, false) });
    }
  }
  return nodes;
}
