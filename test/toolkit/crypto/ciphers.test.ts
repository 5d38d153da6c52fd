import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { aes, retailMac, singleDes, tdes } from "../../../toolkit/crypto/ciphers.js";
import * as openssl from "./openssl.js";

const RUNS = { seed: 1, numRuns: 20 };
const bytes = (size) => fc.uint8Array({ minLength: size, maxLength: size });

describe("ciphers", () => {
  it.each([
    ["single DES", singleDes, 8, openssl.desCbc],
    ["TDES", tdes, 16, openssl.tdesCbc],
    ["AES-128", aes, 16, (key, blocks) => openssl.encrypt("aes-128-cbc", key, blocks)],
    ["AES-256", aes, 32, (key, blocks) => openssl.encrypt("aes-256-cbc", key, blocks)],
  ])("%s agrees with OpenSSL in both directions", (_, cipher, keySize, reference) => {
    const blocks = fc.integer({ min: 1, max: 5 }).chain((count) => bytes(count * cipher.blockSize));
    fc.assert(
      fc.property(bytes(keySize), blocks, (key, clear) => {
        expect(cipher.encrypt(key, clear)).toEqual(reference(key, clear));
        expect(cipher.decrypt(key, reference(key, clear))).toEqual(clear);
      }),
      RUNS,
    );
  });

  it("has single DES, which OpenSSL 3 lacks", () => {
    // The worked example of FIPS 81.
    const key = Buffer.from("0123456789ABCDEF", "hex");
    expect(Buffer.from(singleDes.encrypt(key, Buffer.from("Now is t"))).toString("hex")).toBe("3fa40e8a984d4815");
  });

  it("computes the retail MAC of a message of any length", () => {
    fc.assert(
      fc.property(bytes(16), fc.uint8Array({ minLength: 1, maxLength: 40, size: "max" }), (key, message) => {
        expect(retailMac(key, message)).toEqual(openssl.retailMac(key, message));
      }),
      RUNS,
    );
  });
});
