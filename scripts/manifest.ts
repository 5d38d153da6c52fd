import { readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { fileURLToPath } from "node:url";

interface Manifest {
  name: string;
  bin: Record<string, string>;
  exports: Record<string, string | Record<string, string>>;
}

/** One of the package's exports. */
export interface EntryPoint {
  /** As a program imports it. */
  specifier: string;
  /** The built file that declares its types. */
  declarations: string;
  /** The source of each of its conditions. */
  sources: string[];
}

export const ROOT = fileURLToPath(new URL("..", import.meta.url));

const manifest: Manifest = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));

export const commandFiles: string[] = Object.values(manifest.bin);

export const entryPoints: EntryPoint[] = Object.entries(manifest.exports)
  .filter(([path]) => !path.endsWith(".json"))
  .map(([path, target]) => {
    const files = typeof target === "string" ? [target] : Object.values(target);
    return {
      specifier: posix.join(manifest.name, path),
      declarations: (files[0] as string).replace(/\.js$/, ".d.ts"),
      sources: [...new Set(files.map(sourceOf))],
    };
  });

function sourceOf(builtFile: string): string {
  return builtFile.replace("./dist/", "").replace(/\.(js|d\.ts)$/, ".ts");
}
