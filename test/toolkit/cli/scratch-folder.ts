import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll } from "vitest";

/** A folder that lasts as long as the test file, and a way to save a file in it. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "dynaflex-commands-"));
  afterAll(() => rmSync(folder, { recursive: true }));
  function saved(name: string, content: string | Uint8Array) {
    writeFileSync(join(folder, name), content);
    return join(folder, name);
  }
  return { folder, saved };
}
