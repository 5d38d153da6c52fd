import type { ItemInfo, SchemaInfo } from "./items.js";

const LISTS = ["commands", "notifications", "properties", "types"] as const;
type List = (typeof LISTS)[number];
type Key = number | string;
type Item = ItemInfo & { id?: number; oid?: string };

/** How a schema differs from the one in this package. */
export interface SchemaChanges {
  /** Of each list, the items that are new or differ. Any other topic is here whole, if it differs. */
  changed?: Partial<SchemaInfo>;
  /** The IDs, OIDs and type names that it lacks. */
  removed?: { [Name in List]?: Key[] };
}

/** What `applyChanges` needs to turn `base` into `schema`. */
export function changesBetween(base: SchemaInfo, schema: SchemaInfo): SchemaChanges {
  const changed: Record<string, unknown> = {};
  const removed: SchemaChanges["removed"] = {};
  for (const topic of Object.keys(schema) as (keyof SchemaInfo)[]) {
    if (!isList(topic)) {
      if (!isSame(base[topic], schema[topic])) changed[topic] = schema[topic];
      continue;
    }
    const [before, after] = [byKey(base[topic]), byKey(schema[topic])];
    const items = [...after].filter(([key, item]) => !isSame(before.get(key), item)).map(([, item]) => item);
    const gone = [...before.keys()].filter((key) => !after.has(key));
    if (items.length > 0) changed[topic] = items;
    if (gone.length > 0) removed[topic] = gone;
  }
  return {
    ...(Object.keys(changed).length > 0 && { changed }),
    ...(Object.keys(removed).length > 0 && { removed }),
  };
}

export function applyChanges(base: SchemaInfo, { changed, removed }: SchemaChanges): SchemaInfo {
  if (!changed && !removed) return base;
  const lists = LISTS.map((list) => {
    const items = byKey([...base[list], ...(changed?.[list] ?? [])]);
    for (const key of removed?.[list] ?? []) items.delete(key);
    return [list, [...items.values()].sort(compareItems)];
  });
  return { ...base, ...changed, ...Object.fromEntries(lists) };
}

/** The order of a schema's lists: by ID, by OID, or else by name. */
function compareItems(a: Item, b: Item): number {
  const rank = ({ id, oid, name }: Item): Key => id ?? oid?.replace(/\w+/g, (arc) => arc.padStart(8, "0")) ?? name;
  return Number(rank(a) > rank(b)) - Number(rank(a) < rank(b));
}

function byKey(items: readonly Item[]): Map<Key, Item> {
  return new Map(items.map((item) => [item.id ?? item.oid ?? item.name, item]));
}

function isList(topic: string): topic is List {
  return LISTS.some((list) => list === topic);
}

function isSame(a: unknown, b: unknown): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}
