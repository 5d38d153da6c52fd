import { concatBytes } from "@noble/ciphers/utils.js";
import { DynaFlexError } from "../../runtime/errors.js";
import { type BaseKey, readBaseKey } from "./base-key.js";
import { halves, singleDes, tdes } from "./ciphers.js";
import { derivationSteps, paddedTdesKsn, TDES_KSN, withCounter } from "./ksn.js";

/** A key of ANSI X9.24-1: a device's initial key (IPEK), a transaction's key, or one of that key's variants. */
export type TdesKeyKind =
  "initial" | "transaction" | "pin" | "macRequest" | "macResponse" | "dataRequest" | "dataResponse";

// Each mask applies to both halves of a key.
const KEY_MASK = [0xc0, 0xc0, 0xc0, 0xc0, 0, 0, 0, 0];
const VARIANT_MASKS: Record<Exclude<TdesKeyKind, "initial">, readonly number[]> = {
  transaction: [0, 0, 0, 0, 0, 0, 0, 0],
  pin: [0, 0, 0, 0, 0, 0, 0, 0xff],
  macRequest: [0, 0, 0, 0, 0, 0, 0xff, 0],
  macResponse: [0, 0, 0, 0, 0xff, 0, 0, 0],
  dataRequest: [0, 0, 0, 0, 0, 0xff, 0, 0],
  dataResponse: [0, 0, 0, 0xff, 0, 0, 0, 0],
};

/**
 * Derives a TDES DUKPT key (ANSI X9.24-1) from a 16-byte base derivation key and a 10-byte KSN. A KSN of 8 bytes, which is
 * 16 digits, is padded on the left with F.
 */
export function deriveTdesKey(bdk: BaseKey, ksn: Uint8Array, kind: TdesKeyKind): Uint8Array {
  const padded = paddedTdesKsn(ksn);
  const initial = initialKey(readBaseKey(bdk, TDES_KSN.scheme, [16]), padded);
  if (kind === "initial") return initial;
  if (!Object.hasOwn(VARIANT_MASKS, kind)) {
    throw new DynaFlexError(
      "invalidValue",
      `The kind of key must be one of initial, ${Object.keys(VARIANT_MASKS).join(", ")}.`,
    );
  }
  const variant = xor(derivationSteps(padded, TDES_KSN).reduce(nextKey, initial), VARIANT_MASKS[kind]);
  if (kind !== "dataRequest" && kind !== "dataResponse") return variant;
  return concatBytes(...halves(variant).map((half) => tdes.encrypt(variant, half)));
}

function initialKey(bdk: Uint8Array, ksn: Uint8Array): Uint8Array {
  const device = withCounter(ksn, TDES_KSN, 0).subarray(0, tdes.blockSize);
  return concatBytes(tdes.encrypt(bdk, device), tdes.encrypt(xor(bdk, KEY_MASK), device));
}

function nextKey(key: Uint8Array, ksn: Uint8Array): Uint8Array {
  const register = ksn.subarray(-tdes.blockSize);
  return concatBytes(oneWay(xor(key, KEY_MASK), register), oneWay(key, register));
}

function oneWay(key: Uint8Array, register: Uint8Array): Uint8Array {
  const [left, right] = halves(key);
  return xor(singleDes.encrypt(left, xor(register, right)), right);
}

function xor(bytes: Uint8Array, mask: ArrayLike<number>): Uint8Array {
  return bytes.map((byte, index) => byte ^ (mask[index % mask.length] as number));
}
