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

async function partsBundledWith(names: string) {
  const stdin = { contents: `export { ${names} } from "./toolkit/index.ts";`, resolveDir: root };
  const { outputFiles } = await build({
    stdin,
    bundle: true,
    format: "esm",
    splitting: true,
    outdir: "page",
    write: false,
  });
  return PARTS.filter((part) => outputFiles.some(({ text }) => text.includes(part)));
}

it("a till's bundle has the code and tables of receipts only if it imports receiptOf", async () => {
  expect(await partsBundledWith("Reader")).toEqual([]);
  expect(await partsBundledWith("Reader, receiptOf")).toEqual(PARTS);
});
