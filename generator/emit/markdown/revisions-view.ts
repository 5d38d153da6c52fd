import type { ItemInfo, SchemaInfo } from "../../../runtime/metadata/items.js";
import type { Described, MemberInfo } from "../../../runtime/metadata/values.js";
import { type Catalog, type Entry, entriesOf, type Section } from "./catalog.js";
import { code, counted, type Markdown, sentences, table, text } from "./markup.js";

const CHANGES = ["Added", "Extended", "Renamed", "Reduced", "Removed"] as const;
const NOUNS: Record<Section, string> = {
  commands: "Command",
  notifications: "Notification",
  properties: "Property",
  types: "Type",
};

interface Change {
  revision: string;
  change: (typeof CHANGES)[number];
  entry: Entry;
  detail?: Markdown;
}

/** The view of `revisions.md.hbs`. It ends at the selected revision. */
export function revisionsView(catalog: Catalog, earlier: SchemaInfo[]): object {
  const { schema } = catalog;
  const present = new Set(entriesOf(schema).map(({ path }) => path));
  const changes = [...entriesOf(schema).flatMap(additionsTo), ...removalsFrom(earlier, schema)];
  const row = ({ change, entry, detail = "" }: Change): Markdown[] => [
    change,
    sentences(NOUNS[entry.section], entry.number && code(entry.number)),
    present.has(entry.path) ? catalog.link(entry) : text(entry.item.name),
    detail,
  ];
  const shown = schema.revisions.slice(0, schema.revisions.findIndex(({ id }) => id === schema.revision) + 1);
  const revisions = shown.map(({ id, date, notes }, index) => {
    const own = changes.filter(({ revision }) => revision === id);
    const rows = CHANGES.flatMap((kind) => own.filter(({ change }) => change === kind).map(row));
    return {
      id: text(id),
      date: date && text(date),
      notes: catalog.lines(notes),
      summary: index === 0 ? `The oldest revision. It has ${counted(rows.length, "item")} of this reference.` : "",
      changes: index === 0 ? "" : table(["Change", "Item", "Name", "Details"], rows),
    };
  });
  return { revision: text(schema.revision), revisions: revisions.reverse() };
}

function additionsTo(entry: Entry): Change[] {
  const { item } = entry;
  const parts = partsOf(item);
  const changes: Change[] = [{ revision: item.since, change: "Added", entry }];
  for (const [revision, detail] of namesByRevision(parts, "since")) {
    if (revision !== item.since) changes.push({ revision, change: "Extended", entry, detail: `Gains ${detail}` });
  }
  for (const { name, formerNames = [] } of [item, ...parts]) {
    for (const { name: former, until } of formerNames) {
      const detail = `${code(former)} becomes ${code(name)}`;
      if (until) changes.push({ revision: until, change: "Renamed", entry, detail });
    }
  }
  return changes;
}

/** The view just before a revision is the last that has what the revision drops. */
function removalsFrom(earlier: SchemaInfo[], { revisions }: SchemaInfo): Change[] {
  return earlier.flatMap((view) => {
    const revision = revisions[revisions.findIndex(({ id }) => id === view.revision) + 1]?.id ?? "";
    return entriesOf(view).flatMap((entry): Change[] => {
      if (entry.item.removedIn === revision)
        return [{ revision, change: "Removed", entry, detail: text(entry.item.title) }];
      const lost = namesByRevision(partsOf(entry.item), "removedIn").get(revision);
      return lost ? [{ revision, change: "Reduced", entry, detail: `Loses ${lost}` }] : [];
    });
  });
}

function namesByRevision(parts: Described[], key: "since" | "removedIn"): Map<string, Markdown> {
  const names = new Map<string, Set<Markdown>>();
  for (const { name, [key]: revision } of parts) {
    if (revision) names.set(revision, (names.get(revision) ?? new Set<Markdown>()).add(code(name)));
  }
  return new Map([...names].map(([revision, set]) => [revision, [...set].join(", ")]));
}

/** The fields, codes and values of an item. */
function partsOf(described: ItemInfo): Described[] {
  const item = described as SchemaInfo[Section][number];
  if ("request" in item) return [item.request, item.response].flatMap(({ members }) => flatten(members));
  if ("codes" in item) {
    return [...item.codes, ...item.excerpts, ...item.payloads.flatMap(({ members }) => flatten(members))];
  }
  if (!("shape" in item)) return [];
  const { shape } = item;
  if (shape.kind === "container") return flatten(shape.members);
  if (shape.kind === "struct") return shape.parts;
  if (shape.kind === "enum") return shape.values;
  return shape.kind === "bits" ? shape.bits : [];
}

function flatten(members: MemberInfo[]): Described[] {
  return members.flatMap((member) => ("members" in member ? [member, ...flatten(member.members)] : [member]));
}
