import { open, stat } from "node:fs/promises";
import { decodeText } from "../../../../generator/load/text.js";
import { toHex } from "../../../../runtime/hex.js";
import { chosenSchema } from "../../chosen-protocol.js";
import { nameOfInput, prepareToSave, readInput } from "../../input/local-file.js";
import { UsageError, warn } from "../../output/failure.js";
import { print } from "../../output/print.js";
import { faultInEmvFile } from "./check.js";
import { yamlToFile } from "./text/from-yaml.js";
import { MAX_TEXT_SIZE, startsAsEmvFile } from "./text/layout.js";

/** `dynaflex emv pack`. Nothing is written unless all of the text is right. */
export async function pack(source: string, path: string, { force }: { force?: boolean }): Promise<void> {
  const saved = await readInput(source, MAX_TEXT_SIZE);
  if (startsAsEmvFile(chosenSchema(), saved)) {
    throw new UsageError(`${nameOfInput(source)} is packed already. Give the YAML first, and then the file to write.`);
  }
  const { bytes, warnings } = yamlToFile(chosenSchema(), source === "-" ? "(input)" : source, decodeText(saved));
  const save = path === "-" ? undefined : await prepareToSave(path, force || (await mayBeReplaced(path)));
  for (const warning of warnings) warn(warning);
  // An object under its bare tag is written unchecked.
  const fault = warnings.length === 0 && faultInEmvFile(bytes);
  if (fault) warn(`The file is written as given, but it does not parse. ${fault}`);
  if (save) {
    await save(bytes);
    print(`Wrote ${path}: ${bytes.length} bytes.`);
  } else if (process.stdout.isTTY) print(toHex(bytes));
  else process.stdout.write(bytes);
}

/** Editing and packing again is the usual round, so an EMV file gives way, as does an empty one. */
async function mayBeReplaced(path: string): Promise<boolean> {
  if (!(await stat(path).catch(() => undefined))?.isFile()) return false;
  const file = await open(path);
  const { buffer, bytesRead } = await file.read(Buffer.alloc(64)).finally(() => file.close());
  return bytesRead === 0 || startsAsEmvFile(chosenSchema(), buffer);
}
