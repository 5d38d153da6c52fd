// Writes dist/: an ES module for each source, for bundlers and the command line, and Node's build.
import { chmodSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { compile } from "./compile.js";
import { syncFolder } from "./folder-sync.js";
import { commandFiles, ROOT, updateManifest } from "./manifest.js";
import { buildForNode } from "./node-build.js";
import { allowUndefinedOptions } from "./optional-inputs.js";

// Installing builds what was committed, and so was checked. Checking again would double its time.
const { values } = parseArgs({ options: { "no-check": { type: "boolean" } } });
const compiled = compile({ noCheck: values["no-check"] }, { afterDeclarations: [allowUndefinedOptions] });
const modules = [...compiled].filter(([path]) => path.endsWith(".js"));

syncFolder(join(ROOT, "dist"), new Map([...modules, ...(await buildForNode(compiled))]));
for (const file of commandFiles) chmodSync(join(ROOT, file), 0o755);
if (updateManifest()) console.error("The entry points changed, so package.json was updated. Commit it.");
