import { type Document, ITEM_KINDS, isYamlMap, type Yaml, type YamlMap } from "./documents.js";
import { BOOLEAN, canonicalOid, hexDigits, INTEGER } from "./literals.js";
import { copyEntry, formatPlace, isDamaged, markDamaged, placeOf, placeOfKey } from "./places.js";
import { quote, type Report } from "./problems.js";

const REPLACEABLE = new Set(["doc", "title", "evidence"]);
const HEX_KEYS = new Set(["id", "tag", "code", "mask", "opensWith", "marker", "vendorId", "usagePage"]);
/** Maps whose keys are names that the schema's author chose, and not keys of the language. */
const NAMED_MAPS = new Set(
  "fields struct enum bits codes payloads excerpts additionalDetail tags constants models features".split(" "),
);

/** Merges layers of documents: the schema, then each overlay. An item that one layer defines twice stays twice. */
export function mergeLayers(layers: Document[][], report: Report): Document[] {
  const merged: Document[] = [];
  const earlier = new Map<string, Document>();
  for (const layer of layers) {
    const added = new Map<string, Document>();
    for (const document of layer) {
      const { kind, root } = document;
      const identity = identify(document);
      const renamed = formerNames(root).map((name) => `${kind} ${name}`);
      const target = [identity, ...renamed].map((name) => earlier.get(name)).find(Boolean);
      if (target) {
        if (identify(target) !== identity && earlier.get(identity) !== target) rename(target, document);
        if (identity !== kind) delete root[kind];
        mergeMaps(target.root, root, false, report);
      } else if (!added.has(identity)) merged.push(document);
      else if (identity === kind) mergeTopic(added.get(identity) as Document, document, report);
      else merged.push(document);
      for (const name of [identity, ...renamed]) if (!added.has(name)) added.set(name, target ?? document);
    }
    for (const [identity, document] of added) earlier.set(identity, document);
  }
  return merged;
}

function identify({ kind, root }: Document): string {
  const name = root[kind];
  return ITEM_KINDS.some((item) => item === kind) ? `${kind} ${typeof name === "string" ? name : ""}` : kind;
}

function formerNames(node: Yaml | undefined): string[] {
  if (!isYamlMap(node) || !Array.isArray(node.formerNames)) return [];
  return node.formerNames.flatMap((former) =>
    isYamlMap(former) && typeof former.name === "string" ? former.name : [],
  );
}

function rename(target: Document, overlay: Document): void {
  copyEntry(overlay.root, overlay.kind, target.root);
  delete target.root.unofficialName;
}

/** Shared tags may be spread over the files of one layer. Any other topic is written once. */
function mergeTopic(first: Document, { kind, root }: Document, report: Report): void {
  const [known, added] = [first.root.tags, root.tags];
  if (kind !== "tags" || !isYamlMap(known) || !isYamlMap(added)) {
    report(placeOf(root), `there is already a ${kind} document, at ${formatPlace(placeOf(first.root))}`);
    return;
  }
  for (const key of Object.keys(root)) if (key !== kind) copyEntry(root, key, first.root);
  for (const name of Object.keys(added)) {
    if (!(name in known)) copyEntry(added, name, known);
    else {
      const other = formatPlace(placeOfKey(known, name));
      report(placeOfKey(added, name), `duplicate shared tag ${quote(name)}: it is also at ${other}`);
    }
  }
}

/** Returns whether the two agree. */
function mergeMaps(target: YamlMap, overlay: YamlMap, named: boolean, report: Report): boolean {
  let agreed = !isDamaged(overlay);
  for (const [key, value] of Object.entries(overlay)) {
    if (named && !(key in target)) renameEntry(target, overlay, key);
    const known = target[key];
    if (known === undefined || (!named && REPLACEABLE.has(key))) copyEntry(overlay, key, target);
    else if (!named && key === "default" && JSON.stringify(known) === JSON.stringify(value)) continue;
    else if (isYamlMap(known) && isYamlMap(value) && (named || key !== "default")) {
      agreed = mergeMaps(known, value, !named && NAMED_MAPS.has(key), report) && agreed;
    } else if (Array.isArray(known) && Array.isArray(value) && key !== "default") append(known, value);
    else if (!isSameScalar(key, known, value)) {
      const message = `${key} is ${quote(value)} here, but ${quote(known)} at ${formatPlace(placeOf(target, key))}`;
      report(placeOf(overlay, key), `${message}; an overlay may add to the schema, but not contradict it`);
      agreed = false;
    }
  }
  if (!agreed) markDamaged(target);
  return agreed;
}

/** Gives an entry the name that the overlay has for it. It keeps its turn, which is its order on the wire. */
function renameEntry(target: YamlMap, overlay: YamlMap, name: string): void {
  const former = formerNames(overlay[name]).find((candidate) => candidate in target);
  if (former === undefined) return;
  for (const [key, value] of Object.entries(target)) {
    delete target[key];
    if (key === former) copyEntry(overlay, name, target);
    target[key === former ? name : key] = value;
  }
}

function append(target: Yaml[], overlay: Yaml[]): void {
  const known = new Set(target.map((item) => JSON.stringify(item)));
  for (const [index, item] of overlay.entries()) {
    if (!known.has(JSON.stringify(item))) copyEntry(overlay, index, target, target.length);
  }
}

function isSameScalar(key: string, a: Yaml, b: Yaml): boolean {
  if (typeof a !== "string" || typeof b !== "string") return false;
  if (HEX_KEYS.has(key)) return hexDigits(a) === hexDigits(b);
  if (key === "oid") return canonicalOid(a) === canonicalOid(b);
  if (INTEGER.test(a) && INTEGER.test(b)) return Number(a) === Number(b);
  return BOOLEAN.test(a) ? a.toLowerCase() === b.toLowerCase() : a === b;
}
