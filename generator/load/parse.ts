import { type Document, ITEM_KINDS, isYamlMap, KINDS, type Unread, type Yaml, type YamlMap } from "./documents.js";
import { type Place, placed, placeOf, placeOfKey, setEntry } from "./places.js";
import { isSlip, nearest, quote, type Report, suggest } from "./problems.js";
import { MAX_TOKENS, parseYaml } from "./yaml.js";

/** Reads the documents of one file. One that cannot be read is reported, and what it defines goes into `unread`. */
export function parseFile(file: string, saved: string, unread: Unread, report: Report): Document[] {
  const parsed = parseYaml(file, saved, report);
  if (!parsed) {
    report({ file, line: 1, column: 1 }, `the file has over ${MAX_TOKENS} YAML tokens; split it into several`);
    unread.add();
    return [];
  }
  return parsed.flatMap(({ root, place, source }) => {
    const document = root === undefined ? undefined : classify(root, place, report);
    if (!document) noteDefinitions(source, unread);
    return document ?? [];
  });
}

function classify(root: Yaml, place: Place, report: Report): Document | undefined {
  if (!isYamlMap(root)) {
    report(place, `a document is a map whose first key is one of ${KINDS.join(", ")}`);
    return undefined;
  }
  const keys = Object.keys(root);
  const kind = keys.flatMap((key) => KINDS.filter((known) => known === key))[0];
  if (!kind) {
    const first = keys[0] ?? "";
    const hint = isSlip(first, nearest(first, KINDS) ?? "")
      ? suggest(first, KINDS)
      : `; use one of ${KINDS.join(", ")}`;
    report(placeOfKey(root, first), `${quote(first)} is not a kind of document${hint}`);
    return undefined;
  }
  if (kind === "type" && isYamlMap(root.enum)) expandCodes(root.enum);
  return { kind, root };
}

/** Turns `Name: "14"` into `Name: { code: "14" }`, so that merging and checking meet one form. */
function expandCodes(values: YamlMap): void {
  for (const [name, code] of Object.entries(values)) {
    if (typeof code !== "string") continue;
    const place = placeOf(values, name);
    const expanded: YamlMap = placed(Object.create(null), placeOfKey(values, name));
    setEntry(expanded, "code", code, { key: place, value: place });
    values[name] = expanded;
  }
}

/** Picks out by sight what an unreadable document defines: each line that starts with something like a first key. */
function noteDefinitions(source: string, unread: Unread): void {
  for (const [, key = "", name] of source.matchAll(/^\s?(\w+)[ \t]*:?[ \t]*["']?(\w+)?/gm)) {
    const kind = nearest(key, KINDS) ?? "";
    if (isSlip(key, kind)) unread.add(ITEM_KINDS.some((item) => item === kind) ? (name ?? "") : kind);
  }
}
