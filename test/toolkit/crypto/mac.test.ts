import { describe, expect, it } from "vitest";
import { parseArqc, parseBatchData } from "../../../generated/index.js";
import { DynaFlexError } from "../../../runtime/errors.js";
import { fromHex } from "../../../runtime/hex.js";
import { TDES_TEST_BDK, verifyMac } from "../../../toolkit/crypto/index.js";
import { AES_KSN, arqcBytes, BDK, batchBytes, KSN } from "./blobs.js";
import * as openssl from "./openssl.js";

describe("verifyMac", () => {
  it("accepts an ARQC and batch data under their key", () => {
    expect(verifyMac(parseArqc(arqcBytes()), BDK)).toBe("valid");
    expect(verifyMac(parseBatchData(batchBytes()), BDK)).toBe("valid");
  });

  it("accepts padding and a MAC that start at F9, as older readers make them", () => {
    const original = Buffer.from(arqcBytes());
    const body = original.subarray(2, 2 + original.readUInt16BE());
    const covered = Buffer.concat([body, Buffer.alloc(-body.length & 7)]);
    const mac = openssl.retailMac(openssl.tdesKey(BDK, fromHex(KSN), 0xff00n), covered).subarray(0, 4);
    expect(verifyMac(parseArqc(Buffer.concat([original.subarray(0, 2), covered, mac])), BDK)).toBe("valid");
  });

  it("notices a zero that was added to the padding", () => {
    const original = arqcBytes();
    const longer = Uint8Array.of(...original.subarray(0, -4), 0, ...original.subarray(-4));
    expect(verifyMac(parseArqc(longer), BDK)).toBe("invalid");
  });

  it("rejects another key", () => {
    expect(verifyMac(parseArqc(arqcBytes()), TDES_TEST_BDK)).toBe("invalid");
  });

  it.each([
    ["no", 0n],
    ["the PIN", 0xffn],
    ["the response", 0xff000000n],
  ])("rejects a MAC made with %s variant", (_, variant) => {
    expect(verifyMac(parseArqc(arqcBytes(undefined, { variant })), BDK)).toBe("invalid");
  });

  it("notices a change to any byte, from the length prefix to the MAC", () => {
    const original = arqcBytes();
    const results = new Set();
    for (let index = 0; index < original.length; index++) {
      try {
        results.add(verifyMac(parseArqc(original.with(index, original[index] ^ 1)), BDK));
      } catch (error) {
        results.add(error instanceof DynaFlexError ? "refused" : error);
      }
    }
    expect(results).toEqual(new Set(["refused", "invalid"]));
  });

  it.each([
    ["AES-128", "9A"],
    ["AES-256", "A8"],
    ["an undefined cipher", "B2"],
    ["a fixed key", "02"],
  ])("leaves a MAC under %s unchecked", (_, type) => {
    expect(verifyMac(parseArqc(arqcBytes(undefined, { type, ksn: AES_KSN })), BDK)).toBe("unchecked");
  });

  it("asks for a parsed blob when given bytes or nothing", () => {
    for (const blob of [arqcBytes(), { bytes: arqcBytes() }, undefined]) {
      expect(() => verifyMac(blob, BDK)).toThrow(expect.objectContaining({ code: "invalidValue" }));
    }
  });
});
