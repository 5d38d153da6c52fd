import { basename } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";

/** A till's page. `protocolFrom` is the index of a generated SDK, if it has one. */
export function tillPage(protocolFrom) {
  return `
import { Reader } from "dynaflex-sdk";
import { requestReader, webhid } from "dynaflex-sdk/webhid";
${protocolFrom ? `import { protocol } from "${protocolFrom}";` : ""}

const reader = await Reader.open(webhid({ device: await requestReader() })${protocolFrom ? ", { protocol }" : ""});
console.log(await reader.collectPayment({ amount: 1250, currency: "USD" }));
`;
}

/** Bundles a page, and gives the code that it loads at once, with the gzipped size of those files. */
export async function weigh(contents, resolveDir, { splitting }) {
  const { outputFiles, metafile } = await build({
    stdin: { contents, resolveDir },
    // Without this, the repository's own paths would bundle the runtime's source beside the built one.
    tsconfigRaw: {},
    bundle: true,
    minify: true,
    format: "esm",
    splitting,
    outdir: "page",
    metafile: true,
    write: false,
  });
  const { outputs } = metafile;
  const loaded = new Set(Object.keys(outputs).filter((path) => outputs[path].entryPoint === "<stdin>"));
  for (const path of loaded) {
    for (const imported of outputs[path].imports) if (imported.kind !== "dynamic-import") loaded.add(imported.path);
  }
  const files = [...loaded].map((path) => outputFiles.find((file) => basename(file.path) === basename(path)));
  return {
    code: files.map(({ text }) => text).join("\n"),
    size: files.reduce((sum, file) => sum + gzipSync(file.contents, { level: 9 }).length, 0),
  };
}
