import { hexOf } from "../../../runtime/hex.js";
import type {
  CommandInfo,
  LayoutInfo,
  NotificationInfo,
  PropertyInfo,
  Sourced,
  TypeInfo,
} from "../../../runtime/metadata/items.js";
import type { Evidence, FrameInfo, HashedFrameInfo } from "../../../runtime/metadata/values.js";
import { lowerFirst } from "../names.js";
import type { Catalog, Entry } from "./catalog.js";
import { commandExamples, notificationExamples, propertyExamples, typeExamples } from "./examples.js";
import { code, counted, type Markdown, sentences, spacedHex, table, text } from "./markup.js";
import {
  constantTable,
  describe,
  detailPattern,
  factTable,
  fieldTable,
  SLOT_HEADINGS,
  shapeTable,
  slotCells,
} from "./tables.js";
import { literal, typeOf, valuesOf } from "./values.js";

/** What each grade of evidence means, best first. */
export const EVIDENCE: Record<Evidence, string> = {
  documented: "the vendor's table was seen",
  partial: "part of the vendor's table was seen",
  inferred: "read off working code or example bytes",
  unknown: "only the name and number are known",
};

/** What a page says of its topic and of how well it is known. */
export function sourcedView({ doc, evidence, gaps, errata }: Sourced, catalog: Catalog): object {
  return {
    root: catalog.root,
    doc: catalog.prose(doc),
    evidence: evidence && `[${evidence}](${catalog.root}coverage.md): ${EVIDENCE[evidence]}`,
    gaps: catalog.lines(gaps),
    errata: catalog.lines(errata),
  };
}

function itemView({ item, number }: Entry, catalog: Catalog): object {
  const formerNames = (item.formerNames ?? []).map(({ name, title, until }) =>
    sentences(code(name), title && `(${text(title)})`, until && `before revision ${catalog.revisionLink(until)}`),
  );
  const isRepeat = number ? item.title.endsWith(` ${number}`) : item.title.replaceAll(" ", "") === item.name;
  return {
    ...sourcedView(item, catalog),
    number,
    name: item.name,
    // A title that only spells out the name or the number adds nothing to the heading.
    title: isRepeat ? "" : text(item.title).trim(),
    unofficialName: item.unofficialName,
    isSensitiveMessage: item.sensitive && "id" in item,
    formerNames: formerNames.join(", "),
    since: catalog.revisionLink(item.since),
    removedIn: item.removedIn && text(item.removedIn),
    section: item.section && text(item.section),
    hardware: catalog.hardware(item.requires),
    constants: constantTable(item.constants, catalog),
    constantsName: `${lowerFirst(item.name)}Constants`,
  };
}

function layoutView(layout: LayoutInfo, catalog: Catalog): object {
  return {
    raw: layout.raw,
    shownAs: layout.shownAs && catalog.typeLink(layout.shownAs),
    fields: fieldTable(layout.members, catalog),
    sharedType: layout.type && catalog.typeLink(layout.type),
    opensWith: layout.opensWith !== undefined && hexOf(layout.opensWith),
    maxTotalSize: layout.maxTotalSize,
  };
}

/** The view of `command.md.hbs`. */
export function commandView(entry: Entry<CommandInfo>, catalog: Catalog): object {
  const command = entry.item;
  return {
    ...itemView(entry, catalog),
    readsOnly: command.effect === "read",
    allowedWhenLocked: command.allowedWhenLocked,
    wrapper: command.wrapper,
    wrappedIn: command.wrappedIn && catalog.itemLink(command.wrappedIn),
    request: layoutView(command.request, catalog),
    response: layoutView(command.response, catalog),
    examples: commandExamples(command, catalog.schema),
  };
}

