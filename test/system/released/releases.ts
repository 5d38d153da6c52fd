import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

export const RELEASED = join(import.meta.dirname, "../../released");

/** Each release whose promises are kept, with the folder of its fixtures. */
export const RELEASES = readdirSync(RELEASED)
  .filter((name) => /^\d+\.\d+\.\d+$/.test(name))
  .map((version) => ({ version, folder: join(RELEASED, version) }));

/** The values in a fixture of JSON lines. */
export const linesOf = (path: string) =>
  readFileSync(path, "utf8")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
