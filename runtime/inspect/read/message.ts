import type { DynaFlexError } from "../../errors.js";
import { hexOf } from "../../hex.js";
import {
  ADDITIONAL_DETAIL_TAG,
  CODE_TAG,
  HEADER_TAG,
  type Header,
  PAYLOAD_TAG,
  PREFIX_SIZE,
  readHeader,
  usualDirection,
} from "../../messages/envelope.js";
import { describeStatus } from "../../messages/status.js";
import type { SchemaInfo } from "../../metadata/items.js";
import { TlvReader } from "../../tlv/reader.js";
import { readUint32 } from "../../values/integers.js";
import type { MessageJson } from "../json.js";
import { itemFor, layoutFor } from "../layouts.js";
import { codeFor, indexOf, mayBeSensitive, named, type SchemaIndex } from "../schema-index.js";
import type { TreeNode } from "../tree.js";
import { type EnvelopeParts, readContents } from "./payload.js";
import { readRaw, readUnknown } from "./unknown.js";
import { markSensitive, readSlot, tryValue } from "./value.js";
import { faultOf, type Inspection, summaryOf, Walk } from "./walk.js";

/** A message's tree and JSON. Broken bytes do not throw: they give the error, and the part of the tree before it. */
export function inspectMessage(schema: SchemaInfo, bytes: Uint8Array): Inspection<MessageJson> {
  return walkMessage(new Walk(indexOf(schema), bytes));
}

/** A message in the JSON mapping. A required field that is missing is no fault here. */
export function decodeMessage(schema: SchemaInfo, bytes: Uint8Array): MessageJson {
  const { json, error } = inspectMessage(schema, bytes);
  if (error) throw error;
  return json;
}

/** Reads a walk's bytes as a message. */
export function walkMessage(walk: Walk): Inspection<MessageJson> {
  let header: Header;
  try {
    header = readHeader(walk.bytes);
  } catch (error) {
    return walk.failed(error as DynaFlexError);
  }
  const { kind, reference } = header;
  const item = itemFor(walk.index, header);
  const [id, name] = [hexOf(header.id, 4), item?.name ?? null];
  const code = kind === "response" ? { status: "" } : kind === "notification" ? { detail: "" } : {};
  const json: MessageJson = { kind, id, name, reference, ...code, fields: {}, unknown: walk.unknown };
  Object.assign(walk.root, { name, value: `${kind} ${id}`, meaning: summaryOf(item?.doc) });
  const parts: EnvelopeParts = { header };
  const envelopeFault = faultOf(() => readEnvelope(walk, parts, json));
  const envelopeEnd = envelopeFault ? walk.readTo : walk.bytes.length;
  if (envelopeFault?.code === "truncated") findCutPayload(walk, parts, envelopeFault);
  const contentsFault = faultOf(() => readContents(walk, parts, json));
  const error = envelopeFault ?? contentsFault;
  if (!error) return { tree: walk.root, json };
  if (!contentsFault) walk.readTo = Math.max(envelopeEnd, parts.payload ? endOf(parts.payload) : 0);
  else if (endOf(parts.payload ?? walk.root) <= envelopeEnd) walk.readTo = Math.min(walk.readTo, envelopeEnd);
  if (couldBeSensitive(walk.index, header)) {
    const starts = [parts.payload?.valueOffset, parts.additionalDetail?.valueOffset, envelopeEnd, walk.readTo];
    walk.sensitiveFrom = Math.min(walk.sensitiveFrom, ...starts.map((start) => start ?? walk.readTo));
  }
  return walk.failed(error);
}

