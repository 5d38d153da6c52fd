import { createHash } from "node:crypto";
import { toHex } from "../../../../runtime/hex.js";
import type { ReaderFlags } from "../../arguments/flags.js";
import { nameOfInput, prepareToSave, readToSend } from "../../input/local-file.js";
import { warn } from "../../output/failure.js";
import { print, printJson, printOutcome } from "../../output/print.js";
import { ProgressBar } from "../../output/progress.js";
import { reportingFailure, withReader } from "../../session/open.js";
import { faultInEmvFile } from "../emv/check.js";
import { type ChosenFile, chooseFile, explainRefusal } from "./stored-file.js";

/** `dynaflex file get`. Without a path the bytes go to standard output, and as hex if that is a terminal. */
export function getFile(name: string, path = "-", flags: ReaderFlags & { force?: boolean }): Promise<void> {
  return reportingFailure(flags, async () => {
    const file = chooseFile(name);
    const save = path === "-" ? undefined : await prepareToSave(path, flags.force);
    await withReader(flags, async ({ reader, limits }) => {
      const bar = new ProgressBar("Receiving", flags);
      const receiving = reader.getFile(file.fileId, { ...limits, onProgress: bar.update });
      const { data } = await receiving.finally(bar.stop).catch(explainRefusal("may not give it out"));
      const json = fileJson(file, data);
      if (save) {
        await save(data);
        const text = `Saved ${file.label} as ${path}: ${data.length} bytes, SHA-256 checked.`;
        printOutcome(flags, { ...json, path }, text);
      } else if (flags.json) printJson({ ...json, data: toHex(data) });
      else if (process.stdout.isTTY) print(toHex(data));
      else process.stdout.write(data);
    });
  });
}

/** `dynaflex file put`. */
export function putFile(name: string, path: string, flags: ReaderFlags): Promise<void> {
  return reportingFailure(flags, async () => {
    const file = chooseFile(name);
    const data = await readToSend(path);
    const fault = faultInEmvFile(data, file.fileId);
    if (fault) warn(`${nameOfInput(path)}: ${fault} It is sent all the same.`);
    await withReader(flags, async ({ reader, limits }) => {
      const bar = new ProgressBar("Sending", flags);
      await reader.sendFile(file.fileId, data, { ...limits, onProgress: bar.update }).finally(bar.stop);
      const text = `The reader has stored ${data.length} bytes as ${file.label}.`;
      printOutcome(flags, fileJson(file, data), text);
    });
  });
}

function fileJson({ json }: ChosenFile, data: Uint8Array): object {
  return { ...json, size: data.length, sha256: toHex(createHash("sha256").update(data).digest()) };
}
