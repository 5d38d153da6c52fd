import { readFileSync } from "node:fs";
import { expect, it } from "vitest";

const matchesIn = (path, pattern) =>
  [...readFileSync(new URL(`../../${path}`, import.meta.url), "utf8").matchAll(pattern)].map(([, code]) => code).sort();

it("has every error code in the guide, once", () => {
  const codes = matchesIn("runtime/errors.ts", /^ {2}\| "(\w+)"/gm);
  const properties = ["bytes", "cause", "offset", "path", "problems", "strayArqcs"];
  expect(codes).toContain("timeout");
  expect(matchesIn("docs/guide/errors.md", /^\| `(\w+)` \|/gm)).toEqual([...codes, ...properties].sort());
});
