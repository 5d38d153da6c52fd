// tsc alone would leave the output of deleted sources to be packed, and the command without its executable bit.
import { chmodSync } from "node:fs";
import { join } from "node:path";
import { compile } from "./compile.js";
import { syncFolder } from "./folder-sync.js";
import { commandFiles, ROOT } from "./manifest.js";

syncFolder(join(ROOT, "dist"), compile());
for (const file of commandFiles) chmodSync(join(ROOT, file), 0o755);
