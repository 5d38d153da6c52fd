import {
  type FileDescription,
  FileHashType,
  type FileId,
  type FileTransfer,
  ProgressIndicator,
  startGetFileCommand,
  startSendFileCommand,
  startSendFileConstants,
} from "../../../generated/index.js";
import type { TransferOptions } from "../../../runtime/connection/line.js";
import { DynaFlexError } from "../../../runtime/errors.js";
import { hexOf, toHex } from "../../../runtime/hex.js";
import { buildMessage, parseMessage } from "../../../runtime/messages/envelope.js";
import { isBytes } from "../../../runtime/tlv/reader.js";
import type { Session } from "../calls/flow.js";
import { checkOptions, type OptionNames } from "../calls/option-names.js";
import { sha256 } from "../sha256.js";

export interface SendFileOptions extends TransferOptions {
  /** Stored with the file. By default its name is its ID in hex, as in the vendor's requests. */
  description?: FileDescription;
}

/** A file whose length and hash have been checked. */
export interface ReaderFile {
  fileId: FileId;
  data: Uint8Array;
  description: FileDescription;
}

const DESCRIPTION: OptionNames<FileDescription> = {
  name: "value",
  label: "value",
  version: "value",
  unknownTags: "value",
};

export async function sendFile(
  { client }: Session,
  fileId: FileId,
  data: Uint8Array,
  options: SendFileOptions = {},
): Promise<void> {
  const { description, onProgress, ...limits } = options;
  checkOptions(description, DESCRIPTION, "description");
  if (!isBytes(data)) throw new DynaFlexError("invalidValue", "The file must be a Uint8Array.");
  // Building it now refuses a file that is too large before the reader expects one, and fixes the bytes that are hashed.
  const file = buildMessage({ kind: "file", id: startSendFileCommand.id, reference: 0, fileId, payload: data });
  const payload = parseMessage(file).payload as Uint8Array;
  const request = {
    fileId,
    transfer: { length: payload.length, hashType: FileHashType.Sha256, hash: sha256(payload) },
    description: { name: hexOf(fileId, 8), ...description },
    tag87: startSendFileConstants.usualTag87,
  };
  await client.connection.exchange(async (line) => {
    await line.send(startSendFileCommand, request);
    await line.sendFile(startSendFileCommand, { fileId, payload }, { onProgress });
  }, limits);
}

export function getFile({ client }: Session, fileId: FileId, options: TransferOptions = {}): Promise<ReaderFile> {
  const { onProgress, ...limits } = options;
  return client.connection.exchange(async (line) => {
    const announced = await line.send(startGetFileCommand, { fileId, progressIndicator: ProgressIndicator.Led });
    const file = await line.receiveFile({ onProgress });
    const data = file.payload ?? new Uint8Array();
    const otherId = [announced.fileId, file.fileId].find((id) => id !== fileId);
    const problem = otherId === undefined ? mismatchOf(data, announced.transfer) : `came as file ${hexOf(otherId, 8)}`;
    if (problem)
      throw new DynaFlexError("fileMismatch", `File ${hexOf(fileId, 8)} ${problem}. Get it again.`, { bytes: data });
    return { fileId, data, description: announced.description };
  }, limits);
}

function mismatchOf(data: Uint8Array, { length, hashType, hash }: FileTransfer): string | undefined {
  if (data.length !== length) return `has ${data.length} bytes where ${length} were announced`;
  if (hashType !== FileHashType.Sha256)
    return `was announced with hash type ${hexOf(hashType)}, which cannot be checked`;
  return toHex(sha256(data)) === toHex(hash) ? undefined : "does not match its SHA-256";
}
