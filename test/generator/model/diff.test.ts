import { describe, expect, it } from "vitest";
import { diffSchemas, formatChanges } from "../../../generator/model/diff/diff.js";
import { CORE, command, type Files, modelOf, notification, property, type, withFields } from "../small-schema.js";

const diff = (a: Files | string, b: Files | string) => diffSchemas(modelOf(a), modelOf(b));
const field = (keys: string) => withFields(`a: { tag: 81, ${keys} }`);
const response = (fields: string) => command(`response: { fields: { ${fields} } }`);
const A = "a: { tag: 81, type: uint8 }";
const ENUM = "enum: { Low: '01' }";

describe("a whole item", () => {
  it("is added or removed by its ID or OID", () => {
    expect(diff(command(), property())).toMatchObject([
      { change: "removed", kind: "command", id: "1801", name: "Beep", breaking: true },
      { change: "added", kind: "property", id: "1.2.3", name: "Volume", breaking: false },
    ]);
  });

  it("is renamed, which breaks a script that reads JSON even with an alias", () => {
    const renamed = { change: "renamed", id: "1801", from: "Beep", to: "Buzz" };
    expect(diff(command(), command("", "Buzz"))).toMatchObject([{ ...renamed, breaking: true }]);
    expect(diff(command(), command("formerNames: [{ name: Beep }]", "Buzz"))).toMatchObject([
      { ...renamed, breaking: true, description: expect.stringContaining("alias in code but not in JSON") },
    ]);
  });

  it("that renames a detail code breaks a program despite the alias, since event changes", () => {
    const codes = (entry: string) => notification(`codes: { ${entry}, code: "01000000", doc: Down. } }`);
    expect(diff(codes("Pushed: { since: 1"), codes("Pressed: { formerNames: [{ name: Pushed }]"))).toContainEqual(
      expect.objectContaining({ path: "codes.Pressed.event", from: "Pushed", to: "Pressed", breaking: true }),
    );
  });

  it("that is a renamed type changes none of its users", () => {
    const after = field("type: Level") + type(`formerNames: [{ name: Thing }]\n${ENUM}`, "Level");
    expect(diff(field("type: Thing") + type(ENUM), after)).toMatchObject([
      { change: "renamed", kind: "type", id: "Level" },
    ]);
  });
});

describe("a change inside an item", () => {
  const sentType = (fields: string) => field("type: Thing") + type(`fields: { ${fields} }`);
  const readType = (fields: string) => response("a: { tag: 81, type: Thing }") + type(`fields: { ${fields} }`);

  it.each([
    ["a new required request field", command(), withFields(A), "request.a", true],
    ["a new optional request field", command(), field("type: uint8, optional: true"), "request.a", false],
    ["a new required response field", command(), response(A), "response.a", true],
    ["a new required field of a type that is sent", sentType(""), sentType(A), "fields.a", true],
    ["a new required field of a type that is read", readType(""), readType(A), "fields.a", true],
    ["a removed field", response(A), command(), "response.a", true],
    ["a field renamed without an alias", withFields(A), withFields(A.replace("a:", "b:")), "request.b", true],
    [
      "a field renamed with one",
      withFields(A),
      withFields("b: { tag: 81, type: uint8, formerNames: [{ name: a }] }"),
      "request.b",
      true,
    ],
    ["a dropped alias", command("formerNames: [{ name: Old }]"), command(), "formerNames", true],
    ["another tag", withFields(A), withFields(A.replace("81", "82")), "request.a.tag", true],
    ["another type", withFields(A), field("type: text"), "request.a.type", true],
    [
      "a number that becomes an enum",
      withFields(A) + type(ENUM),
      field("type: Thing") + type(ENUM),
      "request.a.type",
      true,
    ],
    ["a narrower limit", withFields(A), field("type: uint8, max: 9"), "request.a.max", true],
    ["a wider limit", field("type: text, maxSize: 4"), field("type: text, maxSize: 5"), "request.a.maxSize", false],
    [
      "a field that is no longer kept out of logs",
      field("type: uint8, sensitive: true"),
      withFields(A),
      "request.a.sensitive",
      true,
    ],
    ["another default", withFields(A), field("type: uint8, default: 1"), "request.a.default", false],
    [
      "a request field that becomes optional",
      withFields(A),
      field("type: uint8, optional: true"),
      "request.a.optional",
      true,
    ],
    [
      "a response field that does",
      response(A),
      response("a: { tag: 81, type: uint8, optional: true }"),
      "response.a.optional",
      true,
    ],
    ["a layout that is no longer raw", command("request: { raw: true }"), command(), "request.raw", true],
    ["a new enum value", type(ENUM), type("enum: { Low: '01', High: '02' }"), "enum.High", false],
    ["a removed enum value", type(ENUM), type("enum: {}"), "enum.Low", true],
    ["another enum code", type(ENUM), type("enum: { Low: '02' }"), "enum.Low.code", true],
    ["a new bit", type("bits: {}"), type("bits: { a: { mask: '01' } }"), "bits.a", false],
    ["another mask", type("bits: { a: { mask: '02' } }"), type("bits: { a: { mask: '01' } }"), "bits.a.mask", true],
    [
      "a new part",
      type("struct: { a: { type: uint8 } }"),
      type("struct: { a: { type: uint8 }, b: { type: uint8 } }"),
      "struct.b",
      true,
    ],
    ["a new detail code", notification(), notification("codes: { A: { code: 01------ } }"), "codes.A", false],
    ["a property that gains a format", property(), property("value: { type: uint8 }"), "value", true],
    [
      "a property that loses its setter",
      property("value: { type: oid }"),
      property("value: { type: oid }\nsecured: true"),
      "secured",
      true,
    ],
  ])("%s", (_, a, b, path, breaking) => {
    expect(diff(a, b)).toMatchObject([{ change: "changed", path, breaking }]);
  });

  it("counts a status as part of a type", () => {
    expect(diff({}, { "core.yaml": CORE.replace("00 00 00", "00 00 01") })).toMatchObject([
      {
        change: "changed",
        kind: "type",
        id: "StatusDetail",
        path: "Success.code",
        from: "000000",
        to: "000001",
        breaking: true,
      },
    ]);
  });
});

it("the text has a line an item, its changes below it, and a count", () => {
  expect(formatChanges(diff(command(), command("doc: Prose is no change.")))).toBe("No changes.");
  expect(formatChanges(diff(command(), withFields(A) + property())).split("\n")).toEqual([
    "~ command 1801 Beep",
    "    request.a: required field added (tag 81) [BREAKING]",
    "+ property 1.2.3 Volume: added (A property)",
    "",
    "2 changes, 1 breaking.",
  ]);
});
