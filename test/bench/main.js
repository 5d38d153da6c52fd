// Runs each benchmark in a process of its own on the built package, and prints a Markdown table.
import { execFileSync } from "node:child_process";
import { cpus, totalmem } from "node:os";
import { fileURLToPath } from "node:url";

const ALL = ["parse", "build", "framing", "echo", "heap", "generate", "bundle", "import"];
const chosen = process.argv.slice(2);
const unknown = chosen.filter((name) => !ALL.includes(name));
if (unknown.length > 0) {
  console.error(`No benchmark is named ${unknown.join(", ")}. Choose from ${ALL.join(", ")}.`);
  process.exit(2);
}

const memory = Math.round(totalmem() / 2 ** 30);
console.log(`Node ${process.version} on ${process.platform}, ${cpus().length} × ${cpus()[0].model}, ${memory} GB\n`);
console.log("| Work | Target | Measured | Verdict |\n| --- | --- | --- | --- |");
for (const name of chosen.length > 0 ? chosen : ALL) {
  execFileSync(process.execPath, ["--expose-gc", fileURLToPath(new URL(`${name}.js`, import.meta.url))], {
    stdio: "inherit",
  });
}
