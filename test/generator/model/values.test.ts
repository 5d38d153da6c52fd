import { describe, expect, it } from "vitest";
import { command, modelOf, notification, problemsOf, property, type } from "../small-schema.js";

const TYPES = [
  type("enum: { Off: '00', Low: { code: '01', formerNames: [{ name: Quiet }] } }", "Level"),
  type("bits: { lit: { mask: '80' }, level: { mask: '0F', type: Level } }", "Lamp"),
  type(
    "struct: { level: { type: Level }, note: { type: text, when: { level: [Low] } }, rest: { type: bytes, otherwise: true } }",
    "Case",
  ),
].join("");
const valued = (keys: string) => property(`value: { ${keys} }`) + TYPES;

describe("a default", () => {
  it.each([
    ["type: uint16, default: 0x100", 256],
    ["type: boolean, default: false", false],
    ["type: bytes, default: 0xab cd", "ABCD"],
    ["type: text, default: 1.10", "1.10"],
    ["type: digits, size: 2, default: 0742", "0742"],
    ["type: oid, default: 01.b", "1.B"],
    ["type: tagList, default: [9f02, 5A]", ["9F02", "5A"]],
    [
      "type: oidTree, default: [{ arc: 0b, children: [{ arc: 1, value: ff }] }]",
      [{ arc: "B", children: [{ arc: "1", value: "FF" }] }],
    ],
    ["list: Level, default: [0, Quiet, 7]", ["Off", "Low", 7]],
    ["type: Lamp, default: { lit: true }", { lit: true, level: "Off" }],
    ["type: Case, default: { level: Low, note: hi }", { level: "Low", note: "hi" }],
  ])("{ %s } is in the JSON mapping", (keys, expected) => {
    expect(modelOf(valued(keys)).properties[0]?.default).toEqual(expected);
  });

  it.each([
    ["type: uint8, min: 1, default: 0", "must be from 1 to 255, not 0"],
    ["type: bcd, size: 1, default: 100", "must be from 0 to 99, not 100"],
    ["type: uint8, default: 010", "without leading zeros"],
    ["type: boolean, default: 1", "must be true or false"],
    ["type: bytes, size: 2, default: AB", "must have 2 bytes, not 1"],
    ["type: bytes, default: ABC", "must be bytes in hex"],
    ["type: text, maxSize: 1, default: ab", "must have at most 1 character, not 2"],
    ["type: text, default: é", "must be ASCII text"],
    ["type: tagList, default: [9F]", '"9F" is none'],
    ["list: uint8, minItems: 2, default: [1]", "must have at least 2 items, not 1"],
    ["type: Level, default: Lwo", 'must be a value of Level, not "Lwo"; did you mean "Low"?'],
    ["type: Level, default: { a: b }", "must be a value of Level, not a map"],
    ["type: Level, default: 256", "must be from 0 to 255"],
    ["type: Lamp, default: { lti: true }", 'has no field "lti"; did you mean "lit"?'],
    ["type: Case, default: { level: Low }", 'lacks "note"'],
    ["type: Case, default: { level: Off, rest: '', note: hi }", "note is not there for this value of level"],
  ])("{ %s } is refused", (keys, expected) => {
    expect(problemsOf(valued(keys))).toEqual([expect.stringContaining(expected)]);
  });
});

describe("an example", () => {
  const beep = (example: string) =>
    command(`request: { fields: { count: { tag: 81, type: uint8 }, label: { tag: 82, type: text, optional: true } } }
examples:\n  - ${example}`);

  it("has its values and bytes normalised", () => {
    expect(modelOf(beep("{ request: { count: 0x0a }, payload: 1801 81010a }")).commands[0]?.examples).toEqual([
      { kind: "request", fields: { count: 10 }, payload: "180181010A" },
    ]);
  });

  it("is not blamed when another command repeats its command's ID", () => {
    const both = beep("{ request: { count: 1 }, payload: 1801 810101 }") + command("", "Other");
    expect(problemsOf(both)).toEqual([expect.stringContaining("duplicate command ID")]);
  });

  it("may have its bytes in any order and length form", () => {
    expect(problemsOf(beep("{ request: { count: 1, label: A }, payload: 1801 82810141 810101 }"))).toEqual([]);
  });

  it.each([
    ["{ request: { count: 300 }, payload: 1801 }", "7:25: count must be from 0 to 255, not 300"],
    ["{ request: { cuont: 1 }, payload: 1801 }", '7:18: the request has no field "cuont"; did you mean "count"?'],
    ["{ request: { label: A }, payload: 1801 }", '7:16: the request lacks "count"'],
    ["{ payload: 1801 }", "7:5: an example needs one of request or response"],
    ["{ request: { count: 1 } }", "7:5: this example lacks its payload; the values give 1801810101"],
    [
      "{ request: { count: 1 }, payload: 1801 810102 }",
      "7:39: these bytes differ from the example's values; the values give 1801810101",
    ],
  ])("%s is refused", (example, expected) => {
    expect(problemsOf(beep(example))).toEqual([`a.yaml:${expected}`]);
  });

  it("of a notification is read by the payload of its detail code", () => {
    const touched = (detail: string) =>
      notification(`payloads: { key: { when: [01------], fields: { key: { tag: 81, type: uint8 } } } }
examples: [{ notification: { detail: ${detail}, key: 5 }, payload: 1805 810105 }]`);
    expect(modelOf(touched("01 00 00 0a")).notifications[0]?.examples).toEqual([
      { kind: "notification", detail: "0100000A", fields: { key: 5 }, payload: "1805810105" },
    ]);
    expect(problemsOf(touched("02000000"))).toEqual([expect.stringContaining('detail 02000000 has no field "key"')]);
  });

  it("has its bytes checked beside other problems, unless they are in its own types", () => {
    const user = property("value: { type: Thing }\nexamples: [{ value: Low, bytes: '09' }]");
    expect(problemsOf(user + type("enum: { Low: '01' }") + command("since: 9"))).toHaveLength(2);
    expect(problemsOf(user + type("enum: { Low: '01', High: '01' }"))).toEqual([expect.stringContaining("duplicate")]);
  });
});
