import { readFileSync } from "node:fs";
import { Ajv } from "ajv";
import { describe, expect, it } from "vitest";
import { parse } from "yaml";
import { command, modelOf, problemsOf, property, type, withFields } from "../small-schema.js";

const LEVEL = type("enum: { Low: '01', High: '02' }", "Level");
const typeNamed = (model, name) => model.types.find((candidate) => candidate.name === name);

describe("replace: true", () => {
  it("turns an enum into bits, without our doc, gaps and examples, and without what used its values", () => {
    const base =
      type("doc: Ours.\nenum: { On: '03' }\ngaps: [Which bit?]\nexamples: [{ value: On, bytes: '03' }]") +
      property("value: { type: Thing, default: On }\nexamples: [{ value: On, bytes: '03' }]");
    const model = modelOf(base, "type: Thing\nreplace: true\nbits: { loud: { mask: '01' } }");
    expect(typeNamed(model, "Thing")).toEqual({
      name: "Thing",
      title: "A type",
      section: "1",
      evidence: "partial",
      since: "1",
      shape: { kind: "bits", size: 1, bits: [{ name: "loud", mask: 1 }] },
    });
    expect(model.properties[0]).not.toHaveProperty("default");
    expect(model.properties[0]).not.toHaveProperty("examples");
  });

  it("turns a part of a struct into an enum, where it stands", () => {
    const base = type("struct: { a: { type: uint8, max: 9 }, b: { type: uint8 } }");
    const model = modelOf(base, `${LEVEL}type: Thing\nstruct: { a: { type: Level, replace: true } }`);
    expect(typeNamed(model, "Thing").shape.parts).toEqual([
      { name: "a", value: { kind: "named", name: "Level" }, size: 1 },
      { name: "b", value: { kind: "uint8" }, size: 1 },
    ]);
  });

  it("turns a field into a struct under its tag, and can name it at the same time", () => {
    const base = withFields("tag81: { tag: 81, type: bytes, size: 1, default: '00' }", "last: { tag: 82, type: text }");
    const field = "tone: { type: Thing, replace: true, formerNames: [{ name: tag81 }] }";
    const overlay = `${type("struct: { pitch: { type: uint8 } }")}command: Beep\nrequest: { fields: { ${field} } }`;
    expect(modelOf(base, overlay).commands[0]?.request.members).toEqual([
      { name: "tone", tag: 0x81, value: { kind: "named", name: "Thing" }, formerNames: [{ name: "tag81" }] },
      { name: "last", tag: 0x82, value: { kind: "text" } },
    ]);
  });

  it.each([
    ["the property", "replace: true\nvalue: { type: Level }", undefined],
    ["its value alone", "value: { type: Level, replace: true }", true],
  ])("turns a property into an enum, on %s", (_, correction, needsReset) => {
    const base = property("value: { type: bytes, size: 1, default: '01' }\nneedsReset: true");
    const [volume] = modelOf(base, `${LEVEL}property: Volume\n${correction}`).properties;
    expect(volume).toMatchObject({ oid: "1.2.3", value: { kind: "named", name: "Level" } });
    expect([volume?.default, volume?.needsReset]).toEqual([undefined, needsReset]);
  });

  it("warns of every value once those that cut a link no longer fit the format", () => {
    const base = property("value: { type: text }\ndisrupts: [{ link: usb, values: [off] }]");
    const model = modelOf(base, `${LEVEL}property: Volume\nreplace: true\nvalue: { type: Level }`);
    expect(model.properties[0]?.disrupts).toEqual([{ link: "usb" }]);
  });

  it("lets a raw layout have required fields", () => {
    const overlay = "command: Beep\nresponse: { replace: true, fields: { level: { tag: 81, type: uint8 } } }";
    expect(modelOf(command("response: { raw: true }"), overlay).commands[0]?.response).toEqual({
      members: [{ name: "level", tag: 0x81, value: { kind: "uint8" } }],
    });
  });

  it.each([
    "request: { fields: { pin: { type: text, replace: true } } }",
    "request: { replace: true, fields: { code: { tag: 0x81, type: text } } }",
    "replace: true\nrequest: { fields: { pin: { tag: 82, type: text } } }",
  ])("keeps a field sensitive: %s", (correction) => {
    const model = modelOf(withFields("pin: { tag: 81, type: bytes, sensitive: true }"), `command: Beep\n${correction}`);
    expect(model.commands[0]?.request.members).toMatchObject([{ value: { kind: "text" }, sensitive: true }]);
  });

  it("is a name like any other among fields", () => {
    const overlay = "command: Beep\nrequest: { fields: { replace: { tag: 82, type: boolean } } }";
    const { members } = modelOf(withFields("a: { tag: 81, type: uint8 }"), overlay).commands[0].request;
    expect(members.map(({ name }) => name)).toEqual(["a", "replace"]);
  });

  it.each([
    ["type: Level\nbits: { a: { mask: '01' } }", /^overlay.yaml:2:1: .* bits here, but enum at a.yaml.*replace: true/],
    ["command: Beep\nrequest: { fields: { pin: { type: text } } }", /"text" here, but "bytes".*add replace: true/],
    ["command: Beep\nrequest: { fields: { pin: { sensitive: false } } }", /no overlay can unmark it/],
    ["command: Beep\nrequest: { fields: { pin: { type: text, sensitive: false, replace: true } } }", /can unmark it/],
    ["command: Beep\nrequest: { fields: { pn: { tag: 82, type: text, replace: true } } }", /no "pn" .* mean "pin"/],
    [type("replace: true\nenum: { A: '01' }", "Levl"), /no type "Levl" to replace; did you mean "Level"/],
    ["command: Beep\nreplace: yes", /^overlay.yaml:2:10: replace must be true or false, not "yes"/],
    ["command: Beep\nreplce: true", /unknown key "replce"; did you mean "replace"/],
  ])("is asked for, or refused, by place: %s", (overlay, expected) => {
    const base = withFields("pin: { tag: 81, type: bytes, sensitive: true }") + LEVEL;
    expect(problemsOf(base, overlay)).toEqual([expect.stringMatching(expected)]);
  });

  it("leaves a faulty default of the overlay's own an error", () => {
    const overlay = `${LEVEL}property: Volume\nvalue: { type: Level, default: Loud, replace: true }`;
    expect(problemsOf(property("value: { type: bytes }"), overlay)).toEqual([expect.stringContaining('"Loud"')]);
  });
});

