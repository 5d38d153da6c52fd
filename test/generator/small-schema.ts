import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, sep } from "node:path";
import { onTestFinished } from "vitest";
import { loadSchema, SchemaError, selectRevision } from "../../generator/model/schema.js";
import { CORE } from "./core-schema.js";

export { CORE };

export type Files = Record<string, string | Uint8Array>;

/** Writes files into a folder that lasts as long as the test. */
export function folderOf(files: Files, name = "schema") {
  const parent = mkdtempSync(join(tmpdir(), "dynaflex-"));
  onTestFinished(() => rmSync(parent, { recursive: true }));
  const folder = join(parent, name);
  mkdirSync(folder);
  for (const [path, contents] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), contents);
  }
  return folder;
}

/** Loads the core with more files, or with one text as `a.yaml`. Each overlay is one text, as `overlay.yaml`. */
export function load(files: Files | string, ...overlays: string[]) {
  return loadSchema({
    schema: folderOf({ "core.yaml": CORE, ...(typeof files === "string" ? { "a.yaml": files } : files) }),
    overlays: overlays.map((text) => folderOf({ "overlay.yaml": text })),
  });
}

export function modelOf(files: Files | string, ...overlays: string[]) {
  return selectRevision(load(files, ...overlays));
}

/** The lines of the error, without the folders. */
export function problemsOf(files: Files | string, ...overlays: string[]) {
  try {
    load(files, ...overlays);
    return [];
  } catch (error) {
    if (!(error instanceof SchemaError)) throw error;
    const inFolders = error.message.replaceAll(join(tmpdir(), "dynaflex-"), "").replaceAll(sep, "/");
    return inFolders.replace(/\w{6}\/schema\//g, "").split("\n");
  }
}

// Each of these is four lines, so that `rest` starts on line 5.
export const command = (rest = "", name = "Beep", id = "1801") =>
  `command: ${name}\nid: ${id}\ntitle: A command\nevidence: partial\n${rest}\neffect: write\n---\n`;
export const notification = (rest = "", name = "Touched") =>
  `notification: ${name}\nid: 1805\ntitle: A notification\nevidence: partial\n${rest}\n---\n`;
export const property = (rest = "", name = "Volume", oid = "1.2.3") =>
  `property: ${name}\noid: ${oid}\ntitle: A property\nevidence: partial\n${rest}\n---\n`;
export const type = (rest: string, name = "Thing") =>
  `type: ${name}\ntitle: A type\nevidence: partial\nsection: "1"\n${rest}\n---\n`;

/** A command whose request fields start on line 7, at column 5. */
export const withFields = (...fields: string[]) =>
  command(`request:\n  fields:\n${fields.map((field) => `    ${field}`).join("\n")}`);
