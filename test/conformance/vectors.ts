import { readFileSync } from "node:fs";
import { join } from "node:path";

const folder = process.env.DYNAFLEX_VECTORS;

/** Published test data belongs to its publishers and is not in this repository. Without it the suite is skipped. */
export const hasVectors = Boolean(folder);

/** The parsed contents of one vector file, or undefined if there are no vectors. */
export function readVectors(file: string) {
  return folder ? JSON.parse(readFileSync(join(folder, file), "utf8")) : undefined;
}
