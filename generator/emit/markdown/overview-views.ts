import { hexOf } from "../../../runtime/hex.js";
import type { ItemInfo, Sourced } from "../../../runtime/metadata/items.js";
import { type Catalog, type Entry, entriesOf, entryOf, SECTIONS, type Section } from "./catalog.js";
import { accessOf, EVIDENCE, SHAPE_TITLES, sourcedView } from "./item-views.js";
import { code, type Markdown, spacedHex, table, text } from "./markup.js";
import { constantTable, describe, SLOT_HEADINGS, slotCells } from "./tables.js";
import { typeOf } from "./values.js";

/** The heading of each section. */
export const SECTION_TITLES: Record<Section, string> = {
  commands: "Commands",
  notifications: "Notifications",
  properties: "Properties",
  types: "Types",
};

/** The view of `index.md.hbs`. */
export function indexView({ schema }: Catalog): object {
  const counts = Object.fromEntries(SECTIONS.map((section) => [section, schema[section].length]));
  return { ...counts, revision: text(schema.revision), fileMessage: text(schema.fileMessage.title) };
}

/** The view of the template that lists a section. */
export function sectionView(section: Section, catalog: Catalog): object {
  const { schema } = catalog;
  const start = (item: ItemInfo): Markdown[] => {
    const entry = entryOf(section, item);
    const summary = catalog.line(item.doc?.split(/(?<=\.)\s|(?<=:)\n/, 1)[0] ?? item.title);
    return [entry.number && code(entry.number), catalog.link(entry), summary];
  };
  if (section === "properties") {
    const rows = schema.properties.map((property) => {
      const [oid = "", name = ""] = start(property);
      return [oid, name, property.value ? typeOf(property.value, catalog) : "Not known", accessOf(property)];
    });
    const { get, set } = schema.propertyAccess;
    return {
      ...sourcedView(schema.propertyAccess, catalog),
      getCommand: catalog.itemLink(get),
      setCommand: catalog.itemLink(set),
      table: table(["OID", "Name", "Type", "Access"], rows),
    };
  }
  const rows = schema[section].map((item) => [...start(item), "shape" in item ? SHAPE_TITLES[item.shape.kind] : ""]);
  return { table: table(["ID", "Name", "Summary", "Kind"], rows) };
}

/** The view of `statuses.md.hbs`. */
export function statusesView(catalog: Catalog): object {
  const { statuses } = catalog.schema;
  const row = (status: { code: number; name: string; doc: string }, digits: number): Markdown[] => [
    code(spacedHex(hexOf(status.code, digits))),
    code(status.name),
    catalog.line(status.doc),
  ];
  const summaries = statuses.summaries.map((summary) => [...row(summary, 2), summary.failure ? "Failure" : "Success"]);
  const details = statuses.details.map((detail) => row(detail, 6));
  return {
    ...sourcedView(statuses, catalog),
    summaries: table(["Code", "Name", "Meaning", "Result"], summaries),
    details: table(["Code", "Name", "Meaning"], details),
  };
}

const FEATURE_MARKS = { yes: "Yes", no: "–", optional: "Option", unknown: "?" };
/** More columns than these do not fit a page. */
const MODELS_PER_TABLE = 6;

/** The view of `models.md.hbs`. */
export function modelsView(catalog: Catalog): object {
  const { devices } = catalog.schema;
  const { models, features, usb } = devices;
  const featureTables: Markdown[] = [];
  for (let first = 0; first < models.length; first += MODELS_PER_TABLE) {
    const some = models.slice(first, first + MODELS_PER_TABLE);
    const rows = features.map(({ name, title }) => [
      text(title),
      ...some.map((model) => FEATURE_MARKS[model.features[name] ?? "unknown"]),
    ]);
    featureTables.push(table(["Feature", ...some.map(({ title }) => text(title))], rows));
  }
  const modelRows = models.map((model) => [
    text(model.title),
    model.hardwareIdPrefix ? code(model.hardwareIdPrefix) : "",
    describe(model, catalog),
  ]);
  const productRows = usb.products.map(({ id, title, since, boot }) => [
    code(hexOf(id, 4)),
    text(title),
    describe({ name: title, since }, catalog, boot && "A boot loader."),
  ]);
  return {
    ...sourcedView(devices, catalog),
    featureTables,
    models: table(["Model", "Hardware ID starts with", "Notes"], modelRows),
    vendorId: hexOf(usb.vendorId, 4),
    usagePage: hexOf(usb.usagePage, 4),
    products: table(["Product ID", "Product", "Notes"], productRows),
    constants: constantTable(devices.constants, catalog),
  };
}

/** The view of `file-message.md.hbs`. */
export function fileMessageView(catalog: Catalog): object {
  const { fileMessage } = catalog.schema;
  const rows = [
    ["Header", ...slotCells(fileMessage.fileId, catalog)],
    ["Payload", ...slotCells(fileMessage.data, catalog)],
  ];
  return {
    ...sourcedView(fileMessage, catalog),
    title: text(fileMessage.title),
    section: fileMessage.section && text(fileMessage.section),
    fields: table(["Place", ...SLOT_HEADINGS], rows),
  };
}

/** The view of `coverage.md.hbs`. */
export function coverageView(catalog: Catalog): object {
  const { schema } = catalog;
  const grades = Object.entries(EVIDENCE).map(([grade, meaning]) => [
    `**${grade}**: ${meaning}`,
    ...SECTIONS.map((section) => `${schema[section].filter(({ evidence }) => evidence === grade).length}`),
  ]);
  const holes = (topic: Sourced, page: string): Markdown[] => [
    topic.evidence ?? "",
    topic.gaps?.length ? `[${topic.gaps.length}](${page}.md#gaps)` : "",
    topic.errata?.length ? `[${topic.errata.length}](${page}.md#errata)` : "",
  ];
  const itemRow = (entry: Entry): Markdown[] => [
    entry.number && code(entry.number),
    catalog.link(entry),
    ...holes(entry.item, entry.path),
  ];
  const sections = SECTIONS.map((section) => ({
    title: SECTION_TITLES[section],
    table: table(
      [section === "properties" ? "OID" : "ID", "Name", "Evidence", "Gaps", "Errata"],
      entriesOf(schema, [section]).map(itemRow),
    ),
  }));
  const topics: [string, string, Sourced][] = [
    ["Status codes", "statuses", schema.statuses],
    ["Models and features", "models", schema.devices],
    [schema.fileMessage.title, "file-message", schema.fileMessage],
  ];
  const topicRows = topics.map(([title, page, topic]) => [`[${text(title)}](${page}.md)`, ...holes(topic, page)]);
  return {
    grades: table(["Evidence", ...Object.values(SECTION_TITLES)], grades),
    sections: [
      ...sections,
      { title: "Other topics", table: table(["Topic", "Evidence", "Gaps", "Errata"], topicRows) },
    ],
  };
}
