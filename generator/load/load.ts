import { type Document, type Documents, ITEM_KINDS, TOPIC_KINDS, Unread } from "./documents.js";
import { readFolder } from "./files.js";
import { mergeLayers } from "./overlay.js";
import { parseFile } from "./parse.js";
import { isDamaged, placeOf } from "./places.js";
import { quote, type Report, suggest } from "./problems.js";
import { requiredKeys, validate } from "./validate.js";

/** Reads a schema folder and its overlays into documents that keep to schema.json. */
export function loadDocuments(schema: string, overlays: string[], report: Report): Documents {
  const unread = new Unread();
  const [base = [], ...above] = [schema, ...overlays].map((folder) => readLayer(folder, unread, report));
  // An overlay's document may hold only what it adds, so it cannot be checked without the one that it adds to.
  const usable = above.map((layer) => layer.filter(({ kind, root }) => !unread.has(nameOf({ kind, root }))));
  const ownFiles = new Set(base.map(({ root }) => placeOf(root).file));
  const documents: Documents = { command: [], notification: [], property: [], type: [], unread, ownFiles };

  const merged = mergeLayers([base, ...usable], report);
  for (const document of merged) {
    if (!ownFiles.has(placeOf(document.root).file) && isStray(document, base, report)) {
      unread.add(nameOf(document));
      continue;
    }
    validate(document, report);
    const { kind, root } = document;
    const item = ITEM_KINDS.find((candidate) => candidate === kind);
    if (item) documents[item].push(root);
    else if (root[kind] !== undefined) Object.assign(documents, { [kind]: root[kind] });
    if (!item && isDamaged(root) && root[kind] === undefined) unread.add(kind);
  }
  for (const kind of TOPIC_KINDS) {
    if (kind === "tags" || documents[kind] || unread.has(kind)) continue;
    report({ file: schema, line: 1, column: 1 }, `the schema has no ${kind} document`);
    unread.add(kind);
  }
  return documents;
}

/** Reports an overlay's document that has only additions, to an item that is not there. */
function isStray(document: Document, base: Document[], report: Report): boolean {
  const { kind, root } = document;
  const missing = requiredKeys(kind).filter((key) => key !== kind);
  if (missing.length === 0 || missing.some((key) => key in root)) return false;
  const name = nameOf(document);
  const hint = suggest(name, base.filter((other) => other.kind === kind).map(nameOf));
  const fault = `${kind} ${name} lacks ${missing.map(quote).join(", ")}, and the schema has no ${kind} of that name to add to`;
  report(placeOf(root, kind), fault + hint);
  return true;
}

function nameOf({ kind, root }: Document): string {
  const name = root[kind];
  return typeof name === "string" ? name : kind;
}

function readLayer(folder: string, unread: Unread, report: Report): Document[] {
  return readFolder(folder, report).flatMap(({ file, text }) => {
    if (text !== undefined) return parseFile(file, text, unread, report);
    unread.add();
    return [];
  });
}
