import { readFileSync } from "node:fs";
import { buildSync } from "esbuild";
import { expect, it } from "vitest";
import { CommandFailedError, DynaFlexError } from "../../runtime/index.js";

const matchesIn = (path, pattern) =>
  [...readFileSync(new URL(`../../${path}`, import.meta.url), "utf8").matchAll(pattern)].map(([, code]) => code).sort();

it("has every error code in the guide, once", () => {
  const codes = matchesIn("runtime/errors.ts", /^ {2}\| "(\w+)"/gm);
  const properties = ["bytes", "cause", "offset", "path", "problems", "strayArqcs"];
  expect(codes).toContain("timeout");
  expect(matchesIn("docs/guide/errors.md", /^\| `(\w+)` \|/gm)).toEqual([...codes, ...properties].sort());
});

it("knows the errors of a second copy of the SDK, each by its own class", () => {
  const entryPoints = [`${import.meta.dirname}/../../runtime/index.ts`];
  const [{ text }] = buildSync({ entryPoints, bundle: true, format: "cjs", write: false }).outputFiles;
  const copy = { exports: {} };
  new Function("module", text)(copy);
  const plain = new copy.exports.DynaFlexError("timeout", "Late.");
  const refusal = new copy.exports.CommandFailedError({ id: 1, name: "Beep" }, { code: 0x8000_0000, meaning: "No" });
  const classesOf = (value) => [value instanceof DynaFlexError, value instanceof CommandFailedError];

  expect([plain, refusal].map(classesOf)).toEqual([
    [true, false],
    [true, true],
  ]);
  const others = [Object.assign(new Error(), { name: "DynaFlexError" }), null, undefined, "text"];
  expect(others.flatMap(classesOf)).not.toContain(true);
});
