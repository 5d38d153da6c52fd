import { describe, expect, it } from "vitest";
import { buildArqc, buildBatchData, parseArqc, parseBatchData } from "../../generated/index.js";
import { fromHex, toHex } from "../../runtime/hex.js";
import { decodeBlob, encodeBlob } from "../../toolkit/decoder.js";
import { dynaflex } from "../toolkit/cli/dynaflex.js";
import { objectsOf } from "./message-vectors.js";
import { hasVectors, readVectors } from "./vectors.js";

const vectorOf = (code) => readVectors("emv-blobs.json").find((vector) => vector.code === code);
const bytesOf = (code) => fromHex(vectorOf(code).hex);
/** The objects between the length prefix and the padding. */
const contentOf = (bytes) => objectsOf(bytes.subarray(2, 2 + bytes[0] * 256 + bytes[1]));

describe.skipIf(!hasVectors)("the published EMV blobs", () => {
  describe.each([
    ["arqc", parseArqc, buildArqc],
    ["batch", parseBatchData, buildBatchData],
  ])("%s", (code, parse, build) => {
    it("decodes with nothing unknown, and encodes to its original bytes", () => {
      const json = decodeBlob(code, bytesOf(code));
      expect(json.unknown).toEqual([]);
      expect(encodeBlob(json)).toEqual(bytesOf(code));
    });

    it("builds again to the same objects, by the generated code and from its fields alone", () => {
      const { type, fields } = decodeBlob(code, bytesOf(code));
      const built = build(parse(bytesOf(code)));
      expect(contentOf(built)).toEqual(contentOf(bytesOf(code)));
      expect(toHex(encodeBlob({ type, fields: { ...fields, bytes: undefined } }))).toBe(toHex(built));
    });
  });

  it("has an ARQC that means what its publisher says", () => {
    expect(decodeBlob("arqc", bytesOf("arqc")).fields).toMatchObject({
      mac: "6453305B",
      deviceSerialNumber: toHex(new TextEncoder().encode("BE0010A")),
      fallback: "None",
      cardType: "ContactChip",
      encryptedData: { ksn: "9070040BE0010A400005", encryptionType: { dukpt: true, cipher: "Tdes" }, paddingSize: 6 },
      selectableData: { ksn: "A1170005BE0010A00000000B", encryptionType: { dukpt: true, cipher: "Aes128" } },
    });
  });

  it("has batch data that means what its publisher says", () => {
    expect(decodeBlob("batch", bytesOf("batch")).fields).toMatchObject({
      mac: "C568ACEB",
      transactionStatus: "Accept",
      encryptedData: { ksn: "9500030000000120039D", encryptionType: { cipher: "Tdes", usage: "Data" }, paddingSize: 6 },
      merchantData: {
        amount: 200,
        currencyCode: 826,
        applicationId: "A0000000041010",
        signatureRequired: 1,
        cardholderName: "TEST/CARD",
      },
    });
  });

  it("opens the batch data on the command line", async () => {
    const { hex, decrypted } = vectorOf("batch");
    const env = { DYNAFLEX_BDK: decrypted.testBdk };
    const { json, status } = await dynaflex(["decode", "--type", "batch", "--json", hex], { env });
    expect([status, json[0].mac]).toEqual([0, "valid"]);
    expect(json[0].decrypted.encryptedData).toMatchObject({ fields: { batch: { amount: 200 } }, unknown: [] });
  });

  it("opens only the selectable data of the ARQC, whose other key is not public", async () => {
    const { hex, decrypted } = vectorOf("arqc");
    const env = { DYNAFLEX_BDK: decrypted.testBdk };
    const { json, status } = await dynaflex(["decode", "--type", "arqc", "--json", hex], { env });
    expect([status, json[0].mac, Object.keys(json[0].decrypted)]).toEqual([1, "invalid", ["selectableData"]]);
    expect(json[0].decrypted.selectableData.fields.card).toMatchObject({ expiryDate: "271231", serviceCode: "0201" });
  });
});