function readEnvelope(walk: Walk, parts: EnvelopeParts, json: MessageJson): void {
  const { root, index } = walk;
  const { header } = parts;
  const codeName = "status" in json ? "status" : "detail" in json ? "detail" : undefined;
  walk.showBytes(walk.span(root, "start", 0, 1));
  walk.show(walk.span(root, "version", 1, PREFIX_SIZE), header.version ?? 0);
  if (header.version) json.version = header.version;
  const tlv = new TlvReader(walk.bytes, PREFIX_SIZE);
  const seen = new Set<number>();
  tlv.enter();
  while (tlv.next()) {
    const tag = seen.has(tlv.tag) ? undefined : tlv.tag;
    seen.add(tlv.tag);
    if (tag === HEADER_TAG) readHeaderParts(walk, walk.object(root, "header", tlv), header, json);
    else if (tag === PAYLOAD_TAG) parts.payload = walk.object(root, "payload", tlv);
    else if (tag === ADDITIONAL_DETAIL_TAG && codeName === "detail")
      parts.additionalDetail = walk.object(root, "", tlv);
    else if (tag === CODE_TAG && codeName) {
      const node = walk.object(root, codeName, tlv);
      parts.code = readUint32(tlv);
      json[codeName] = hexOf(parts.code, 8);
      explainCode(walk, node, header, parts.code, json);
    } else {
      const node = readUnknown(walk, tlv, root, "");
      if (tag === undefined && couldBeSensitive(index, header)) markSensitive(node);
    }
    walk.readTo = tlv.end;
  }
  if (codeName) tlv.require(parts.code, codeName);
}

function readHeaderParts(walk: Walk, node: TreeNode, header: Header, json: MessageJson): void {
  const { kind, direction = usualDirection(kind) } = header;
  let position = node.valueOffset;
  const take = (name: string, size: number, meaning?: string): TreeNode => {
    position += size;
    return Object.assign(walk.span(node, name, position - size, position), meaning && { meaning });
  };
  walk.show(take("kind", 1, direction === "toHost" ? "From the reader." : "To the reader."), kind);
  walk.show(take("reference", 1), header.reference);
  walk.show(take("id", 2, itemFor(walk.index, header)?.title ?? "The schema lacks this ID."), json.id);
  if (kind === "file") {
    const fileId = take("fileId", 4);
    const place = { walk, tlv: walk.readerOn(fileId), node: fileId, path: "" };
    json.fields = { fileId: readSlot(place, walk.index.schema.fileMessage.fileId), direction };
  } else if (direction !== usualDirection(kind)) {
    json.direction = direction;
  }
  if (!header.reserved) return;
  // One wrong length byte moves the rest of the message in here.
  const reserved = take("reserved", header.reserved.length);
  if (couldBeSensitive(walk.index, header)) markSensitive(reserved);
  json.reserved = readRaw(walk, reserved, false);
}

function explainCode(walk: Walk, node: TreeNode, { kind, id }: Header, code: number, json: MessageJson): void {
  const notification = kind === "notification" ? walk.index.notifications.get(id) : undefined;
  if (notification?.detailType) tryValue(walk, node, "", named(notification.detailType));
  const event = notification && codeFor(notification, code);
  const meaning = kind === "response" ? describeStatus(code, walk.index.statuses).meaning : summaryOf(event?.doc);
  if (event) json.event = event.name;
  if (meaning) json.meaning = node.meaning = meaning;
  walk.show(node, code, event ? `${event.name} (${hexOf(code, 8)})` : hexOf(code, 8));
}

/** Logs cut long lines short, so the tree goes on into as much of the payload as there is. */
function findCutPayload(walk: Walk, parts: EnvelopeParts, { offset = 0, path }: DynaFlexError): void {
  const { bytes } = walk;
  const length = bytes[offset + 1] ?? 0;
  const start = offset + 2 + (length < 0x80 ? 0 : length & 0x7f);
  if (parts.payload || path !== hexOf(PAYLOAD_TAG) || start > bytes.length) return;
  const node = walk.span(walk.root, "payload", start, bytes.length);
  parts.payload = Object.assign(node, { offset, size: bytes.length - offset, tag: path, meaning: "It is cut short." });
}

/** Whether any message with this header can hold something sensitive. */
function couldBeSensitive(index: SchemaIndex, header: Header): boolean {
  if (header.kind === "file" || itemFor(index, header)?.sensitive) return true;
  const notification = header.kind === "notification" ? index.notifications.get(header.id) : undefined;
  const payloads = notification?.payloads.flatMap((payload) => [payload, payload.additionalDetail]);
  const slots = notification ? [...(payloads ?? []), ...notification.excerpts] : [layoutFor(index, header)];
  return slots.some((slot) => slot && mayBeSensitive(index, slot));
}

function endOf({ offset, size }: TreeNode): number {
  return offset + size;
}
