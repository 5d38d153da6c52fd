import { FileHashType } from "../../../../generated/index.js";
import { hexOf, toHex } from "../../../../runtime/hex.js";
import { CommandFailedError } from "../../../../runtime/messages/status.js";
import { chooseCode, nameOfCode } from "../../arguments/choice.js";
import type { ReaderFlags } from "../../arguments/flags.js";
import { codesOf } from "../../chosen-protocol.js";
import { confirm } from "../../input/confirm.js";
import { printJson, printOutcome, printTable } from "../../output/print.js";
import { reportingFailure, withReader } from "../../session/open.js";

const DIGITS = 8;

/** A file on the reader. `label` is its name, or its ID if it has none. */
export interface ChosenFile {
  fileId: number;
  label: string;
  json: { id: string; name: string | null };
}

/** The file that a name or an ID stands for. */
export function chooseFile(typed: string): ChosenFile {
  const fileId = chooseCode(typed, codesOf("FileId"), { noun: "file", digits: DIGITS });
  const [id, label] = [hexOf(fileId, DIGITS), nameOfCode(fileId, codesOf("FileId"), DIGITS)];
  return { fileId, label, json: { id, name: label === id ? null : label } };
}

/** Adds the likely causes to a refusal, since the status for a missing file is not published. */
export function explainRefusal(orElse: string): (error: unknown) => never {
  return (error): never => {
    if (error instanceof CommandFailedError) error.message += ` It may not have that file, or ${orElse}.`;
    throw error;
  };
}

/** `dynaflex file info`. */
export async function showFileInfo(file: string, flags: ReaderFlags): Promise<void> {
  const { fileId, label, json } = chooseFile(file);
  await withReader(flags, async ({ reader, limits }) => {
    const stored = await reader.getFileInfo(fileId, limits).catch(explainRefusal("may lack this command"));
    const { length: size, hashType, hash } = stored.transfer;
    const sha256 = hashType === FileHashType.Sha256 ? toHex(hash) : null;
    const { unknownTags: _, ...description } = stored.description;
    if (flags.json) return printJson({ ...json, size, sha256, description });
    printTable([
      ["File", json.name ? `${label} (${json.id})` : label],
      ["Size", `${size} bytes`],
      sha256 ? ["SHA-256", sha256] : [`Hash of type ${hexOf(hashType)}`, toHex(hash)],
      ...Object.entries(description).map(([key, text]) => [`Its ${key}`, text]),
    ]);
  });
}

/** `dynaflex file delete`. */
export function deleteFile(file: string, flags: ReaderFlags & { yes?: boolean }): Promise<void> {
  return reportingFailure(flags, async () => {
    const { fileId, label, json } = chooseFile(file);
    if (!flags.yes) await confirm(`This erases ${label} from the reader, which keeps no copy.`);
    await withReader(flags, async ({ reader, limits }) => {
      await reader.deleteFile(fileId, limits).catch(explainRefusal("may not let it be deleted"));
      printOutcome(flags, { ...json, outcome: "deleted" }, `The reader has deleted ${label}.`);
    });
  });
}
