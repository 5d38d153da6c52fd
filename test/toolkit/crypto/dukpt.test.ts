import { inspect } from "node:util";
import { describe, expect, it } from "vitest";
import { fromHex, toHex } from "../../../runtime/hex.js";
import { deriveAesKey } from "../../../toolkit/crypto/aes-dukpt.js";
import { nextKsn } from "../../../toolkit/crypto/ksn.js";
import { deriveTdesKey } from "../../../toolkit/crypto/tdes-dukpt.js";
import * as openssl from "./openssl.js";

const HEX = "5B1C9E47A2D3F08166E4B7290DC8735A";
const BDK = fromHex(HEX);
const LONG_BDK = fromHex(`${HEX}00112233445566778899AABBCCDDEEFF`);
const KSN = fromHex("A1B2C3D4E5F607E00025");
const AES_KSN = fromHex("A1B2C3D4E5F6071800000025");
const failure = (code, message) => expect.objectContaining({ code, message: expect.stringMatching(message) });

describe("TDES DUKPT", () => {
  it.each([
    ["transaction", 0n],
    ["pin", 0xffn],
    ["macRequest", 0xff00n],
    ["macResponse", 0xff000000n],
  ])("derives the %s key by its mask", (kind, mask) => {
    expect(deriveTdesKey(BDK, KSN, kind)).toEqual(openssl.tdesKey(BDK, KSN, mask));
  });

  it.each([
    ["dataRequest", 0xff0000n],
    ["dataResponse", 0xff00000000n],
  ])("encrypts the %s variant under itself", (kind, mask) => {
    expect(deriveTdesKey(BDK, KSN, kind)).toEqual(openssl.tdesDataKey(BDK, KSN, mask));
  });

  it.each(["07F00000", "07FFF800", "87010001", "FF1F0001"])("uses all 21 counter bits of a KSN ending %s", (end) => {
    const ksn = fromHex(`A1B2C3D4E5F6${end}`);
    expect(deriveTdesKey(BDK, ksn, "transaction")).toEqual(openssl.tdesKey(BDK, ksn, 0n));
  });

  it("keeps the counter's high bits out of the initial key", () => {
    const first = fromHex("A1B2C3D4E5F607E00000");
    expect(deriveTdesKey(BDK, fromHex("A1B2C3D4E5F607FFF800"), "initial")).toEqual(openssl.tdesKey(BDK, first, 0n));
  });

  it("pads a KSN of 16 digits on the left with F", () => {
    const padded = fromHex("FFFF9876543210E00025");
    expect(deriveTdesKey(BDK, padded.subarray(2), "pin")).toEqual(openssl.tdesKey(BDK, padded, 0xffn));
  });

  it("leaves a key and a KSN in a shared Buffer as they were", () => {
    const both = Buffer.concat([BDK, KSN]);
    expect(toHex(deriveTdesKey(both.subarray(0, 16), both.subarray(16), "pin"))).toBe(
      toHex(openssl.tdesKey(BDK, KSN, 0xffn)),
    );
    expect(toHex(both)).toBe(HEX + toHex(KSN));
  });
});

describe("AES DUKPT", () => {
  it.each([
    ["pin", "1000"],
    ["macGenerate", "2000"],
    ["macVerify", "2001"],
    ["macBothWays", "2002"],
    ["dataEncrypt", "3000"],
    ["dataDecrypt", "3001"],
    ["dataBothWays", "3002"],
  ])("derives the %s key with usage %s, at each size", (kind, usage) => {
    expect(deriveAesKey(BDK, AES_KSN, kind)).toEqual(openssl.aesKey(BDK, AES_KSN, usage, 16));
    expect(deriveAesKey(LONG_BDK, AES_KSN, kind)).toEqual(openssl.aesKey(LONG_BDK, AES_KSN, usage, 32));
    expect(deriveAesKey(LONG_BDK, AES_KSN, kind, 128)).toEqual(openssl.aesKey(LONG_BDK, AES_KSN, usage, 16));
  });

  it.each(["80000000", "80000001", "FFFF0000"])("uses all 32 bits of counter %s", (counter) => {
    const ksn = fromHex(`A1B2C3D4E5F60718${counter}`);
    expect(deriveAesKey(BDK, ksn, "dataBothWays")).toEqual(openssl.aesKey(BDK, ksn, "3002", 16));
  });

  it("refuses a working key stronger than its base key", () => {
    expect(() => deriveAesKey(BDK, AES_KSN, "pin", 256)).toThrow(failure("invalidKey", /32 bytes.* has 16/));
  });
});

