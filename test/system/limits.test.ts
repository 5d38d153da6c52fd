import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, it } from "vitest";

const folder = mkdtempSync(join(tmpdir(), "dynaflex-limits-"));
afterAll(() => rmSync(folder, { recursive: true }));

const NODE = ["--max-old-space-size=256", "--expose-gc", "--import", "tsx"];
const node = (...args) => spawnSync(process.execPath, [...NODE, ...args], { encoding: "utf8", maxBuffer: 2 ** 26 });

function scenario(name) {
  const { status, stdout, stderr } = node("test/system/limits/scenarios.ts", name);
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  return JSON.parse(stdout);
}

function dynaflex(text, ...args) {
  writeFileSync(join(folder, "input"), text);
  return node("toolkit/cli/main.ts", ...args, join(folder, "input"));
}

describe("with a heap of 256 MB", () => {
  it.each([
    ["a head packet that announces 4 GB", "hugeHead", "limitExceeded"],
    ["a Bluetooth packet that announces 4 GB", "hugeBluetoothMessage", "limitExceeded"],
    ["a SLIP frame that announces 4 GB", "hugeSlipFrame", "limitExceeded"],
    ["a SLIP frame that runs on for 300 MB", "endlessSlipFrame", "brokenFrame"],
  ])("%s is refused once, before anything is allocated", (_, name, code) => {
    expect(scenario(name)).toEqual({ codes: [code], allocatedMb: 0 });
  });

  it.each([
    ["a TLV length of 4 GB", "hugeLength", "truncated"],
    ["an indefinite length", "indefiniteLength", "invalidLength"],
    ["an endless tag", "endlessTag", "invalidTag"],
    ["a message past the largest size", "oversizedMessage", "limitExceeded"],
    ["two million empty objects", "manyObjects", "limitExceeded"],
    ["two million objects inside unknown tags", "manyObjectsInUnknownTags", "ok"],
    ["10,000 levels of nesting", "deepNesting", "limitExceeded"],
    ["10,000 levels inside an unknown tag", "deepNestingInUnknownTag", "ok"],
    ["a list of a million items", "longList", "limitExceeded"],
  ])("the parser, the decoder and redaction agree on %s", (_, name, code) => {
    expect(scenario(name)).toEqual({ codes: [code, code, code], allocatedMb: 0 });
  });

  // Each flood is 25 MB or more.
  it.each(["notifications", "brokenNotifications", "strayResponses", "cardReads"])(
    "a flood of %s that nobody listens to is not kept, and the reader still answers",
    (name) => {
      const { keptMb, echo } = scenario(name);
      expect(keptMb).toBeLessThan(5);
      expect(echo).toBe("07");
    },
  );

  it("decode reads the largest message as an array of decimal numbers", () => {
    const head = Buffer.from("AA0081040100DF0184833D002FDF0181833D0028", "hex");
    const { status, stdout } = dynaflex(`[${head.join(", ")}${", 200".repeat(3_997_736)}]`, "decode", "--json");
    expect(status).toBe(0);
    expect(JSON.parse(stdout).fields.data === "C8".repeat(3_997_736)).toBe(true);
  });

  it.each([
    ["decode", "a line of 300 MB", () => Buffer.alloc(300e6, "A"), "limitExceeded"],
    ["decode", "an array of eight million numbers", () => `{0x41,${"65,".repeat(8e6)}}`, "limitExceeded"],
    ["decode", "six million comments", () => `AA${"/**/".repeat(6e6)}`, "invalidMessage"],
    ["decode", "twelve million quotes", () => '"a'.repeat(12e6), "invalidHex"],
    ["run", "twenty million empty lines", () => "\n".repeat(20e6), "invalidValue"],
    ["run", "six million statements in JSON", () => `[${'"a",'.repeat(6e6)}]`, "limitExceeded"],
    ["run", "a string of ten million escapes", () => `["${'\\"'.repeat(10e6)}`, "invalidJson"],
    ["run", "a message of twenty million commas", () => `SENDCOMMAND${",".repeat(20e6)}AA`, "invalidValue"],
    ["run", "Base64 with ten million spaces", () => `SENDBASE64COMMAND,${"A ".repeat(10e6)}`, "limitExceeded"],
    ["encode", "twelve million levels of JSON", () => `{"a":${"[".repeat(12e6)}${"]".repeat(12e6)}}`, "limitExceeded"],
    ["encode", "eight million JSON objects in one", () => `{"a":[${"{},".repeat(8e6)}{}]}`, "limitExceeded"],
  ])("%s refuses %s", (command, _, text, code) => {
    const { status, stdout } = dynaflex(text(), command, ...(command === "encode" ? [] : ["--json"]));
    expect(status).toBe(1);
    expect(JSON.parse(stdout).error.code).toBe(code);
  });

  const aliases = Array.from(
    { length: 12 },
    (_, level) => `l${level + 1}: &l${level + 1} [${`*l${level},`.repeat(9)}]`,
  );
  it.each([
    ["aliases that stand for billions of values", `type: Bomb\nl0: &l0 x\n${aliases.join("\n")}`, "over 10000 values"],
    ["a file of 100 MB", Buffer.alloc(100e6, "#"), "the limit is 1048576"],
    ["a file of nothing but brackets", "[".repeat(2 ** 20), "over 100000 YAML tokens"],
    ["as many brackets as a file may hold", "[".repeat(99_990), "nested too deeply"],
    ["as many syntax errors as a file may hold", "]".repeat(99_990), "not valid YAML"],
  ])("generate refuses %s", (_, contents, message) => {
    const overlay = join(folder, "overlay");
    mkdirSync(overlay, { recursive: true });
    writeFileSync(join(overlay, "a.yaml"), contents);
    const { status, stderr } = node(
      "toolkit/cli/main.ts",
      "generate",
      "--overlay",
      overlay,
      "--out",
      join(folder, "sdk"),
    );
    expect({ status, stderr }).toEqual({ status: 1, stderr: expect.stringContaining(message) });
  });
});
