import { expect, it } from "vitest";
import { problemsOf, type } from "../small-schema.js";

const KIND = type("enum: { Low: '01', High: '02' }", "Kind");
const chosen = (keys: string, decider = "type: Kind") =>
  KIND + type(`fields:\n  kind: { tag: 81, ${decider} }\n  body: { tag: 82, type: bytes, ${keys} }`);
const sized = (size: string, part = "type: bytes") => type(`struct:\n  size: { ${size} }\n  data: { ${part} }`);
const table = (column: string, row: string) =>
  type(`enum: { On: '01' }\ntables: { facts: { doc: Facts., columns: { a: { type: ${column} } }, rows: [${row}] } }`);

it.each([
  chosen("chosenBy: kind, cases: { Low: Address }"),
  sized("type: uint16, sizeOf: data") + type("base: { list: Thing }", "Things"),
  type("size: 6\nbits: { top: { mask: '800000000000' }, count: { mask: '0FF0', type: uint } }"),
  type("frame: { sha1: after }\nfields: { a: { tag: 81, type: uint8 } }"),
  table("uint8", "{ a: 1 }"),
])("accepts %j", (text) => {
  expect(problemsOf(text)).toEqual([]);
});

it.each([
  ['did you mean "kind"?', chosen("chosenBy: knid, cases: { Low: Address }")],
  ["chosenBy must lead to an enum", chosen("chosenBy: kind, cases: { Low: Address }", "type: uint8")],
  ['"Lwo" is not a value of Kind', chosen("chosenBy: kind, cases: { Lwo: Address }")],
  ['did you mean "Address"?', chosen("chosenBy: kind, cases: { Low: Adress }")],
  ["needs both chosenBy and cases", chosen("chosenBy: kind")],
  ["can neither repeat", chosen("chosenBy: kind, cases: { Low: Address }, repeated: true")],
  ["circular reference: Thing -> Thing", chosen("chosenBy: kind, cases: { Low: Thing }")],
  ['"dtaa"', sized("type: uint8, sizeOf: dtaa")],
  ["must be a uint8, uint16 or uint32", sized("type: boolean, sizeOf: data")],
  ["must be bytes without a size", sized("type: uint8, sizeOf: data", "type: uint16")],
  ["parts that give their sizes", sized("type: uint8") + type("base: { list: Thing }", "Things")],
  ["must stand side by side", type("bits: { count: { mask: '05', type: uint } }")],
  ["6", type("size: 7\nbits: { on: { mask: '01' } }")],
  ["sha1", type("frame: { sha1: before, macSize: 4 }\nfields: { a: { tag: 81, type: uint8 } }")],
  ["anywhere needs an optional number", type("fields: { a: { tag: 81, type: uint8, anywhere: true } }")],
  ['did you mean "Address"?', type("base: { type: bytes, shownAs: Adress }")],
  ["a column holds text, a number, a boolean or an enum", table("bytes", "{ a: '01' }")],
  ["255", table("uint8", "{ a: 256 }")],
])("refuses a layout with one problem: %s", (expected, text) => {
  expect(problemsOf(text)).toEqual([expect.stringContaining(expected)]);
});