describe("the inputs of a derivation", () => {
  it.each([HEX.toLowerCase(), `0x${HEX}`, `\uFEFF${HEX}\r\n`, HEX.replace(/.{4}/g, "$& ")])(
    "reads the key %j",
    (hex) => {
      expect(deriveTdesKey(hex, KSN, "transaction")).toEqual(openssl.tdesKey(BDK, KSN, 0n));
    },
  );

  it.each([
    ["too short", HEX.slice(2), /16 bytes.* has 15/],
    ["of an odd length", HEX.slice(1), /31 digits/],
    ["not hex", `${HEX.slice(1)}G`, /Character 32/],
    ["of the wrong size", LONG_BDK, /has 32/],
    ["missing", undefined, /as hex or as a Uint8Array/],
  ])("refuses a key that is %s, without showing it", (_, bdk, message) => {
    expect.assertions(2);
    try {
      deriveTdesKey(bdk, KSN, "pin");
    } catch (error) {
      expect(error).toEqual(failure("invalidKey", message));
      expect(inspect(error, { showHidden: true, depth: null })).not.toMatch(/9E47A2|Uint8Array\(/i);
    }
  });

  it("refuses the KSN of the other standard, or one in hex", () => {
    expect(() => deriveTdesKey(BDK, AES_KSN, "pin")).toThrow(failure("invalidKsn", /10 bytes.* has 12/));
    expect(() => deriveAesKey(BDK, KSN, "pin")).toThrow(failure("invalidKsn", /12 bytes.* has 10/));
    expect(() => deriveTdesKey(BDK, toHex(KSN), "pin")).toThrow(failure("invalidKsn", /Uint8Array/));
  });

  it("refuses an unknown kind or size of key", () => {
    expect(() => deriveTdesKey(BDK, KSN, "data")).toThrow(failure("invalidValue", /dataRequest/));
    expect(() => deriveAesKey(BDK, AES_KSN, "data")).toThrow(failure("invalidValue", /dataBothWays/));
    expect(() => deriveAesKey(BDK, AES_KSN, "pin", 192)).toThrow(failure("invalidValue", /128 or 256/));
  });
});

describe("nextKsn", () => {
  it.each([
    ["counts up", "A1B2C3D4E5F607E000FF", "A1B2C3D4E5F607E00100"],
    ["allows ten one bits under TDES", "A1B2C3D4E5F607E003FE", "A1B2C3D4E5F607E003FF"],
    ["skips eleven one bits under TDES", "A1B2C3D4E5F607E007FE", "A1B2C3D4E5F607E00800"],
    ["carries into the top bit of a TDES counter", "A1B2C3D4E5F6FF0FFC00", "A1B2C3D4E5F6FF100000"],
    ["allows sixteen one bits under AES", "A1B2C3D4E5F607180000FFFE", "A1B2C3D4E5F607180000FFFF"],
    ["skips seventeen one bits under AES", "A1B2C3D4E5F607180001FFFE", "A1B2C3D4E5F6071800020000"],
    ["carries into the top bit of an AES counter", "A1B2C3D4E5F607187FFF8000", "A1B2C3D4E5F6071880000000"],
  ])("%s", (_, ksn, next) => {
    expect(toHex(nextKsn(fromHex(ksn)))).toBe(next);
  });

  it.each(["A1B2C3D4E5F6071FF800", "A1B2C3D4E5F60718FFFF0000"])("has nothing after the last KSN, %s", (ksn) => {
    expect(nextKsn(fromHex(ksn))).toBeUndefined();
  });
});
