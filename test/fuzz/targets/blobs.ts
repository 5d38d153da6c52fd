import assert from "node:assert/strict";
import * as sdk from "../../../generated/index.js";
import { fromHex } from "../../../runtime/index.js";
import { redactBlob } from "../../../runtime/inspect/index.js";
import * as crypto from "../../../toolkit/crypto/index.js";
import { encryptData, sealArqc, sealBatchData } from "../../../toolkit/crypto/seal.js";
import { decodeProperty, encodeBlob, encodeProperty, inspectBlob } from "../../../toolkit/decoder.js";
import { attempt, type Case, expectCoded } from "../case.js";
import { mutate } from "../mutate.js";
import { expectPrintable, expectRedacted } from "./messages.js";

/** A blob, or the value of any other type or of a property, through its parser and the decoder. */
export function fuzzBlob(random: Case, corpus) {
  const { type, property, parse, seeds } = random.pick(corpus.values);
  const bytes = random.input(type ?? property, mutate(random, random.pick(seeds)));
  const wasParsed = attempt(() => [parse(bytes)]) !== undefined;
  if (property) {
    const json = attempt(() => decodeProperty(property, bytes));
    assert(!wasParsed || json !== undefined, "The decoder refuses what the parser reads.");
    if (json !== undefined) attempt(() => encodeProperty(property, json));
    return wasParsed;
  }
  const { json, tree, error } = inspectBlob(type, bytes);
  if (error) expectCoded(error);
  assert(!wasParsed || json, "The decoder refuses what the parser reads.");
  expectPrintable(tree);
  expectRedacted(bytes, redactBlob(sdk.schemaInfo, type, bytes));
  if (json) attempt(() => encodeBlob(json));
  return wasParsed;
}

const TDES = { bdk: crypto.TDES_TEST_BDK, ksn: fromHex("FFFF9876543210E00001"), type: undefined };
const AES = {
  bdk: crypto.AES_TEST_BDK,
  ksn: fromHex("123456789012345600000001"),
  type: { dukpt: true, cipher: sdk.EncryptionCipher.Aes128, usage: sdk.KeyUsage.AesData },
};

const sealedIn = (seal, parse, field) => (encrypted, template) =>
  seal({ ...parse(template), macKsn: TDES.ksn, [field]: encrypted }, TDES.bdk);

const SEALED = [
  ["Arqc", "DecryptedArqc", sealedIn(sealArqc, sdk.parseArqc, "encryptedData"), crypto.decryptArqc],
  [
    "Arqc",
    "DecryptedSelectableData",
    sealedIn(sealArqc, sdk.parseArqc, "selectableData"),
    crypto.decryptSelectableData,
  ],
  [
    "BatchData",
    "DecryptedBatchData",
    sealedIn(sealBatchData, sdk.parseBatchData, "encryptedData"),
    crypto.decryptBatchData,
  ],
  ["EncryptedBarcode", "DecryptedBarcode", (encrypted) => sdk.buildEncryptedBarcode(encrypted), crypto.decryptBarcode],
] as const;

/** An encrypted blob that was damaged before or after it was sealed, through the MAC check and decryption. */
export function fuzzSealedBlob(random: Case, corpus) {
  const [type, clearType, seal, decrypt] = random.pick(SEALED);
  const key = random.pick([TDES, AES]);
  const isDamagedInside = random.oneIn(2);
  const clear = random.pick(corpus.seedsOf(clearType));
  const encrypted = encryptData(isDamagedInside ? mutate(random, clear) : clear, key.bdk, key.ksn, key.type);
  const sealed = attempt(() => seal(encrypted, random.pick(corpus.seedsOf(type))));
  if (!sealed) return false;
  const bytes = random.input(type, isDamagedInside ? sealed : mutate(random, sealed));
  const blob = attempt(() => sdk[`parse${type}`](bytes));
  if (!blob) return false;
  if (blob.mac) {
    const isValid = attempt(() => crypto.verifyMac(blob, TDES.bdk)) === "valid";
    assert.equal(
      isValid,
      Buffer.compare(bytes, sealed) === 0,
      "The MAC check must pass the sealed bytes and no others.",
    );
  }
  return attempt(() => decrypt(blob, key.bdk)) !== undefined;
}
