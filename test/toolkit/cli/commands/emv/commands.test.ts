import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { toHex } from "../../../../../runtime/hex.js";
import { dynaflex } from "../../dynaflex.js";
import { onSimulator } from "../../on-simulator.js";
import { scratchFolder } from "../../scratch-folder.js";
import { bytesOf, damaged, entryPoint, entryPointFile, SAMPLES, sha1, terminalFile } from "./files.js";

const { folder, saved } = scratchFolder();
const TEXT = "fileType: EmvTerminal\ncontent:\n  contactEnabled: true # Café\n";
const PACKED = terminalFile("DF0A0101");

describe("emv unpack", () => {
  it.each([
    ["the file", bytesOf(PACKED)],
    ["its hex", `${PACKED.toLowerCase().replace(/../g, "$& ")}\r\n`],
    ["its Base64", bytesOf(PACKED).toString("base64").replace(/.{20}/g, "$&\n")],
  ])("reads %s", async (_, stdin) => {
    const { status, stdout } = await dynaflex(["emv", "unpack", "-"], { stdin });
    expect([status, stdout]).toEqual([0, expect.stringMatching(/^ {2}contactEnabled: true # DF0A/m)]);
  });

  it.each([
    ["a wrong SHA-1", bytesOf(damaged(PACKED)), "SHA-1"],
    ["a file that is cut short", bytesOf(PACKED.slice(0, -2)), "offset 14"],
    ["an empty file", "", "It is empty"],
    ["YAML", TEXT, "YAML already"],
    ["a file that PowerShell saved as text", Buffer.from("\uFEFFMGTKAP10", "utf16le"), "PowerShell"],
    ["a workbook", "PK\x03\x04", "starts with MGTKAP10"],
  ])("refuses %s, and prints nothing", async (_, content, cause) => {
    const { status, stdout, stderr } = await dynaflex(["emv", "unpack", saved("refused.bin", content)]);
    expect([status, stdout, stderr]).toEqual([1, "", expect.stringMatching(new RegExp(`refused.bin: .*${cause}`))]);
  });
});

describe("emv pack", () => {
  it.each([
    ["UTF-8", Buffer.from(TEXT)],
    ["UTF-16, as PowerShell does", Buffer.from(`\uFEFF${TEXT.replaceAll("\n", "\r\n")}`, "utf16le")],
    ["Windows-1252", Buffer.from(TEXT, "latin1")],
  ])("replaces an EMV file from a text saved in %s", async (_, text) => {
    const path = saved("terminal.bin", bytesOf(SAMPLES.terminal));
    expect(await dynaflex(["emv", "pack", saved("terminal.yaml", text), path])).toMatchObject({
      status: 0,
      stderr: "",
    });
    expect(toHex(readFileSync(path))).toBe(PACKED);
  });

  it("writes nothing if the text has a fault", async () => {
    const path = join(folder, "never.bin");
    const { status, stderr } = await dynaflex(["emv", "pack", saved("bad.yaml", TEXT.replace("true", "2")), path]);
    expect([status, stderr, existsSync(path)]).toEqual([1, expect.stringContaining("bad.yaml:3:19: "), false]);
  });

  it("loses no text when its arguments are swapped or the same", async () => {
    const [text, packed] = [saved("kept.yaml", TEXT), saved("kept.bin", bytesOf(PACKED))];
    expect((await dynaflex(["emv", "pack", packed, text])).stderr).toContain("packed already");
    expect((await dynaflex(["emv", "pack", text, text])).stderr).toContain("--force");
    expect(readFileSync(text, "utf8")).toBe(TEXT);
  });

  it("warns if an object under its bare tag leaves the file with a wrong SHA-1", async () => {
    const stdin = `fileType: EmvTerminal\ntagCE: AA${"00".repeat(20)}`;
    const { status, stderr } = await dynaflex(["emv", "pack", "-", join(folder, "raw.bin")], { stdin });
    expect([status, stderr]).toEqual([0, expect.stringMatching(/^warning: .*SHA-1/)]);
  });
});

describe("emv show", () => {
  const IDS = { terminal: 0, processing: 0x100, entryPoint: 0x200, caKeys: 0x300, limits: 0x500 };
  function readerWith(files) {
    const reader = onSimulator();
    for (const [name, hex] of Object.entries(files)) reader.sim.setFile(IDS[name], bytesOf(hex));
    return reader;
  }

  it("finds nothing wrong with the files that the simulator starts with, and only reads", async () => {
    const { run, requests } = onSimulator();
    const { status, stderr, json } = await run("emv show --json");
    expect([status, stderr]).toEqual([0, ""]);
    expect(json[0].files.map(({ state }) => state)).toEqual(["read", "read", "read", "read", "read"]);
    expect(new Set(requests.map((request) => request.slice(12, 16)))).toEqual(new Set(["D821"]));
  });

  it("does not fail on a file that the reader lacks", async () => {
    const { run } = onSimulator();
    await run("file delete EmvAmericanExpressDrl --yes");
    const { status, stderr, json } = await run("emv show --json");
    expect([status, stderr, json[0].files.at(-1).state]).toEqual([0, "", "refused"]);
  });

  it("sums up applications, limits and keys", async () => {
    const { run } = readerWith(SAMPLES);
    const [summary] = (await run("emv show --json")).json;
    const checksum = sha1(`A000000004 F1 ${"C5".repeat(128)} 03`);
    expect(summary).toMatchObject({
      terminal: { countryCode: 826, contactless: true, capabilities: "602808" },
      applications: [
        { position: 1, aid: "A0000000031010", kernel: "Visa" },
        { position: 2, aid: "A0000000041010", kernel: null, floorLimit: 2500 },
      ],
      entryPoints: [{ slot: 1, aid: "A0000000031010", contactlessTransactionLimit: 25000, cvmLimit: 5000 }, {}, {}],
      caKeys: [{ rid: "A000000004", brand: "Mastercard", index: "F1", bits: 1024, exponent: "03", checksum }, {}],
      americanExpressLimits: [{ contactlessFloorLimit: 1500, contactlessTransactionLimit: 500, cvmLimit: 1000 }],
    });
    const { stdout } = await run("emv show");
    expect(stdout).toMatch(new RegExp(`A000000004 +Mastercard +F1 +1024 +03 +${checksum}`));
    expect(stdout).toMatch(/1 +Visa +1 A0000000031010 +0 +- +25000 +5000/);
  });

  it.each([
    ["past the last one", "030300", "application 3, which is missing"],
    ["at position 0", "030000", "application 0, which is missing"],
    ["for contact cards", "020200", "application 2, which is marked for contact cards"],
    ["for another kernel", "020100", "application 1, which is marked for the kernel Visa"],
  ])("warns of an entry point whose application is %s", async (_, selector, warning) => {
    const entryPoints = entryPointFile(entryPoint("030100"), entryPoint(selector));
    const { status, stderr } = await readerWith({ ...SAMPLES, entryPoint: entryPoints }).run("emv show");
    expect([status, stderr]).toEqual([0, expect.stringMatching(`^warning: Entry point 2 .*${warning}.*\n$`)]);
  });

  it("fails on a damaged file, and still shows the others", async () => {
    const { status, stdout, stderr } = await readerWith({ caKeys: damaged(SAMPLES.caKeys) }).run("emv show");
    expect([status, stderr]).toEqual([1, expect.stringMatching(/^error: EmvCaKeys: .*SHA-1/)]);
    expect(stdout).toContain("A0000000031010");
  });
});

describe("file put", () => {
  const hexOfText = (text) => Buffer.from(text).toString("hex");
  it.each([
    ["a wrong SHA-1", "EmvTerminal", 0, damaged(PACKED), /^warning: .*SHA-1.*sent all the same/],
    ["a file of another type", "EmvCaKeys", 0x300, PACKED, /^warning: .*is EmvTerminal, not EmvCaKeys/],
    ["the YAML in place of the file", "EmvTerminal", 0, hexOfText(TEXT), /^warning: .*YAML.*emv pack/],
    ["the file's hex in place of it", "EmvTerminal", 0, hexOfText(PACKED), /^warning: .*hex or Base64/],
    ["a workbook", "EmvTerminal", 0, "504B0304", /^warning: .*starts with MGTKAP10/],
    ["nothing in a file whose layout is not known", "00000400", 0x400, "504B0304", /^$/],
    ["nothing in a sound file", "EmvTerminal", 0, PACKED, /^$/],
  ])("warns of %s, and sends", async (_, name, id, hex, warning) => {
    const { sim, run } = onSimulator();
    const { status, stderr } = await run(["file", "put", name, saved("put.bin", bytesOf(hex))]);
    expect([status, stderr]).toEqual([0, expect.stringMatching(warning)]);
    expect(toHex(sim.getFile(id))).toBe(hex.toUpperCase());
  });
});
