// Writes test/released/VERSION from a built checkout of that release: tsx test/system/released/capture.ts FOLDER
import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { loadSdk } from "../../generator/load-sdk.js";
import { contentsOf } from "../../support/folders.js";
import { examplesOf, readAndBuild } from "./examples.js";
import { install } from "./installed.js";
import { RELEASED } from "./releases.js";
import { bothWays, USES } from "./uses.js";

const TDES_TEST_BDK = "0123456789ABCDEFFEDCBA9876543210";

const checkout = resolve(process.argv[2] ?? ".");
const project = mkdtempSync(join(tmpdir(), "dynaflex-release-"));
const release = install(checkout, project);
const folder = join(RELEASED, release.version);
const save = (name: string, lines: unknown[]) =>
  writeFileSync(join(folder, name), lines.map((line) => `${JSON.stringify(line)}\n`).join(""));

const firstOfLists = (_: string, value: unknown) => (Array.isArray(value) ? value.slice(0, 1) : value);

function blocksIn(pages: string, language: string) {
  const fence = new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\`$`, "gms");
  return Object.entries(contentsOf(join(checkout, pages))).flatMap(([page, text]) =>
    [...text.matchAll(fence)].map(([, source], index) => ({
      name: `${page.replace(/\.md$/, "")}-${index + 1}`,
      source,
    })),
  );
}

cpSync(join(checkout, "api"), join(folder, "api"), { recursive: true });
save("flags.jsonl", await release.commands());

const programs = [];
for (const { name, source } of blocksIn("docs/guide", "ts")) {
  const needsNothing = !/^declare |"dynaflex-sdk\/(usb|web\w+|serial|ble|mqtt)"/m.test(source);
  const { status, stdout, stderr } = needsNothing ? await release.run(source) : {};
  if (status) throw new Error(`${name} fails on the release itself:\n${stderr}`);
  programs.push({ name, source, stdout });
}
save("programs.jsonl", programs);

const examples = blocksIn("generated/docs", "text")
  .map(({ source }) => source.replace(/\s/g, ""))
  .filter((hex) => /^AA00[0-9A-F]+$/.test(hex));
const [{ arqc, batchData }] = (await release.dynaflex(USES[0])).lines;
const key = ["--bdk-file", "key.txt"];
const results = [];
for (const use of [
  ...USES,
  ...(await bothWays(release.dynaflex, examples)),
  ...(await bothWays(release.dynaflex, [arqc], ["--type", "arqc", ...key], { "key.txt": TDES_TEST_BDK })),
  ...(await bothWays(release.dynaflex, [batchData], ["--type", "batch", ...key], { "key.txt": TDES_TEST_BDK })),
]) {
  const result = await release.dynaflex(use);
  // A probe's lists follow what the simulator holds. One item of each shows their form.
  if (use.args[0] === "probe") result.lines = JSON.parse(JSON.stringify(result.lines), firstOfLists);
  results.push({ use, ...result });
}
save("command-line.jsonl", results);

// The overlay is written by hand for each release, and this shows that the release takes it.
const generated = await release.dynaflex({ args: ["generate", "--overlay", join(folder, "overlay"), "--out", "sdk"] });
if (generated.status !== 0) throw new Error(`The release refuses ${join(folder, "overlay")}.`);
const runtime = await import(pathToFileURL(join(checkout, "dist/runtime/index.js")).href);
const sdk = loadSdk(join(project, "sdk"), "index.ts", runtime);
save(
  "examples.jsonl",
  examplesOf(sdk.schemaInfo).map((example) => ({ example, ...readAndBuild(sdk, example) })),
);
const pack = (from: string, name: string) => {
  const alike = ["--sort=name", "--mtime=@0", "--owner=0", "--group=0", "--numeric-owner"];
  execFileSync("tar", [...alike, "--exclude=docs", "-czf", join(folder, `${name}.tar.gz`), name], { cwd: from });
};
pack(project, "sdk");
pack(checkout, "schema");

rmSync(project, { recursive: true });
console.log(`Wrote ${folder}.`);
