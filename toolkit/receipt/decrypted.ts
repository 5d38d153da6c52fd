import {
  type DecryptedArqc,
  type DecryptedBatchData,
  type EmvData,
  parseDecryptedArqc,
  parseDecryptedBatchData,
} from "../../generated/index.js";
import { readEmvData } from "../../generated/types/emv-data.js";
import { DynaFlexError } from "../../runtime/errors.js";
import { fromHex } from "../../runtime/hex.js";
import { isBytes, TlvReader } from "../../runtime/tlv/reader.js";
import { refuse } from "../reader/calls/option-names.js";

/** The clear text of an ARQC or of batch data: parsed, or as bytes or hex with or without its container and padding. */
export type Decrypted = DecryptedArqc | DecryptedBatchData | EmvData | Uint8Array | string;

export function emvDataIn(decrypted: Decrypted): EmvData {
  if (typeof decrypted === "string" || isBytes(decrypted)) {
    try {
      return parseClearText(isBytes(decrypted) ? decrypted : fromHex(decrypted));
    } catch (error) {
      if (!(error instanceof DynaFlexError)) throw error;
      throw new DynaFlexError(error.code, `decrypted is not EMV data in TLV. ${error.message}`, { cause: error });
    }
  }
  if (typeof decrypted !== "object" || Array.isArray(decrypted)) {
    refuse("decrypted", "must be bytes, hex or parsed EMV data");
  }
  if ("encryptedData" in decrypted) refuse("decrypted", "is still encrypted. Give what your processor decrypted");
  const { card, batch } = decrypted as Partial<DecryptedArqc & DecryptedBatchData>;
  return card ?? batch ?? decrypted;
}

function parseClearText(bytes: Uint8Array): EmvData {
  const tlv = new TlvReader(bytes);
  tlv.enter();
  if (!tlv.next()) return {};
  // What follows a container is padding, whose value is not stated.
  const container = bytes.subarray(0, tlv.end);
  try {
    return parseDecryptedBatchData(container).batch ?? parseDecryptedArqc(container).card;
  } catch (error) {
    if (!(error instanceof DynaFlexError) || error.code !== "missingField") throw error;
    return readEmvData(new TlvReader(bytes));
  }
}
