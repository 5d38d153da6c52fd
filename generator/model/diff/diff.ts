import type { ItemInfo, SchemaInfo } from "../../../runtime/metadata/items.js";
import { formatHex } from "../../load/literals.js";
import { printable } from "../../load/problems.js";
import { type Change, Comparison, describeRename, pairUp } from "./comparison.js";
import { compareCommand, compareItem, compareNotification, compareProperty, compareTopics } from "./items.js";
import { compareType } from "./shapes.js";

export type { Change } from "./comparison.js";

/** What changes from `a` to `b`, and what of it would break a program that was written for `a`. */
export function diffSchemas(a: SchemaInfo, b: SchemaInfo): Change[] {
  const whole = Comparison.of(a, b);
  const byId = ({ id }: { id: number }): string => formatHex(id, 2);

  function compareAll<Item extends ItemInfo>(
    kind: Change["kind"],
    [before, after]: [Item[], Item[]],
    idOf: (item: Item) => string,
    compare: (from: Item, to: Item, inside: Comparison) => void,
  ): void {
    const pairs = pairUp(before, after, { byName: kind === "type", identity: idOf });
    for (const [from, to] of pairs) {
      const item = (to ?? from) as Item;
      const subject = { kind, id: idOf(item), name: item.name };
      if (!from) whole.record("added", subject, { breaking: false, description: `added (${item.title})` });
      else if (!to) whole.record("removed", subject, { breaking: true, description: `removed (${item.title})` });
      else {
        if (from.name !== to.name) {
          const description = describeRename(from, to);
          whole.record("renamed", subject, { breaking: true, from: from.name, to: to.name, description });
        }
        const inside = whole.about(subject);
        compareItem(from, to, inside);
        compare(from, to, inside);
      }
    }
  }

  compareAll("command", [a.commands, b.commands], byId, compareCommand);
  compareAll("notification", [a.notifications, b.notifications], byId, compareNotification);
  compareAll("property", [a.properties, b.properties], ({ oid }) => oid, compareProperty);
  compareAll("type", [a.types, b.types], ({ name }) => name, compareType);
  compareTopics(a, b, whole);
  return whole.changes;
}

const SIGNS = { added: "+", removed: "-", renamed: "~", changed: "~" };

/** Changes as text for a person: an item a line, what changed inside it below, and a count. It has no final line feed. */
export function formatChanges(changes: Change[]): string {
  if (changes.length === 0) return "No changes.";
  const lines: string[] = [];
  let current = "";
  for (const { change, kind, id, name, path, breaking, description } of changes) {
    const heading = `${SIGNS[change]} ${kind} ${id === name ? id : `${id} ${name}`}`;
    const text = breaking ? `${description} [BREAKING]` : description;
    if (change !== "changed") lines.push(`${heading}: ${text}`);
    else {
      if (heading !== current) lines.push(heading);
      lines.push(`    ${path}: ${text}`);
    }
    current = heading;
  }
  const breaking = changes.filter((change) => change.breaking).length;
  const count = `${changes.length} change${changes.length === 1 ? "" : "s"}, ${breaking || "none"} breaking.`;
  return [...lines.map(printable), "", count].join("\n");
}
