import { describe, expect, it } from "vitest";
import { command, modelOf, problemsOf, property, type, withFields } from "../small-schema.js";

describe("an overlay", () => {
  it("adds an item that uses the schema's types", () => {
    expect(modelOf({}, command("request: { type: Address }")).commands[0]).toMatchObject({ name: "Beep", id: 0x1801 });
  });

  it("needs only the keys that it adds, appends lists and replaces prose", () => {
    const overlay = "property: Volume\noid: 01.2.0x3\ndoc: New.\ngaps: [Two., One.]\nvalue: { type: uint8 }";
    expect(modelOf(property("doc: Old.\ngaps: [One.]"), overlay).properties[0]).toMatchObject({
      doc: "New.",
      gaps: ["One.", "Two."],
      value: { kind: "uint8" },
    });
  });

  it("keeps a raw layout raw, with fields that are all optional", () => {
    const overlay = "command: Beep\nresponse: { fields: { level: { tag: 81, type: uint8 } } }";
    expect(modelOf(command("response: { raw: true }"), overlay).commands[0]?.response).toEqual({
      raw: true,
      members: [{ name: "level", tag: 0x81, value: { kind: "uint8" }, optional: true }],
    });
  });

  it("names a field where it stands", () => {
    const base = withFields("tag83: { tag: 83, type: bytes }", "last: { tag: 84, type: uint8 }");
    const overlay = "command: Beep\nrequest: { fields: { tone: { tag: 0x83, formerNames: [{ name: tag83 }] } } }";
    expect(modelOf(base, overlay).commands[0]?.request.members).toMatchObject([
      { name: "tone", tag: 0x83, value: { kind: "bytes" }, formerNames: [{ name: "tag83" }] },
      { name: "last" },
    ]);
  });

  it("names an item, and a later overlay may use either name", () => {
    const overlays = ["property: Loudness\nformerNames: [{ name: Volume }]", "property: Volume\nneedsReset: true"];
    const { properties } = modelOf(property("unofficialName: true"), ...overlays);
    expect(properties).toMatchObject([{ name: "Loudness", formerNames: [{ name: "Volume" }], needsReset: true }]);
    expect(properties[0]).not.toHaveProperty("unofficialName");
  });

  it("adds to an enum, a table and the revisions", () => {
    const overlay = `type: Thing\nenum: { One: { doc: First. }, Two: { code: "02", since: ours } }
---\nrevisions: [{ id: ours }]\n---\nstatuses: { details: { Odd: { code: "010203", doc: Odd. } } }`;
    const model = modelOf(type("enum: { One: '01' }"), overlay);
    expect(model.revision).toBe("ours");
    expect(model.types[1]?.shape).toMatchObject({
      values: [
        { code: 1, doc: "First." },
        { code: 2, since: "ours" },
      ],
    });
    expect(model.statuses.details.map(({ name }) => name)).toEqual(["Success", "Odd"]);
  });

  it.each([
    ["command: Beep\nid: 1802", 'overlay.yaml:2:5: id is "1802" here, but "1801" at a.yaml:2:5'],
    [
      "command: Beep\nrequest: { fields: { title: { type: text } } }",
      'overlay.yaml:2:37: type is "text" here, but "uint8" at a.yaml:7:29',
    ],
    ["command: Beep\nrequest: { fields: { b: { tag: 81, type: text } } }", "tag 81: title has it too, at a.yaml:7:19"],
    [command("", "Other"), "overlay.yaml:2:5: duplicate command ID 1801: Beep has it too, at a.yaml:2:5"],
    ["command: Beep\nneedsRest: true", 'overlay.yaml:2:1: unknown key "needsRest"'],
    ["command: Beeep\ndoc: Ours.", 'overlay.yaml:1:10: command Beeep lacks "id", "title", "evidence", "effect"'],
  ])("is told both places of a contradiction: %#", (overlay, expected) => {
    const base = withFields("title: { tag: 81, type: uint8 }");
    expect(problemsOf(base, overlay)).toEqual([expect.stringContaining(expected)]);
  });

  it("loses an example of the schema that it outdates, but not one that was wrong before", () => {
    const overlay = "property: Volume\nvalue: { type: boolean }";
    const example = (bytes: string) => property(`examples: [{ value: "01", bytes: "${bytes}" }]`);
    expect(modelOf(example("01"), overlay).properties[0]).not.toHaveProperty("examples");
    expect(problemsOf(example("02"), "property: Volume\ndoc: Ours.")).toEqual([expect.stringContaining("differ")]);
  });
});
