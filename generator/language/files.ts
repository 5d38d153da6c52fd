import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { packageRoot } from "../load/package-root.js";
import { keysPageOf } from "./keys-page.js";
import { overlaySchemaOf } from "./overlay-schema.js";

/** Writes the files that follow from schema.json, or with `check` only compares them. Returns the exit status. */
export function updateLanguageFiles(check: boolean): number {
  const language = JSON.parse(readFileSync(join(packageRoot(), "schema/schema.json"), "utf8"));
  const texts = {
    "schema/overlay.schema.json": `${JSON.stringify(overlaySchemaOf(language), undefined, 2)}\n`,
    "docs/guide/schema-keys.md": keysPageOf(language),
  };
  let status = 0;
  for (const [file, text] of Object.entries(texts)) {
    const path = join(packageRoot(), file);
    if (existsSync(path) && readFileSync(path, "utf8") === text) continue;
    if (check) {
      console.error(`${file} is stale. Generate again without --check to update it.`);
      status = 1;
    } else writeFileSync(path, text);
  }
  return status;
}
