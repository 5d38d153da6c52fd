import {
  appendFileSync,
  existsSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { afterEach, describe, expect, it, vi } from "vitest";
import { generate, SchemaError } from "../../generator/index.js";
import { applyOutput, planOutput } from "../../generator/output.js";
import { runGenerate } from "../../generator/run.js";
import { errorOf } from "../support/errors.js";
import { contentsOf } from "../support/folders.js";
import { CORE, command, folderOf, property } from "./small-schema.js";

const schemaOf = (text: string) => folderOf({ "core.yaml": CORE, "a.yaml": text });

/** Writes files as the generator does, without the cost of a schema. */
const write = (out: string, ...paths: string[]) =>
  applyOutput(
    out,
    planOutput(
      out,
      paths.map((path) => ({ path, text: "text\n" })),
    ),
  );

afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

describe("generating", () => {
  it("gives the same bytes from another folder, on another day, however the files are split", () => {
    const [first, second] = [folderOf({}, "out"), folderOf({}, "élan vital")];
    generate({ schema: schemaOf(command() + property()), out: first });
    vi.setSystemTime("2041-02-03");
    generate({ schema: folderOf({ "0.yaml": property(), "z/core.yaml": `${CORE}---\n${command()}` }), out: second });
    expect(Object.keys(contentsOf(first))).toContain("commands/beep.ts");
    expect(contentsOf(second)).toEqual(contentsOf(first));
    expect(JSON.stringify(contentsOf(first))).not.toContain(process.cwd());
  });

  it("removes the code and the page of an item that is gone", () => {
    const out = folderOf({}, "out");
    generate({ schema: schemaOf(property()), out });
    const { removed } = generate({ schema: schemaOf(command()), out });
    expect(removed).toEqual(["docs/properties/volume.md", "properties/volume.ts"]);
    expect(JSON.stringify(contentsOf(out))).not.toMatch(/volume/i);
    expect(existsSync(join(out, "properties"))).toBe(false);
  });

  it("leaves the output untouched if the schema has errors, and lists them all", () => {
    const out = folderOf({}, "out");
    write(out, "commands/old.ts");
    const before = contentsOf(out);
    const schema = schemaOf(command("sinse: 2") + property("value: { type: unit8 }"));
    const error = errorOf(() => generate({ schema, out }));
    expect(error).toBeInstanceOf(SchemaError);
    expect(error.problems).toMatchObject([{ file: join(schema, "a.yaml"), line: 5, column: 1 }, { line: 12 }]);
    expect(contentsOf(out)).toEqual(before);
  });

  it("refuses a folder without a name, as an unset shell variable gives", () => {
    expect(errorOf(() => generate({ schema: schemaOf(""), out: "", check: true })).message).toContain("is empty");
  });
});

describe("--check", () => {
  it("writes nothing, exits 1 and names the files while the output is stale", () => {
    vi.spyOn(console, "log").mockImplementation(() => {});
    const complaints = vi.spyOn(console, "error").mockImplementation(() => {});
    const options = { schema: schemaOf(command()), out: join(folderOf({}), "sdk") };
    expect([runGenerate({ ...options, check: true }), existsSync(options.out)]).toEqual([1, false]);
    expect([runGenerate(options), runGenerate({ ...options, check: true })]).toEqual([0, 0]);

    const before = contentsOf(options.out);
    expect(runGenerate({ ...options, schema: schemaOf(property()), check: true })).toBe(1);
    expect(complaints.mock.lastCall[0]).toMatch(/is stale.*properties\/volume\.ts.*commands\/beep\.ts/s);
    expect(contentsOf(options.out)).toEqual(before);
  });
});

describe("the output folder", () => {
  it("has edited and deleted files put back, and no other written", () => {
    const out = folderOf({}, "out");
    const paths = ["edited.ts", "deleted.md", "same.ts"];
    write(out, ...paths);
    const before = contentsOf(out);
    writeFileSync(join(out, "edited.ts"), "// An edit");
    rmSync(join(out, "deleted.md"));
    utimesSync(join(out, "same.ts"), 0, 0);
    write(out, ...paths);
    expect([contentsOf(out), statSync(join(out, "same.ts")).mtimeMs]).toEqual([before, 0]);
  });

  it.each([
    ["CRLF", (text) => text.replaceAll("\n", "\r\n")],
    ["a byte-order mark", (text) => `\uFEFF${text}`],
  ])("is not stale when saved with %s", (_, resave) => {
    const out = folderOf({}, "out");
    write(out, "a.ts");
    for (const [path, text] of Object.entries(contentsOf(out))) writeFileSync(join(out, path), resave(text));
    expect(planOutput(out, [{ path: "a.ts", text: "text\n" }])).toEqual({ changed: [], removed: [] });
  });

  it("keeps a user's files, a copy of a generated one, and one that took a removed item's place", () => {
    const out = folderOf({ "commands/mine.ts": "mine" }, "out");
    write(out, "commands/a.ts", "commands/b.ts");
    const copy = readFileSync(join(out, "commands/a.ts"), "utf8");
    writeFileSync(join(out, "commands/copy.ts"), copy);
    writeFileSync(join(out, "commands/b.ts"), "mine too");
    write(out);
    expect(contentsOf(join(out, "commands"))).toEqual({ "b.ts": "mine too", "copy.ts": copy, "mine.ts": "mine" });
  });

  it("is not written at all if a user's file is in the way", () => {
    const out = folderOf({ "index.ts": "mine" }, "out");
    expect(errorOf(() => write(out, "client.ts", "index.ts"))).toMatchObject({
      code: "outputFailed",
      message: expect.stringContaining(join(out, "index.ts")),
    });
    expect(contentsOf(out)).toEqual({ "index.ts": "mine" });
  });

  it("deletes nothing outside itself, whatever its list of files says", () => {
    const parent = folderOf({});
    write(parent, "other.ts");
    write(join(parent, "out"));
    appendFileSync(join(parent, "out/.generated-files"), `../other.ts\n${join(parent, "other.ts")}\n`);
    write(join(parent, "out"));
    expect(readdirSync(parent)).toContain("other.ts");
  });

  it("is named in the error if it is a file", () => {
    const out = join(folderOf({ sdk: "a file" }), "sdk");
    expect(errorOf(() => write(out, "a.ts"))).toMatchObject({
      code: "outputFailed",
      message: expect.stringContaining(out),
    });
  });
});
