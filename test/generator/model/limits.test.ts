import { expect, it } from "vitest";
import { problemsOf, type } from "../small-schema.js";

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
/** Types from T0 on, each of which holds the next in the way given. */
const nested = (levels, holding) => [
  ...times(levels, (index) => type(holding(`T${index + 1}`), `T${index}`)),
  type("base: { type: uint8 }", `T${levels}`),
];
const once = (inner) => `base: { type: ${inner} }`;
const twice = (inner) => `fields: { a: { tag: A1, type: ${inner} }, b: { tag: A2, type: ${inner} } }`;

it.each([
  ["from the outside in", (types) => types],
  ["from the inside out", (types) => types.toReversed()],
])("takes 64 levels of types and no more, written %s", (_, order) => {
  expect(problemsOf(order(nested(64, once)).join(""))).toEqual([]);
  expect(problemsOf(order(nested(65, once)).join(""))).toEqual([
    expect.stringMatching(/^a\.yaml:\d+:15: the types in T0 are nested more than 64 levels deep$/),
  ]);
});

it("refuses a few types that stand for very many", () => {
  expect(problemsOf(nested(12, twice).join(""))).toEqual([]);
  expect(problemsOf(nested(30, twice).join(""))).toEqual([expect.stringContaining("T17 holds over 10000 types")]);
});

it("takes 100 revisions and no more", () => {
  const adding = (count) => `revisions: [${times(count, (index) => `{ id: r${index} }`)}]`;
  expect(problemsOf("", adding(97))).toEqual([]);
  expect(problemsOf("", adding(98))).toEqual([expect.stringContaining("revisions must have no more than 100 entries")]);
});

it("stops after 500 problems, and says where", () => {
  const faulty = (count) => type(`struct:\n${times(count, (index) => `  p${index}: { type: Lost }`).join("\n")}`);
  expect(problemsOf(faulty(500)).at(-1)).toMatch(/^a\.yaml:505:17: unknown type "Lost"/);
  expect(problemsOf(faulty(600)).slice(500)).toEqual([
    "a.yaml:506:17: checking stopped here, after 500 problems; mend those and run it again",
  ]);
});
