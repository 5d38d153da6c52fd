import { cmac } from "@noble/ciphers/aes.js";
import { describe, expect, it } from "vitest";
import { fromHex, toHex } from "../../runtime/hex.js";
import { deriveAesKey } from "../../toolkit/crypto/aes-dukpt.js";
import { aes, padWithZeros, retailMac, tdes } from "../../toolkit/crypto/ciphers.js";
import { nextKsn } from "../../toolkit/crypto/ksn.js";
import { deriveTdesKey } from "../../toolkit/crypto/tdes-dukpt.js";
import { hasVectors, readVectors } from "./vectors.js";

const vectors = readVectors("dukpt.json");

/** A value of the file that has no recipe here fails, so none can be passed over. */
function expectValues(expected, recipes) {
  const names = Object.keys(expected);
  expect(names).not.toHaveLength(0);
  expect(Object.fromEntries(names.map((name) => [name, toHex(recipes[name]())]))).toEqual(expected);
}

function tdesRecipes(suite, ksn, messageHex) {
  const key = (kind) => deriveTdesKey(suite.bdk, fromHex(ksn), kind);
  const mac = (kind) => retailMac(key(kind), fromHex(messageHex));
  const encrypt = (kind) => tdes.encrypt(key(kind), padWithZeros(fromHex(messageHex), 8));
  return {
    transactionKey: () => key("transaction"),
    pinKey: () => key("pin"),
    macRequestKey: () => key("macRequest"),
    macResponseKey: () => key("macResponse"),
    dataRequestKey: () => key("dataRequest"),
    dataResponseKey: () => key("dataResponse"),
    encryptedPinBlock: () => tdes.encrypt(key("pin"), fromHex(suite.clearPinBlock)),
    macRequest: () => mac("macRequest").subarray(0, 4),
    macResponse: () => mac("macResponse").subarray(0, 4),
    macFull: () => mac("macRequest"),
    macRequestFull: () => mac("macRequest"),
    macResponseFull: () => mac("macResponse"),
    encryptedDataRequest: () => encrypt("dataRequest"),
    encryptedDataResponse: () => encrypt("dataResponse"),
  };
}

function aesRecipes(suite, ksn) {
  const key = (kind, bits?) => deriveAesKey(suite.bdk, fromHex(ksn), kind, bits);
  const encrypt = (kind) => aes.encrypt(key(kind), padWithZeros(fromHex(suite.messageHex), 16));
  const workingKeys = ["pin", "macGenerate", "macBothWays", "dataEncrypt", "dataBothWays"].flatMap((kind) =>
    [128, 256].map((bits) => [`${kind}KeyAes${bits}`, () => key(kind, bits)]),
  );
  return {
    ...Object.fromEntries(workingKeys),
    transactionKey: () => key("transaction"),
    // ISO 9564 format 4.
    encryptedPinBlock: () => {
      const pan = fromHex(suite.panField);
      const mixed = aes.encrypt(key("pin"), fromHex(suite.pinField)).map((byte, index) => byte ^ pan[index]);
      return aes.encrypt(key("pin"), mixed);
    },
    cmacRequest: () => cmac(fromHex(suite.messageHex), key("macGenerate")),
    cmacResponse: () => cmac(fromHex(suite.messageHex), key("macVerify")),
    encryptedDataRequest: () => encrypt("dataEncrypt"),
    encryptedDataResponse: () => encrypt("dataDecrypt"),
  };
}

describe.skipIf(!hasVectors)("TDES DUKPT", () => {
  const suite = vectors?.tdes;

  it("derives the published initial key", () => {
    expect(toHex(deriveTdesKey(suite.bdk, fromHex(suite.initialKsn), "initial"))).toBe(suite.ipek);
  });

  it.each(suite?.cases ?? [])("gives every value of KSN $ksn", ({ ksn, published, computed }) => {
    expectValues({ ...published, ...computed }, tdesRecipes(suite, ksn, suite.messageHex));
  });

  it.each(suite?.magtekManualCases ?? [])("gives the values in MagTek's manuals for KSN $ksn", (manualCase) => {
    const { ksn, messageHex, source: _, ...expected } = manualCase;
    expectValues(expected, tdesRecipes(suite, ksn, messageHex));
  });

  it.each(["initial", "rollover"])("advances the KSN as the %s sequence does", (sequence) => {
    const ksns = suite.cases.filter((each) => each.sequence === sequence).map((each) => each.ksn);
    expect(ksns.length).toBeGreaterThan(10);
    expect(ksns.slice(0, -1).map((ksn) => toHex(nextKsn(fromHex(ksn))))).toEqual(ksns.slice(1));
  });
});

describe.skipIf(!hasVectors).each([128, 256])("AES DUKPT under a base key of %i bits", (bits) => {
  const suite = vectors?.aes.find((each) => each.bdkBits === bits);

  it("derives the published initial key", () => {
    const ksn = fromHex(`${suite.initialKeyId}00000000`);
    expect(toHex(deriveAesKey(suite.bdk, ksn, "initial"))).toBe(suite.initialKey);
  });

  it.each(suite?.cases ?? [])("gives every value of KSN $ksn", ({ ksn, published, computed }) => {
    expectValues({ ...published, ...computed }, aesRecipes(suite, ksn));
  });
});
