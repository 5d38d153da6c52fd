import { DynaFlexError } from "../../runtime/errors.js";
import { fromHex } from "../../runtime/hex.js";
import { isBytes } from "../../runtime/tlv/reader.js";

/** A DUKPT base derivation key (BDK): its bytes, or hex in either case, with or without white space and `0x`. */
export type BaseKey = Uint8Array | string;

/** The TDES test key that ANSI X9.24-1 publishes, and that the simulator uses. It is public and protects nothing. */
export const TDES_TEST_BDK = "0123456789ABCDEFFEDCBA9876543210";

/** The AES-128 test key that ANSI X9.24-3 publishes. It is public and protects nothing. */
export const AES_TEST_BDK = "FEDCBA9876543210F1F1F1F1F1F1F1F1";

/** The bytes of a key, which must have one of `sizes`. No error repeats any part of it. */
export function readBaseKey(bdk: BaseKey, scheme: string, sizes: readonly number[]): Uint8Array {
  const bytes = typeof bdk === "string" ? readHexKey(bdk) : bdk;
  if (!isBytes(bytes)) throw new DynaFlexError("invalidKey", "Give the base derivation key as hex or as a Uint8Array.");
  if (!sizes.includes(bytes.length)) {
    throw new DynaFlexError(
      "invalidKey",
      `${scheme} needs a base derivation key of ${sizes.join(" or ")} bytes, but this one has ${bytes.length}.`,
    );
  }
  return bytes;
}

function readHexKey(hex: string): Uint8Array {
  try {
    return fromHex(hex.replace(/^\s*0x/i, "  "));
  } catch (error) {
    throw new DynaFlexError("invalidKey", `The base derivation key is not valid hex. ${(error as Error).message}`);
  }
}
