import { fromHex, hexOf } from "../../hex.js";
import { isNumber } from "../../metadata/numbers.js";
import type { FrameInfo, Json, JsonObject, MemberInfo, PartInfo, SlotInfo, ValueInfo } from "../../metadata/values.js";
import { type Frame, readFrame } from "../../values/frame.js";
import { formatOid, readOidTag } from "../../values/oid.js";
import { PartReader, readList } from "../../values/packed.js";
import { expectSize } from "../../values/sizes.js";
import { isObject } from "../json.js";
import { scalarReaders } from "../scalars.js";
import { mayBeSensitive, named, type ShapeOf, shapeOf } from "../schema-index.js";
import { quote, type TreeNode } from "../tree.js";
import { codeOf, readBits, readEnum } from "./codes.js";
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
  switch (shape.kind) {
    case "container":
      return readContainer(place, shape);
    case "struct":
      return readStruct(place, shape.parts);
    case "enum":
      return readEnum(place, shape);
    case "bits":
      return readBits(place, shape);
    case "list":
      return readList(tlv, shape.itemSize, () => readValue(partOf(place, `[${node.children.length}]`), shape.item));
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
export function readMembers(place: Place, members: MemberInfo[], fields: JsonObject, anySize = false): JsonObject {
  const { walk, tlv } = place;
  const counts = new Map<MemberInfo, number>();
  tlv.enter();
  if (anySize) tlv.ignoreSizes();
  while (tlv.next()) {
    const member = members.find(({ tag }) => tag === tlv.tag);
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
    } else if (member.repeated) {
      if (count === 0) fields[member.name] = [];
      (fields[member.name] as Json[]).push(readSlot(inner, member));
    } else {
      fields[member.name] = readSlot(inner, member);
    }
  }
  return fields;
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

/** A frame as the codecs take it. */
export function frameOf({ marker, ...sizes }: FrameInfo): Frame {
  return { ...sizes, marker: marker === undefined ? undefined : [...fromHex(marker)] };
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

function readContainer(place: Place, { members, anySize, frame }: ShapeOf<"container">): JsonObject {
  if (!frame) return readMembers(place, members, {}, anySize);
  const { walk, tlv, node } = place;
  const { start, end } = tlv;
  readFrame(tlv, frameOf(frame));
  const contentEnd = tlv.end;
  const lengthStart = tlv.start - (frame.lengthSize ?? 0);
  const macStart = end - (frame.macSize ?? 0);
  if (start < lengthStart) walk.showBytes(walk.span(node, "marker", start, lengthStart));
  if (lengthStart < tlv.start) walk.show(walk.span(node, "length", lengthStart, tlv.start), contentEnd - tlv.start);
  const fields = readMembers(place, members, {}, anySize);
  if (contentEnd < macStart) {
    const padding = walk.span(node, "padding", contentEnd, macStart);
    if (walk.valueOf(padding).every((byte) => byte === 0)) walk.showBytes(padding);
    else readRaw(walk, padding, false);
  }
  if (macStart < end) fields.mac = walk.showBytes(walk.span(node, "mac", macStart, end));
  return fields;
}

function readStruct(place: Place, parts: PartInfo[]): JsonObject {
  const reader = new PartReader(place.tlv);
  const fields: JsonObject = {};
  const nodes = new Map<string, TreeNode>();
  for (const part of parts) {
    if (!isPresent(part, (name) => codeOf(place.walk, nodes.get(name)))) continue;
    if (part.optional && reader.remaining === 0) continue;
    reader.take(part.size);
    const inner = partOf(place, part.name);
    nodes.set(part.name, inner.node);
    fields[part.name] = readSlot(inner, part);
  }
  reader.finish();
  return fields;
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
