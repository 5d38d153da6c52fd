import { join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { generate } from "../../../generator/index.js";
import { loadSdk } from "../../generator/load-sdk.js";
import { ROOT, run, succeed, tool, workspace } from "../checkout.js";
import { readAndBuild } from "./examples.js";
import { lostFrom } from "./lost-json.js";
import { linesOf, RELEASES } from "./releases.js";

describe.each(RELEASES)("stored with release $version", ({ folder }) => {
  const project = workspace();
  const examples = linesOf(join(folder, "examples.jsonl"));
  const lostExamples = (sdk) =>
    examples.flatMap(({ example, ...was }) => lostFrom(was, readAndBuild(sdk, example), example.name));
  let released: ReturnType<typeof loadSdk>;

  function generateWithOverlay(schema?: string) {
    const out = join(project, schema ? "from-theirs" : "from-ours");
    generate({ schema, overlays: [join(folder, "overlay")], out });
    return loadSdk(out);
  }

  beforeAll(() => {
    for (const name of ["schema", "sdk"]) succeed(project, "tar", "-xzf", join(folder, `${name}.tar.gz`));
    released = loadSdk(join(project, "sdk"));
  });

  it("the SDK that it generated reads and builds the same on today's runtime", () => {
    expect(examples.length).toBeGreaterThan(50);
    expect(lostExamples(released)).toEqual([]);
  });

  it("its schema and an overlay open whole", () => {
    const sdk = generateWithOverlay(join(project, "schema"));
    expect(lostFrom(released.schemaInfo, sdk.schemaInfo)).toEqual([]);
    expect(lostExamples(sdk)).toEqual([]);
  });

  it("the overlay gives as much over today's schema", () => {
    const sdk = generateWithOverlay();
    expect(Object.keys(released).filter((name) => !(name in sdk))).toEqual([]);
    expect(lostExamples(sdk)).toEqual([]);
  });

  it("nothing in today's schema breaks its own", () => {
    const args = ["diff", join(project, "schema"), "schema", "--fail-on-breaking"];
    expect(run(ROOT, tool("tsx"), "toolkit/cli/main.ts", ...args)).toMatchObject({ status: 0, stderr: "" });
  });
});
