import { expect, it } from "vitest";
import { adviseType } from "../../../generator/model/type-advice.js";
import { problemsOf, type, withFields } from "../small-schema.js";

it.each([
  ["string", 'did you mean "text"?'],
  ["String", 'did you mean "text"?'],
  ["bool", 'did you mean "boolean"?'],
  ["u16", 'did you mean "uint16"?'],
  ["unit8", 'did you mean "uint8"?'],
  ["tone", 'did you mean "Tone"?'],
  ["Tome", 'did you mean "Tone"?'],
  ["uint24", "use uint with size: 3"],
  ["uint64", "use bytes with size: 8"],
  ["uint16le", "big-endian"],
  ["float", "no fractions"],
  ["uint8[]", "write list:"],
  ["timestamp", "the scalars are uint8,"],
])("advises on the type %s: %s", (name, advice) => {
  expect(adviseType(name, ["Tone"])).toContain(advice);
});

it("never offers an unsigned type as the spelling of a signed one", () => {
  expect(problemsOf(withFields("a: { tag: 81, type: int8 }") + type("enum: {}", "Tone"))).toEqual([
    'a.yaml:7:25: unknown type "int8"; there are no signed numbers: use bytes, or a uint type if it is never negative',
  ]);
});
