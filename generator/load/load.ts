import { type Document, type Documents, ITEM_KINDS, TOPIC_KINDS, Unread } from "./documents.js";
import { readFolder } from "./files.js";
import { mergeLayers } from "./overlay.js";
import { parseFile } from "./parse.js";
import { isDamaged, placeOf } from "./places.js";
import type { Report } from "./problems.js";
import { validate } from "./validate.js";

/** Reads a schema folder and its overlays into documents that keep to schema.json. */
export function loadDocuments(schema: string, overlays: string[], report: Report): Documents {
  const unread = new Unread();
  const [base = [], ...above] = [schema, ...overlays].map((folder) => readLayer(folder, unread, report));
  // An overlay's document may hold only what it adds, so it cannot be checked without the one that it adds to.
  const usable = above.map((layer) => layer.filter(({ kind, root }) => !unread.has(nameOf({ kind, root }))));
  const ownFiles = new Set(base.map(({ root }) => placeOf(root).file));
  const documents: Documents = { command: [], notification: [], property: [], type: [], unread, ownFiles };

  for (const document of mergeLayers([base, ...usable], report)) {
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
