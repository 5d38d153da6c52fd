import {
  type Arqc,
  type BatchData,
  type DecryptedArqc,
  type DecryptedBarcode,
  type DecryptedBatchData,
  type DecryptedSelectableData,
  type EncryptedBarcode,
  type EncryptedData,
  parseDecryptedArqc,
  parseDecryptedBarcode,
  parseDecryptedBatchData,
  parseDecryptedSelectableData,
} from "../../generated/index.js";
import { DynaFlexError } from "../../runtime/errors.js";
import { refuseSlips } from "../../runtime/slips.js";
import { isBytes, TlvReader } from "../../runtime/tlv/reader.js";
import type { Extensible } from "../../runtime/tlv/unknown-tags.js";
import type { Framed } from "../../runtime/values/frame.js";
import type { BaseKey } from "./base-key.js";
import { aes } from "./ciphers.js";
import { expectParsed } from "./mac.js";
import { deriveWorkingKey } from "./working-key.js";

/**
 * Decrypts the card data of an ARQC. The result holds the full card number. It does not check the MAC.
 *
 * Beside the errors of keys, it throws `invalidValue` for a blob that is not parsed, `missingField` if the encrypted
 * part, its KSN or its encryption type is absent, and `wrongSize` if the ciphertext is not whole blocks or is shorter
 * than its padding. The other functions that decrypt do the same.
 */
export function decryptArqc(arqc: Partial<Arqc> & Framed, bdk: BaseKey): DecryptedArqc {
  expectParsed(arqc);
  return decryptContainer(present(arqc.encryptedData, "encryptedData"), bdk, parseDecryptedArqc);
}

/** Decrypts the selectable card data of an ARQC, which has a key of its own. It does not check the MAC. */
export function decryptSelectableData(arqc: Partial<Arqc> & Framed, bdk: BaseKey): DecryptedSelectableData {
  expectParsed(arqc);
  return decryptContainer(present(arqc.selectableData, "selectableData"), bdk, parseDecryptedSelectableData);
}

/** Decrypts the card data of batch data. The result can hold the full card number. It does not check the MAC. */
export function decryptBatchData(batch: Partial<BatchData> & Framed, bdk: BaseKey): DecryptedBatchData {
  expectParsed(batch);
  return decryptContainer(present(batch.encryptedData, "encryptedData"), bdk, parseDecryptedBatchData);
}

/** Decrypts a barcode that the reader encrypted. */
export function decryptBarcode(barcode: EncryptedBarcode, bdk: BaseKey): DecryptedBarcode {
  return decryptContainer(barcode, bdk, parseDecryptedBarcode);
}

/**
 * Decrypts to bytes, less the padding if `paddingSize` is given. Nothing is parsed, so a wrong key gives noise and no
 * error.
 */
export function decryptBytes(encrypted: EncryptedData, bdk: BaseKey): Uint8Array {
  refuseSlips(encrypted, { ciphertext: 1, ksn: 1, encryptionType: 1, paddingSize: 1, unknownTags: 1 });
  const ciphertext = present(encrypted?.ciphertext, "ciphertext");
  if (!isBytes(ciphertext)) throw new DynaFlexError("invalidValue", "Give the ciphertext as a Uint8Array.");
  const { ksn, encryptionType, paddingSize = 0 } = encrypted;
  const { cipher, key } = deriveWorkingKey(bdk, present(ksn, "ksn"), present(encryptionType, "encryptionType"));
  if (ciphertext.length === 0 || ciphertext.length % cipher.blockSize !== 0) {
    const problem = `The ciphertext has ${ciphertext.length} bytes, but must be one or more blocks of ${cipher.blockSize}.`;
    throw new DynaFlexError("wrongSize", problem, { path: "ciphertext" });
  }
  if (!Number.isInteger(paddingSize) || paddingSize < 0 || paddingSize > ciphertext.length) {
    const problem = `A padding of ${paddingSize} bytes does not fit a ciphertext of ${ciphertext.length}.`;
    throw new DynaFlexError("wrongSize", problem, { path: "paddingSize" });
  }
  return cipher.decrypt(key, Uint8Array.from(ciphertext)).subarray(0, ciphertext.length - paddingSize);
}

// CBC cannot tell a wrong key. What tells it is that the clear text is not the container that it should be.
function decryptContainer<T extends Extensible>(
  encrypted: EncryptedData,
  bdk: BaseKey,
  parse: (bytes: Uint8Array) => T,
): T {
  const clear = decryptBytes(encrypted, bdk);
  const container = leadingContainer(clear);
  const unpadded = encrypted.paddingSize === undefined ? container : clear;
  if (unpadded?.length) {
    try {
      const value = parse(unpadded);
      const opensWithUnknownTag = value.unknownTags?.some(({ index, within }) => index === 0 && within === undefined);
      if (!opensWithUnknownTag) return value;
    } catch (error) {
      if (container && isBadField(error as DynaFlexError)) throw error;
    }
  }
  throw new DynaFlexError(
    "wrongKey",
    "The data does not decrypt to its container. Check that this is the base derivation key for its KSN; if it is, the data is damaged.",
  );
}

// Noise sometimes opens like a container, but then breaks as TLV. Sound TLV with a bad value in it had the right key.
function isBadField({ code }: DynaFlexError): boolean {
  return code === "wrongSize" || code === "invalidEncoding";
}

/** The TLV object that starts the clear text, if no more than a block of padding can follow it. */
function leadingContainer(clear: Uint8Array): Uint8Array | undefined {
  const tlv = new TlvReader(clear);
  tlv.enter();
  try {
    return tlv.next() && clear.length - tlv.end <= aes.blockSize ? clear.subarray(0, tlv.end) : undefined;
  } catch {
    return undefined;
  }
}

function present<T>(value: T | undefined, path: string): T {
  if (value !== undefined && value !== null) return value;
  throw new DynaFlexError("missingField", `There is nothing to decrypt without the field ${path}.`, { path });
}
