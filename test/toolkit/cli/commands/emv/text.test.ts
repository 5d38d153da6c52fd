import { describe, expect, it } from "vitest";
import { parse } from "yaml";
import { schemaInfo } from "../../../../../generated/index.js";
import { toHex } from "../../../../../runtime/hex.js";
import { yamlToFile } from "../../../../../toolkit/cli/commands/emv/text/from-yaml.js";
import { fileToYaml } from "../../../../../toolkit/cli/commands/emv/text/to-yaml.js";
import {
  application,
  bytesOf,
  caKeysFile,
  damaged,
  entryPoint,
  entryPointFile,
  file,
  processingFile,
  SAMPLES,
  terminalFile,
} from "./files.js";

const unpack = (hex) => fileToYaml(schemaInfo, bytesOf(hex));
const pack = (text) => toHex(yamlToFile(schemaInfo, "a.yaml", text).bytes);
const terminal = (...lines) => ["fileType: EmvTerminal", "content:", ...lines.map((line) => `  ${line}`)].join("\n");

describe("an EMV file as text", () => {
  it("has the fields by name in the file's order, for any YAML parser", () => {
    const { fileType, content } = parse(unpack(SAMPLES.terminal));
    expect([fileType, ...Object.entries(content)]).toEqual([
      "EmvTerminal",
      ["contactlessEnabled", true],
      ["tagDF73", "0102030405"],
      ["terminalCountryCode", 826],
      ["terminalCapabilities", "602808"],
      ["pinTimeoutSeconds", 30],
    ]);
  });

  it("names a tag by the kernel of its entry point, and keeps empty values and repeats", () => {
    expect(parse(unpack(SAMPLES.entryPoint)).content.entryPoints.map(({ settings }) => settings)).toEqual([
      { contactlessTransactionLimit: 25000, cvmLimit: 5000, checksBeforeTap: "28", zeroAmount: "GoOnline" },
      {
        merchantNameAndLocation: "",
        acquirerId: "",
        fieldOffTime: 13,
        tagDF27: "1388",
        "merchantNameAndLocation (2)": "53484F50",
      },
      { terminalCountryCode: 826, tagDF30: "28" },
    ]);
  });

  it("keeps bytes as unbroken hex that no parser takes for a number", () => {
    expect(parse(unpack(SAMPLES.caKeys)).content.keys).toEqual([
      { rid: "A000000004", index: "F1", exponent: "03", modulus: "C5".repeat(128) },
      { rid: "A000000999", index: "02", exponent: "010001", modulus: "1E01" },
    ]);
    expect(unpack(SAMPLES.caKeys)).toContain(`"${"C5".repeat(128)}"`);
  });

  it("puts meanings in comments", () => {
    expect(unpack(SAMPLES.terminal)).toMatch(/"602808" # 9F33\. .*magneticStripe, contactChip, signature, noCvm, cda/);
    expect(unpack(SAMPLES.processing)).toMatch(/"A0000000041010" # 4F\. .*Mastercard/);
    expect(unpack(SAMPLES.entryPoint)).toMatch(/"53484F50" # 9F4E\. .*"SHOP"/);
  });

  it.each([
    ...Object.entries(SAMPLES),
    ["no objects", terminalFile()],
    ["no keys", caKeysFile()],
    ["long length forms", terminalFile("DF55810101", "DF738200020102")],
    ["padding", terminalFile("0000", "DF550101", "00", "DF0A0100", "00")],
    ["values that do not fit their types", terminalFile("DF550102", "9F1A02084F", "9F1A0108", "DF1001FF")],
    ["a list that another tag interrupts", processingFile(application("00", "A000000025"), "DF0100", "FF3300")],
    ["settings before their selector", entryPointFile("FF350DDF0F04DF30010DDF0E03020100")],
    ["settings that are not TLV", entryPointFile(entryPoint("020100", "DF3005"))],
    ["a layout that is not known", file("00000400", "010203")],
    ["an object after the content", `${SAMPLES.terminal}830101`],
  ])("packs to the same bytes: %s", (_, hex) => {
    expect(pack(unpack(hex))).toBe(toHex(bytesOf(hex)));
  });

  it.each(Object.entries(SAMPLES))("is refused with a wrong SHA-1: %s", (_, hex) => {
    expect(() => unpack(damaged(hex))).toThrow(expect.objectContaining({ code: "fileMismatch" }));
  });

  it("gets a new SHA-1 and new lengths after an edit", () => {
    const edited = unpack(SAMPLES.caKeys).replace("C5".repeat(128), "D6D7");
    expect(pack(edited)).toBe(caKeysFile("A000000004 F1 01 02 03 D6D7", "A000000999 02 03 02 010001 1E01"));
  });

  it.each([
    ["terminalCapabilities: 602808", "9F3303602808"],
    ["terminalCapabilities: e0 28 00", "9F3303E02800"],
    ["terminalCapabilities: “001E01”", "9F3303001E01"],
    ["terminalCountryCode: 0036", "9F1A020036"],
    ["pinTimeoutSeconds: 0x1E", "DF27011E"],
    ["ContactEnabled: No", "DF0A0100"],
    ["tagdf73: 1e10", "DF73021E10"],
  ])("reads %s as it was meant", (line, hex) => {
    expect(pack(terminal(line))).toBe(terminalFile(hex));
  });

  it.each([
    ["contactEnabeld: true", /^a\.yaml:3:3: .*contactEnabled/],
    ["DF73: '00'", /^a\.yaml:3:3: .*tagDF73/],
    ["tagDF: '00'", /^a\.yaml:3:3: .*not one whole tag/],
    ["contactEnabled: maybe", /^a\.yaml:3:19: .*true or false/],
    ["contactEnabled:", /^a\.yaml:3:\d+: .*has no value/],
    ["pinTimeoutSeconds: 256", /^a\.yaml:3:22: .*255/],
    ["pinTimeoutSeconds: 010", /^a\.yaml:3:22: .*leading zeros/],
    ["autorunAmount: 12.50", /^a\.yaml:3:18: .*minor units/],
    ["terminalCapabilities: E028", /^a\.yaml:3:25: .*3 bytes/],
    ["terminalCapabilities: E0280G", /^a\.yaml:3:25: .*hex/],
    ["advices: true\n  advices: false", /^a\.yaml:4:3: .*\(2\)/],
    ["advices: true\n\tautorun: true", /^a\.yaml:4:1: .*tab/],
  ])("refuses %j by line and column", (line, message) => {
    expect(() => pack(terminal(line))).toThrow(message);
  });

  it("reports every fault in one run, and none that only follows from another", () => {
    expect(() => pack(terminal("advices: 7", "autorun: true", "referrals: 7"))).toThrow(/^a\.yaml:3:.*\na\.yaml:5:.*$/);
    expect(() => pack(unpack(SAMPLES.entryPoint).replace("Visa", "Vias"))).toThrow(/^a\.yaml:8:17: .*Visa.*$/);
  });

  it.each([
    ["", /must be a map/],
    ["fileType: EmvTerminal", /lacks content/],
    [`${terminal("advices: true")}\n---\nfileType: EmvCaKeys`, /5:1: a second document/],
  ])("refuses the text %j, which is not one file", (text, message) => {
    expect(() => pack(text)).toThrow(message);
  });
});
