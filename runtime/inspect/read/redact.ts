import { toHex } from "../../hex.js";
import type { SchemaInfo } from "../../metadata/items.js";
import { type BlobJson, type ErrorJson, errorToJson, type MessageJson } from "../json.js";
import { findType, indexOf } from "../schema-index.js";
import type { TreeNode } from "../tree.js";
import { walkBlob } from "./blob.js";
import { walkMessage } from "./message.js";
import { type ByteRange, findOverlap, mergeRanges } from "./ranges.js";
import { type Inspection, REDACTED, Walk } from "./walk.js";

export interface RedactOptions {
  /**
   * Keeps what the schema cannot read: raw parameters, unknown tags, the values of unknown IDs and OIDs, and broken
   * bytes. They may hold card data. What is sensitive, is broken where something sensitive belongs, or stands in a
   * message that is marked sensitive is still left out.
   */
  keepUnreadable?: boolean;
}

/** A message or blob in forms that are safe to log. */
export interface Redacted<T> {
  /** The bytes that are left out, in order. */
  ranges: ByteRange[];
  /** The other bytes, with a note such as `[52 bytes]` for each range. */
  hex: string;
  /** The JSON mapping with `"[redacted]"` for each value that is left out, or the error if the bytes are broken. */
  json: T | ErrorJson;
  tree: TreeNode;
}

/** Leaves out of any bytes, even broken ones, all that is sensitive and all that the schema cannot vouch for. */
export function redactMessage(schema: SchemaInfo, bytes: Uint8Array, options?: RedactOptions): Redacted<MessageJson> {
  return redact(schema, bytes, walkMessage, options);
}

/** Like `redactMessage`, for a blob. */
export function redactBlob(
  schema: SchemaInfo,
  type: string,
  bytes: Uint8Array,
  options?: RedactOptions,
): Redacted<BlobJson> {
  return redact(schema, bytes, (walk) => walkBlob(walk, findType(schema, type)), options);
}

function redact<T>(
  schema: SchemaInfo,
  bytes: Uint8Array,
  read: (walk: Walk) => Inspection<T>,
  { keepUnreadable = false }: RedactOptions = {},
): Redacted<T> {
  const walk = new Walk(indexOf(schema), bytes);
  const first = read(walk);
  const found = first.error ? [{ start: walk.sensitiveFrom, end: bytes.length }] : [];
  collectRanges(first.tree, keepUnreadable && !walk.isUnreadableSensitive, found);
  const ranges = mergeRanges(found);
  // The ranges alone decide what the JSON shows, so it cannot give away what the hex hides.
  const { json, error } = first.error || ranges.length === 0 ? first : read(new Walk(walk.index, bytes, ranges));
  const tree = redactNode(first.tree, ranges);
  const { value, meaning } = first.tree;
  if (first.tree.children.length > 0) Object.assign(tree, { value, meaning });
  return { ranges, hex: hexWithout(walk.bytes, ranges), json: error ? errorToJson(error) : json, tree };
}

function collectRanges(node: TreeNode, keepUnreadable: boolean, ranges: ByteRange[]): void {
  const { sensitive, unreadable, valueOffset: start, valueSize } = node;
  if (sensitive || (unreadable && !keepUnreadable)) ranges.push({ start, end: start + valueSize });
  else for (const child of node.children) collectRanges(child, keepUnreadable, ranges);
}

function redactNode(node: TreeNode, ranges: ByteRange[]): TreeNode {
  const hidden = findOverlap(ranges, node.valueOffset, node.valueSize);
  if (!hidden) return node;
  const isWhole = hidden.start <= node.valueOffset && hidden.end >= node.valueOffset + node.valueSize;
  const isShown = (child: TreeNode): boolean => !findOverlap(ranges, child.offset, child.valueOffset - child.offset);
  const children = isWhole ? [] : node.children.filter(isShown).map((child) => redactNode(child, ranges));
  // A meaning can retell the value.
  return { ...node, value: children.length > 0 ? undefined : REDACTED, meaning: undefined, children };
}

function hexWithout(bytes: Uint8Array, ranges: ByteRange[]): string {
  let hex = "";
  let position = 0;
  for (const { start, end } of ranges) {
    hex += `${toHex(bytes.subarray(position, start))}[${end - start} byte${end - start === 1 ? "" : "s"}]`;
    position = end;
  }
  return hex + toHex(bytes.subarray(position));
}
