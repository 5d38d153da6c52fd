import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseAllDocuments, stringify } from "yaml";
import { emitReference } from "../../../generator/emit/markdown/reference.js";
import { ITEM_KINDS } from "../../../generator/load/documents.js";
import { readFolder } from "../../../generator/load/files.js";
import { loadSchema, SchemaError } from "../../../generator/model/schema.js";
import { fromHex } from "../../../runtime/index.js";
import { decodeValue } from "../../../runtime/inspect/read/blob.js";
import { CORE } from "../../generator/core-schema.js";
import { type Case, expectCoded } from "../case.js";
import { donorsIn, mutateYamlText, mutateYamlTree } from "../mutate-yaml.js";

// The whole schema takes a second to load, so a case has one of its items, with the types and tags that the item needs.

const treesIn = (text) => parseAllDocuments(text, { schema: "failsafe" }).map((document) => document.toJS());
const textOf = (trees) => trees.map((tree) => stringify(tree, { schema: "failsafe" })).join("---\n");
const kindOf = (tree) => Object.keys(tree)[0];

const folder = fileURLToPath(new URL("../../../schema", import.meta.url));
const documents = readFolder(folder, assert.fail).flatMap(({ text }) => treesIn(text));
const items = documents.filter((tree) => ITEM_KINDS.includes(kindOf(tree)));
const itemsByName = new Map(items.map((item) => [item[kindOf(item)], item]));
const tags = new Map(documents.flatMap((tree) => Object.entries(tree.tags ?? {})));
const donors = donorsIn(documents);

const [, statuses, { devices }, ...access] = treesIn(CORE);
const core = [
  { revisions: documents.find((tree) => tree.revisions).revisions.map(({ id }) => ({ id })) },
  statuses,
  { devices: { ...devices, features: documents.find((tree) => tree.devices).devices.features } },
  ...access,
];

function withWhatItNeeds(item) {
  const needed = { items: new Set([item]), tags: {} };
  const visit = (node, key?) => {
    if (typeof node === "object") {
      for (const [name, value] of Object.entries(node)) visit(value, Array.isArray(node) ? key : name);
    } else if (key === "use" || key === "include") {
      needed.tags[node] = tags.get(node);
      visit(tags.get(node));
    } else if (itemsByName.has(node) && key !== "title" && !needed.items.has(itemsByName.get(node))) {
      needed.items.add(itemsByName.get(node));
      visit(itemsByName.get(node));
    }
  };
  visit(item);
  return [...needed.items, ...(Object.keys(needed.tags).length > 0 ? [{ tags: needed.tags }] : [])];
}

function load(texts: string[]) {
  const parent = mkdtempSync(join(tmpdir(), "dynaflex-fuzz-"));
  try {
    const [schema, ...overlays] = texts.map((text, layer) => {
      mkdirSync(join(parent, `${layer}`));
      writeFileSync(join(parent, `${layer}`, "fuzz.yaml"), text);
      return join(parent, `${layer}`);
    });
    return loadSchema({ schema, overlays });
  } finally {
    rmSync(parent, { recursive: true });
  }
}

/** A schema with one damaged document, in its place or in an overlay. */
export function fuzzSchema(random: Case) {
  const kind = random.pick(["type", ...ITEM_KINDS]);
  const own = withWhatItNeeds(random.pick(items.filter((item) => kindOf(item) === kind)));
  const victim = random.pick(random.pick([[own[0]], [own[0]], own, [...own, ...core]]));
  const isOverlay = random.oneIn(4);
  const start = isOverlay && random.oneIn(2) ? { ...victim, replace: "true" } : victim;
  const damaged = random.oneIn(5)
    ? mutateYamlText(random, textOf([start]))
    : textOf([mutateYamlTree(random, start, donors)]);
  random.input(isOverlay ? "Overlay" : "Document", damaged);
  const rest = textOf([...core, ...own].filter((tree) => isOverlay || tree !== victim));
  let views: ReturnType<typeof loadSchema>["views"];
  try {
    ({ views } = load(isOverlay ? [rest, damaged] : [`${damaged}\n---\n${rest}`]));
  } catch (error) {
    if (!(error instanceof SchemaError)) throw error;
    // A document may itself hold the words that mark a garbled message.
    if (!/undefined|NaN/.test(damaged)) expectCoded(error);
    for (const line of error.message.split("\n")) assert.match(line, /^.+?:[1-9]\d*:[1-9]\d*: \P{Cc}+$/u);
    return false;
  }
  const model = views.at(-1);
  emitReference(model, views.slice(0, -1), true);
  for (const { name, examples = [] } of model.types) {
    for (const { bytes } of examples) decodeValue(model, { kind: "named", name }, fromHex(bytes));
  }
  return true;
}
