import { describe, expect, it } from "vitest";
import { diffSchemas } from "../../../generator/model/diff/diff.js";
import { loadSchema, selectRevision } from "../../../generator/model/schema.js";
import { command, load, modelOf, notification, problemsOf, property, type, withFields } from "../small-schema.js";

describe("a revision", () => {
  it("is the newest by default, and an unknown one lists the others", () => {
    const schema = load({});
    expect(selectRevision(schema).revision).toBe("3");
    expect(() => selectRevision(schema, "4")).toThrow('The schema has no revision "4". Choose one of 1, 2, 3.');
  });

  it("has the items and values of its time", () => {
    const { views } = load(
      type("since: 2\nenum: { A: { code: '01', since: 2, removedIn: 3 }, B: { code: '02', since: 3 } }"),
    );
    expect(views.map(({ types }) => types[1]?.shape)).toEqual([
      undefined,
      { kind: "enum", size: 1, values: [{ name: "A", code: 1, removedIn: "3" }] },
      { kind: "enum", size: 1, values: [{ name: "B", code: 2, since: "3" }] },
    ]);
  });

  it("has the names of its time, in references and defaults too", () => {
    const formerNames = [
      { name: "First", title: "The first", until: "2" },
      { name: "Second", until: "3" },
    ];
    const values = "enum: { New: { code: '01', formerNames: [{ name: Old, until: 3 }] } }";
    const { views } = load(
      type(`formerNames: ${JSON.stringify(formerNames)}\n${values}`) + property("value: { type: Thing, default: New }"),
    );
    expect(views.map(({ types }) => [types[1]?.name, types[1]?.title, types[1]?.formerNames])).toEqual([
      ["First", "The first", undefined],
      ["Second", "A type", formerNames.slice(0, 1)],
      ["Thing", "A type", formerNames],
    ]);
    expect(views[0]?.properties[0]).toMatchObject({ value: { name: "First" }, default: "Old" });
  });

  it("leaves out the examples that it is too old for", () => {
    const { views } = load(
      command(`request: { fields: { a: { tag: 81, type: uint8, optional: true, since: 3 } } }
examples: [{ request: { a: 1 }, payload: 1801 810101 }]`),
    );
    expect(views.map(({ commands }) => commands[0]?.examples?.length)).toEqual([undefined, undefined, 1]);
  });
});

describe("the model", () => {
  it("has shared tags in place, and makes all of a sensitive group sensitive", () => {
    const tags = "tags: { pan: { tag: 5A, type: bytes, sensitive: true }, label: { tag: 50, type: text } }";
    const fields = "fields: { g: { tag: A1, sensitive: true, fields: { name: { use: label, maxSize: 4 } } } }";
    expect(modelOf(type(`${fields}\ninclude: [pan]`) + tags).types[1]?.shape).toEqual({
      kind: "container",
      members: [
        {
          name: "g",
          tag: 0xa1,
          sensitive: true,
          members: [{ name: "name", tag: 0x50, sensitive: true, value: { kind: "text", maxSize: 4 } }],
        },
        { name: "pan", tag: 0x5a, optional: true, sensitive: true, value: { kind: "bytes" } },
      ],
    });
  });

  it("has the sizes and conditions of packed parts", () => {
    const struct = `struct:
  kind: { type: uint16 }
  points: { list: uint16, minItems: 2, maxItems: 2, when: { kind: [1, 0x10] } }
  rest: { type: bytes, otherwise: true }`;
    expect(modelOf(type(struct)).types[1]?.shape).toMatchObject({
      parts: [
        { size: 2 },
        { size: 4, value: { itemSize: 2 }, when: { part: "kind", codes: [1, 16] } },
        { when: { part: "kind", codes: [1, 16], negated: true } },
      ],
    });
  });

  it("has detail codes as unsigned patterns", () => {
    expect(modelOf(notification("codes: { A: { code: FF -- 02 -- } }")).notifications[0]?.codes).toEqual([
      { name: "A", code: 0xff00_0200, mask: 0xff00_ff00 },
    ]);
  });

  it("sorts properties by the numbers of their arcs, and marks those that are read only", () => {
    const { properties } = modelOf(property("", "A", "2.1") + property("", "B", "1.10") + property("", "C", "1.b"));
    expect(properties.map(({ oid, readOnly }) => [oid, readOnly])).toEqual([
      ["1.B", undefined],
      ["1.10", undefined],
      ["2.1", true],
    ]);
  });
});

it("our own schema is plain data, and nothing breaks from revision 19 to later", () => {
  const schema = loadSchema();
  const later = selectRevision(schema);
  expect(JSON.parse(JSON.stringify(later))).toStrictEqual(later);
  const changes = diffSchemas(selectRevision(schema, "19"), later);
  expect(changes).toContainEqual(expect.objectContaining({ id: "1001", path: "request.tipAndTax" }));
  expect(changes.filter(({ breaking }) => breaking)).toEqual([]);
});

describe("a value whose type changes", () => {
  const VOLUME = property(`value:
  type: uint16
  default: 300
  formerTypes: [{ type: uint8, max: 9, default: 5, until: "3" }, { type: Thing, until: "2" }]
examples: [{ value: 1, bytes: "0001" }]`);
  const THING = type('removedIn: "2"\nenum: { Low: "01" }');

  it("has each revision's format, limits and default under one name, and only the examples that hold there", () => {
    const volumes = load(VOLUME + THING).views.map(({ properties: [volume] }) => volume);
    expect(volumes.map(({ name, value, examples, ...rest }) => [name, value, rest.default, examples?.length])).toEqual([
      ["Volume", { kind: "named", name: "Thing" }, undefined, undefined],
      ["Volume", { kind: "uint8", max: 9 }, 5, undefined],
      ["Volume", { kind: "uint16" }, 300, 1],
    ]);
  });

  it("may be a field or a part too", () => {
    const retyped = 'type: uint16, formerTypes: [{ type: uint8, until: "2" }]';
    const { views } = load(withFields(`a: { tag: 81, ${retyped} }`) + type(`struct: { a: { ${retyped} } }`));
    expect(
      views.map(({ commands, types }) => [commands[0].request.members[0].value.kind, types[1].shape.parts[0].size]),
    ).toEqual([
      ["uint8", 1],
      ["uint16", 2],
      ["uint16", 2],
    ]);
  });

  it.each([
    ['{ type: uint8, until: "9" }', 'unknown revision "9"'],
    ["{ type: uint8 }", "until"],
    ['{ until: "2" }', "a former type needs one of type or list"],
    ['{ type: uint8, max: 300, until: "2" }', "max 300 is above 255"],
    ['{ type: Nothing, until: "2" }', 'unknown type "Nothing"'],
    ['{ type: uint8, until: "2" }, { type: text, until: "2" }', "duplicate until 2"],
  ])("refuses the former type %s", (former, problem) => {
    expect(problemsOf(property(`value: { type: uint16, formerTypes: [${former}] }`))).toEqual([
      expect.stringContaining(problem),
    ]);
  });

  it("points a second document of the same name to formerTypes", () => {
    const twice = property('removedIn: "2"\nvalue: { type: uint8 }') + property('since: "2"\nvalue: { type: text }');
    expect(problemsOf(twice)).toEqual([expect.stringMatching(/duplicate property Volume.*formerTypes/)]);
  });
});
