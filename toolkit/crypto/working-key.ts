import { EncryptionCipher, type EncryptionType, KeyUsage } from "../../generated/index.js";
import { DynaFlexError } from "../../runtime/errors.js";
import { refuseSlips } from "../../runtime/slips.js";
import { type AesKeyKind, deriveAesKey } from "./aes-dukpt.js";
import type { BaseKey } from "./base-key.js";
import { aes, type Cipher, tdes } from "./ciphers.js";
import { deriveTdesKey, type TdesKeyKind } from "./tdes-dukpt.js";

/** A derived key, with the cipher that it is for. */
export interface WorkingKey {
  cipher: Cipher;
  key: Uint8Array;
}

/** The key that an encryption type and a KSN name. A type whose derivation is not published is refused. */
export function deriveWorkingKey(bdk: BaseKey, ksn: Uint8Array, type: EncryptionType): WorkingKey {
  refuseSlips(type, { dukpt: 1, cipher: 1, usage: 1, otherBits: 1 });
  // A part that is left out is zero bits on the wire.
  const { dukpt, cipher = EncryptionCipher.Tdes, usage = KeyUsage.Data } = type;
  if (!dukpt) throw unsupported("a fixed key, and only DUKPT is supported");
  switch (cipher) {
    case EncryptionCipher.Tdes:
      return { cipher: tdes, key: deriveTdesKey(bdk, ksn, tdesKind(usage)) };
    case EncryptionCipher.Aes128:
      return { cipher: aes, key: deriveAesKey(bdk, ksn, aesKind(usage), 128) };
    case EncryptionCipher.Aes256:
      return { cipher: aes, key: deriveAesKey(bdk, ksn, aesKind(usage), 256) };
    default:
      throw unsupported("a cipher that is neither TDES nor AES");
  }
}

function tdesKind(usage: KeyUsage): TdesKeyKind {
  switch (usage) {
    case KeyUsage.Data:
      return "dataRequest";
    case KeyUsage.Pin:
      return "pin";
    case KeyUsage.Mac:
      return "macRequest";
    default:
      throw unsupported(`TDES variant ${usage}, whose derivation is not published`);
  }
}

function aesKind(usage: KeyUsage): AesKeyKind {
  switch (usage) {
    case KeyUsage.AesPinEncrypt:
      return "pin";
    case KeyUsage.AesMacGenerate:
      return "macGenerate";
    case KeyUsage.AesMacVerify:
      return "macVerify";
    case KeyUsage.AesMac:
      return "macBothWays";
    case KeyUsage.AesDataEncrypt:
      return "dataEncrypt";
    case KeyUsage.AesDataDecrypt:
      return "dataDecrypt";
    case KeyUsage.AesData:
      return "dataBothWays";
    default:
      throw unsupported(`AES key usage ${usage}, whose derivation is not published`);
  }
}

function unsupported(what: string): DynaFlexError {
  return new DynaFlexError("unsupportedEncryption", `The encryption type names ${what}.`);
}
