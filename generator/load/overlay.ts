import { append, refuseCorrections, replaceDefinition, strikeGaps, takeReplace } from "./corrections.js";
import { type Document, ITEM_KINDS, isYamlMap, type Yaml, type YamlMap } from "./documents.js";
import { BOOLEAN, canonicalOid, flag, hexDigits, INTEGER } from "./literals.js";
import { copyEntry, formatPlace, isDamaged, markDamaged, placeOf, placeOfKey } from "./places.js";
import { quote, type Report, suggest } from "./problems.js";

const REPLACEABLE = new Set(["doc", "title", "evidence"]);
const HEX_KEYS = new Set(["id", "tag", "code", "mask", "opensWith", "marker", "vendorId", "usagePage"]);
/** Maps whose keys are names that the schema's author chose, and not keys of the language. */
const NAMED_MAPS = new Set(
  `fields struct enum bits codes payloads excerpts additionalDetail tags constants models features summaries details
  products tables columns cases`.split(/\s+/),
);
/** A type has one of these. */
const SHAPES = ["fields", "struct", "enum", "bits", "base"];
const HOW_TO_CORRECT = "an overlay may add to the schema, but not contradict it; to correct it, add replace: true";

/** Merges layers of documents: the schema, then each overlay. An item that one layer defines twice stays twice. */
export function mergeLayers(layers: Document[][], report: Report): Document[] {
  const merged: Document[] = [];
  const earlier = new Map<string, Document>();
  for (const [level, layer] of layers.entries()) {
    const added = new Map<string, Document>();
    for (const document of layer) {
      const { kind, root } = document;
      const identity = identify(document);
      const renamed = formerNames(root).map((name) => `${kind} ${name}`);
      const target = [identity, ...renamed].map((name) => earlier.get(name)).find(Boolean);
      if (level > 0 && !target) settleNewItem(document, [...earlier.keys()], report);
      if (target) {
        if (identify(target) !== identity && earlier.get(identity) !== target) rename(target, document);
        if (identity !== kind) delete root[kind];
        mergeDefinitions(target.root, root, kind, report);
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

/** Returns whether the two agree. `kind` is the first key, if they are documents. */
function mergeDefinitions(target: YamlMap, overlay: YamlMap, kind: string | undefined, report: Report): boolean {
  strikeGaps(target, overlay, report);
  const isReplaced = takeReplace(overlay, report);
  let agreed = !isDamaged(overlay);
  if (isReplaced) {
    settleNew(overlay, undefined, report);
    replaceDefinition(target, overlay, kind, report);
  } else if (kind === "type" && !hasSameShape(target, overlay, report)) agreed = false;
  else for (const key of Object.keys(overlay)) agreed = mergeKey(target, overlay, key, report) && agreed;
  if (!agreed) markDamaged(target);
  return agreed;
}

function mergeKey(target: YamlMap, overlay: YamlMap, key: string, report: Report): boolean {
  const [known, value] = [target[key], overlay[key] as Yaml];
  if (known === undefined || REPLACEABLE.has(key)) {
    // A property of unknown format is bytes, so there is something to replace even without a `value`.
    settleBelow(overlay, key, report);
    copyEntry(overlay, key, target);
    return true;
  }
  if (key === "default") return JSON.stringify(known) === JSON.stringify(value) || agree(target, overlay, key, report);
  if (isYamlMap(known) && isYamlMap(value)) {
    return NAMED_MAPS.has(key) ? mergeNamed(known, value, report) : mergeDefinitions(known, value, undefined, report);
  }
  if (!Array.isArray(known) || !Array.isArray(value)) return agree(target, overlay, key, report);
  append(known, value);
  return true;
}

function mergeNamed(target: YamlMap, overlay: YamlMap, report: Report): boolean {
  let agreed = !isDamaged(overlay);
  for (const [name, value] of Object.entries(overlay)) {
    if (!(name in target)) renameEntry(target, overlay, name);
    const known = target[name];
    if (isYamlMap(known) && isYamlMap(value)) agreed = mergeDefinitions(known, value, undefined, report) && agreed;
    else if (known !== undefined) agreed = agree(target, overlay, name, report) && agreed;
    else {
      const hint = `${suggest(name, Object.keys(target))} (a new name needs the old one in formerNames)`;
      if (isYamlMap(value)) settleNew(value, `there is no ${quote(name)} here to replace${hint}`, report);
      copyEntry(overlay, name, target);
    }
  }
  if (!agreed) markDamaged(target);
  return agreed;
}

function agree(target: YamlMap, overlay: YamlMap, key: string, report: Report): boolean {
  const [known, value] = [target[key] as Yaml, overlay[key] as Yaml];
  if (isSameScalar(key, known, value)) return true;
  const message = `${key} is ${quote(value)} here, but ${quote(known)} at ${formatPlace(placeOf(target, key))}`;
  const isUnmarking = key === "sensitive" && typeof known === "string" && flag(known);
  report(placeOf(overlay, key), `${message}; ${isUnmarking ? "no overlay can unmark it" : HOW_TO_CORRECT}`);
  return false;
}

function hasSameShape(target: YamlMap, overlay: YamlMap, report: Report): boolean {
  const [ours, theirs] = [target, overlay].map((type) => SHAPES.find((shape) => shape in type));
  if (ours === undefined || theirs === undefined || ours === theirs) return true;
  const message = `this type has ${theirs} here, but ${ours} at ${formatPlace(placeOfKey(target, ours))}`;
  report(placeOfKey(overlay, theirs), `${message}; ${HOW_TO_CORRECT}`);
  return false;
}

function settleNewItem({ kind, root }: Document, identities: string[], report: Report): void {
  const names = identities.filter((known) => known.startsWith(`${kind} `)).map((known) => known.slice(kind.length + 1));
  const name = typeof root[kind] === "string" ? root[kind] : kind;
  settleNew(root, `the schema has no ${kind} ${quote(name)} to replace${suggest(name, names)}`, report);
}

/** Clears a definition that is taken over whole of the keys that only merging knows. */
function settleNew(definition: YamlMap, miss: string | undefined, report: Report): void {
  refuseCorrections(definition, miss, report);
  for (const key of Object.keys(definition)) settleBelow(definition, key, report);
}

function settleBelow(parent: YamlMap, key: string, report: Report): void {
  const value = parent[key];
  // The keys of a default or a condition are the names of fields.
  if (!isYamlMap(value) || key === "default" || key === "when") return;
  const definitions = NAMED_MAPS.has(key) ? Object.values(value).filter(isYamlMap) : [value];
  for (const definition of definitions) settleNew(definition, undefined, report);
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

function isSameScalar(key: string, a: Yaml, b: Yaml): boolean {
  if (typeof a !== "string" || typeof b !== "string") return false;
  if (HEX_KEYS.has(key)) return hexDigits(a) === hexDigits(b);
  if (key === "oid") return canonicalOid(a) === canonicalOid(b);
  if (INTEGER.test(a) && INTEGER.test(b)) return Number(a) === Number(b);
  return BOOLEAN.test(a) ? a.toLowerCase() === b.toLowerCase() : a === b;
}
