import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { afterAll, expect, test } from "vitest";
import { Reader } from "../../toolkit/index.js";
import { replay } from "../../toolkit/replay/index.js";
import { dynaflex } from "../toolkit/cli/dynaflex.js";

const TSX = pathToFileURL(createRequire(import.meta.url).resolve("tsx")).href;
const DYNAFLEX = ["--import", TSX, resolve("toolkit/cli/main.ts")];
const folder = mkdtempSync(join(tmpdir(), "dynaflex-recordings-"));
afterAll(() => rmSync(folder, { recursive: true }));

const linesOf = (path) =>
  readFileSync(path, "utf8")
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line));

test("probe --json prints its report, and the transcript has every answer and finding", async () => {
  const path = join(folder, "probe.jsonl");
  const { status, json } = await dynaflex(["probe", "--simulator", "--json", "--record", path]);
  const [report] = json;
  const ofType = (wanted) => linesOf(path).filter(({ type }) => type === wanted);
  expect([status, report.transcript, report.simulated]).toEqual([0, path, true]);
  expect(report.properties).toContainEqual({ oid: "2.2.1.1.1.1", name: "SerialNumber", size: 4, value: "B51A001" });
  const answers = (kind) => ofType("toHost").filter(({ message }) => message.kind === kind);
  expect([ofType("toReader").length, answers("response").length]).toEqual([report.planned, report.planned]);
  const files = answers("file").map(({ message }) => message.fields.fileId);
  expect(files).toEqual(["EmvTerminal", "EmvProcessing", "EmvEntryPoint", "EmvCaKeys", "EmvAmericanExpressDrl"]);
  expect(ofType("hole")).toMatchObject(report.holes);
  expect(ofType("probeEnd")).toMatchObject([{ answered: report.planned, simulated: true }]);
  expect(() => replay(readFileSync(path)).assertDone()).toThrow(/has not sent GetProperty/);
});

test("probe prints a summary that says how to keep the values", async () => {
  const { stdout } = await dynaflex(["probe", "--simulator", "--record", join(folder, "summary.jsonl")]);
  expect(stdout).toMatch(/Differences from the schema: none/);
  expect(stdout).toMatch(/2\.1\.2\.2\.2\.1 +DeviceModelName +15 bytes, left out/);
  expect(stdout).toMatch(/prove nothing about a reader.\n.*add --record-unreadable/);
});

test("probe names its own transcript if none is given", () => {
  const cwd = mkdtempSync(join(folder, "cwd-"));
  const env = { ...process.env, TSX_TSCONFIG_PATH: resolve("tsconfig.json") };
  const { stdout } = spawnSync(process.execPath, [...DYNAFLEX, "probe", "--simulator", "--json"], { cwd, env });
  const { transcript } = JSON.parse(stdout);
  expect(transcript).toMatch(/^probe-\d{8}T\d{6}Z\.jsonl$/);
  expect(readdirSync(cwd)).toEqual([transcript]);
});

test.each([
  ["SIGINT", "cancelled", "close"],
  ["SIGKILL", "disconnected", "toHost"],
])("after %s the recording has all that passed, and replays", async (signal, outcome, lastType) => {
  const path = join(folder, `${signal}.jsonl`);
  const child = spawn(process.execPath, [
    ...DYNAFLEX,
    "pay",
    "1",
    "--simulator",
    "--cardholder",
    "walkAway",
    "--record",
    path,
  ]);
  await once(child.stderr, "data");
  child.kill(signal);
  await once(child, "exit");
  expect(linesOf(path).at(-1).type).toBe(lastType);
  const transport = replay(readFileSync(path));
  const reader = await Reader.open(transport);
  const stop = new AbortController();
  const onEvent = () => signal === "SIGINT" && stop.abort();
  const result = await reader
    .collectPayment({ amount: 100, currency: "USD", signal: stop.signal, onEvent })
    .catch((error) => error);
  await reader.close();
  expect(result.outcome ?? result.code).toBe(outcome);
  transport.assertDone();
});

test("the entry point bundles for a browser, with no module of Node", async () => {
  const { metafile } = await build({
    entryPoints: ["toolkit/replay/index.ts"],
    bundle: true,
    platform: "browser",
    write: false,
    metafile: true,
  });
  expect(Object.values(metafile.outputs).flatMap(({ imports }) => imports)).toEqual([]);
});
