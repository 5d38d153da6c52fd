import { createHash } from "node:crypto";
import { inspect } from "node:util";
import { describe, expect, it } from "vitest";
import { parseArqc, parseBatchData, parseEncryptedBarcode } from "../../../generated/index.js";
import { fromHex, toHex } from "../../../runtime/hex.js";
import {
  decryptArqc,
  decryptBarcode,
  decryptBatchData,
  decryptBytes,
  decryptSelectableData,
  TDES_TEST_BDK,
} from "../../../toolkit/crypto/index.js";
import {
  AES_KSN,
  aesEncrypt,
  arqcBytes,
  BDK,
  batchBytes,
  CARD,
  encryptedPart,
  KSN,
  PAN,
  tdesEncrypt,
  tlv,
} from "./blobs.js";
import * as openssl from "./openssl.js";

const EXPECTED = { card: { pan: PAN, amount: 1250 } };
const arqcWith = (fields) => parseArqc(arqcBytes(encryptedPart(fields)));
const selectable = (data) =>
  parseArqc(arqcBytes(tlv("FF42", tlv("DFDFDF37", data), tlv("DFDFDF38", AES_KSN), tlv("DFDFDF39", "9D"))));
const batchWith = (clear, padding) => parseBatchData(batchBytes(encryptedPart({ data: tdesEncrypt(clear), padding })));

function errorOf(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
}

describe("decrypting", () => {
  it("opens an ARQC under TDES", () => {
    expect(decryptArqc(arqcWith({}), BDK)).toEqual(EXPECTED);
  });

  it.each([
    ["AES-128", "9D", BDK, 16],
    ["AES-256", "AD", Uint8Array.of(...BDK, ...BDK.toReversed()), 32],
    ["AES-128 from a 256-bit base key", "9D", Uint8Array.of(...BDK, ...BDK.toReversed()), 16],
  ])("chooses %s by the encryption type", (_, type, bdk, size) => {
    const data = aesEncrypt(CARD + "00".repeat(11), bdk, size);
    expect(decryptArqc(arqcWith({ data, type, ksn: AES_KSN, padding: "0B" }), bdk)).toEqual(EXPECTED);
  });

  it("uses the variant that the encryption type names, and no other", () => {
    const data = tdesEncrypt(`${CARD}000000`, openssl.tdesKey(BDK, fromHex(KSN), 0xffn));
    expect(decryptArqc(arqcWith({ data, type: "81" }), BDK)).toEqual(EXPECTED);
    expect(errorOf(() => decryptArqc(arqcWith({ data, type: "80" }), BDK)).code).toBe("wrongKey");
  });

  it.each(["03", ""])("drops padding of any value, with a count of %j", (padding) => {
    expect(decryptArqc(arqcWith({ data: tdesEncrypt(`${CARD}FF5A01`), padding }), BDK)).toEqual(EXPECTED);
  });

  it("keeps a field with a bad digit as unknown, and reads the others", () => {
    const data = tdesEncrypt(`${CARD.replace("1250", "12F0")}000000`);
    expect(decryptArqc(arqcWith({ data }), BDK)).toMatchObject({
      card: { pan: PAN, unknownTags: [{ tag: 0x9f02, value: fromHex("0000000012F0") }] },
    });
  });

  it("passes over FF padding, and reads a name by its code table", () => {
    const data = tdesEncrypt(tlv("FC", "FFFF", "9F110105", "9F1203BCD8E0", "FFFF"));
    expect(decryptArqc(arqcWith({ data, padding: "00" }), BDK)).toEqual({
      card: { issuerCodeTableIndex: 5, applicationPreferredName: "Мир" },
    });
  });

  it("takes a KSN of 16 digits", () => {
    const ksn = "9876543210E00025";
    const data = tdesEncrypt(`${CARD}000000`, openssl.tdesDataKey(BDK, fromHex(`FFFF${ksn}`)));
    expect(decryptArqc(arqcWith({ data, ksn }), BDK)).toEqual(EXPECTED);
  });

  it("keeps an object that follows the container", () => {
    const { unknownTags } = decryptArqc(arqcWith({ data: tdesEncrypt(`${CARD}C101AB`), padding: "00" }), BDK);
    expect(unknownTags).toMatchObject([{ tag: 0xc1, value: fromHex("AB") }]);
  });

  it("opens the selectable data, whose padding has no count and may be a whole block", () => {
    expect(decryptSelectableData(selectable(aesEncrypt(CARD + "0B".repeat(11))), BDK)).toEqual(EXPECTED);
    const wholeBlock = tlv("FC", tlv("5F20", toHex(Buffer.from("DOE/JOANNA "))));
    expect(decryptSelectableData(selectable(aesEncrypt(wholeBlock + "10".repeat(16))), BDK)).toEqual({
      card: { cardholderName: "DOE/JOANNA " },
    });
  });

  it("opens batch data", () => {
    const batch = batchWith(`${tlv("FC", tlv("F2", tlv("5A", PAN)))}0000`, "02");
    expect(decryptBatchData(batch, BDK)).toEqual({ batch: { pan: PAN } });
  });

  it("opens a barcode", () => {
    const bytes = fromHex(tlv("DFDF59", tdesEncrypt("FC05DF7402313200")) + tlv("DFDF50", KSN) + tlv("DFDF51", "80"));
    expect(decryptBarcode(parseEncryptedBarcode(bytes), BDK)).toEqual({ barcode: fromHex("3132") });
  });

  it("gives the clear bytes without parsing them", () => {
    expect(toHex(decryptBytes(arqcWith({}).encryptedData, BDK))).toBe(CARD);
  });
});

