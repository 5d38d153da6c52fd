import { FileId, parseEmvFile } from "../../../../generated/index.js";
import { DynaFlexError } from "../../../../runtime/errors.js";
import { nameOfCode } from "../../arguments/choice.js";

/** The files whose layouts are known. */
export const EMV_FILES = [
  FileId.EmvTerminal,
  FileId.EmvProcessing,
  FileId.EmvEntryPoint,
  FileId.EmvCaKeys,
  FileId.EmvAmericanExpressDrl,
];

export function nameOfFile(fileId: number): string {
  return nameOfCode(fileId, FileId, 8);
}

/** What is wrong with bytes that are to be stored, under `fileId` if that is given, if they are an EMV file at all. */
export function faultInEmvFile(data: Uint8Array, fileId?: number): string | undefined {
  try {
    const { fileType, content } = parseEmvFile(data);
    if (fileId === undefined || content.case === "Other" || fileType === fileId) return undefined;
    return `It says that it is ${nameOfFile(fileType)}, not ${nameOfFile(fileId)}.`;
  } catch (error) {
    if (!(error instanceof DynaFlexError)) throw error;
    // A fault at the very start means another kind of file, of which nothing is known.
    const isDamaged = Boolean(error.offset) && (fileId === undefined || EMV_FILES.some((id) => id === fileId));
    return error.code === "fileMismatch" || isDamaged ? error.message : undefined;
  }
}