describe("filledGaps", () => {
  const base = command("gaps: [The tone's tag is not known., The tone's unit is not known., Nor is the answer.]");

  it("strikes the gap that has the quoted words, however they were copied", () => {
    const overlay = "command: Beep\nfilledGaps: [the tone’s   TAG, Nor is the answer.]\ngaps: [Ours.]";
    expect(modelOf(base, overlay).commands[0]?.gaps).toEqual(["The tone's unit is not known.", "Ours."]);
  });

  it.each([
    ["[The tone]", 'overlay.yaml:2:14: 2 gaps say "The tone"'],
    ["[Nor is the anser]", 'no gap here says "Nor is the anser"; the nearest is "Nor is the answer."'],
    ["The tone's tag", "filledGaps must be a list"],
  ])("refuses %s", (words, expected) => {
    expect(problemsOf(base, `command: Beep\nfilledGaps: ${words}`)).toEqual([expect.stringContaining(expected)]);
  });
});

describe("an editor with overlay.schema.json", () => {
  const rules = JSON.parse(readFileSync(new URL("../../../schema/overlay.schema.json", import.meta.url), "utf8"));
  const accepts = new Ajv({ strict: false, validateSchema: false, code: { optimize: false } }).compile(rules);

  it.each([
    [
      'notification: TransactionOperationComplete\ncodes: { Ended: { code: "01020304" } }\nfilledGaps: [No number]',
      true,
    ],
    ["type: TransactionOptions\nreplace: true\nsize: 2\nbits: { quick: { mask: '0001' } }", true],
    ["command: Echo\nrequest: { fields: { data: { type: text, replace: true } } }", true],
    ["statuses: { details: { Success: { doc: Fine. } } }", true],
    ["command: Echo\nsensitve: true", false],
    ["command: Echo\nrequest: { fields: { data: { replce: true } } }", false],
    ["command: Echo\nformerNames: [{ until: later }]", false],
    ["doc: Of what?", false],
  ])("judges %j", (text, isValid) => {
    expect(accepts(parse(text))).toBe(isValid);
  });
});
