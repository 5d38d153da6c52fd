import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { type EntryPoint, entryPoints } from "./entry-points.js";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));

/** Holds Node's build: CommonJS, with an ES module in front of each entry point, and the declarations. */
export const NODE_BUILD = "dist/node";

const path = join(ROOT, "package.json");
const manifest: { bin: Record<string, string> } = JSON.parse(readFileSync(path, "utf8"));

export const commandFiles: string[] = Object.values(manifest.bin);

/** The ES module that a source file compiles to. */
export function moduleOf(source: string): string {
  return `dist/${source.replace(/\.ts$/, ".js")}`;
}

/** Brings package.json in line with the entry points. Returns whether it differed. */
export function updateManifest(): boolean {
  const named = entryPoints.filter(({ name }) => name !== "index");
  const wanted = {
    ...manifest,
    exports: {
      ...Object.fromEntries(
        entryPoints.map((entry) => [entry.name === "index" ? "." : `./${entry.name}`, conditionsOf(entry)]),
      ),
      "./package.json": "./package.json",
    },
    // TypeScript's node10 resolution does not read `exports`.
    typesVersions: { "*": Object.fromEntries(named.map(({ name }) => [name, [`./${NODE_BUILD}/${name}.d.ts`]])) },
  };
  if (JSON.stringify(wanted) === JSON.stringify(manifest)) return false;
  writeFileSync(path, `${JSON.stringify(wanted, null, 2)}\n`);
  return true;
}

/**
 * `import` and `require` must reach the same copy. Bundlers take `module` for both, and so get a file for each source,
 * which they can shake and split. Node gets the CommonJS for both.
 */
function conditionsOf({ name, source, browser }: EntryPoint): object {
  const [base, esm] = [`./${NODE_BUILD}/${name}`, `./${moduleOf(source)}`];
  const browserEsm = browser && `./${moduleOf(browser)}`;
  return {
    types: { import: `${base}.d.mts`, default: `${base}.d.ts` },
    ...(browser && { browser: { module: browserEsm, import: browserEsm, default: `${base}-browser.js` } }),
    module: esm,
    import: { node: `${base}.mjs`, default: esm },
    default: `${base}.js`,
  };
}
