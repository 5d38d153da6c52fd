import { rmSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { generate, loadSchema } from "../../generator/index.js";
import { loadSdk } from "../generator/load-sdk.js";
import { typeErrorsIn } from "../support/compiler.js";
import { contentsOf } from "../support/folders.js";
import { copyCheckout, ROOT, run, succeed, tool, workspace } from "./checkout.js";

const folder = workspace();
const REVISIONS = ["10", "12", "14", "16", "18", "19"];

it("has these revisions before the default one", () => {
  expect(loadSchema().views.map(({ revision }) => revision)).toEqual([...REVISIONS, "later"]);
});

it.each(REVISIONS)("generates revision %s, which compiles and loads", (revision) => {
  const out = join(folder, revision);
  generate({ revision, out });
  expect(typeErrorsIn(out)).toEqual({});

  const { schemaInfo, signatureCaptureControlProperty } = loadSdk(out);
  const has = (id: number) => schemaInfo.commands.some((command) => command.id === id);
  expect(schemaInfo.revision).toBe(revision);
  expect([has(0x1011), has(0x1803)]).toEqual([revision < "14", revision >= "14"]);
  expect(signatureCaptureControlProperty !== undefined).toBe(revision === "19");
});

it("brings generated/ back unchanged after it is deleted", () => {
  const copy = copyCheckout(join(folder, "copy"));
  const before = contentsOf(join(copy, "generated"));
  rmSync(join(copy, "generated"), { recursive: true });
  succeed(copy, "npm", "run", "generate");
  expect(contentsOf(join(copy, "generated"))).toEqual(before);
  expect(succeed(copy, "git", "status", "--short")).toBe("");
});

it("breaks no program of revision 19 in the default view", () => {
  const { status, stdout } = run(
    ROOT,
    tool("tsx"),
    "toolkit/cli/main.ts",
    "diff",
    "19",
    "later",
    "--json",
    "--fail-on-breaking",
  );
  const changes = JSON.parse(stdout);
  expect(changes).toContainEqual(expect.objectContaining({ change: "added", kind: "command" }));
  expect([changes.filter(({ breaking }) => breaking), status]).toEqual([[], 0]);
});
