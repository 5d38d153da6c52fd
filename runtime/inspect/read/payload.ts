import { hexOf } from "../../hex.js";
import { ADDITIONAL_DETAIL_TAG, type Header, PAYLOAD_TAG, type Parsed } from "../../messages/envelope.js";
import { openPayload } from "../../messages/payload.js";
import type { JsonObject } from "../../metadata/values.js";
import { isObject, type MessageJson } from "../json.js";
import { ADDITIONAL_DETAIL, itemFor, layoutFor, type MessageLayout, PARAMETERS, PAYLOAD_ID } from "../layouts.js";
import { mayBeSensitive } from "../schema-index.js";
import type { TreeNode } from "../tree.js";
import { reread } from "./explanations.js";
import { readProperties } from "./properties.js";
import { joinPath, readRaw, tlvFormOf } from "./unknown.js";
import { markSensitive, readFields, readSlot, readValue, tryValue } from "./value.js";
import { faultOf, type Place, type Walk } from "./walk.js";

/** The parts of an envelope that have been found. */
export interface EnvelopeParts {
  header: Header;
  /** The status or the detail code. */
  code?: number;
  additionalDetail?: TreeNode;
  payload?: TreeNode;
}

/** Reads what the envelope holds into `json`: the fields, and the properties and excerpts if there are any. */
export function readContents(walk: Walk, parts: EnvelopeParts, json: MessageJson): void {
  const { header, code: detail, additionalDetail, payload } = parts;
  const layout = layoutFor(walk.index, { ...header, detail });
  walk.isUnreadableSensitive = itemFor(walk.index, header)?.sensitive === true;
  if (additionalDetail) readAdditionalDetail(walk, additionalDetail, layout, json.fields);
  if (payload && header.kind === "file") {
    const { data } = walk.index.schema.fileMessage;
    payload.name = "data";
    json.fields.data = readSlot({ walk, tlv: walk.readerOn(payload), node: payload, path: hexOf(PAYLOAD_TAG) }, data);
  } else if (payload) {
    readParameters(walk, payload, parts, json);
  }
  if (walk.leaves.length > 0) {
    const isAsking = header.kind === "request" && json.name === walk.index.schema.propertyAccess.get;
    json.properties = readProperties(walk, json.fields, isAsking);
  }
  if (header.kind === "notification") readExcerpts(walk, header.id, json);
}

function readAdditionalDetail(walk: Walk, node: TreeNode, layout: MessageLayout | undefined, fields: JsonObject): void {
  const slot = layout?.additionalDetail;
  const place = { walk, tlv: walk.readerOn(node), node, path: hexOf(ADDITIONAL_DETAIL_TAG) };
  node.name = (slot ?? ADDITIONAL_DETAIL).name;
  fields[node.name] = slot ? readSlot(place, slot) : readRaw(walk, node, false);
}

function readParameters(walk: Walk, payload: TreeNode, { header, code }: EnvelopeParts, json: MessageJson): void {
  const { fields } = json;
  const key = { ...header, detail: code };
  const opensWith = layoutFor(walk.index, key)?.opensWith;
  const message = { ...header, bytes: walk.bytes, payload: walk.valueOf(payload) } as Parsed;
  walk.readTo = payload.valueOffset;
  const { tlv, payloadId } = openPayload(message, opensWith);
  const place: Place = { walk, tlv, node: payload, path: hexOf(PAYLOAD_TAG) };
  if (tlv.tag === opensWith) {
    place.node = walk.object(payload, "container", tlv);
    place.path = joinPath(place.path, opensWith);
  } else if (payload.valueSize > 0) {
    const id = hexOf(payloadId ?? header.id, 4);
    const shown = walk.show(walk.span(payload, PAYLOAD_ID, payload.valueOffset, tlv.start), id);
    if (payloadId !== undefined) fields[PAYLOAD_ID] = shown;
  }
  const layout = layoutFor(walk.index, { ...key, payloadId });
  walk.isUnreadableSensitive ||= itemFor(walk.index, { ...key, id: payloadId ?? header.id })?.sensitive === true;
  if (walk.isUnreadableSensitive || (layout && mayBeSensitive(walk.index, layout))) {
    walk.sensitiveFrom = Math.min(walk.sensitiveFrom, tlv.start);
  }
  if (layout && !layout.raw) readFields(place, layout.members, fields);
  else if (tlv.start < tlv.end) {
    const parameters = { ...place.node, valueOffset: tlv.start, valueSize: tlv.end - tlv.start };
    readOpenLayout(place, layout, (payloadId ?? header.id) === header.id, fields);
    const type = layout?.members.length === 0 ? layout.shownAs : undefined;
    if (type) explainParameters(place, parameters, type, json);
  }
}

/** Names the objects among raw parameters. They stay as unreadable as they were, since their type is only a reading. */
function explainParameters({ walk, node }: Place, parameters: TreeNode, type: string, json: MessageJson): void {
  const explained = reread(walk, parameters, type, readValue);
  if (!explained || !isObject(explained.json) || Object.keys(explained.json).length === 0) return;
  json.explained = explained.json;
  const objects = explained.node.children.map((child) => ({ ...child, unreadable: true }));
  const raw = node.children.find(({ name }) => name === PARAMETERS.name);
  if (raw) Object.assign(raw, { children: objects, value: undefined, meaning: undefined });
  else node.children = [...node.children.filter(({ offset }) => offset < parameters.valueOffset), ...objects];
}

/** Reads parameters that need not be TLV: those of a raw layout, or of an ID that the schema lacks. */
function readOpenLayout(place: Place, layout: MessageLayout | undefined, hasOwnId: boolean, fields: JsonObject): void {
  const { walk, tlv, node: parent } = place;
  const raw = walk.span(parent, PARAMETERS.name, tlv.start, tlv.end);
  const form = tlvFormOf(walk, raw);
  // What looks like a strange ID may be a tag and its length, which shorter lengths after it would make wrong.
  const isClean = form === "shortest" || (form === "long" && hasOwnId);
  // A raw layout may be covered by a MAC, so it is taken apart only if it builds again to the very same bytes.
  if (layout ? layout.members.length > 0 || form === "shortest" : isClean) {
    const before = parent.children.slice(0, -1);
    const listed = walk.unknown.length;
    parent.children = [...before];
    if (!faultOf(() => Object.assign(fields, readFields(place, layout?.members ?? [], {})))) return;
    parent.children = [...before, raw];
    walk.unknown.length = listed;
    walk.leaves.length = 0;
    if (layout && mayBeSensitive(walk.index, layout)) markSensitive(raw);
  }
  raw.meaning = "Their layout is not known.";
  fields[PARAMETERS.name] = readRaw(walk, raw, true);
}

function readExcerpts(walk: Walk, id: number, json: MessageJson): void {
  const { bytes, root, unknown } = walk;
  const listed = unknown.length;
  for (const { name, offset, value, sensitive } of walk.index.notifications.get(id)?.excerpts ?? []) {
    if (offset >= bytes.length) continue;
    const node = walk.span(root, name, offset, bytes.length);
    node.meaning = "An excerpt: it is known only to run from here to the end.";
    if (sensitive) node.sensitive = true;
    json.excerpts = { ...json.excerpts, [name]: tryValue(walk, node, "", value) ?? walk.hex(node) };
  }
  unknown.length = listed;
}
