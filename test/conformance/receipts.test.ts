import { describe, expect, it } from "vitest";
import { fromHex, parseArqc, parseBatchData, receiptOf } from "../../toolkit/index.js";
import { hasVectors, readVectors } from "./vectors.js";

const vectorOf = (code) => readVectors("emv-blobs.json").find((vector) => vector.code === code);

describe.skipIf(!hasVectors)("the receipt", () => {
  const CARD = { brand: "mastercard", brandName: "Mastercard" };
  const SIGNED = {
    ...CARD,
    last4: "1513",
    applicationId: "A0000000041010",
    verification: "signature",
    signatureRequired: true,
  };
  const arqc = () => ({ arqc: parseArqc(fromHex(vectorOf("arqc").hex)), entryMode: "insert" });
  const batch = () => ({ outcome: "noCard", batchData: parseBatchData(fromHex(vectorOf("batch").hex)) });

  it("of the published ARQC has the brand of its masked number", () => {
    expect(receiptOf(arqc())).toStrictEqual({ ...CARD, last4: "3455", entryMode: "insert" });
  });

  it("of the published batch data asks for a signature", () => {
    expect(receiptOf(batch())).toStrictEqual(SIGNED);
  });

  it("has the chip's results once that is decrypted", () => {
    expect(receiptOf(batch(), { decrypted: vectorOf("batch").decrypted.hex })).toStrictEqual({
      ...SIGNED,
      tvr: "40C0001000",
      tsi: "E800",
      cryptogram: "01EF3D1741A3E41D",
      cryptogramType: "TC",
      issuerApplicationData: "0110600001220000000000000000000000FF",
    });
  });

  it("of the one is not filled in from the other", () => {
    expect(() => receiptOf(arqc(), { batchData: batch().batchData })).toThrow("another card");
  });
});
