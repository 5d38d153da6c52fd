import { equalBytes } from "@noble/ciphers/utils.js";
import { sha256 } from "@noble/hashes/sha2.js";
import {
  deleteFileCommand,
  FileHashType,
  FileId,
  getFileInfoCommand,
  type StartSendFileRequest,
  StatusDetail,
  type StoredFile,
  startGetFileCommand,
  startSendFileCommand,
  startSendFileConstants,
  startSendFileSecuredCommand,
} from "../../../generated/index.js";
import { buildMessage, type FileMessage } from "../../../runtime/messages/envelope.js";
import { startingEmvFiles } from "../parts/emv-files.js";
import { type File, MAX_FILE_SIZE } from "../parts/file-store.js";
import type { Parts } from "../parts/parts.js";
import { type Exchange, type Handler, handler, refuse } from "./exchange.js";

/** How many files a host may add, so that it cannot fill the memory. A reader's capacity is not published. */
const MAX_FILES = 64;

export const fileHandlers: Handler[] = [
  handler(startSendFileCommand, (request, exchange, parts) => {
    const { fileId, transfer } = request;
    const { stored } = parts.files;
    if (transfer.hashType !== FileHashType.Sha256 || transfer.length > MAX_FILE_SIZE) refuse();
    if (fileId === FileId.Image && !parts.settings.features.has("display"))
      refuse(parts.settings.placeholders.missingHardware);
    if (fileId === FileId.Image && transfer.length > startSendFileConstants.maxImageSize) refuse();
    if (stored.size >= MAX_FILES + startingEmvFiles().size && !stored.has(fileId)) refuse(StatusDetail.OperationFailed);
    parts.files.upload = request;
    exchange.done();
  }),

  // Its wrapper, whose layout is not published, is refused before it gets here. This one came without.
  handler(startSendFileSecuredCommand, () => refuse(StatusDetail.NotSecured)),

  handler(startGetFileCommand, ({ fileId }, exchange, parts) => {
    const file = fileOf(fileId, parts);
    exchange.reply(describe(fileId, file));
    const { id, reference } = exchange.header;
    exchange.send(
      "file",
      buildMessage({ kind: "file", direction: "toHost", id, reference, fileId, payload: file.data }),
    );
  }),

  handler(getFileInfoCommand, ({ fileId }, exchange, parts) => {
    exchange.reply(describe(fileId, fileOf(fileId, parts)));
  }),

  handler(deleteFileCommand, ({ fileId }, exchange, parts) => {
    fileOf(fileId, parts);
    parts.files.stored.delete(fileId);
    exchange.done();
  }),
];

/** Checks a Data File message against its announcement, and gives the second response. */
export function receiveFile(
  { id, fileId, payload = new Uint8Array() }: FileMessage,
  upload: StartSendFileRequest | undefined,
  exchange: Exchange,
  { files, settings }: Parts,
): void {
  if (!upload || id !== startSendFileCommand.id) refuse();
  const { length, hash } = upload.transfer;
  const matches = fileId === upload.fileId && payload.length === length && equalBytes(sha256(payload), hash);
  if (!matches) refuse(settings.placeholders.hashMismatch);
  files.stored.set(fileId, { data: payload.slice(), description: upload.description });
  exchange.done();
}

function fileOf(fileId: number, { files, settings }: Parts): File {
  return files.stored.get(fileId) ?? refuse(settings.placeholders.missingFile);
}

function describe(fileId: number, { data, description }: File): StoredFile {
  return { fileId, transfer: { length: data.length, hashType: FileHashType.Sha256, hash: sha256(data) }, description };
}
