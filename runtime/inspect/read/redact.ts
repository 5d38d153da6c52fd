import { toHex } from "../../hex.js";
import type { SchemaInfo } from "../../metadata/items.js";
import { refuseSlips } from "../../slips.js";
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

/**
 * Leaves out of any bytes, even broken ones, all that is sensitive and all that the schema cannot vouch for. What is
 * sensitive in `base` is left out too, however a schema that was made from it has redefined those bytes.
 */
export function redactMessage(
  schema: SchemaInfo,
  bytes: Uint8Array,
  options?: RedactOptions,
  base = schema,
): Redacted<MessageJson> {
  refuseSlips(options, { keepUnreadable: 1 });
  return redact(schema, bytes, walkMessage, options, base);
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
  base = schema,
): Redacted<T> {
  const walk = new Walk(indexOf(schema), bytes);
  const first = read(walk);
  const baseWalk = base === schema ? walk : new Walk(indexOf(base), bytes);
  const found = base === schema ? [] : hiddenRanges(baseWalk, read(baseWalk), true);
  const isUnreadableKept = keepUnreadable && !walk.isUnreadableSensitive && !baseWalk.isUnreadableSensitive;
  hiddenRanges(walk, first, isUnreadableKept, found);
  const ranges = mergeRanges(found);
  // The ranges alone decide what the JSON shows, so it cannot give away what the hex hides.
  const { json, error } = first.error || ranges.length === 0 ? first : read(new Walk(walk.index, bytes, ranges));
  const tree = redactNode(first.tree, ranges);
  const { value, meaning } = first.tree;
  if (first.tree.children.length > 0) Object.assign(tree, { value, meaning });
  return { ranges, hex: hexWithout(walk.bytes, ranges), json: error ? errorToJson(error) : json, tree };
}

function hiddenRanges(
  walk: Walk,
  { tree, error }: Inspection<unknown>,
  keepUnreadable: boolean,
  ranges: ByteRange[] = [],
): ByteRange[] {
  if (error) ranges.push({ start: walk.sensitiveFrom, end: walk.bytes.length });
  collectRanges(tree, keepUnreadable, ranges);
  return ranges;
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
