import { equalBytes } from "@noble/ciphers/utils.js";
import { type Arqc, type BatchData, EncryptionCipher } from "../../generated/index.js";
import { DynaFlexError } from "../../runtime/errors.js";
import { isBytes } from "../../runtime/tlv/reader.js";
import type { Framed } from "../../runtime/values/frame.js";
import type { BaseKey } from "./base-key.js";
import { retailMac, tdes } from "./ciphers.js";
import { deriveTdesKey } from "./tdes-dukpt.js";

/**
 * The result of a MAC check. Only `valid` vouches for the bytes. `unchecked` means that the algorithm is not published,
 * and the encryption type that says so is itself part of the data.
 */
export type MacCheck = "valid" | "invalid" | "unchecked";

/** Older readers leave the prefix out of the padding's count and of the MAC. */
const LENGTH_PREFIX_SIZE = 2;

/**
 * Checks the MAC over the original bytes of a parsed ARQC or batch data, in constant time. A wrong key and altered bytes
 * both give `invalid`. Only TDES DUKPT can be checked: the padding and length of the MAC under AES are not published.
 */
export function verifyMac(blob: Partial<Arqc | BatchData> & Framed, bdk: BaseKey): MacCheck {
  expectParsed(blob);
  const { dukpt, cipher } = blob.macEncryptionType;
  if (!dukpt || cipher !== EncryptionCipher.Tdes) return "unchecked";
  // The MAC fills its last block with zeros, so it would not notice padding that was lost.
  const start = [0, LENGTH_PREFIX_SIZE].find(
    (from) => (blob.bytes.length - blob.mac.length - from) % tdes.blockSize === 0,
  );
  if (start === undefined) return "invalid";
  const expected = tdesMac({ ...blob, bytes: blob.bytes.subarray(start) }, bdk);
  return equalBytes(expected, Uint8Array.from(blob.bytes.subarray(-expected.length))) ? "valid" : "invalid";
}

/** The MAC that a parsed blob should end with under TDES DUKPT. */
export function tdesMac({ bytes, mac, macKsn }: Arqc | BatchData, bdk: BaseKey): Uint8Array {
  // Under TDES the manual prescribes this variant always, so the usage bits do not choose it.
  const key = deriveTdesKey(bdk, macKsn, "macRequest");
  return retailMac(key, bytes.subarray(0, -mac.length)).subarray(0, mac.length);
}

/** Refuses bare bytes, and the blob that a payment hands over with nothing but its bytes because it did not parse. */
export function expectParsed(blob: Partial<Arqc | BatchData>): asserts blob is Arqc | BatchData {
  if (!isBytes(blob?.bytes) || !blob.mac?.length || !blob.macEncryptionType) {
    throw new DynaFlexError(
      "invalidValue",
      "The blob is not parsed. Pass its bytes to parseArqc or parseBatchData, which say why if they cannot be read.",
    );
  }
}
