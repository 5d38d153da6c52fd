import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Ajv } from "ajv";
import { describe, expect, it } from "vitest";
import { parseAllDocuments } from "yaml";
import { packageRoot } from "../../../generator/load/package-root.js";
import { CORE, command, modelOf, problemsOf, property, type, withFields } from "../small-schema.js";

describe("scalars", () => {
  it("are read as typed, quoted or not", () => {
    const model = modelOf(
      command("section: 1.10", "One", "1E01") + command("", "Two", "0101") + property("", "P", "1.10"),
    );
    expect(model.commands.map(({ id }) => id)).toEqual([0x0101, 0x1e01, 0xd101]);
    expect(model.commands[1]?.section).toBe("1.10");
    expect(model.properties[0]?.oid).toBe("1.10");
  });

  it.each(["df01", "DF 01", "0xDF01", "0xdf 0x01"])("take %s as hex", (id) => {
    expect(modelOf(command("", "Beep", id)).commands[1]?.id).toBe(0xdf01);
  });

  it("take integers in decimal or after 0x", () => {
    const [beep] = modelOf(withFields("a: { tag: 81, type: uint8, min: 10, max: 0x10 }")).commands;
    expect(beep?.request.members).toEqual([{ name: "a", tag: 0x81, value: { kind: "uint8", min: 10, max: 16 } }]);
  });

  it.each(["0101", "1E01", "1.10", "-1"])("refuse %s where a decimal is meant", (size) => {
    expect(problemsOf(withFields(`a: { tag: 81, type: bytes, size: ${size} }`))).toEqual([
      `a.yaml:7:38: size must be a whole number, in decimal without leading zeros or in hex after 0x, not "${size}"`,
    ]);
  });
});

describe("a fault is one line that names its cause", () => {
  it.each([
    [command("request:\n\traw: true"), "6:1: this line is indented with a tab"],
    [command("request:\n  raw: true\n\topensWith: A1"), "7:1: this line is indented with a tab"],
    [command("request:\n\u00A0\u00A0raw: true"), "6:1: this line is indented with no-break spaces"],
    [command("doc:\u00A0Beeps."), "5:5: a no-break space follows this key"],
    [command("doc: Note: this"), "5:6: this is not valid YAML: Nested mappings are not allowed"],
    [command("<<<<<<< ours\ndoc: a\n=======\ndoc: b\n>>>>>>> theirs"), "5:1: this is a merge conflict"],
    [command("title: Again"), '5:1: duplicate key "title": it is also at a.yaml:3:1'],
    [command("command: Next"), "put a line of --- between two documents"],
    [command("reqest: { raw: true }"), '5:1: unknown key "reqest"; did you mean "request"?'],
    [command().replace("title", "titel"), '3:1: unknown key "titel"; did you mean "title"?'],
    [command().replace("id:", "di:"), '2:1: unknown key "di"; did you mean "id"?'],
    [command().replace("effect: write", ""), '1:1: the key "effect" is missing'],
    [command().replace("partial", "partal"), 'not "partal"; did you mean "partial"?'],
    [command().replace("command", "comand"), '1:1: "comand" is not a kind of document; did you mean "command"?'],
    [command("", "Beep", "101"), '2:5: id must be four hex digits, not "101"'],
    [command("wrapper: yes"), '5:10: wrapper must be true or false, not "yes"'],
    [command("gaps: One."), '5:7: gaps must be a list, not "One."'],
    [command("request:"), "request must be a map of keys and values, but it is empty"],
    [command("request: { level: { tag: 81, type: uint8 } }"), 'a field goes under "fields"'],
    [withFields("a: { tag: 81, type: uint8, doc: One, and two }"), "a text that holds a comma needs quotes"],
    [withFields("a: { tga: 81, type: uint8 }"), '7:10: unknown key "tga"; did you mean "tag"?'],
    [withFields("a: { tag:81, type: uint8 }"), "put a space after the colon"],
    [type("enum: { One: 1 }"), '5:14: code must be one to four bytes in hex, not "1"'],
    [command('"\\e[2J\\n": 1'), String.raw`unknown key "\u001B[2J\u000A"`],
    [command("doc: *nothing"), 'no anchor "nothing"'],
    [command("gaps: &self [*self]"), "this alias holds itself"],
    [command(`gaps: ${"[".repeat(10_000)}${"]".repeat(10_000)}`), "nested"],
    ["- a list", "1:1: a document is a map"],
    ["revisions: [{ id: x }]", "there is already a revisions document, at z.yaml"],
  ])("%#: $1", (text, expected) => {
    const files = text.startsWith("revisions") ? { "core.yaml": "", "z.yaml": CORE, "zz.yaml": text } : text;
    expect(problemsOf(files)).toEqual([expect.stringContaining(expected)]);
  });
});

