import { readdirSync, readFileSync, statSync } from "node:fs";
import { join, sep } from "node:path";

/** The text of every file below a folder, by its path. */
export function contentsOf(folder: string): Record<string, string> {
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" }).sort();
  const files = paths.filter((path) => statSync(join(folder, path)).isFile());
  return Object.fromEntries(files.map((path) => [path.replaceAll(sep, "/"), readFileSync(join(folder, path), "utf8")]));
}
