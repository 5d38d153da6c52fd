import type { BitInfo } from "../../../runtime/metadata/values.js";
import { integerOfSize, readCall } from "./codecs.js";
import { comment } from "./comments.js";
import { hexLiteral, literalOf } from "./literals.js";
import type { Member, Module } from "./module.js";
import { aliasStatements, slotMembers, slotValue } from "./slots.js";

export interface BitField {
  size: number;
  bits: BitInfo[];
}

/** Every part is optional, so that naming one more bit breaks no program. A parser sets them all. */
export function bitsMembers(module: Module, { size, bits }: BitField): Member[] {
  const parts = bits.flatMap((bit) => {
    const value =
      bit.type === undefined ? ({ kind: "boolean" } as const) : ({ kind: "named", name: bit.type } as const);
    return slotMembers(module, { ...bit, value }, { optional: true, place: `Mask ${hexLiteral(bit.mask, size)}` });
  });
  return [
    ...parts,
    { name: "otherBits", type: "number", optional: true, doc: comment("Bits that are set and have no name.") },
  ];
}

export function readBitsBody(module: Module, type: string, { size, bits }: BitField): string[] {
  // JavaScript's bit operators are signed.
  const masked = (mask: number): string =>
    mask < 2 ** 31 ? `bits & ${hexLiteral(mask, size)}` : `(bits & ${hexLiteral(mask, size)}) >>> 0`;
  const parts = bits.map(
    ({ name, mask, type }) => `${name}: ${type ? masked(mask) : `(bits & ${hexLiteral(mask, size)}) !== 0`}`,
  );
  const unnamed = bits.reduce((rest, { mask }) => (rest & ~mask) >>> 0, 256 ** size - 1);
  return [
    `const bits = ${readCall(module, integerOfSize(size), "tlv")};`,
    `const value: ${type} = ${literalOf("{}", parts, 40)};`,
    ...(unnamed === 0 ? [] : [`if (bits & ${hexLiteral(unnamed, size)}) value.otherBits = ${masked(unnamed)};`]),
    ...aliasStatements(module, "value", bits),
    "return value;",
  ];
}

export function writeBitsBody(module: Module, { size, bits }: BitField): string[] {
  const pack = (bit: BitInfo): string =>
    `bits |= ${module.use(bit.type ? "packBits" : "packBit")}(out, "${bit.name}", ${slotValue("value", bit)}, ${hexLiteral(bit.mask, size)});`;
  return [
    "out.expectObject(value);",
    `${bits.length > 0 ? "let" : "const"} bits = ${module.use("packBits")}(out, "otherBits", value.otherBits, ${hexLiteral(256 ** size - 1)});`,
    ...bits.map(pack),
    `out.uint(bits, ${size});`,
  ];
}