describe("a decryption that fails", () => {
  it("reports every one of many wrong keys as such", () => {
    const arqc = selectable(aesEncrypt(CARD + "0B".repeat(11)));
    const keys = Array.from({ length: 300 }, (_, index) => createHash("md5").update(String(index)).digest());
    const codes = keys.map((key) => errorOf(() => decryptSelectableData(arqc, key))?.code);
    expect(new Set(codes)).toEqual(new Set(["wrongKey"]));
  });

  it("does not take noise that happens to be TLV for the container", () => {
    expect(errorOf(() => decryptBatchData(batchWith("C106010203040506", "00"), BDK))?.code).toBe("wrongKey");
    expect(errorOf(() => decryptBatchData(batchWith("C106010203040506", "08"), BDK))?.code).toBe("wrongKey");
  });

  it("does not take noise that opens like the container for a bad field", () => {
    expect(errorOf(() => decryptBatchData(batchWith("FC06C17F03040506", "00"), BDK))?.code).toBe("wrongKey");
  });

  it("shows no card data or key", () => {
    const wrongKey = errorOf(() => decryptArqc(arqcWith({}), TDES_TEST_BDK));
    expect(wrongKey.code).toBe("wrongKey");
    const printed = inspect(wrongKey, { showHidden: true, depth: null }) + JSON.stringify(wrongKey);
    expect(printed).not.toMatch(/41111111|5B1C9E47|0123456789AB|Uint8Array\(/i);
  });

  it.each([
    ["a part of a block", { data: "00112233445566778899" }, "wrongSize"],
    ["no ciphertext", { data: "" }, "wrongSize"],
    ["more padding than data", { padding: "19" }, "wrongSize"],
    ["no KSN", { ksn: "" }, "missingField"],
    ["a KSN of the other standard", { ksn: AES_KSN }, "invalidKsn"],
    ["a fixed key", { type: "00" }, "unsupportedEncryption"],
    ["an undefined cipher", { type: "B0" }, "unsupportedEncryption"],
    ["a TDES variant that is not published", { type: "83" }, "unsupportedEncryption"],
    ["AES with a TDES variant", { type: "90", ksn: AES_KSN }, "unsupportedEncryption"],
  ])("refuses %s", (_, fields, code) => {
    expect(errorOf(() => decryptArqc(arqcWith(fields), BDK)).code).toBe(code);
  });

  it("names the part that an ARQC lacks", () => {
    const arqc = parseArqc(arqcBytes(""));
    expect(errorOf(() => decryptArqc(arqc, BDK))).toMatchObject({ code: "missingField", path: "encryptedData" });
    expect(errorOf(() => decryptSelectableData(arqc, BDK))).toMatchObject({ path: "selectableData" });
  });
});
