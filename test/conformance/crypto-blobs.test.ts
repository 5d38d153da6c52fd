import { describe, expect, it } from "vitest";
import { parseArqc, parseBatchData } from "../../generated/index.js";
import { fromHex, toHex } from "../../runtime/hex.js";
import {
  AES_TEST_BDK,
  decryptArqc,
  decryptBatchData,
  decryptBytes,
  decryptSelectableData,
  TDES_TEST_BDK,
  verifyMac,
} from "../../toolkit/crypto/index.js";
import { hasVectors, readVectors } from "./vectors.js";

const vectorOf = (code) => readVectors("emv-blobs.json")?.find((vector) => vector.code === code);

describe.skipIf(!hasVectors)("the published batch data", () => {
  const vector = vectorOf("batch");
  const batch = () => parseBatchData(fromHex(vector.hex));

  it("has a valid MAC under the TDES test key, and under no other", () => {
    expect(TDES_TEST_BDK).toBe(vector.decrypted.testBdk);
    expect(verifyMac(batch(), TDES_TEST_BDK)).toBe("valid");
    expect(verifyMac(batch(), AES_TEST_BDK)).toBe("invalid");
  });

  it("decrypts to the known bytes, less six of padding", () => {
    expect(toHex(decryptBytes(batch().encryptedData, TDES_TEST_BDK))).toBe(vector.decrypted.hex.slice(0, -12));
  });

  it("decrypts to named fields that agree with its clear merchant data", () => {
    const { batch: card, ...rest } = decryptBatchData(batch(), TDES_TEST_BDK);
    expect([rest, card.unknownTags]).toEqual([{}, undefined]);
    expect(card).toMatchObject({ amount: 200, expiryDate: batch().merchantData.expiryDate });
    expect(card.pan).toMatch(/^5413\d{8}1513$/);
  });
});

describe.skipIf(!hasVectors)("the published ARQC", () => {
  const vector = vectorOf("arqc");
  const arqc = () => parseArqc(fromHex(vector.hex));

  it("has selectable data that decrypts under the AES test key", () => {
    expect(AES_TEST_BDK).toBe(vector.decrypted.testBdk);
    expect(toHex(decryptBytes(arqc().selectableData, AES_TEST_BDK))).toBe(vector.decrypted.hex);
    expect(decryptSelectableData(arqc(), AES_TEST_BDK)).toEqual({
      card: { cardholderName: expect.stringContaining("MAGTEK"), expiryDate: "271231", serviceCode: "0201" },
    });
  });

  it("has card data and a MAC under a key that is not the TDES test key", () => {
    expect(() => decryptArqc(arqc(), TDES_TEST_BDK)).toThrow(expect.objectContaining({ code: "wrongKey" }));
    expect(verifyMac(arqc(), TDES_TEST_BDK)).toBe("invalid");
  });
});
