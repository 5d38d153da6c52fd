import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, isAbsolute, join, relative, resolve } from "node:path";
import { type GetModuleInfo, type OutputChunk, rollup } from "rollup";
import { schemaInfo } from "../generated/metadata/index.js";
import { entryPoints } from "./entry-points.js";
import { moduleOf, NODE_BUILD, ROOT } from "./manifest.js";

/** These packages are ES modules alone, which Jest and older releases of Node cannot require. They are bundled. */
const BUNDLED = /^@noble\/[\w-]+/;

const fileOf = (source: string): string => join(ROOT, moduleOf(source));

/** The metadata is a third of the code, and a payment needs none of it. So each of its parts is read on first use. */
const LAZY_METADATA = `
let metadata;
export const schemaInfo = {};
for (const key of ${JSON.stringify(Object.keys(schemaInfo))}) {
  const get = () => (metadata ??= require("./metadata.json"))[key];
  const set = (value) => Object.defineProperty(schemaInfo, key, { value, writable: true });
  Object.defineProperty(schemaInfo, key, { get, set, enumerable: true, configurable: true });
}`;

/** Node's build, from the compiler's output. Both hold the text of each file by its full path. */
export async function buildForNode(compiled: Map<string, string>): Promise<Map<string, string>> {
  const chunks = await bundle(compiled);
  const files: [string, string][] = [
    ["package.json", '{ "type": "commonjs", "sideEffects": false }\n'],
    ...chunks.map(({ fileName, code }): [string, string] => [fileName, asAscii(code)]),
    ["chunks/metadata.json", JSON.stringify(schemaInfo)],
  ];
  for (const [path, text] of compiled) {
    if (path.endsWith(".d.ts")) files.push([join("types", relative(join(ROOT, "dist"), path)), text]);
  }
  for (const { name, source } of entryPoints) {
    const { exports } = chunks.find(({ fileName }) => fileName === `${name}.js`) as OutputChunk;
    // One set of declarations for both, since TypeScript tells two copies of a class apart.
    const types = `export * from "./types/${source.replace(/\.ts$/, ".js")}";\n`;
    const names = exports.map((one) => `  ${one},\n`).join("");
    // Node scans a CommonJS file that is imported for its exports, which took as long as all the rest. This one is short.
    files.push([`fronts/${name}.js`, `const sdk = require("../${name}.js");\n\nmodule.exports = sdk;\n`]);
    const front = `import sdk from "./fronts/${name}.js";\n\nexport const {\n${names}} = sdk;\n`;
    files.push([`${name}.mjs`, front], [`${name}.d.ts`, types], [`${name}.d.mts`, types]);
  }
  return new Map(files.map(([path, text]) => [join(ROOT, NODE_BUILD, path), text]));
}

async function bundle(compiled: Map<string, string>): Promise<OutputChunk[]> {
  const require = createRequire(import.meta.url);
  const input = entryPoints.flatMap(({ name, source, browser }) => [
    [name, fileOf(source)],
    ...(browser ? [[`${name}-browser`, fileOf(browser)]] : []),
  ]);
  const build = await rollup({
    input: Object.fromEntries(input),
    external: (id) => !id.startsWith(".") && !isAbsolute(id) && !BUNDLED.test(id),
    onwarn: ({ code, message }) => {
      // A comment in @noble mentions an annotation.
      if (code !== "INVALID_ANNOTATION") throw new Error(message);
    },
    plugins: [
      {
        name: "compiled",
        resolveId: (id, importer = "") => (BUNDLED.test(id) ? require.resolve(id) : resolve(dirname(importer), id)),
        load: (path) => (path === fileOf("generated/metadata/index.ts") ? LAZY_METADATA : compiled.get(path)),
      },
    ],
  });
  let core: Set<string> | undefined;
  const { output } = await build.generate({
    format: "cjs",
    chunkFileNames: "chunks/[name].js",
    generatedCode: "es2015",
    // Jest has no import().
    dynamicImportInCjs: false,
    // So that a package's default import is what it is in Node.
    interop: "default",
    // Rollup's live bindings throw on a package that exports an object with inherited keys, as noble does.
    externalLiveBindings: false,
    hoistTransitiveImports: false,
    minifyInternalExports: false,
    // Node spends more on finding a file than on reading it, so what every program loads is one file.
    manualChunks: (id, { getModuleInfo }) => {
      core ??= importedBy(["toolkit/index.ts", "runtime/index.ts"].map(fileOf), getModuleInfo);
      return core.has(id) ? "core" : undefined;
    },
    banner: ({ moduleIds }) => licencesOf(moduleIds),
  });
  return output.filter((file) => file.type === "chunk");
}

/** All that some modules import at once, without themselves. */
function importedBy(entries: string[], infoOf: GetModuleInfo): Set<string> {
  const reached = new Set(entries);
  for (const id of reached) for (const imported of infoOf(id)?.importedIds ?? []) reached.add(imported);
  for (const entry of entries) reached.delete(entry);
  return reached;
}

/** One other character makes Node decode a whole file slowly, and hold it at two bytes a character. */
function asAscii(code: string): string {
  return code.replace(/[\u0080-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

function licencesOf(moduleIds: string[]): string {
  const packages = new Set(moduleIds.flatMap((id) => /^.*node_modules[\\/]@noble[\\/][\w-]+/.exec(id) ?? []));
  return [...packages].map((folder) => `/*!\n${readFileSync(join(folder, "LICENSE"), "utf8").trim()}\n*/`).join("\n");
}
