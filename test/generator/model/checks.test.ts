import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { packageRoot } from "../../../generator/load/package-root.js";
import { RESERVED_EXPORTS } from "../../../generator/model/checks/reserved.js";
import { CORE, command, notification, problemsOf, property, type, withFields } from "../small-schema.js";

const ENUM = "enum: { Low: '01', High: '02' }";
const field = (keys: string) => withFields(`a: { tag: 81, ${keys} }`);
const payloads = (first: string, second: string) =>
  notification(`payloads:\n  one: { when: [01------], ${first} }\n  two: { ${second} }`);

function refuses(cases: [expected: string, text: string][]) {
  it.each(cases)("%s", (expected, text) => expect(problemsOf(text)).toEqual([expect.stringContaining(expected)]));
}

describe("duplicates", () => {
  refuses([
    ["8:10: duplicate command Beep: it is also at a.yaml:1:10", command() + command("", "Beep", "1802")],
    ["duplicate notification ID 1805: Touched has it too", notification() + notification("", "Other")],
    ["duplicate OID 1.B: A has it too", property("", "A", "1.B") + property("", "B", "01.0b")],
    ["8:15: duplicate tag 81: a has it too", withFields("a: { tag: 81, type: oid }", "b: { tag: 81, type: oid }")],
    [
      "duplicate name a",
      withFields("a: { tag: 81, type: oid }", "g: { tag: A1, fields: { a: { tag: 81, type: oid } } }"),
    ],
    ["duplicate name Low", type("enum: { Low: '01', High: { code: '02', formerNames: [{ name: Low }] } }")],
    ["duplicate code 0A: Low has it too", type("enum: { Low: 0A, High: 0a }")],
    ["duplicate detail code 01 -- 00 00", notification("codes: { A: { code: 01--0000 }, B: { code: 01 -- 00 00 } }")],
    ["duplicate shared tag", "tags: { a: { tag: 81, type: oid } }\n---\ntags: { a: { tag: 82, type: oid } }"],
  ]);

  it("are allowed where no revision has both", () => {
    expect(problemsOf(command("removedIn: 2", "Old") + command("since: 2", "New"))).toEqual([]);
  });

  it("are found in an older revision, once", () => {
    expect(problemsOf(command("removedIn: 3", "Old") + command("", "New"))).toEqual([
      expect.stringMatching(/duplicate command ID 1801.* \(in revision 2\)$/),
    ]);
  });
});

describe("references", () => {
  refuses([
    ['7:25: unknown type "unit8"; did you mean "uint8"?', field("type: unit8, max: 3, default: 1")],
    ['unknown type "Bytes"; did you mean "bytes"?', field("type: Bytes, size: 2")],
    ['unknown type "toString"', field("type: toString")],
    ['unknown type "Gone"', "tags: { unused: { tag: 81, type: Gone } }"],
    ['unknown shared tag "pna"; did you mean "pan"?', `${type("include: [pna]")}tags: { pan: { tag: 5A, type: oid } }`],
    ["type Thing has since: 3, but is used here outside that", field("type: Thing") + type(`since: 3\n${ENUM}`)],
    ["type Thing has removedIn: 2", field("type: Thing") + type(`removedIn: 2\n${ENUM}`)],
    [
      "circular reference: A -> B -> A",
      type("base: { type: B }", "A") + type("base: { type: A }", "B") + field("type: A, default: 1"),
    ],
    ["circular reference: Thing -> Thing", type("blob: true\nfields: { a: { tag: 81, type: bytes, holds: Thing } }")],
    ["circular reference: g -> g", "tags: { g: { tag: A1, fields: { inner: { use: g } } } }"],
    ['5:8: unknown revision "4"; the revisions are 1, 2, 3', command("since: 4")],
    ['unknown revision "x"', command("formerNames: [{ name: Old, until: x }]")],
    ["no revision has this: since 3 and removedIn 2", command("since: 3\nremovedIn: 2")],
    ['5:12: unknown feature "dispaly"; did you mean "display"?', command("requires: [dispaly]")],
    ['unknown command "Acess"; did you mean "Access"?', command("wrappedIn: Acess")],
    ["wrappedIn needs a command with wrapper: true", command("wrappedIn: Access")],
    ["holds needs a type with blob: true", field("type: bytes, holds: Address")],
    ["a layout's type must have fields", command("request: { type: Thing }") + type(ENUM)],
    [
      "detailType must be a struct of four bytes",
      notification("detailType: Thing") + type("struct: { a: { type: uint8 } }"),
    ],
  ]);

  it("from propertyAccess need commands with the address fields", () => {
    const core = CORE.replace("set: Access", "set: Beep");
    expect(problemsOf({ "core.yaml": core, "a.yaml": command() })).toEqual([
      expect.stringContaining("to set properties, Beep needs the fields propertyType (uint8)"),
    ]);
  });
});

