import { FileId, parseEmvFile } from "../../../../generated/index.js";
import { DynaFlexError } from "../../../../runtime/errors.js";
import { nameOfCode } from "../../arguments/choice.js";
import { fileIn } from "./saved-forms.js";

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

/** What is wrong with bytes that are to be stored, under `fileId` if that is given, if they are or should be an EMV file. */
export function faultInEmvFile(data: Uint8Array, fileId?: number): string | undefined {
  const shouldBeOne = fileId === undefined || EMV_FILES.some((id) => id === fileId);
  try {
    if (shouldBeOne && fileIn(data) !== data) {
      return "It is the file's hex or Base64. dynaflex emv unpack and pack make the file from it.";
    }
    const { fileType, content } = parseEmvFile(data);
    if (fileId === undefined || fileType === fileId || (content.case === "Other" && !shouldBeOne)) return undefined;
    return `It says that it is ${nameOfFile(fileType)}, not ${nameOfFile(fileId)}.`;
  } catch (error) {
    if (!(error instanceof DynaFlexError)) throw error;
    return shouldBeOne || error.code === "fileMismatch" ? error.message : undefined;
  }
}
