import type { MemberInfo, PartInfo, ValueInfo } from "../../metadata/values.js";
import type { TlvWriter, WriteValue } from "../../tlv/writer.js";
import { packBit, packBits } from "../../values/flags.js";
import { writeFrame } from "../../values/frame.js";
import { writeUint } from "../../values/integers.js";
import { writeList } from "../../values/packed.js";
import { OTHER_BITS } from "../read/codes.js";
import { frameOf, isPresent } from "../read/value.js";
import { scalarWriters } from "../scalars.js";
import { type SchemaIndex, type ShapeOf, shapeOf } from "../schema-index.js";

/** A typed value that has fields, as a generated builder takes it. */
export type Fields = Record<string, unknown>;

/** What the generated code has as a function for each type: checks a typed value and writes it. */
export function writerOf(index: SchemaIndex, info: ValueInfo): WriteValue<unknown> {
  const shape = shapeOf(index, info);
  return (out, value) => {
    const fields = value as Fields;
    switch (shape.kind) {
      case "container": {
        const writeContent = (): void => writeContainer(out, index, shape.members, fields);
        if (!shape.frame) return writeContent();
        return writeFrame(out, frameOf(shape.frame), fields as { mac?: Uint8Array }, writeContent);
      }
      case "struct":
        return writeParts(out, index, shape.parts, fields);
      case "bits":
        return writeBits(out, shape, fields);
      case "enum":
        return writeUint(out, value as number, { size: shape.size });
      case "list":
        return writeList(out, value as unknown[], { ...shape, item: writerOf(index, shape.item) });
      default:
        return scalarWriters[shape.kind](out, value as never, shape as never);
    }
  };
}

/** Writes the fields of a container, and its unknown tags. */
export function writeContainer(out: TlvWriter, index: SchemaIndex, members: MemberInfo[], fields: Fields): void {
  out.begin(fields);
  writeMembers(out, index, members, fields);
  out.end();
}

function writeMembers(out: TlvWriter, index: SchemaIndex, members: MemberInfo[], fields: Fields): void {
  for (const member of members) {
    const { tag, name, optional } = member;
    if ("members" in member) {
      out.openGroup(tag);
      writeMembers(out, index, member.members, fields);
      out.closeGroup(optional);
      continue;
    }
    const write = writerOf(index, member.value);
    if (member.repeated) out.repeated(tag, name, fields[name] as unknown[] | undefined, !optional, write);
    else if (optional) out.optional(tag, name, fields[name], write);
    else out.required(tag, name, fields[name], write);
  }
}

function writeParts(out: TlvWriter, index: SchemaIndex, parts: PartInfo[], fields: Fields): void {
  for (const part of parts) {
    const value = fields[part.name];
    if (!isPresent(part, (name) => fields[name])) out.forbid(part.name, value, `with this ${part.when?.part}`);
    else if (value !== undefined || !part.optional) out.part(part.name, value, writerOf(index, part.value));
  }
}

function writeBits(out: TlvWriter, { bits, size }: ShapeOf<"bits">, fields: Fields): void {
  let number = 0;
  let otherMask = 256 ** size - 1;
  for (const { name, mask, type } of bits) {
    const value = fields[name];
    number |= type ? packBits(out, name, value as number, mask) : packBit(out, name, value as boolean, mask);
    otherMask &= ~mask;
  }
  out.uint((number | packBits(out, OTHER_BITS, fields[OTHER_BITS] as number, otherMask >>> 0)) >>> 0, size);
}
