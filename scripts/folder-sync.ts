import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

/** The paths at which a folder differs from `wanted`, which holds the text of each file by its full path. */
export function differences(folder: string, wanted: Map<string, string>): string[] {
  const present = existsSync(folder) ? readdirSync(folder, { recursive: true, encoding: "utf8" }) : [];
  const extra = present
    .map((path) => join(folder, path))
    .filter((path) => !wanted.has(path) && statSync(path).isFile());
  const changed = [...wanted].filter(([path, text]) => !existsSync(path) || readFileSync(path, "utf8") !== text);
  return [...extra, ...changed.map(([path]) => path)];
}

/** Makes a folder hold just `wanted`. Files that are right are not touched, so a program that runs from them goes on. */
export function syncFolder(folder: string, wanted: Map<string, string>): void {
  for (const path of differences(folder, wanted)) {
    const text = wanted.get(path);
    if (text === undefined) rmSync(path);
    else {
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, text);
    }
  }
}
