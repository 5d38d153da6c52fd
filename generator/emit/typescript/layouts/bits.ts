import { valueOfBit } from "../../../../runtime/metadata/parts.js";
import type { BitInfo } from "../../../../runtime/metadata/values.js";
import { joinBits, lowestBit } from "../../../../runtime/values/masks.js";
import { comment } from "../source/comments.js";
import { hexLiteral, literalOf } from "../source/literals.js";
import type { Member, Module } from "../source/module.js";
import { integerOfSize, readCall } from "./codecs.js";
import { aliasStatements, expectNames, slotMembers, slotValue } from "./slots.js";

export interface BitField {
  size: number;
  bits: BitInfo[];
}

/** Every part is optional, so that naming one more bit breaks no program. A parser sets them all. */
export function bitsMembers(module: Module, { size, bits }: BitField): Member[] {
  const parts = bits.flatMap((bit) =>
    slotMembers(
      module,
      { ...bit, value: valueOfBit(bit) },
      { optional: true, place: `Mask ${hexLiteral(bit.mask, size)}` },
    ),
  );
  return [
    ...parts,
    { name: "otherBits", type: "number", optional: true, doc: comment("Bits that are set and have no name.") },
  ];
}

/** The bodies of the two codecs. Plain booleans, the usual case, share a table, which is a third of the code. */
export function bitsBodies(module: Module, type: string, field: BitField): { read: string[]; write: string[] } {
  const { size, bits } = field;
  if (bits.some((bit) => bit.type || bit.isNumber || bit.formerNames?.length)) {
    return { read: readBitsBody(module, type, field), write: writeBitsBody(module, field) };
  }
  const masks = bits.map(({ name, mask }) => `${name}: ${hexLiteral(mask, size)}`);
  module.addConstant({ name: "masks", visibility: "private", value: literalOf("{}", masks, 40) });
  return {
    read: [`return ${module.use("unpackBooleans")}(${readNumber(module, size)}, masks);`],
    write: [`${module.use("packBooleans")}(out, value, ${size}, masks);`],
  };
}

function readNumber(module: Module, size: number): string {
  const carrier = integerOfSize(size);
  return carrier.size ? `${module.use("uintOfSize")}(tlv, ${size})` : readCall(module, carrier, "tlv");
}

function readBitsBody(module: Module, type: string, { size, bits }: BitField): string[] {
  // JavaScript's bit operators are signed, and end at 32 bits.
  const masked = (mask: number): string =>
    mask < 2 ** 31
      ? `(bits & ${hexLiteral(mask, size)})`
      : `${module.use("maskBits")}(bits, ${hexLiteral(mask, size)})`;
  const read = ({ mask, type, isNumber }: BitInfo): string => {
    if (isNumber && lowestBit(mask) > 1) return `${masked(mask)} / ${hexLiteral(lowestBit(mask))}`;
    return type || isNumber ? unbracketed(masked(mask)) : `${masked(mask)} !== 0`;
  };
  const parts = bits.map((bit) => `${bit.name}: ${read(bit)}`);
  const unnamed = 256 ** size - 1 - joinBits(bits.map(({ mask }) => mask));
  const other = unnamed === 0 ? undefined : unbracketed(masked(unnamed));
  return [
    `const bits = ${readNumber(module, size)};`,
    `const value: ${type} = ${literalOf("{}", parts, 40)};`,
    ...(other ? [`if (${other}) value.otherBits = ${other};`] : []),
    ...aliasStatements(module, "value", bits),
    "return value;",
  ];
}

function writeBitsBody(module: Module, { size, bits }: BitField): string[] {
  const pack = (bit: BitInfo): string => {
    const packer = module.use(bit.type ? "packBits" : bit.isNumber ? "packNumber" : "packBit");
    return `${packer}(out, "${bit.name}", ${slotValue("value", bit)}, ${hexLiteral(bit.mask, size)})`;
  };
  const other = `${module.use("packBits")}(out, "otherBits", value.otherBits, ${hexLiteral(256 ** size - 1)})`;
  return [
    expectNames([...bits, { name: "otherBits" }]),
    `const bits = ${module.use("joinBits")}(${literalOf("[]", [other, ...bits.map(pack)])});`,
    `out.uint(bits, ${size});`,
  ];
}

function unbracketed(expression: string): string {
  return expression.replace(/^\((.*)\)$/, "$1");
}
