import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, it } from "vitest";
import { toHex } from "../../../../../runtime/hex.js";
import { MAX_LINE_LENGTH } from "../../../../../toolkit/input/long-text.js";
import { arqcUpdate, ascii, request, TRACK, tlv } from "../../../../runtime/inspect/messages.js";
import { arqcBytes, BDK, batchBytes, PAN } from "../../../crypto/blobs.js";
import { dynaflex } from "../../dynaflex.js";

const RESET = request("1F01");
const ECHO = request("DF01", "8102CAFE");
const folder = mkdtempSync(join(tmpdir(), "dynaflex-decode-"));
afterAll(() => rmSync(folder, { recursive: true }));

function fileWith(name: string, contents) {
  writeFileSync(join(folder, name), contents);
  return join(folder, name);
}

const decode = (args, surroundings?) => dynaflex(["decode", "--json", ...args], surroundings);
const outcomes = ({ json }) => json.map((line) => line.name ?? line.error.code);

describe("dynaflex decode", () => {
  it("gives a line for each argument, with an error in the place of one that is broken", async () => {
    const result = await decode([RESET, "ZZ", ECHO.slice(0, -2), "0102", ECHO]);
    expect(outcomes(result)).toEqual(["ResetDevice", "invalidHex", "truncated", "invalidMessage", "Echo"]);
    expect([result.status, result.json[2].error.offset]).toEqual([1, 8]);
  });

  it.each([[/../g], [/.{1,8}/g]])("joins a message that the shell cut by %s", async (size) => {
    const result = await decode(ECHO.match(size));
    expect([result.status, outcomes(result)]).toEqual([0, ["Echo"]]);
  });

  const text = `${RESET}\r\n\r\n${ECHO}\r\n`;
  it.each([
    ["UTF-8 with a mark", Buffer.from(`\ufeff${text}`)],
    ["UTF-16LE", Buffer.from(`\ufeff${text}`, "utf16le")],
    ["UTF-16BE", Buffer.from(`\ufeff${text}`, "utf16le").swap16()],
    ["UTF-16 without a mark", Buffer.from(text, "utf16le")],
    ["bare returns", Buffer.from(`${RESET}\r${ECHO}`)],
  ])("reads %s from a file, and from input that comes a byte at a time", async (_, bytes) => {
    const stdin = Array.from(bytes, (byte) => Uint8Array.of(byte));
    expect(outcomes(await decode([fileWith("a log.txt", bytes), "-"], { stdin }))).toEqual([
      "ResetDevice",
      "Echo",
      "ResetDevice",
      "Echo",
    ]);
  });

  it("counts the lines of a log that hold no message, and fails if none holds one", async () => {
    const result = await decode([], { stdin: `Display: WELCOME\nSENDCOMMAND,${ECHO}\nTLVs----\n` });
    expect([result.status, outcomes(result)]).toEqual([0, ["Echo"]]);
    expect(result.stderr).toBe("Passed over 2 lines that hold no message.\n");
    const nothing = await decode([], { stdin: "Display: WELCOME" });
    expect([nothing.status, outcomes(nothing)]).toEqual([1, ["invalidMessage"]]);
  });

  it("takes Base64 with a slash for bytes, not for a path", async () => {
    const base64 = Buffer.from(request("DF01", "8104FFFFFFFF"), "hex").toString("base64");
    expect([base64.includes("/"), outcomes(await decode([base64]))]).toEqual([true, ["Echo"]]);
  });

  it("says so if the input is empty", async () => {
    expect(await decode([])).toMatchObject({ status: 0, stdout: "", stderr: "The input is empty.\n" });
  });

  it("answers each line before the next arrives", async () => {
    let onOutput: () => void;
    const answered = new Promise<void>((resolve) => {
      onOutput = resolve;
    });
    async function* stdin() {
      yield `${RESET}\n`;
      await answered;
      yield ECHO;
    }
    expect(outcomes(await decode([], { stdin: stdin(), onOutput }))).toEqual(["ResetDevice", "Echo"]);
  });

  it("refuses a line past the limit, and reads the next", async () => {
    const stdin = [Buffer.alloc(MAX_LINE_LENGTH + 1, "A"), `AA\n${ECHO}\n`];
    expect(outcomes(await decode([], { stdin }))).toEqual(["limitExceeded", "Echo"]);
  });

  it.each([
    [() => join(folder, "missing.txt"), /missing\.txt: no such file/],
    [() => folder, /dynaflex-decode-.*directory/],
    [() => fileWith("raw.bin", Buffer.from(ECHO, "hex")), /binary/],
  ])("says why it cannot read a file, without a stack trace", async (path, advice) => {
    const { status, stderr } = await decode([path()]);
    expect([status, stderr.split("\n").length]).toEqual([1, 2]);
    expect(stderr).toMatch(advice);
  });

  it("shows a person everything, and the line of a fault on standard error", async () => {
    const { stdout, stderr } = await dynaflex(["decode"], { stdin: `${arqcUpdate()}\n\n${ECHO.slice(0, -2)}` });
    expect(stdout).toContain(TRACK);
    expect(stdout).toContain("Echo request DF01");
    expect(stderr).toMatch(/^error: Line 3: .*offset 8/);
  });

  it("lets no control character from the bytes reach the terminal", async () => {
    const url = "\x1b[2J\x9b\x7f";
    const hex = request("1840", tlv("83", ascii(url)));
    const asJson = await decode([hex]);
    expect(asJson.json[0].fields.url).toBe(url);
    expect(asJson.stdout + (await dynaflex(["decode", hex])).stdout).not.toMatch(/[^\P{Cc}\n]/u);
  });
});

