import { appendFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { copyCheckout, run, succeed, tool, workspace } from "./checkout.js";

const folder = workspace();

describe("the linter's folder rules", () => {
  const REFUSED = [
    ["runtime/tlv", "../../generated/index.js"],
    ["runtime", "../generated/commands/echo.js"],
    ["runtime", "../generator/generate.js"],
    ["runtime", "../toolkit/index.js"],
    ["runtime", "dynaflex-sdk"],
    ["runtime", "dynaflex-sdk/simulator"],
    ["generator", "../generated/index.js"],
    ["generator/emit", "../../toolkit/decoder.js"],
    ["generator", "../runtime/index.js"],
    ["generator", "../runtime/connection/connection.js"],
    ["generator", "../runtime/transport/usb/transport.js"],
    ["generator", "../runtime/framing/hid.js"],
    ["generator", "../runtime/properties/properties.js"],
    ["generator", "dynaflex-sdk/runtime"],
    ["generated", "../toolkit/index.js"],
    ["generated/commands", "../../generator/generate.js"],
    ["generated", "dynaflex-sdk"],
    ["generated", "node:fs"],
    ["generated", "yaml"],
    ["toolkit", "../generator/index.js"],
    ["toolkit/reader", "../../generator/model/schema.js"],
    ["toolkit/simulator", "../cli/output/print.js"],
    ["toolkit", "./cli/output/print.js"],
    ["toolkit/reader", "dynaflex-sdk/generator"],
    ["toolkit/cli", "../../test/support/errors.js"],
    ["toolkit", "../scripts/manifest.js"],
    ["runtime", "../test/support/errors.js"],
    ["generator", "../docs/.vitepress/config.js"],
    ["generated", "../test/support/errors.js"],
  ];
  const ALLOWED = [
    ["runtime/tlv", "../errors.js"],
    ["generator", "../runtime/tlv/reader.js"],
    ["generated/commands", "dynaflex-sdk/runtime"],
    ["generated/commands", "../statuses.js"],
    ["toolkit/reader", "../../generated/index.js"],
    ["toolkit/reader", "../../runtime/index.js"],
    ["toolkit/cli", "../../generator/run.js"],
  ];
  const FORMS = {
    import: (from: string) => `import { a } from "${from}";\nexport const b = a;\n`,
    type: (from: string) => `import type { A } from "${from}";\nexport type B = A;\n`,
    export: (from: string) => `export { a } from "${from}";\n`,
    dynamic: (from: string) => `export const a = await import("${from}");\n`,
  };
  const cases = [...REFUSED, ...ALLOWED];
  const fileOf = (importer: string, imported: string, form: string) =>
    `${importer}/case-${cases.findIndex(([a, b]) => a === importer && b === imported)}-${form}.ts`;
  let complaints: string[];

  beforeAll(() => {
    const copy = copyCheckout(join(folder, "lint"));
    const files = cases.flatMap(([importer, imported]) =>
      Object.entries(FORMS).map(([form, source]) => {
        const file = fileOf(importer, imported, form);
        mkdirSync(dirname(join(copy, file)), { recursive: true });
        writeFileSync(join(copy, file), source(imported));
        return file;
      }),
    );
    const { stdout } = run(copy, tool("biome"), "lint", "--reporter=github", "--max-diagnostics=none", ...files);
    complaints = stdout.split("\n").filter((line) => /^::error .*noRestrictedImports/.test(line));
  });

  const refusedForms = (importer: string, imported: string) =>
    Object.keys(FORMS).filter((form) => complaints.some((line) => line.includes(fileOf(importer, imported, form))));

  it.each(REFUSED)("refuse in %s an import of %s", (importer, imported) => {
    expect(refusedForms(importer, imported)).toEqual(Object.keys(FORMS));
  });

  it.each(ALLOWED)("allow in %s an import of %s", (importer, imported) => {
    expect(refusedForms(importer, imported)).toEqual([]);
  });
});

describe("the linter", () => {
  it("refuses a circle of imports, though it is only of types", () => {
    const copy = copyCheckout(join(folder, "circle"));
    writeFileSync(join(copy, "toolkit/hen.ts"), 'import type { Egg } from "./egg.js";\n\nexport type Hen = Egg[];\n');
    writeFileSync(join(copy, "toolkit/egg.ts"), 'import type { Hen } from "./hen.js";\n\nexport type Egg = Hen[];\n');
    const { status, stdout } = run(copy, "npm", "run", "lint", "--", "--reporter=github");
    expect([status, stdout.match(/noImportCycles.*?\.ts/g)]).toEqual([
      1,
      [expect.stringContaining("egg.ts"), expect.stringContaining("hen.ts")],
    ]);
  });
});

describe("the check of types", () => {
  it("reaches the script and the template of a Vue file", () => {
    const copy = copyCheckout(join(folder, "types"));
    const script = '<script setup lang="ts">\nconst count: number = "one";\n</script>';
    writeFileSync(join(copy, "docs/.vitepress/live/Wrong.vue"), `${script}\n<template>{{ count.size }}</template>\n`);
    const { status, stdout } = run(copy, "npm", "run", "typecheck");
    expect([status, stdout.match(/Wrong\.vue\(\d/g)]).toEqual([2, ["Wrong.vue(2", "Wrong.vue(4"]]);
  });
});

describe("the report of the public API", () => {
  it("ignores comments, fails on a changed member of a type that is only reached, and says how to update", () => {
    const copy = copyCheckout(join(folder, "api"));
    succeed(copy, "npm", "run", "update:api");
    succeed(copy, "git", "add", "api");
    const places = join(copy, "generator/load/places.ts");
    writeFileSync(
      places,
      readFileSync(places, "utf8").replace("  line: number;", "  /** A comment. */\n  line?: number;"),
    );

    const { status, stderr } = run(copy, "npm", "run", "check:api");
    expect([status, stderr]).toEqual([1, expect.stringMatching(/api\/unexported\.md.*npm run update:api/s)]);
    succeed(copy, "npm", "run", "update:api");
    const changedLines = succeed(copy, "git", "diff", "api").match(/^[+-] .*/gm);
    expect(changedLines).toEqual(["-  line: number;", "+  line?: number;"]);
  });
});

describe("the check for unused code", () => {
  it("finds a file and an export that nothing uses", () => {
    const copy = copyCheckout(join(folder, "unused"));
    writeFileSync(join(copy, "toolkit/orphan.ts"), "export const orphan = 1;\n");
    appendFileSync(join(copy, "runtime/hex.ts"), "export const neverImported = 1;\n");
    const { status, stdout } = run(copy, "npm", "run", "check:unused");
    expect([status, stdout]).toEqual([1, expect.stringMatching(/toolkit\/orphan\.ts.*neverImported/s)]);
  });
});

describe("the build", () => {
  it("fails at the toolkit's lines that use a removed command or a renamed detail code", () => {
    const copy = copyCheckout(join(folder, "build"));
    const edit = (path: string, change: (text: string) => string) =>
      writeFileSync(join(copy, "schema", path), change(readFileSync(join(copy, "schema", path), "utf8")));
    edit("revisions.yaml", (text) => `${text}  - id: next\n`);
    edit("commands/transactions/cancel-transaction.yaml", (text) => text.replace(/^id:/m, "removedIn: next\nid:"));
    edit("notifications/device-information-update.yaml", (text) =>
      text.replace(/^ {2}CardSeated: \{/m, "  Renamed: { formerNames: [{ name: CardSeated, until: next }],"),
    );
    succeed(copy, "npm", "run", "generate");

    const { status, stderr } = run(copy, "npm", "run", "build");
    expect(status).toBe(1);
    expect(stderr).toMatch(/^toolkit\/\S+\.ts\(\d+,\d+\): .*cancelTransaction/m);
    expect(stderr).toMatch(/^toolkit\/\S+\.ts\(\d+,\d+\): .*"CardSeated"/m);
    expect(stderr).toContain("docs/guide/revisions.md");
  });
});
