import { describe, expect, it } from "vitest";
import * as sdk from "../../generated/index.js";
import { fromHex, toHex } from "../../runtime/hex.js";
import { decodeBlob, decodeMessage, encodeBlob, encodeMessage, redactMessage } from "../../toolkit/decoder.js";
import { bytesOf, entryPoint, entryPointFile, sha1, tlv } from "../toolkit/cli/commands/emv/files.js";

const hexOf = (spaced) => toHex(bytesOf(spaced));

describe("a field whose layout a sibling chooses", () => {
  const settingsIn = (hex) => sdk.parseEmvFile(bytesOf(entryPointFile(hex))).content.value.entryPoints[0].settings;

  it.each([
    ["after it", entryPoint("020100", "DF30010D"), { case: "Mastercard", value: { fieldOffTime: 13 } }],
    ["before it", "FF350DDF0F04DF30010DDF0E03020100", { case: "Mastercard", value: { fieldOffTime: 13 } }],
    ["under a code without a case", entryPoint("070100", "9F350121"), { case: "Other", value: { terminalType: 21 } }],
  ])("is read when it stands %s", (_, hex, settings) => {
    expect(settingsIn(hex)).toEqual(settings);
  });

  it("is not built under another case than its sibling chooses", () => {
    const selector = { kernel: sdk.EmvKernel.Visa, application: 1, transactionType: 0 };
    const entryPoints = [{ selector, settings: { case: "Mastercard", value: {} } }];
    expect(() => sdk.buildEmvEntryPointSettings({ entryPoints })).toThrow(/settings.*Visa/);
  });
});

describe("a list of parts that give their own sizes", () => {
  const keysOf = (hex) => sdk.parseEmvCaKeys(bytesOf(hex + sha1(hex))).keys;

  it("is read item by item, without the sizes", () => {
    const keys = keysOf("A000000999 01 01 02 03 C1C2  A000000999 02 03 01 010001 D1");
    expect(keys.map((key) => Object.values(key).map((part) => toHex(part)))).toEqual([
      ["A000000999", "01", "03", "C1C2"],
      ["A000000999", "02", "010001", "D1"],
    ]);
  });

  it.each(["A000000999 01 01 03 03 C1C2", "A000000999 01 01 01 03 C1 A0"])("is refused if cut short: %s", (hex) => {
    expect(() => keysOf(hex)).toThrow(expect.objectContaining({ name: "DynaFlexError", offset: expect.any(Number) }));
  });

  it("is not built with a part that is too long", () => {
    const key = { rid: fromHex("A000000999"), index: fromHex("01"), exponent: fromHex("03") };
    expect(() => sdk.buildEmvCaKeys({ keys: [{ ...key, modulus: new Uint8Array(249) }] })).toThrow(/modulus.*248/);
  });
});

describe("bits over five bytes, with a number among them", () => {
  it("keep their highest bit and those that have no name", () => {
    const results = sdk.parseTerminalVerificationResults(fromHex("8004000005"));
    expect(results).toMatchObject({ noOfflineAuthentication: true, kernelBits: 5, otherBits: 0x04000000 });
    expect(toHex(sdk.buildTerminalVerificationResults(results))).toBe("8004000005");
  });

  it("refuse a number that would spill into its neighbours", () => {
    expect(() => sdk.buildTerminalVerificationResults({ kernelBits: 16 })).toThrow(/kernelBits/);
  });
});

describe("the amounts of an ARQC, whose parent is not known", () => {
  function arqcWith({ F9 = "", FA = "", "70": data = "" }) {
    const head = "DFDF540AFFFF9876543210E00002 DFDF550182 DFDF250742313233343536";
    const body = tlv("F9", head, tlv("FA", tlv("70", "DFDF530100 DFDF520106", data), FA), F9);
    const framed = (body.length / 2).toString(16).padStart(4, "0") + body;
    return fromHex(`${framed.padEnd(16 * Math.ceil(framed.length / 16), "0")}55667788`);
  }
  const AMOUNTS = "DF2A06000000004000 DF5E020350 DF5D06000000000600";

  it.each([
    ["70", AMOUNTS],
    ["FA", AMOUNTS],
    ["F9", AMOUNTS],
    ["70", tlv("FF50", tlv("E1", AMOUNTS))],
  ])("are found under %s: %s", (parent, objects) => {
    const bytes = arqcWith({ [parent]: objects });
    const amounts = { subtotal: 4000, tax: 350, tip: 600 };
    expect(sdk.parseArqc(bytes)).toMatchObject(amounts);
    expect(decodeBlob("Arqc", bytes).fields).toMatchObject(amounts);
    const { bytes: _, ...fields } = decodeBlob("Arqc", bytes).fields;
    expect(encodeBlob({ ...decodeBlob("Arqc", bytes), fields })).toEqual(bytes);
  });

  it("are left out if they are not BCD, and the card is still read", () => {
    const arqc = sdk.parseArqc(arqcWith({ "70": "DF5D0206AB" }));
    expect([arqc.tip, arqc.cardType]).toEqual([undefined, 6]);
  });
});

describe("a secured command", () => {
  const [security, token] = ["A119 81050303060208 8400 8500 A80A 81021102 8200 8600 8800 A900", "1122334455667788"];
  const payload = tlv("84", "EEEE", security, "820412345670", tlv("83", token), "8402D111");
  const message = fromHex(hexOf(`AA00 81040101D111 ${payload}`));

  it("is explained by the tags of the one published example, and encodes to its bytes", () => {
    const json = decodeMessage(message);
    expect(json.explained).toMatchObject({
      security: {
        operation: { macMethod: { algorithm: "Cmac", cipher: "Aes256" }, macBlockSize: 8 },
        key: { keySlot: "Slot1102" },
      },
      serialNumber: "1234567",
      token,
      innerPayload: "D111",
    });
    expect(encodeMessage(json)).toEqual(message);
  });

  it("shows its token in no log", () => {
    expect(JSON.stringify(redactMessage(message, { keepUnreadable: true }))).not.toContain(token);
  });
});
