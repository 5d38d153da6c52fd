import { type EncryptedBarcode, parseDecryptedBarcode, parseEncryptedBarcode } from "../../../generated/index.js";
import { DynaFlexError } from "../../../runtime/errors.js";

export interface BarcodeRead {
  /** The barcode's contents. With `encryptedBarcode`, the encrypted container as it came. */
  barcode: Uint8Array;
  /** Set if the reader encrypts barcodes. */
  encryptedBarcode?: EncryptedBarcode;
}

/** Sources differ on whether a barcode comes bare or in a container, and no code tells, so its bytes decide. */
export function readBarcode(bytes: Uint8Array): BarcodeRead {
  const encryptedBarcode = parsedIfItIs(parseEncryptedBarcode, bytes);
  if (encryptedBarcode) return { barcode: bytes, encryptedBarcode };
  const container = parsedIfItIs(parseDecryptedBarcode, bytes);
  return { barcode: container?.barcode && !container.unknownTags ? container.barcode : bytes };
}

function parsedIfItIs<T>(parse: (bytes: Uint8Array) => T, bytes: Uint8Array): T | undefined {
  try {
    return parse(bytes);
  } catch (error) {
    if (error instanceof DynaFlexError) return undefined;
    throw error;
  }
}
