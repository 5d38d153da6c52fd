import { hexOf } from "../../../runtime/hex.js";
import type { ByteRange, TreeNode } from "../../../runtime/inspect/index.js";

/** More than this would make the page crawl. The command line shows any size. */
const MAX_BYTES = 4096;
const MAX_ROWS = 1500;
const MAX_VALUE_LENGTH = 400;

/** A line of the tree. */
export interface Row {
  node: TreeNode;
  depth: number;
  value: string;
}

/** A message as the page draws it. */
export interface MessageLayout {
  tree: TreeNode;
  rows: Row[];
  /** Two hex digits a byte, or dots for one that is left out. */
  bytes: string[];
  isCut: boolean;
}

/** Lays out a message. The layout keeps no trace of the bytes in `hidden`. */
export function layOut(tree: TreeNode, bytes: Uint8Array, hidden: readonly ByteRange[] = []): MessageLayout {
  const rows: Row[] = [];
  const visit = (node: TreeNode, depth: number): void => {
    if (rows.length > MAX_ROWS) return;
    const { value = "" } = node;
    rows.push({ node, depth, value: value.length > MAX_VALUE_LENGTH ? `${value.slice(0, MAX_VALUE_LENGTH)}…` : value });
    for (const child of node.children) visit(child, depth + 1);
  };
  for (const child of tree.children) visit(child, 0);
  const shown = Array.from(bytes.subarray(0, MAX_BYTES), (byte) => hexOf(byte, 2));
  for (const { start, end } of hidden) shown.fill("··", start, end);
  return {
    tree,
    rows: rows.slice(0, MAX_ROWS),
    bytes: shown,
    isCut: rows.length > MAX_ROWS || bytes.length > MAX_BYTES,
  };
}

/** What a byte is to a field: part of its value, part of its tag and length, or nothing. */
export function roleOf(offset: number, row: Row | undefined): "value" | "header" | undefined {
  if (!row || offset < row.node.offset || offset >= row.node.offset + row.node.size) return undefined;
  return offset >= row.node.valueOffset ? "value" : "header";
}

/** The innermost field that holds a byte. */
export function rowAt(offset: number, rows: Row[]): Row | undefined {
  return rows.findLast((row) => roleOf(offset, row));
}
