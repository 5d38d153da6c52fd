// Compares the public API with its report in api/, or with --update writes the report.
import { join, relative } from "node:path";
import { parseArgs } from "node:util";
import { reportApi } from "./api-report.js";
import { compile } from "./compile.js";
import { entryPoints, specifierOf } from "./entry-points.js";
import { differences, syncFolder } from "./folder-sync.js";
import { moduleOf, ROOT } from "./manifest.js";

const { update } = parseArgs({ options: { update: { type: "boolean" } } }).values;
const folder = join(ROOT, "api");
const declarations = compile({ noCheck: true, emitDeclarationOnly: true });
const entries = entryPoints.map((entry) => ({
  specifier: specifierOf(entry),
  file: join(ROOT, moduleOf(entry.source).replace(/js$/, "d.ts")),
}));
const report = new Map([...reportApi(declarations, entries)].map(([name, text]) => [join(folder, name), text]));
const stale = differences(folder, report).map((path) => `\n  ${relative(ROOT, path)}`);

if (stale.length === 0) {
  console.log("The public API matches its report.");
} else if (update) {
  syncFolder(folder, report);
  console.log(`Updated:${stale.join("")}`);
} else {
  console.error(`The public API differs from its report:${stale.join("")}`);
  console.error("Run `npm run update:api`, read `git diff api` for breaks, and commit the report with the change.");
  process.exitCode = 1;
}
