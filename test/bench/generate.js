import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { multiplySchema } from "./large-schema.js";
import { median, report } from "./measure.js";

const root = fileURLToPath(new URL("../..", import.meta.url));
const folder = mkdtempSync(join(tmpdir(), "dynaflex-bench-"));

/** The seconds of the whole command, from a cold start into an empty folder. */
function secondsToGenerate(schema) {
  const runs = Array.from({ length: 3 }, () => {
    const args = ["generate", "--schema", schema, "--out", mkdtempSync(join(folder, "out-"))];
    const start = performance.now();
    execFileSync(process.execPath, [join(root, "dist/toolkit/cli/main.js"), ...args]);
    return (performance.now() - start) / 1000;
  });
  return median(runs);
}

try {
  const items = multiplySchema(join(root, "schema"), join(folder, "schema"), 10);
  const ours = secondsToGenerate(join(root, "schema"));
  report(`\`dynaflex generate\` on our ${items} items`, "Under 5 s", `${ours.toFixed(1)} s`, ours < 5);
  const large = secondsToGenerate(join(folder, "schema"));
  const measured = `${(large / ours).toFixed(1)} times: ${large.toFixed(1)} s`;
  report("The same on ten copies of each item", "At most 12 times as long", measured, large / ours <= 12);
} finally {
  rmSync(folder, { recursive: true });
}
