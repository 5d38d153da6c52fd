import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { loadSchema, selectRevision } from "../../../generator/model/schema.js";
import { CORE, command, folderOf, modelOf, problemsOf } from "../small-schema.js";

const TEXT = command("doc: |\n  Café “bip” costs 5 €.\n\n  Twice.");
const DOC = "Café “bip” costs 5 €.\n\nTwice.";
const utf16 = (text: string) => Buffer.from(text, "utf16le");
const windows1252 = TEXT.replace("“", "\x93").replace("”", "\x94").replace("€", "\x80");

describe("a schema file", () => {
  it.each([
    ["a byte-order mark", `\uFEFF${TEXT}`],
    ["CRLF", TEXT.replaceAll("\n", "\r\n")],
    ["CR alone", TEXT.replaceAll("\n", "\r")],
    ["decomposed accents", TEXT.normalize("NFD")],
    ["UTF-16 LE with a mark", utf16(`\uFEFF${TEXT}`)],
    ["UTF-16 LE without a mark", utf16(TEXT)],
    ["UTF-16 BE with a mark", utf16(`\uFEFF${TEXT}`).swap16()],
    ["UTF-16 BE without a mark", utf16(TEXT).swap16()],
    ["Windows-1252", Buffer.from(windows1252, "latin1")],
    [
      "one Windows-1252 byte in a line of UTF-8",
      Buffer.from(Buffer.from(TEXT).toString("latin1").replace("Ã©", "é"), "latin1"),
    ],
    ["the fence of a Markdown block", `\`\`\`yaml\n${TEXT}\`\`\`\n`],
  ])("reads the same with %s", (_, contents) => {
    const model = modelOf({ "a.yaml": contents });
    expect(model.commands[0]?.doc).toBe(DOC);
    expect(model).toEqual(modelOf(TEXT));
  });

  it("stays Windows-1252 where two of its letters could pass for UTF-8", () => {
    const contents = Buffer.from(command("doc: \x93CAF\xC9\x94"), "latin1");
    expect(modelOf({ "a.yaml": contents }).commands[0]?.doc).toBe("“CAFÉ”");
  });

  it("is found by either ending, in any case, at any depth", () => {
    const files = { "my files/deep/a.YML": command("", "One", "0001"), "b.Yaml": command("", "Two", "0002") };
    expect(modelOf(files).commands.map(({ name }) => name)).toEqual(["One", "Two", "Access"]);
  });

  it.each([".a.yaml", "._a.yaml", ".git/a.yaml", "a.yaml~", "#a.yaml#", "a.yaml.bak", "~$a.yaml", "a_BASE_12.yaml"])(
    "is ignored if it is named %s",
    (name) => expect(problemsOf({ [name]: "[" })).toEqual([]),
  );

  it("may be empty, or hold only comments", () => {
    expect(problemsOf({ "a.yaml": "", "b.yaml": "# Nothing yet\n---\n" })).toEqual([]);
  });

  it("is refused above 1 MiB, and what it may define is not called unknown", () => {
    const files = { "a.yaml": "#".repeat(1_048_577), "b.yaml": command("request: { type: Huge }") };
    expect(problemsOf(files)).toEqual([expect.stringMatching(/^a.yaml:1:1: .* the limit is 1048576/)]);
  });

  it("is refused above 100,000 tokens, before it is parsed", () => {
    expect(problemsOf("[".repeat(100_001))).toEqual([
      "a.yaml:1:1: the file has over 100000 YAML tokens; split it into several",
    ]);
  });

  it("is refused if it is not text", () => {
    const zip = Uint8Array.of(0x50, 0x4b, 3, 4, 0, 0);
    expect(problemsOf({ "a.yaml": zip })).toEqual(["a.yaml:1:1: this is not a text file; save it as UTF-8"]);
  });
});

describe("a schema folder", () => {
  it("may have spaces and accents in its name, and a link to itself", () => {
    const schema = folderOf({ "core.yaml": CORE }, "mon schéma 2");
    symlinkSync(schema, join(schema, "again"), "junction");
    expect(selectRevision(loadSchema({ schema })).commands).toHaveLength(1);
  });

  it("is one clear error if it is missing or empty", () => {
    const empty = folderOf({ "notes.txt": "" });
    const missing = join(empty, "gone");
    const only = (file: string, message: string) =>
      expect.objectContaining({ code: "invalidSchema", problems: [{ file, line: 1, column: 1, message }] });
    expect(() => loadSchema({ schema: empty })).toThrow(only(empty, "this folder holds no .yaml or .yml file"));
    expect(() => loadSchema({ schema: missing })).toThrow(only(missing, "there is no such folder"));
  });

  it("must have each of the tables", () => {
    const core = CORE.replace(/^fileMessage.*$/m, "");
    expect(problemsOf({ "core.yaml": core })).toEqual([expect.stringContaining("has no fileMessage document")]);
  });
});
