import { constants, createReadStream } from "node:fs";
import { access, open, realpath, stat, unlink, writeFile } from "node:fs/promises";
import { DynaFlexError } from "../../../runtime/errors.js";
import { MAX_MESSAGE_SIZE } from "../../../runtime/limits.js";
import { UsageError } from "../output/failure.js";

/** A saved file may be a person's signature. Windows ignores the mode. */
const OWNER_ONLY = 0o600;

/** What messages call a file, or standard input. */
export function nameOfInput(path: string): string {
  return path === "-" ? "The input" : path;
}

/** The bytes of a file, or of standard input for `-`. Reading stops past `maxSize`, and `limit` is then the reason given. */
export async function readInput(
  path: string,
  maxSize: number,
  limit = `the most is ${maxSize} bytes`,
): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of path === "-" ? process.stdin : createReadStream(path)) {
      chunks.push(chunk);
      size += chunk.length;
      if (size > maxSize) break;
    }
  } catch (error) {
    // Reading a folder fails without saying which.
    throw Object.assign(error as Error, { path });
  }
  if (size > maxSize) throw new DynaFlexError("limitExceeded", `${nameOfInput(path)} is too large: ${limit}.`);
  return Buffer.concat(chunks);
}

/** The bytes of a file, or of standard input for `-`, to send to a reader. */
export async function readToSend(path: string): Promise<Uint8Array> {
  const data = await readInput(path, MAX_MESSAGE_SIZE, `a message holds ${MAX_MESSAGE_SIZE} bytes`);
  if (data.length === 0) throw new DynaFlexError("invalidValue", `${nameOfInput(path)} is empty, so nothing was sent.`);
  return data;
}

/** The function that saves a file. The place is checked now, so that nobody signs for a file that cannot be written. */
export async function prepareToSave(
  path: string,
  force = false,
): Promise<(data: string | Uint8Array) => Promise<void>> {
  const existing = await stat(path).catch(() => undefined);
  if (existing?.isDirectory() || /(^|[/\\])$/.test(path)) throw new UsageError(`"${path}" is not the name of a file.`);
  if (existing?.isFile() && !force) throw new UsageError(`${path} exists. Add --force to replace it.`);
  if (existing && !existing.isFile()) await access(path, constants.W_OK);
  else await tryWriting(path, existing !== undefined);
  return (data): Promise<void> => writeFile(path, data, { mode: OWNER_ONLY });
}

/** Only an attempt tells, since `access` ignores the ACLs of Windows. It leaves the place as it was. */
async function tryWriting(path: string, exists: boolean): Promise<void> {
  await (await open(path, "a", OWNER_ONLY)).close();
  // If the path is a link that led nowhere, what was made is its target.
  if (!exists) await unlink(await realpath(path));
}
