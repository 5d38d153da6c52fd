import { createHash } from "node:crypto";
import { hexOf, toHex } from "../../../../runtime/hex.js";
import { CommandFailedError } from "../../../../runtime/messages/status.js";
import { chooseCode, nameOfCode } from "../../arguments/choice.js";
import type { ReaderFlags } from "../../arguments/flags.js";
import { codesOf } from "../../chosen-protocol.js";
import { nameOfInput, prepareToSave, readToSend } from "../../input/local-file.js";
import { warn } from "../../output/failure.js";
import { print, printJson, printOutcome } from "../../output/print.js";
import { ProgressBar } from "../../output/progress.js";
import { reportingFailure, withReader } from "../../session/open.js";
import { faultInEmvFile } from "../emv/check.js";

const ID = { noun: "file", digits: 8 };

/** `dynaflex file get`. Without a path the bytes go to standard output, and as hex if that is a terminal. */
export async function getFile(file: string, path = "-", flags: ReaderFlags & { force?: boolean }): Promise<void> {
  const fileId = chooseCode(file, codesOf("FileId"), ID);
  const save = path === "-" ? undefined : await prepareToSave(path, flags.force);
  await withReader(flags, async ({ reader, limits }) => {
    const bar = new ProgressBar("Receiving", flags);
    const receiving = reader.getFile(fileId, { ...limits, onProgress: bar.update });
    const { data } = await receiving.finally(bar.stop).catch((error: unknown) => {
      if (error instanceof CommandFailedError) error.message += " It may not have that file, or may not give it out.";
      throw error;
    });
    const json = fileJson(fileId, data);
    if (save) {
      await save(data);
      const text = `Saved ${nameOfCode(fileId, codesOf("FileId"), ID.digits)} as ${path}: ${data.length} bytes, SHA-256 checked.`;
      printOutcome(flags, { ...json, path }, text);
    } else if (flags.json) printJson({ ...json, data: toHex(data) });
    else if (process.stdout.isTTY) print(toHex(data));
    else process.stdout.write(data);
  });
}

/** `dynaflex file put`. */
export function putFile(file: string, path: string, flags: ReaderFlags): Promise<void> {
  return reportingFailure(flags, async () => {
    const fileId = chooseCode(file, codesOf("FileId"), ID);
    const data = await readToSend(path);
    const fault = faultInEmvFile(data, fileId);
    if (fault) warn(`${nameOfInput(path)}: ${fault} It is sent all the same.`);
    await withReader(flags, async ({ reader, limits }) => {
      const bar = new ProgressBar("Sending", flags);
      await reader.sendFile(fileId, data, { ...limits, onProgress: bar.update }).finally(bar.stop);
      const text = `The reader has stored ${data.length} bytes as ${nameOfCode(fileId, codesOf("FileId"), ID.digits)}.`;
      printOutcome(flags, fileJson(fileId, data), text);
    });
  });
}

function fileJson(fileId: number, data: Uint8Array): object {
  const [id, name] = [hexOf(fileId, ID.digits), nameOfCode(fileId, codesOf("FileId"), ID.digits)];
  const sha256 = toHex(createHash("sha256").update(data).digest());
  return { id, name: name === id ? null : name, size: data.length, sha256 };
}
