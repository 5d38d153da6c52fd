import { existsSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { createProgram } from "../../../../toolkit/cli/program.js";
import { Reader } from "../../../../toolkit/index.js";
import { replay } from "../../../../toolkit/replay/index.js";
import { dynaflex } from "../dynaflex.js";

const folder = mkdtempSync(join(tmpdir(), "dynaflex-record-"));
afterAll(() => rmSync(folder, { recursive: true }));

const linesOf = (path) =>
  readFileSync(path, "utf8")
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line));

test("every command that takes a reader takes --record", () => {
  const all = (command) => [command, ...command.commands.flatMap(all)];
  const taking = (flag) => all(createProgram()).filter(({ options }) => options.some(({ long }) => long === flag));
  const names = taking("--record").map((command) => command.name());
  expect(names).toEqual(taking("--simulator").map((command) => command.name()));
  expect(names).toEqual(expect.arrayContaining(["pay", "probe", "get"]));
});

test("a recorded payment replays, and --reveal does not reach the file", async () => {
  const path = join(folder, "pay.jsonl");
  const { json } = await dynaflex(["pay", "12.50", "--simulator", "--json", "--reveal", "--record", path]);
  expect(readFileSync(path, "utf8")).not.toContain(json[0].arqc.slice(200, 216));
  const transport = replay(readFileSync(path));
  const reader = await Reader.open(transport);
  expect(await reader.collectPayment({ amount: 1250, currency: "USD" })).toMatchObject({ outcome: "cardRead" });
  await reader.close();
  transport.assertDone();
});

test("an earlier recording is replaced, and one with more than the default is for its owner alone", async () => {
  const path = join(folder, "get.jsonl");
  const valueWith = async (name, ...flags) => {
    const { stderr } = await dynaflex(["get", name, "--simulator", "--record", path, ...flags]);
    expect(stderr.includes("may hold card data")).toBe(flags.length > 0);
    expect(linesOf(path).map(({ type }) => type)).toEqual([undefined, "open", "toReader", "toHost", "close"]);
    return linesOf(path)[3].message.properties[0].value;
  };
  expect(await valueWith("Track1Enable")).toBe("[redacted]");
  expect(await valueWith("Track1Enable", "--record-unreadable")).toBe("00");
  if (process.platform !== "win32") expect(statSync(path).mode & 0o777).toBe(0o600);
  expect(await valueWith("WlanPassword", "--record-unreadable")).toBe("[redacted]");
  expect(await valueWith("WlanPassword", "--record-sensitive")).toBe("");
});

test("a file that is no recording is not overwritten", async () => {
  const path = join(folder, "firmware.bin");
  writeFileSync(path, "precious");
  const { status, stderr } = await dynaflex(["pay", "1", "--simulator", "--record", path]);
  expect([status, readFileSync(path, "utf8")]).toEqual([2, "precious"]);
  expect(stderr).toMatch(/exists and is not a recording/);
});

test.each([
  [["--record-sensitive"], 2, "--record-sensitive needs --record FILE."],
  [["--record", "--json"], 2, "--record needs the name of a file."],
  [["--record", join(folder, "missing", "a.jsonl")], 1, "no such file or directory"],
])("%j is refused before a card is asked for", async (flags, expected, message) => {
  const { status, stdout, stderr } = await dynaflex(["pay", "1", "--simulator", ...flags]);
  expect([status, stdout, stderr.trimEnd().split("\n").length]).toEqual([expected, "", 1]);
  expect(stderr).toContain(message);
  expect(existsSync("--json")).toBe(false);
});
