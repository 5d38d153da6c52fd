import { describe, expect, it } from "vitest";
import * as runtime from "../../runtime/index.js";
import { errorOf } from "../support/errors.js";

const { buildValue, fromHex, TlvReader, toHex } = runtime;

const write = (codec, value, limits?) =>
  toHex(buildValue((out) => runtime[`write${codec}`](out, value, limits), undefined));
const read = (codec, hex, ...limits) => runtime[`read${codec}`](new TlvReader(fromHex(hex)), ...limits);

describe("value codecs", () => {
  it.each([
    ["Uint16", 4000, "0FA0"],
    ["Uint32", 0xffff_fffe, "FFFFFFFE"],
    ["Uint", 40_000, "00009C40", { size: 4 }],
    ["Uint", 2 ** 40, "010000000000"],
    ["Boolean", true, "01"],
    ["Flag", true, ""],
    ["Bcd", 123, "000000000123", { size: 6 }],
    ["Bcd", 999_999_999_999, "999999999999", { size: 6 }],
    ["Bcd", 840, "0840", { size: 2 }],
    ["Digits", "0742", "0742", { size: 2 }],
    ["PaddedDigits", "123", "123F"],
    ["Text", "Z3", "5A33"],
    ["TagList", [0x5a, 0x5f20, 0xdfdf59], "5A5F20DFDF59"],
    ["Oid", "1.2.3.B", "0102030B"],
    ["OidTree", [{ arc: 2, children: [{ arc: 0x11, value: fromHex("AA") }] }], "E203D101AA"],
    [
      "OidTree",
      [
        { arc: 0x1f, value: fromHex("") },
        { arc: 0x80, children: [] },
      ],
      "DF1F00FF810000",
    ],
  ])("%s: %j is %s", (codec, value, hex, limits?) => {
    expect(write(codec, value, limits)).toBe(hex);
    expect(read(codec, hex)).toEqual(value);
  });

  it("reads a serial number's seven digits, and keeps an eighth that is not zero", () => {
    expect(write("HexDigits", "b512345", { size: 4, digits: 7 })).toBe("B5123450");
    expect([read("HexDigits", "B5123450", 4, 7), read("HexDigits", "B5123451", 4, 7)]).toEqual(["B512345", "B5123451"]);
  });

  it("pads text with 00 and takes the padding off again", () => {
    expect(write("Text", "AB", { size: 4, padded: true })).toBe("41420000");
    expect(read("PaddedText", "41420000")).toBe("AB");
  });

  it.each([
    ["Uint8", 256],
    ["Uint8", -1],
    ["Uint8", 1.5],
    ["Uint8", "1"],
    ["Uint8", Number.NaN],
    ["Uint8", null],
    ["Uint16", 0, { min: 1 }],
    ["Bcd", 1_000_000_000_000, { size: 6 }],
    ["Boolean", 1],
    ["Flag", false],
    ["Digits", "742"],
    ["Text", "é"],
    ["Text", "a\n", { printable: true }],
    ["Text", "abc", { maxSize: 2 }],
    ["Bytes", [1, 2]],
    ["Bytes", fromHex("01"), { size: 2 }],
    ["TagList", [0x9f]],
    ["Oid", "1.100"],
    ["OidTree", [{ arc: 1, value: fromHex(""), children: [] }]],
  ])("%s refuses to build %j", (codec, value, limits?) => {
    expect(errorOf(() => write(codec, value, limits)).code).toBe("invalidValue");
  });

  it.each([
    ["Uint8", "0001", "wrongSize"],
    ["Uint32", "01", "wrongSize"],
    ["Uint", "", "wrongSize"],
    ["Uint", "01020304050607", "wrongSize"],
    ["Boolean", "02", "invalidEncoding"],
    ["Bcd", "1A", "invalidEncoding"],
    ["Bcd", "A1", "invalidEncoding"],
    ["Digits", "12F4", "invalidEncoding"],
    ["PaddedDigits", "1F23", "invalidEncoding"],
    ["OidTree", "8100", "invalidTag"],
  ])("%s refuses to read %s", (codec, hex, code) => {
    expect(errorOf(() => read(codec, hex)).code).toBe(code);
  });

  it("never quotes a refused value, which may be a passcode", () => {
    expect(errorOf(() => write("Text", "hunter2é")).message).not.toMatch(/hunter/);
  });

  it("refuses a list that ends inside an item", () => {
    expect(read("List", "01010105", 2, runtime.readUint16)).toEqual([0x0101, 0x0105]);
    expect(errorOf(() => read("List", "010101", 2, runtime.readUint16)).code).toBe("wrongSize");
  });
});

describe("hex", () => {
  it("reads either case with spaces, and writes upper case", () => {
    expect(toHex(fromHex("aa 0F\n9c"))).toBe("AA0F9C");
  });

  it.each(["ABC", "0G"])("refuses %s", (hex) => {
    expect(errorOf(() => fromHex(hex)).code).toBe("invalidHex");
  });
});
