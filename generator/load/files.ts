import { readdirSync, readFileSync, realpathSync, type Stats, statSync } from "node:fs";
import { join } from "node:path";
import { compareText, type Report } from "./problems.js";
import { decodeText } from "./text.js";

/** The most bytes in one schema file. */
export const MAX_FILE_SIZE = 1_048_576;

const YAML_FILE = /\.ya?ml$/i;
/** Hidden files, and what editors, merge tools and archivers leave behind under a name that still ends in .yaml. */
const LITTER = /^[.#~]|^(node_modules|__MACOSX)$|[._](BACKUP|BASE|LOCAL|REMOTE)[._]\d+\.ya?ml$|\.(bak|orig)\.ya?ml$/;

/** A schema file. It has no text if it could not be read. */
export interface SchemaFile {
  file: string;
  text?: string;
}

/** Reads the YAML files at any depth of a folder, in an order that is the same on every machine. */
export function readFolder(folder: string, report: Report): SchemaFile[] {
  const files: SchemaFile[] = [];
  const visited = new Set<string>();

  function refuse(file: string, message: string): void {
    report({ file, line: 1, column: 1 }, message);
    files.push({ file });
  }

  function read(file: string, stats: Stats): void {
    if (!stats.isFile()) refuse(file, "this is not a regular file");
    else if (stats.size > MAX_FILE_SIZE) {
      refuse(file, `the file has ${stats.size} bytes, and the limit is ${MAX_FILE_SIZE}; split it into several`);
    } else {
      const text = decodeText(readFileSync(file));
      if (text.includes("\0")) refuse(file, "this is not a text file; save it as UTF-8");
      else files.push({ file, text });
    }
  }

  function visit(path: string): void {
    try {
      const stats = statSync(path, { throwIfNoEntry: YAML_FILE.test(path) });
      if (!stats || !(stats.isDirectory() || YAML_FILE.test(path))) return;
      // Links can lead to the same file twice, or round in a circle.
      const real = realpathSync(path);
      if (visited.has(real)) return;
      visited.add(real);
      if (!stats.isDirectory()) read(path, stats);
      else for (const name of listFolder(path)) visit(join(path, name));
    } catch (error) {
      refuse(path, `this cannot be read (${(error as NodeJS.ErrnoException).code ?? String(error)})`);
    }
  }

  visit(folder);
  if (files.length === 0) {
    refuse(folder, visited.size > 0 ? "this folder holds no .yaml or .yml file" : "there is no such folder");
  }
  return files;
}

function listFolder(folder: string): string[] {
  return readdirSync(folder)
    .filter((name) => !LITTER.test(name))
    .sort((a, b) => compareText(a.normalize(), b.normalize()));
}
