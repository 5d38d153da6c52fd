import { hexOf } from "../../hex.js";
import type { Json, JsonObject } from "../../metadata/values.js";
import { readUint } from "../../values/integers.js";
import { joinBits, lowestBit, maskBits } from "../../values/masks.js";
import { expectSize } from "../../values/sizes.js";
import { named, type ShapeOf, shapeOf } from "../schema-index.js";
import type { TreeNode } from "../tree.js";
import { type Place, summaryOf, type Walk } from "./walk.js";

/** The key that holds the bits which a bit field does not name. */
export const OTHER_BITS = "otherBits";

/** Reads an enum as its name, or as its number if it has none. */
export function readEnum({ walk, tlv, node }: Place, shape: ShapeOf<"enum">): Json {
  expectSize(tlv, shape.size);
  return showCode(walk, node, shape, readUint(tlv));
}

/** Reads a bit field. Each part gets a node over the bytes that hold its bits. */
export function readBits({ walk, tlv, node }: Place, { size, bits }: ShapeOf<"bits">): JsonObject {
  expectSize(tlv, size);
  const number = readUint(tlv);
  const fields: JsonObject = {};
  const spanOf = (name: string, mask: number): TreeNode => {
    const [first, last] = [mask, lowestBit(mask)].map((bit) => tlv.end - hexOf(bit).length / 2) as [number, number];
    return tlv.end - tlv.start === size
      ? walk.span(node, name, first, last + 1)
      : walk.span(node, name, tlv.start, tlv.end);
  };
  for (const { name, mask, type, isNumber, doc } of bits) {
    const part = spanOf(name, mask);
    const code = maskBits(number, mask);
    if (doc) part.meaning = summaryOf(doc);
    const values = type && (shapeOf(walk.index, named(type)) as ShapeOf<"enum">);
    if (values) fields[name] = showCode(walk, part, values, code);
    else fields[name] = walk.show(part, isNumber ? code / lowestBit(mask) : code !== 0);
  }
  const other = number - maskBits(number, joinBits(bits.map(({ mask }) => mask)));
  if (other !== 0) fields[OTHER_BITS] = walk.show(spanOf(OTHER_BITS, other), other, hexOf(other, size * 2));
  walk.show(node, number, hexOf(number, size * 2));
  return fields;
}

/** The number in a node's bytes. */
export function codeOf(walk: Walk, node: TreeNode | undefined): number | undefined {
  return node && walk.valueOf(node).reduce((code, byte) => code * 256 + byte, 0);
}

function showCode(walk: Walk, node: TreeNode, { values, size, name }: ShapeOf<"enum">, code: number): Json {
  const value = values.find((candidate) => candidate.code === code);
  const hex = hexOf(code, size * 2);
  if (value === undefined) node.meaning = `${name} has no name for this code.`;
  else if (value.doc) node.meaning = summaryOf(value.doc);
  return walk.show(node, value?.name ?? code, value ? `${value.name} (${hex})` : hex);
}
