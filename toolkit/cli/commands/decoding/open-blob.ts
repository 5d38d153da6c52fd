import { type EncryptedData, parseArqc, parseBatchData, parseEncryptedBarcode } from "../../../../generated/index.js";
import { DynaFlexError } from "../../../../runtime/errors.js";
import { faultOf } from "../../../../runtime/inspect/read/walk.js";
import { TlvReader } from "../../../../runtime/tlv/reader.js";
import * as crypto from "../../../crypto/index.js";
import { type BlobJson, type Inspection, inspectBlob, type TextReading } from "../../../decoder.js";
import { blankOut, COMMENT, parseHex } from "../../../input/hex.js";
import { chosen } from "../../chosen-protocol.js";
import { readLines } from "../../input/lines.js";
import { fail } from "../../output/failure.js";
import { note, print } from "../../output/print.js";
import type { Report } from "./report.js";

/** An encrypted part of a blob. `check` throws unless the key opens it. */
interface Sealed {
  name: string;
  type: string;
  data: EncryptedData | undefined;
  check(): unknown;
}

/** What a key can check or open in a blob. */
interface Seals {
  mac?(): crypto.MacCheck;
  parts: Sealed[];
}

const SEALS_BY_TYPE: Record<string, (bytes: Uint8Array, key: Uint8Array) => Seals> = {
  Arqc(bytes: Uint8Array, key: Uint8Array): Seals {
    const arqc = parseArqc(bytes);
    const parts = [
      sealed("encryptedData", "DecryptedArqc", arqc.encryptedData, () => crypto.decryptArqc(arqc, key)),
      sealed("selectableData", "DecryptedSelectableData", arqc.selectableData, () =>
        crypto.decryptSelectableData(arqc, key),
      ),
    ];
    return { mac: (): crypto.MacCheck => crypto.verifyMac(arqc, key), parts };
  },
  BatchData(bytes: Uint8Array, key: Uint8Array): Seals {
    const batch = parseBatchData(bytes);
    const check = (): unknown => crypto.decryptBatchData(batch, key);
    const parts = [sealed("encryptedData", "DecryptedBatchData", batch.encryptedData, check)];
    return { mac: (): crypto.MacCheck => crypto.verifyMac(batch, key), parts };
  },
  EncryptedBarcode(bytes: Uint8Array, key: Uint8Array): Seals {
    const barcode = parseEncryptedBarcode(bytes);
    return { parts: [sealed("barcode", "DecryptedBarcode", barcode, () => crypto.decryptBarcode(barcode, key))] };
  },
};

const KEY_SIZES = [16, 24, 32];
export const MAX_KEY_FILE_SIZE = 4096;

/** Prints a blob with the result of its MAC check and its clear text. */
export type BlobOpener = (report: Report, blob: TextReading) => void;

/** Whether a type has a MAC or an encrypted part. */
export function isSealed(type: string): boolean {
  return Object.hasOwn(SEALS_BY_TYPE, type);
}

export function blobOpener(type: string, key: Uint8Array): BlobOpener {
  return (report, blob): void =>
    printOpened(report, blob, SEALS_BY_TYPE[type]?.(blob.bytes as Uint8Array, key) as Seals, key);
}

function printOpened(report: Report, blob: TextReading, { mac: checkMac, parts }: Seals, key: Uint8Array): void {
  const present = parts.filter(({ data }) => data !== undefined);
  const opened: [string, Inspection<BlobJson>][] = [];
  let mac = "unchecked" as crypto.MacCheck;
  const macFault = faultOf(() => {
    mac = checkMac?.() ?? mac;
  });
  if (macFault) note(`${report.where}The MAC was not checked. ${macFault.message}`);
  for (const part of present) {
    const fault = faultOf(() => opened.push([part.name, inspectBlob(part.type, clearTextOf(part, key), chosen)]));
    if (fault) note(`${report.where}${part.name} was not decrypted. ${fault.message}`);
  }
  const decrypted = opened.length > 0 ? Object.fromEntries(opened.map(([name, { json }]) => [name, json])) : null;
  report.result(blob, { mac, decrypted });
  if (!report.isJson) {
    for (const [, clear] of opened) report.result(clear);
    print(`\nMAC: ${mac}`);
  }
  if (mac === "invalid") fail(`${report.where}The MAC is invalid: the key is wrong, or the bytes were changed.`);
  else if (present.length > 0 && opened.length === 0) fail(`${report.where}The key opens no part of this blob.`);
}

function sealed(name: string, type: string, data: EncryptedData | undefined, check: () => unknown): Sealed {
  return { name, type, data, check };
}

/** The key in a file, or else in the environment. */
export async function readKey(file: string | undefined): Promise<Uint8Array> {
  const source = file === undefined ? "DYNAFLEX_BDK" : "The file of --bdk-file";
  let text = file === undefined ? (process.env.DYNAFLEX_BDK ?? "") : "";
  try {
    for await (const line of file === undefined ? [] : readLines(file)) {
      text += `${line.text}\n`;
      if (text.length > MAX_KEY_FILE_SIZE) break;
    }
  } catch (error) {
    if (error instanceof DynaFlexError) throw error;
    // The path is not repeated, in case it is the key itself.
    throw new DynaFlexError("invalidKey", `${source} cannot be read (${(error as NodeJS.ErrnoException).code}).`);
  }
  let key: Uint8Array = new Uint8Array();
  const fault = faultOf(() => {
    key = parseHex(withoutComments(text));
  });
  if (KEY_SIZES.includes(key.length)) return key;
  const problem = fault?.message ?? `It has ${key.length}.`;
  throw new DynaFlexError("invalidKey", `${source} must hold a key of 16, 24 or 32 bytes in hex. ${problem}`);
}

/** All on one line, without comments and the fences of a Markdown block. */
function withoutComments(text: string): string {
  return blankOut(text, COMMENT, /^```\w*/gm).replaceAll("\n", " ");
}

/** The container that starts a part's clear text, without the padding after it. */
function clearTextOf({ data, check }: Sealed, key: Uint8Array): Uint8Array {
  check();
  const clear = crypto.decryptBytes(data as EncryptedData, key);
  if (data?.paddingSize !== undefined) return clear;
  const tlv = new TlvReader(clear);
  tlv.enter();
  tlv.next();
  return clear.subarray(0, tlv.end);
}
