// The reader's side of the cryptography, for the simulator. It is not part of the public entry point.
import {
  type Arqc,
  type BatchData,
  buildArqc,
  buildBatchData,
  type EncryptedData,
  EncryptionCipher,
  type EncryptionType,
  KeyUsage,
  parseArqc,
  parseBatchData,
} from "../../generated/index.js";
import type { BaseKey } from "./base-key.js";
import { padWithZeros } from "./ciphers.js";
import { tdesMac } from "./mac.js";
import { deriveWorkingKey } from "./working-key.js";

/** A blob's fields, without those that sealing fills in. */
export type Unsealed<T> = Omit<T, "bytes" | "mac" | "macEncryptionType">;

const TDES_DATA: EncryptionType = { dukpt: true, cipher: EncryptionCipher.Tdes, usage: KeyUsage.Data };
const TDES_MAC: EncryptionType = { dukpt: true, cipher: EncryptionCipher.Tdes, usage: KeyUsage.Mac };

/** Encrypts the bytes of a container, padded with zeros, under TDES DUKPT unless another type is given. */
export function encryptData(
  clear: Uint8Array,
  bdk: BaseKey,
  ksn: Uint8Array,
  encryptionType: EncryptionType = TDES_DATA,
): Required<Omit<EncryptedData, "unknownTags">> {
  const { cipher, key } = deriveWorkingKey(bdk, ksn, encryptionType);
  const ciphertext = cipher.encrypt(key, padWithZeros(clear, cipher.blockSize));
  return { ciphertext, ksn, encryptionType, paddingSize: ciphertext.length - clear.length };
}

/** The bytes of an ARQC, with a TDES DUKPT MAC under the key of its `macKsn`. */
export function sealArqc(arqc: Unsealed<Arqc>, bdk: BaseKey): Uint8Array {
  return fillMac(parseArqc(buildArqc({ ...arqc, macEncryptionType: TDES_MAC })), bdk);
}

/** The bytes of batch data, with a TDES DUKPT MAC under the key of its `macKsn`. */
export function sealBatchData(batch: Unsealed<BatchData>, bdk: BaseKey): Uint8Array {
  return fillMac(parseBatchData(buildBatchData({ ...batch, macEncryptionType: TDES_MAC })), bdk);
}

function fillMac(blob: Arqc | BatchData, bdk: BaseKey): Uint8Array {
  const mac = tdesMac(blob, bdk);
  blob.bytes.set(mac, blob.bytes.length - mac.length);
  return blob.bytes;
}
