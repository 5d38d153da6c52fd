import { type FileDescription, FileId, type StartSendFileRequest } from "../../../generated/index.js";
import { MAX_MESSAGE_SIZE } from "../../../runtime/limits.js";
import { checkNumber } from "../option-checks.js";
import { startingEmvFiles } from "./emv-files.js";

/** Leaves room for the envelope, so that every stored file can be sent back. */
export const MAX_FILE_SIZE = MAX_MESSAGE_SIZE - 32;

export interface File {
  data: Uint8Array;
  description: FileDescription;
}

/** The reader's files, and the one that a host has announced. */
export class FileStore {
  readonly stored = new Map<number, File>();
  upload: StartSendFileRequest | undefined;

  constructor() {
    for (const [fileId, data] of startingEmvFiles()) this.put(fileId, data);
  }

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
