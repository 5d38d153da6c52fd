import { chosenCase } from "../../metadata/parts.js";
import type { FieldInfo, HashedFrameInfo, MemberInfo, PartInfo, ValueInfo } from "../../metadata/values.js";
import { unlessHeld } from "../../tlv/anywhere.js";
import type { TlvWriter, WriteValue } from "../../tlv/writer.js";
import { encodeTextInTable } from "../../values/code-table.js";
import { readBcd } from "../../values/digits.js";
import { writeFrame } from "../../values/frame.js";
import { wrapInHash } from "../../values/hashed.js";
import { readUint, writeUint } from "../../values/integers.js";
import { joinBits, packBit, packBits, packNumber } from "../../values/masks.js";
import { putSizeOf, writeList } from "../../values/packed.js";
import { OTHER_BITS } from "../read/codes.js";
import { frameOf } from "../read/frames.js";
import { isPresent } from "../read/value.js";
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
        if (!shape.frame) return writeInHashedFrame(out, shape.hashed, writeContent);
        return writeFrame(out, frameOf(shape.frame), fields as { mac?: Uint8Array }, writeContent);
      }
      case "struct":
        return writeInHashedFrame(out, shape.hashed, () => writeParts(out, index, shape.parts, fields));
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

function writeInHashedFrame(out: TlvWriter, frame: HashedFrameInfo | undefined, writeContent: () => void): void {
  if (frame) wrapInHash(out, frameOf(frame), writeContent);
  else writeContent();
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
    const write = fieldWriterOf(index, chosenCase(member, fields).value, fields);
    const value = valueToWrite(out, member, fields);
    if (member.repeated) out.repeated(tag, name, value as unknown[] | undefined, !optional, write);
    else if (optional) out.optional(tag, name, value, write);
    else out.required(tag, name, value, write);
  }
}

function fieldWriterOf(index: SchemaIndex, info: ValueInfo, fields: Fields): WriteValue<unknown> {
  if (info.kind !== "text" || !info.codeTable) return writerOf(index, info);
  const limits = { ...info, index: fields[info.codeTable.name] as number | undefined };
  return (out, value) => encodeTextInTable(out, value as string, limits);
}

function valueToWrite(out: TlvWriter, { name, tag, value, choice, anywhere }: FieldInfo, fields: Fields): unknown {
  if (choice) return (fields[name] as Fields | undefined)?.value;
  if (!anywhere) return fields[name];
  return unlessHeld(out, fields, name, fields[name] as number, tag, value.kind === "bcd" ? readBcd : readUint);
}

function writeParts(out: TlvWriter, index: SchemaIndex, parts: PartInfo[], fields: Fields): void {
  for (const part of parts) {
    const value = fields[part.name];
    if (part.sizeOf) out.part(part.sizeOf, fields[part.sizeOf] as Uint8Array, putSizeOf, { size: part.size as number });
    else if (!isPresent(part, (name) => fields[name])) out.forbid(part.name, value, `with this ${part.when?.part}`);
    else if (value !== undefined || !part.optional) out.part(part.name, value, writerOf(index, part.value));
  }
}

function writeBits(out: TlvWriter, { bits, size }: ShapeOf<"bits">, fields: Fields): void {
  const packed = bits.map(({ name, mask, type, isNumber }) =>
    (type ? packBits : isNumber ? packNumber : packBit)(out, name, fields[name] as never, mask),
  );
  const otherMask = 256 ** size - 1 - joinBits(bits.map(({ mask }) => mask));
  out.uint(joinBits([...packed, packBits(out, OTHER_BITS, fields[OTHER_BITS] as number, otherMask)]), size);
}
