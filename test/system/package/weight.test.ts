import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { expect, it } from "vitest";

const root = fileURLToPath(new URL("../../..", import.meta.url));
const PARTS = [
  "function receiptOf",
  "var cardBrands",
  "var brandsByApplication",
  "var brandsByNumber",
  "var cvmMeanings",
];

function bundle(contents: string) {
  const options = { bundle: true, format: "esm", splitting: true, metafile: true, write: false } as const;
  return build({ ...options, stdin: { contents, resolveDir: root }, absWorkingDir: root, outdir: "page" });
}

async function partsBundledWith(names: string) {
  const { outputFiles } = await bundle(`export { ${names} } from "./toolkit/index.ts";`);
  return PARTS.filter((part) => outputFiles.some(({ text }) => text.includes(part)));
}

it("a till's bundle has the code and tables of receipts only if it imports receiptOf", async () => {
  expect(await partsBundledWith("Reader")).toEqual([]);
  expect(await partsBundledWith("Reader, receiptOf")).toEqual(PARTS);
});

// A till may be offline by the time of a payment.
it("a till's page leaves nothing for later but the tracer, which Reader.open loads", async () => {
  const { metafile } = await bundle(`
    export { Reader, receiptOf } from "./toolkit/index.ts";
    export * from "./toolkit/transports/webhid.ts";
    export * from "./toolkit/transports/webbluetooth.ts";
    export * from "./toolkit/transports/webserial.ts";
    export * from "./toolkit/transports/websocket-browser.ts";`);
  const later = Object.entries(metafile.inputs).flatMap(([importer, { imports }]) =>
    imports.filter(({ kind }) => kind === "dynamic-import").map(({ path }) => [importer, path]),
  );
  expect(later).toEqual([["toolkit/reader/options.ts", "toolkit/reader/trace.ts"]]);
});
