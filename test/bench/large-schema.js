import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseAllDocuments, stringify } from "yaml";

const KINDS = ["command", "notification", "property", "type"];
const REFERENCES = ["type", "list", "holds", "detailType", "wrappedIn"];

const kindOf = (document) => KINDS.find((kind) => kind === Object.keys(document)[0]);

/** Writes a schema with `times` copies of every item, each under its own name and ID. Returns the items of one copy. */
export function multiplySchema(from, to, times) {
  cpSync(from, to, { recursive: true });
  const files = readdirSync(from, { recursive: true })
    .filter((path) => path.endsWith(".yaml"))
    .map((path) => {
      const documents = parseAllDocuments(readFileSync(join(from, path), "utf8"), { schema: "failsafe" });
      return { path, items: documents.map((document) => document.toJS()).filter(kindOf) };
    })
    .filter(({ items }) => items.length > 0);
  const all = files.flatMap(({ items }) => items);
  const names = new Set(all.map((item) => item[kindOf(item)]));
  let nextId = 0x3000;
  for (let copy = 1; copy < times; copy++) {
    for (const { path, items } of files) {
      const copies = items.map((item) => stringify(copyOf(item, copy, names, (nextId++).toString(16))));
      writeFileSync(join(to, path.replace(/\.yaml$/, `-${copy}.yaml`)), copies.join("---\n"));
    }
  }
  return all.length;
}

function copyOf(original, copy, names, id) {
  const rename = (name) => `Copy${copy}${name}`;
  const item = JSON.parse(JSON.stringify(original), (key, value) =>
    [...KINDS, ...REFERENCES].includes(key) && names.has(value) ? rename(value) : value,
  );
  for (const former of item.formerNames ?? []) former.name = rename(former.name);
  // A table is exported under its own name.
  item.tables &&= Object.fromEntries(Object.entries(item.tables).map(([name, table]) => [`${name}${copy}`, table]));
  if (item.oid) item.oid += `.7${copy}`;
  if (!item.id) return item;
  for (const example of item.examples ?? []) example.payload &&= example.payload.replace(new RegExp(`^${item.id}`), id);
  return { ...item, id };
}
