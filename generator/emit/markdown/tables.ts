import { hexOf } from "../../../runtime/hex.js";
import type { ConstantInfo, DetailPattern, TableInfo } from "../../../runtime/metadata/items.js";
import { sizePartOf, valueOfBit } from "../../../runtime/metadata/parts.js";
import type {
  Described,
  FieldInfo,
  MemberInfo,
  PartInfo,
  ShapeInfo,
  SlotInfo,
} from "../../../runtime/metadata/values.js";
import { formatPattern } from "../../model/labels.js";
import type { Catalog } from "./catalog.js";
import { code, type Markdown, sentences, table, text } from "./markup.js";
import { literal, typeOf, valuesOf } from "./values.js";

/** The headings of the cells that `slotCells` gives. */
export const SLOT_HEADINGS = ["Field", "Type", "Required", "Default", "Description and values"];

/** What a field or a code means, and where its history or evidence differs from its item's. */
export function describe(part: Described, catalog: Catalog, ...more: (Markdown | false | undefined)[]): Markdown {
  return sentences(
    catalog.line(part.doc),
    ...more,
    part.since && `Since revision ${catalog.revisionLink(part.since)}.`,
    part.removedIn && `Removed in revision ${text(part.removedIn)}.`,
    part.evidence && `Evidence: ${part.evidence}.`,
    ...(part.formerNames ?? []).map(({ name }) => `Formerly ${code(name)}.`),
  );
}

/** A named value's row, without its tag or place. */
export function slotCells(slot: SlotInfo, catalog: Catalog, note?: Markdown | false): Markdown[] {
  return [
    code(slot.name),
    typeOf(slot.value, catalog),
    slot.optional ? "No" : "Yes",
    literal(slot.default),
    describe(slot, catalog, note, valuesOf(slot.value, catalog), slot.sensitive && "**Sensitive.**"),
  ];
}

/** The fields of a TLV container, in wire order. Those of a group follow it, with a mark for each level. */
export function fieldTable(members: MemberInfo[], catalog: Catalog): Markdown {
  return table(["Tag", ...SLOT_HEADINGS], fieldRows(members, "", catalog));
}

function fieldRows(members: MemberInfo[], marks: string, catalog: Catalog): Markdown[][] {
  return members.flatMap((member) => {
    const tag = `${marks && `${marks}\u00A0`}${code(hexOf(member.tag))}`;
    if (!("members" in member)) return [[tag, ...slotCells(member, catalog, fieldNote(member, catalog))]];
    const meaning = describe(member, catalog, "It only groups the fields below.");
    const group = [tag, `*${member.name}*`, "Group", member.optional ? "No" : "Yes", "", meaning];
    return [group, ...fieldRows(member.members, `${marks}›`, catalog)];
  });
}

function fieldNote({ repeated, anywhere, choice }: FieldInfo, catalog: Catalog): Markdown {
  const cases = choice?.cases.map(({ name, value }) => `${code(name)}: ${typeOf(value, catalog)}`);
  return sentences(
    repeated && "May repeat.",
    anywhere && "It is read under any parent, and stays in `unknownTags` too.",
    choice && `${code(choice.by.join("."))} chooses its layout. ${cases?.join("; ")}. Any other has this row's type.`,
  );
}

/** The table of a type that is not just a name for another. */
export function shapeTable(shape: Exclude<ShapeInfo, { kind: "base" }>, catalog: Catalog): Markdown {
  switch (shape.kind) {
    case "container":
      return fieldTable(shape.members, catalog);
    case "struct":
      return table(
        ["Bytes", ...SLOT_HEADINGS],
        shape.parts.map((part) => partRow(part, shape.parts, catalog)),
      );
    case "enum":
      return table(
        ["Code", "Name", "Description"],
        shape.values.map((value) => [
          code(hexOf(value.code, shape.size * 2)),
          code(value.name),
          describe(value, catalog),
        ]),
      );
    case "bits":
      return table(
        ["Mask", "Field", "Type", "Description and values"],
        shape.bits.map((bit) => {
          const value = valueOfBit(bit);
          const meaning = describe(bit, catalog, valuesOf(value, catalog));
          return [code(hexOf(bit.mask, shape.size * 2)), code(bit.name), typeOf(value, catalog), meaning];
        }),
      );
  }
}

function partRow(part: PartInfo, parts: PartInfo[], catalog: Catalog): Markdown[] {
  const { when, size } = part;
  const codes = when?.codes.map((value) => code(hexOf(value))).join(", ");
  const condition = when && `Only if ${code(when.part)} is ${when.negated ? "none" : "one"} of ${codes}.`;
  const slot = { ...part, optional: part.optional || when !== undefined };
  const note = part.sizeOf && `The size of ${code(part.sizeOf)}. A builder works it out, and a parser leaves it out.`;
  const sizePart = sizePartOf(parts, part);
  const bytes = sizePart ? code(sizePart.name) : `${size ?? "The rest"}`;
  return [bytes, ...slotCells(slot, catalog, condition ?? note)];
}

/** The rows of a table of facts. */
export function factTable({ columns, rows }: TableInfo): Markdown {
  return table(
    columns.map(({ name }) => code(name)),
    rows.map((row) => columns.map(({ name }) => text(String(row[name] ?? "")))),
  );
}

/** A detail code, with `--` for a byte that may be anything. */
export function detailPattern(pattern: DetailPattern): Markdown {
  return code(formatPattern(pattern));
}

/** The numbers and texts that an item gives to code. */
export function constantTable(constants: ConstantInfo[] | undefined, catalog: Catalog): Markdown {
  const rows = (constants ?? []).map(({ name, value, doc }) => [code(name), literal(value), catalog.line(doc)]);
  return table(["Name", "Value", "Description"], rows);
}
