import { concatBytes, createView } from "@noble/ciphers/utils.js";
import { DynaFlexError } from "../../runtime/errors.js";
import { type BaseKey, readBaseKey } from "./base-key.js";
import { aes } from "./ciphers.js";
import { AES_KSN, derivationSteps, withCounter } from "./ksn.js";

/** A key of ANSI X9.24-3: a device's initial key, a transaction's key, or a working key for one use. */
export type AesKeyKind =
  | "initial"
  | "transaction"
  | "pin"
  | "macGenerate"
  | "macVerify"
  | "macBothWays"
  | "dataEncrypt"
  | "dataDecrypt"
  | "dataBothWays";

const USAGES: Record<AesKeyKind, number> = {
  initial: 0x8001,
  transaction: 0x8000,
  pin: 0x1000,
  macGenerate: 0x2000,
  macVerify: 0x2001,
  macBothWays: 0x2002,
  dataEncrypt: 0x3000,
  dataDecrypt: 0x3001,
  dataBothWays: 0x3002,
};
const DERIVATION_VERSION = 1;
const AES_128_ALGORITHM = 2;
const AES_256_ALGORITHM = 4;
const DERIVATION_DATA_SIZE = 8;

/**
 * Derives an AES DUKPT key (ANSI X9.24-3) from a base derivation key of 16 or 32 bytes and a 12-byte KSN.
 * `bits` is the size of a working key; by default, and for the other two kinds, that is the size of the base key.
 */
export function deriveAesKey(bdk: BaseKey, ksn: Uint8Array, kind: AesKeyKind, bits?: 128 | 256): Uint8Array {
  if (!Object.hasOwn(USAGES, kind)) {
    throw new DynaFlexError("invalidValue", `The kind of key must be one of ${Object.keys(USAGES).join(", ")}.`);
  }
  if (bits !== undefined && bits !== 128 && bits !== 256) {
    throw new DynaFlexError("invalidValue", "An AES working key has 128 or 256 bits.");
  }
  // A key may not be stronger than the one that it comes from.
  const base = bits === 256 ? readBaseKey(bdk, "AES-256 DUKPT", [32]) : readBaseKey(bdk, AES_KSN.scheme, [16, 32]);
  const initial = derive(base, "initial", withCounter(ksn, AES_KSN, 0).subarray(0, DERIVATION_DATA_SIZE));
  if (kind === "initial") return initial;
  const transaction = derivationSteps(ksn, AES_KSN).reduce(
    (key, step) => derive(key, "transaction", step.subarray(-DERIVATION_DATA_SIZE)),
    initial,
  );
  return kind === "transaction" ? transaction : derive(transaction, kind, ksn.subarray(-DERIVATION_DATA_SIZE), bits);
}

function derive(parent: Uint8Array, kind: AesKeyKind, data: Uint8Array, bits: number = parent.length * 8): Uint8Array {
  const input = new Uint8Array(aes.blockSize);
  const view = createView(input);
  view.setUint8(0, DERIVATION_VERSION);
  view.setUint16(2, USAGES[kind]);
  view.setUint16(4, bits === 128 ? AES_128_ALGORITHM : AES_256_ALGORITHM);
  view.setUint16(6, bits);
  input.set(data, aes.blockSize - DERIVATION_DATA_SIZE);
  const blocks = (bits === 128 ? [1] : [1, 2]).map((blockNumber) => {
    view.setUint8(1, blockNumber);
    return aes.encrypt(parent, input);
  });
  return concatBytes(...blocks);
}
