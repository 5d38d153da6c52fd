import { equalBytes } from "@noble/ciphers/utils.js";
import { sha256 } from "@noble/hashes/sha2.js";
import {
  deleteFileCommand,
  type FileDescription,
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
import { MAX_MESSAGE_SIZE } from "../../../runtime/limits.js";
import { buildMessage, type FileMessage } from "../../../runtime/messages/envelope.js";
import type { Device } from "../device.js";
import { checkNumber } from "../option-checks.js";
import { type Exchange, type Handler, handler, refuse } from "./exchange.js";

/** The simulator's own bound, so that a host cannot fill the memory. A reader's capacity is not published. */
const MAX_FILES = 64;
/** Leaves room for the envelope, so that every stored file can be sent back. */
const MAX_FILE_SIZE = MAX_MESSAGE_SIZE - 32;

interface File {
  data: Uint8Array;
  description: FileDescription;
}

/** The reader's files, and the one that a host has announced. */
export class FileStore {
  readonly stored = new Map<number, File>();
  upload: StartSendFileRequest | undefined;

  /** Stores a file that no host sent. */
  put(fileId: number, data: Uint8Array): void {
    checkNumber("fileId", fileId, 0xffff_ffff);
    checkNumber("The file's length", data.length, MAX_FILE_SIZE);
    this.stored.set(fileId, { data: new Uint8Array(data), description: {} });
  }

  /** Stops waiting for the announced file, and returns its announcement. */
  abandonUpload(): StartSendFileRequest | undefined {
    const { upload } = this;
    this.upload = undefined;
    return upload;
  }

  losePower(): void {
    this.abandonUpload();
    this.stored.delete(FileId.SignatureCapture);
  }
}

export const fileHandlers: Handler[] = [
  handler(startSendFileCommand, (request, exchange, device) => {
    const { fileId, transfer } = request;
    const { stored } = device.files;
    if (transfer.hashType !== FileHashType.Sha256 || transfer.length > MAX_FILE_SIZE) refuse();
    if (fileId === FileId.Image && !device.has("display")) refuse(device.settings.placeholders.missingHardware);
    if (fileId === FileId.Image && transfer.length > startSendFileConstants.maxImageSize) refuse();
    if (stored.size >= MAX_FILES && !stored.has(fileId)) refuse(StatusDetail.OperationFailed);
    device.files.upload = request;
    exchange.done();
  }),

  // Its wrapper, whose layout is not published, is refused before it gets here. This one came without.
  handler(startSendFileSecuredCommand, () => refuse(StatusDetail.NotSecured)),

  handler(startGetFileCommand, ({ fileId }, exchange, device) => {
    const file = fileOf(fileId, device);
    exchange.reply(describe(fileId, file));
    const { id, reference } = exchange.header;
    exchange.send(
      "file",
      buildMessage({ kind: "file", direction: "toHost", id, reference, fileId, payload: file.data }),
    );
  }),

  handler(getFileInfoCommand, ({ fileId }, exchange, device) => {
    exchange.reply(describe(fileId, fileOf(fileId, device)));
  }),

  handler(deleteFileCommand, ({ fileId }, exchange, device) => {
    fileOf(fileId, device);
    device.files.stored.delete(fileId);
    exchange.done();
  }),
];

/** Checks a Data File message against its announcement, and gives the second response. */
export function receiveFile(
  { id, fileId, payload = new Uint8Array() }: FileMessage,
  upload: StartSendFileRequest | undefined,
  exchange: Exchange,
  { files, settings }: Device,
): void {
  if (!upload || id !== startSendFileCommand.id) refuse();
  const { length, hash } = upload.transfer;
  const matches = fileId === upload.fileId && payload.length === length && equalBytes(sha256(payload), hash);
  if (!matches) refuse(settings.placeholders.hashMismatch);
  files.stored.set(fileId, { data: payload.slice(), description: upload.description });
  exchange.done();
}

function fileOf(fileId: number, { files, settings }: Device): File {
  return files.stored.get(fileId) ?? refuse(settings.placeholders.missingFile);
}

function describe(fileId: number, { data, description }: File): StoredFile {
  return { fileId, transfer: { length: data.length, hashType: FileHashType.Sha256, hash: sha256(data) }, description };
}