describe("aliases", () => {
  it("stand for a copy of their anchor", () => {
    const [beep] = modelOf(command("request: &both { raw: true }\nresponse: *both")).commands;
    expect(beep?.response).toEqual({ members: [], raw: true });
  });

  it("are refused once they stand for over 10,000 values", () => {
    const levels = Array.from({ length: 9 }, (_, n) => `k${n + 1}: &a${n + 1} [${`*a${n},`.repeat(10)}]`);
    expect(problemsOf(command(["k0: &a0 x", ...levels].join("\n")))).toEqual([
      expect.stringContaining("the aliases of this file stand for over 10000 values"),
    ]);
  });

  it("are refused once they stand for over 4,000,000 characters", () => {
    expect(problemsOf(command(`doc: &long ${"a".repeat(10_000)}\ngaps: [${"*long,".repeat(401)}]`))).toEqual([
      expect.stringContaining("the aliases of this file stand for over 4000000 characters"),
    ]);
  });
});

describe("one run", () => {
  it("reports faults of syntax, form and meaning together, in the order of the files", () => {
    const files = {
      "a.yaml": `${type("enum: { One: [", "Broken")}${command("sinse: 2\nrequest: { type: Adress }")}`,
      "b.yaml": property("value: { type: uint8, default: 256 }") + command("", "Other", "1801"),
    };
    expect(problemsOf(files)).toEqual([
      expect.stringMatching(/^a.yaml:\d+:\d+: this is not valid YAML/),
      'a.yaml:11:1: unknown key "sinse"; did you mean "since"?',
      'a.yaml:12:18: unknown type "Adress"; did you mean "Address"?',
      "b.yaml:5:32: the default must be from 0 to 255, not 256",
      "b.yaml:8:5: duplicate command ID 1801: Beep has it too, at a.yaml:8:5",
    ]);
  });

  it.each([
    ["a syntax error", type("enum:\n\tOne: '01'")],
    ["a misspelt kind", type("enum: { One: '01' }").replace("type:", "tpye:")],
    ["a misspelt shape", type("enmu: { One: '01' }")],
    ["a faulty value", type("enum: { One: [] }")],
    ["an unknown revision", type("since: 9\nenum: { One: '01' }")],
  ])("does not blame the users of a type that has %s", (_, broken) => {
    const user = property("value: { list: Thing, default: [One] }\nexamples: [{ value: [One], bytes: '01' }]");
    expect(problemsOf({ "a.yaml": broken, "b.yaml": user })).toEqual([expect.stringMatching(/^a.yaml/)]);
  });

  it("does not call revisions or features unknown when their table is broken", () => {
    const core = CORE.replace('{ id: "3" }]', '{ id: "3" }').replace("  features: { display", "\tfeatures: { display");
    expect(problemsOf({ "core.yaml": core, "a.yaml": command("since: 2\nrequires: [display]") })).toEqual([
      expect.stringMatching(/^core.yaml.*not valid YAML/),
      expect.stringMatching(/^core.yaml.*tab/),
    ]);
  });
});

it("schema.json accepts our own files as an editor reads them, and refuses a wrong key", () => {
  const folder = join(packageRoot(), "schema");
  const ajv = new Ajv({ keywords: ["patternErrorMessage"], allowUnionTypes: true, inlineRefs: false });
  const isValid = ajv.compile(JSON.parse(readFileSync(join(folder, "schema.json"), "utf8")));
  const files = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((file) => file.endsWith(".yaml"));
  const read = (file: string) => parseAllDocuments(readFileSync(join(folder, file), "utf8"));
  expect(files.filter((file) => !read(file).every((document) => isValid(document.toJS())))).toEqual([]);
  expect(isValid({ tags: { pan: { tga: "5A" } } })).toBe(false);
});
