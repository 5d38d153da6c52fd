/** A spot in a schema file. Lines and columns count from 1. */
export interface Place {
  file: string;
  line: number;
  column: number;
}

/** A key of a map, or an index of a list. */
export type Key = string | number;

interface EntryPlaces {
  key: Place;
  value: Place;
}

// Places are kept beside the data, so that documents stay plain values that ajv can check.
const nodes = new WeakMap<object, { place: Place; entries: Map<string, EntryPlaces> }>();
const damaged = new WeakSet<object>();
const NOWHERE: Place = { file: "schema", line: 1, column: 1 };

/** Records where a map or list stands. For one that has a key, that is the key's place. */
export function placed<T extends object>(node: T, place: Place): T {
  nodes.set(node, { place, entries: new Map() });
  return node;
}

/** Sets an entry of a placed map or list, with the places of its key and value. */
export function setEntry(node: object, key: Key, value: unknown, places: EntryPlaces): void {
  Reflect.set(node, key, value);
  nodes.get(node)?.entries.set(String(key), places);
}

/** Copies an entry from one node to another, with its places. */
export function copyEntry(from: object, key: Key, to: object, newKey: Key = key): void {
  setEntry(to, newKey, Reflect.get(from, key), { key: placeOfKey(from, key), value: placeOf(from, key) });
}

/** Where the value of `key` stands, or the node itself if it has no such key. */
export function placeOf(node: object, key?: Key): Place {
  const known = nodes.get(node);
  return (key === undefined ? undefined : known?.entries.get(String(key))?.value) ?? known?.place ?? NOWHERE;
}

/** Where `key` itself stands. */
export function placeOfKey(node: object, key: Key): Place {
  return nodes.get(node)?.entries.get(String(key))?.key ?? placeOf(node);
}

/** Whether a node had this key, until it was taken out as faulty. */
export function wasRemoved(node: object, key: Key): boolean {
  return !(key in node) && Boolean(nodes.get(node)?.entries.has(String(key)));
}

/** Notes that something faulty was taken out of this node or from below it, so what it lacks is no new problem. */
export function markDamaged(node: object): void {
  damaged.add(node);
}

/** Whether a problem that is already reported has left this node incomplete. */
export function isDamaged(node: object): boolean {
  return damaged.has(node);
}

/** A place as editors and terminals link it. */
export function formatPlace({ file, line, column }: Place): string {
  return `${file}:${line}:${column}`;
}