describe("dynaflex decode --packets", () => {
  const long = request("DF01", tlv("81", "5A".repeat(120)));
  const [head, middle, tail] = [
    `0100000086${long.slice(0, 118)}`,
    `020001${long.slice(118, 240)}`,
    `030E${long.slice(240)}`,
  ];
  const single = `000C${RESET}`.padEnd(128, "0");
  const packets = async (...lines) => outcomes(await decode(["--packets"], { stdin: lines.join("\n") }));

  it("joins reports, with or without their padding and report number", async () => {
    expect(await packets(head, middle, tail, `00${single}`, `RX: ${single}`)).toEqual([
      "Echo",
      "ResetDevice",
      "ResetDevice",
    ]);
  });

  it("gives one error for a lost report or an unfinished message, and goes on", async () => {
    expect(await packets(head, tail, single, head)).toEqual(["brokenFrame", "ResetDevice", "brokenFrame"]);
    expect(await packets(`${single}0000`)).toEqual(["wrongSize"]);
  });
});

describe("dynaflex decode --type", () => {
  const env = { DYNAFLEX_BDK: toHex(BDK) };

  it("reads a blob by the start of its type's name, and checks nothing without a key", async () => {
    const { json } = await decode(["--type", "batch", toHex(batchBytes())]);
    expect(Object.keys(json[0])).toEqual(["type", "fields", "unknown"]);
    expect(json[0]).toMatchObject({ type: "BatchData", fields: { transactionStatus: "Accept" } });
  });

  it("checks the MAC and decrypts, with a key from the environment or from a file", async () => {
    const keyFile = fileWith("key.txt", Buffer.from(`\ufeff${toHex(BDK).match(/.{4}/g).join(" ")}\r\n`, "utf16le"));
    const args = ["--type", "arqc", toHex(arqcBytes())];
    for (const { status, json, stdout } of [
      await decode(args, { env }),
      await decode([...args, "--bdk-file", keyFile]),
    ]) {
      expect([status, json[0].mac, json[0].decrypted.encryptedData.fields.card.pan]).toEqual([0, "valid", PAN]);
      expect(stdout).not.toContain(toHex(BDK));
    }
  });

  it("opens an ARQC among messages without being told its type", async () => {
    const keyFile = fileWith("plain-key.txt", `# test key\n${toHex(BDK)}\n`);
    const { status, json } = await decode(["--bdk-file", keyFile, ECHO, toHex(arqcBytes())]);
    expect([status, json[0].name, json[1].type, json[1].mac]).toEqual([0, "Echo", "Arqc", "valid"]);
  });

  it("fails on a changed blob, and decrypts nothing under a wrong key", async () => {
    const changed = await decode(["--type", "arqc", toHex(arqcBytes()).replace("DFDF520105", "DFDF520106")], { env });
    expect([changed.status, changed.json[0].mac]).toEqual([1, "invalid"]);
    const wrong = await decode(["--type", "arqc", toHex(arqcBytes())], { env: { DYNAFLEX_BDK: "13".repeat(16) } });
    expect([wrong.status, wrong.json[0].mac, wrong.json[0].decrypted]).toEqual([1, "invalid", null]);
  });

  it("leaves a MAC under AES unchecked", async () => {
    const { status, json } = await decode(["--type", "arqc", toHex(arqcBytes(undefined, { type: "98" }))], { env });
    expect([status, json[0].mac]).toEqual([0, "unchecked"]);
  });

  it("repeats no part of a key that it refuses, even one given as the file's name", async () => {
    const short = await decode(["--type", "arqc", "00"], { env: { DYNAFLEX_BDK: toHex(BDK).slice(2) } });
    const misplaced = await decode(["--type", "arqc", "--bdk-file", toHex(BDK), "00"]);
    expect([short.status, misplaced.status]).toEqual([1, 1]);
    expect(short.stderr + misplaced.stderr).not.toMatch(/[0-9A-F]{8}/);
  });
});
