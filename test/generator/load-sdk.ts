import { join } from "node:path";
import { buildSync } from "esbuild";
import * as ourRuntime from "../../runtime/index.js";

/** Runs a generated SDK, by default on the runtime that the tests use, and gives its exports. Any other import fails. */
export function loadSdk(folder: string, entry = "index.ts", runtime = ourRuntime) {
  const options = { bundle: true, format: "cjs", packages: "external", write: false } as const;
  const [{ text }] = buildSync({ ...options, entryPoints: [join(folder, entry)] }).outputFiles;
  const module = { exports: {} };
  new Function("module", "require", text)(module, (name) => ({ "dynaflex-sdk/runtime": runtime })[name]);
  return module.exports;
}
