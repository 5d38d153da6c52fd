import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, it, onTestFinished } from "vitest";
import { replay } from "../../toolkit/replay/index.js";
import { ROOT } from "./checkout.js";
import { scratchFolder } from "./transports/processes.js";

const TSX = pathToFileURL(createRequire(import.meta.url).resolve("tsx")).href;
const DYNAFLEX = `"${process.execPath}" --import "${TSX}" "${join(ROOT, "toolkit/cli/main.ts")}"`;
const manifest = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
const env = { ...process.env, TSX_TSCONFIG_PATH: join(ROOT, "tsconfig.json"), NO_COLOR: "1" };

/** A page's blocks. `file` is the name under which the sentence before one says to save it. */
function blocksOf(page: string) {
  const text = readFileSync(join(ROOT, "docs/guide", `${page}.md`), "utf8");
  const blocks = text.matchAll(/(?:as `([\w.]+)`:\n\n)?^```(\w+)\n([\s\S]*?)^```$/gm);
  return [...blocks].map(([, file, language, source]) => ({ file, language, source }));
}

/** Runs a command as a reader of the guide would type it, and gives what the terminal shows. */
function type(command: string, cwd: string) {
  const script = `exec 2>&1; ${command.replace(/(npx )?dynaflex/, DYNAFLEX)}`;
  const { status, stdout } = spawnSync("bash", ["-o", "pipefail", "-c", script], { cwd, env, encoding: "utf8" });
  expect(status, `${command}\n${stdout}`).toBe(0);
  return stdout;
}

/** Starts `dynaflex simulate` on a free port, and gives its URL. */
async function serve(command: string) {
  const script = `exec ${command.replace("8080", "0").replace("dynaflex", DYNAFLEX)}`;
  const server = spawn("bash", ["-c", script], { env });
  onTestFinished(() => void server.kill());
  return String(await once(server.stdout, "data")).trim();
}

/** `…` stands for any text. */
const patternOf = (shown: string) =>
  new RegExp(`^${shown.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&").replaceAll("…", "[^]*")}$`);

it.each([
  "command-line",
  "reader-commands",
  "scripts",
  "decoding",
  "recordings",
  "json",
  "simulator",
  "emv-configuration",
])("the commands of %s.md succeed, and print what it shows", async (page) => {
  const folder = scratchFolder();
  expect.hasAssertions();
  for (const { file, language, source } of blocksOf(page)) {
    if (file) writeFileSync(join(folder, file), source);
    if (language === "console") {
      for (const [, command, shown] of source.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm)) {
        expect(type(command, folder)).toMatch(patternOf(shown));
      }
    }
    // The tshark command needs a capture, which captures.test.ts makes.
    if (language !== "sh" || source.startsWith("tshark")) continue;
    let url = "";
    for (const command of source.trim().split("\n")) {
      if (command.startsWith("dynaflex simulate")) url = await serve(command);
      else type(command.replace("ws://127.0.0.1:8080", url), folder);
    }
  }
});

// These need root, a registry or minutes, so they are not typed here.
it.each([
  ["bluetooth", /(?<=^npm install .*?)(?<= )[@\w]\S+/gm, (name) => name in manifest.peerDependencies],
  ["connecting", /(?<=node_modules\/dynaflex-sdk\/)\S+/g, (path) => existsSync(join(ROOT, path))],
  ["performance", /(?<=^npm run )\S+/gm, (name) => name in manifest.scripts],
])("the commands of %s.md name what the package has", (page, pattern, exists) => {
  const names = blocksOf(page).flatMap(({ language, source }) => (language === "sh" && source.match(pattern)) || []);
  expect(names).not.toEqual([]);
  expect(names.filter((name) => !exists(name))).toEqual([]);
});

it("the recording that the reference shows opens", async () => {
  const { source } = blocksOf("json").find(({ language }) => language === "json");
  const received: Uint8Array[] = [];
  const link = await replay(source).open({ message: (bytes) => received.push(bytes), error() {}, closed() {} });
  await expect.poll(() => received).toHaveLength(1);
  await link.close();
});
