import { hexOf } from "../../hex.js";
import type { TlvReader } from "../../tlv/reader.js";
import { isConstructed, tagSize } from "../../tlv/tags.js";
import type { TreeNode } from "../tree.js";
import { faultOf, type Walk } from "./walk.js";

/** A tag path with one more step. */
export function joinPath(path: string, tag: number, occurrence = 0): string {
  return `${path}${path && "/"}${hexOf(tag)}${occurrence > 0 ? `[${occurrence}]` : ""}`;
}

/** Lists the reader's current object as unknown. */
export function readUnknown(walk: Walk, tlv: TlvReader, parent: TreeNode, path: string): TreeNode {
  const node = walk.object(parent, null, tlv);
  walk.unknown.push({
    path,
    tag: hexOf(tlv.tag),
    value: readRaw(walk, node, isConstructed(tlv.tag)),
    index: tlv.index,
  });
  return node;
}

/** Reads bytes that the schema cannot. With `mayNest`, the tree shows the objects in them if they are cleanly TLV. */
export function readRaw(walk: Walk, node: TreeNode, mayNest: boolean): string {
  node.unreadable = true;
  if (mayNest && walk.hasRoom && tlvFormOf(walk, node) !== "other") {
    const fault = faultOf(() => outline(walk, walk.readerOn(node), node));
    if (fault) node.children = [];
  }
  if (node.children.length === 0) return walk.showBytes(node);
  walk.readTo = node.valueOffset + node.valueSize;
  return walk.hex(node);
}

/** Whether a node's value is objects with nothing between them, and if so whether each length is at its shortest. */
export function tlvFormOf(walk: Walk, node: TreeNode): "shortest" | "long" | "other" {
  const tlv = walk.readerOn(node);
  let position = tlv.start;
  let isShortest = true;
  faultOf(() => {
    tlv.enter();
    for (; tlv.next() && tlv.offset === position; position = tlv.end) {
      const length = tlv.end - tlv.start;
      isShortest &&= tlv.start - tlv.offset - tagSize(tlv.tag) === (length < 0x80 ? 1 : 1 + tagSize(length));
    }
  });
  if (position !== node.valueOffset + node.valueSize) return "other";
  return isShortest ? "shortest" : "long";
}

function outline(walk: Walk, tlv: TlvReader, parent: TreeNode): void {
  tlv.enter();
  while (tlv.next()) {
    const node = Object.assign(walk.object(parent, null, tlv), { unreadable: true });
    if (isConstructed(tlv.tag) && tlvFormOf(walk, node) !== "other") outline(walk, tlv, node);
    else walk.showBytes(node);
  }
}