describe("fields and types", () => {
  refuses([
    ...["9F", "8101", "DFDF", "0081"].map((tag): [string, string] => [
      `7:15: ${tag} is not a well-formed tag`,
      withFields(`a: { tag: ${tag}, type: oid }`),
    ]),
    ["field a needs a tag", withFields("a: { type: oid }")],
    ["field a needs one of type, list, fields or use", field("optional: true")],
    ["field a has type, so it cannot have list too", field("type: oid, list: uint8")],
    ["maxSize does not apply to uint8, which takes min, max", field("type: uint8, maxSize: 1")],
    ["size does not apply to Address", field("type: Address, size: 1")],
    ["repeated does not apply to a group", field("repeated: true, fields: {}")],
    ["bcd needs size", field("type: bcd")],
    ["min 5 is above max 4", field("type: uint8, min: 5, max: 4, default: 5")],
    ["max 256 is above 255", field("type: uint8, max: 256")],
    ["uint has at most 6 bytes", field("type: uint, size: 7")],
    ["size is exact, so it cannot stand with maxSize", field("type: bytes, size: 2, maxSize: 4")],
    ["the items of a list need a fixed size", field("list: text")],
    ["a type needs one of fields, struct, enum, bits or base", type("")],
    ["anySize does not apply to a type with enum", type(`anySize: true\n${ENUM}`)],
    ["code 0100 does not fit the enum's size of 1", type("enum: { Big: '0100' }")],
    ["a needs a fixed size, since b follows it", type("struct: { a: { type: text }, b: { type: uint8 } }")],
    ["only the last part may be optional", type("struct: { a: { type: uint8, optional: true }, b: { type: uint8 } }")],
    ['"b" is not an earlier part', type("struct: { a: { type: uint8, when: { b: [1] } }, b: { type: uint8 } }")],
    ["otherwise needs an earlier part with a when", type("struct: { a: { type: uint8, otherwise: true } }")],
    ["mask 03 shares bits with that of a", type("bits: { a: { mask: '01' }, b: { mask: '03' } }")],
    ["code 01 of Level.Low lies outside mask F0", type("bits: { a: { mask: F0, type: Level } }") + type(ENUM, "Level")],
    [
      "a is text here, but oid at",
      payloads("fields: { a: { tag: 81, type: oid } }", "when: [02------], fields: { a: { tag: 81, type: text } }"),
    ],
    ["01 02 -- -- never reaches this payload", payloads("", "when: [0102----]")],
  ]);
});

describe("names", () => {
  refuses([
    ['did you mean "PlaySound"?', command("", "play-sound")],
    ['"2ndTry" is not a valid name', type("enum: { 2ndTry: '01' }")],
    ['"__proto__" is not a valid name', withFields("__proto__: { tag: 81, type: oid }")],
    ['"old name" is not a valid name', field("type: oid, formerNames: [{ name: old name }]")],
    ['"constructor" is reserved', withFields("constructor: { tag: 81, type: oid }")],
    ['"unknownTags" is reserved', type("fields: { unknownTags: { tag: 81, type: oid } }")],
    ['"parameters" is reserved', withFields("parameters: { tag: 81, type: oid }")],
    ['"status" is reserved', command("response: { fields: { status: { tag: 81, type: oid } } }")],
    ['"event" is reserved', notification("excerpts: { event: { offset: 4, type: bytes } }")],
    ['"mac" is reserved', type("frame: { macSize: 4 }\nfields: { mac: { tag: 81, type: oid } }")],
    ['"otherBits" is reserved', type("bits: { otherBits: { mask: '01' } }")],
    ["would need Client.on", command("", "On")],
    ["would need Client.then", command("", "Then")],
    ["would need readText", type(ENUM, "Text")],
    ["would need Promise", type(ENUM, "Promise")],
    ["would need StatusDetail", notification("", "Status")],
    ["would need the file name index", command("", "Index")],
    ["type BeepRequest collides with command Beep, at a.yaml:1:10", command() + type(ENUM, "BeepRequest")],
    ["both need the file name get-id", command("", "GetId") + command("", "GetID", "1802")],
    ["command Beep collides with command Beep", command() + command("formerNames: [{ name: Beep }]", "New", "1802")],
    [
      "both need beepConstants",
      command("constants: { a: { value: 1 } }") + property("constants: { a: { value: 1 } }", "Beep"),
    ],
  ]);

  it("may be a word of JavaScript where they are only keys", () => {
    expect(problemsOf(withFields("class: { tag: 81, type: oid }", "status: { tag: 82, type: oid }"))).toEqual([]);
  });

  it("are reserved for every type that generated code imports from the runtime", () => {
    const folder = join(packageRoot(), "generated");
    const imported = readdirSync(folder, { recursive: true, encoding: "utf8" })
      // protocol.ts imports no type of the schema, so it shares its scope with none.
      .filter((file) => file.endsWith(".ts") && file !== "protocol.ts")
      .flatMap(
        (file) => /\{([^}]*)\} from "dynaflex-sdk\/runtime"/.exec(readFileSync(join(folder, file), "utf8"))?.[1] ?? [],
      )
      .flatMap((names) => names.match(/\b(read|write)?[A-Z]\w+/g) ?? []);
    expect(imported).toContain("TlvReader");
    expect([...new Set(imported)].filter((name) => !RESERVED_EXPORTS.includes(name))).toEqual([]);
  });
});