/** The view of `notification.md.hbs`. */
export function notificationView(entry: Entry<NotificationInfo>, catalog: Catalog): object {
  const { detailType, codes, payloads, excerpts } = entry.item;
  const codeRows = codes.map((one) => [
    detailPattern(one),
    code(one.name),
    describe({ ...one, evidence: undefined }, catalog),
    catalog.hardware(one.requires),
    one.evidence ?? entry.item.evidence,
  ]);
  const excerptRows = excerpts.map((excerpt) => [`${excerpt.offset}`, ...slotCells(excerpt, catalog)]);
  return {
    ...itemView(entry, catalog),
    detailType: detailType && catalog.typeLink(detailType),
    codes: table(["Code", "Name", "Description", "Hardware", "Evidence"], codeRows),
    payloads: payloads.map((payload) => ({
      name: payload.name,
      doc: describe(payload, catalog),
      when: payload.when.map(detailPattern).join(", "),
      fields: fieldTable(payload.members, catalog),
      additionalDetail:
        payload.additionalDetail && table(SLOT_HEADINGS, [slotCells(payload.additionalDetail, catalog)]),
    })),
    excerpts: table(["Offset", ...SLOT_HEADINGS], excerptRows),
    examples: notificationExamples(entry.item, catalog.schema),
  };
}

/** Whether the client can set a property by name. */
export function accessOf({ value, readOnly, secured }: PropertyInfo): string {
  if (readOnly) return "Read only";
  if (secured) return "Read, and set by a secured command";
  return value ? "Read and write" : "Raw";
}

/** The view of `property.md.hbs`. */
export function propertyView(entry: Entry<PropertyInfo>, catalog: Catalog): object {
  const property = entry.item;
  const { value } = property;
  const row = value && [typeOf(value, catalog), literal(property.default) || "Not known", valuesOf(value, catalog)];
  return {
    ...itemView(entry, catalog),
    access: accessOf(property),
    sensitive: property.sensitive,
    needsReset: property.needsReset,
    disrupts: property.disrupts?.map(({ link, values }) => ({ link, values: values && literal(values) })),
    value: row && table(["Type", "Default", "Notes"], [row]),
    getCommand: catalog.itemLink(catalog.schema.propertyAccess.get),
    examples: propertyExamples(property, catalog.schema),
  };
}

/** What each kind of type is called. */
export const SHAPE_TITLES: Record<TypeInfo["shape"]["kind"], string> = {
  container: "TLV container",
  struct: "Packed values",
  enum: "Enum",
  bits: "Bit field",
  base: "Named value",
};

/** The view of `type.md.hbs`. */
export function typeView(entry: Entry<TypeInfo>, users: Entry[], catalog: Catalog): object {
  const { shape } = entry.item;
  return {
    ...itemView(entry, catalog),
    kind: SHAPE_TITLES[shape.kind],
    is: { [shape.kind]: true },
    size: "size" in shape && counted(shape.size, "byte"),
    table:
      shape.kind === "base"
        ? table(["Type", "Notes"], [[typeOf(shape.value, catalog), valuesOf(shape.value, catalog)]])
        : shapeTable(shape, catalog),
    reserved: shape.kind === "enum" && shape.reserved?.map((value) => code(hexOf(value, shape.size * 2))).join(", "),
    anySize: shape.kind === "container" && shape.anySize,
    frame: shape.kind === "container" && shape.frame && frameParts(shape.frame),
    hashed: "hashed" in shape && shape.hashed && hashedParts(shape.hashed),
    tables: entry.item.tables?.map((facts) => ({
      name: facts.name,
      doc: catalog.prose(facts.doc),
      columns: facts.columns.map((column) => sentences(`${code(column.name)}:`, describe(column, catalog))),
      rows: factTable(facts),
    })),
    usedBy: users.map((user) => sentences(catalog.link(user), user.number && `(${code(user.number)})`)),
    examples: typeExamples(entry.item, catalog.schema),
  };
}

function hashedParts({ marker, sha1 }: HashedFrameInfo): Markdown[] {
  const parts = ["The SHA-1 of the fields, 20 bytes", "The fields above"];
  return [
    ...(marker ? [`The fixed bytes ${code(spacedHex(marker))}`] : []),
    ...(sha1 === "before" ? parts : parts.reverse()),
  ];
}

function frameParts({ marker, lengthSize, alignTo, macSize }: FrameInfo): Markdown[] {
  return [
    marker && `The fixed bytes ${code(spacedHex(marker))}`,
    lengthSize && `A length of ${counted(lengthSize, "byte")}`,
    "The fields above",
    alignTo && `Zeros, up to a multiple of ${alignTo} bytes`,
    macSize && `A MAC of ${counted(macSize, "byte")}, as \`mac\``,
  ].filter((part) => typeof part === "string");
}
