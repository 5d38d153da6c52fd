import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { entryPoints, specifierOf } from "../../../scripts/entry-points.js";
import { contentsOf } from "../../support/folders.js";
import { ROOT, workspace } from "../checkout.js";
import { findBreaks } from "./api-breaks.js";
import { RELEASES } from "./releases.js";

/** The differences that are no breaks, or are worth one. */
const ACCEPTED = [
  // The SDK makes these and a program reads them, so they may gain members.
  /^((Card|Barcode|No)Payment|ReaderEvents|Simulator|Cardholder|Placeholders)\.\w+ is new and required$/,
  // These lists grow. None may lose a case.
  /^(ErrorCode|Fault|Prompt|TestCardName) may be more than it was$/,
  // The compiler cannot relate two copies of a conditional type. The guide's programs call both.
  /^Properties\.[gs]et has another signature$/,
];

it.each(RELEASES)("every declaration of release $version is still there, and no narrower", ({ folder }) => {
  const entries = Object.fromEntries(entryPoints.map((entry) => [specifierOf(entry), join(ROOT, entry.source)]));
  const breaks = findBreaks(Object.values(contentsOf(join(folder, "api"))), entries);
  expect(breaks.filter((line) => !ACCEPTED.some((pattern) => pattern.test(line)))).toEqual([]);
});

describe("the comparison", () => {
  /** What was declared, what is, and the break if it is one. `_` is a name of the case's own. */
  const CASES = [
    ["function _(): void;", "const other_: 1;", "does not exist"],
    ["const _: 1;", "type _ = 1;", "does not exist"],
    ["function _(a: string | number): void;", "function _(a: string): void;", "has another signature"],
    ["function _(a?: string): void;", "function _(a: string): void;", "has another signature"],
    ["function _(): string;", "function _(): string | undefined;", "has another signature"],
    ["function _(a: 1, b?: 2): void;", "function _(a: 1): void;", "has lost a parameter"],
    ["function _(o?: { a?: 1; b?: 2 }): void;", "function _(o?: { a?: 1 }): void;", "(o).b is gone"],
    ["function _(): Promise<{ a: 1; b?: 2 }[]>;", "function _(): Promise<{ a: 1 }[]>;", "().b is gone"],
    ["interface _ { a?: 1; b?: 2 }", "interface _ { a?: 1 }", ".b is gone"],
    ["interface _ { a?: 1 }", "interface _ { a: 1 }", ".a takes less"],
    ["interface _ { a: 1 }", "interface _ { a?: 1 }", ".a may be more"],
    ["interface _ { a: 1 }", "interface _ { a: 1; b: 2 }", ".b is new and required"],
    ["interface _<T> { a: T }", "interface _<T> { a: T[] }", ".a may be more"],
    ["type _ = 1 | 2;", "type _ = 1;", "takes less"],
    ["type _ = { k: 1; a?: 1 } | { k: 2 };", "type _ = { k: 1 } | { k: 2 };", ".a is gone"],
    ["const _: { readonly A: 1 };", "const _: { readonly A: 2 };", ".A may be more"],
    ["class _ { m(a: 1 | 2): void; }", "class _ { m(a: 1): void; }", ".m has another signature"],
    ["class _ { m(): void; }", "class _ { private m(): void; }", ".m is gone"],
    ["class _ { constructor(a: 1 | 2); }", "class _ { constructor(a: 1); }", "has another signature"],
    ["class _ { constructor(); static m(): void; }", "class _ { constructor(); }", ".m is gone"],
    ["function _(a: 1): 1 | 2;", "function _(a: 1 | 2, b?: 3): 1;"],
    ["interface _ { a: 1 }", "interface _<T = 1> { a: T; b?: 2 }"],
    ["class _ { m(): void; }", "class _ { #own; m(): void; more(): void; }"],
  ];
  const nameOf = (index: number) => `Case${index}x`;
  const moduleOf = (side: number, prefix: string) =>
    CASES.map((sides, index) => prefix + sides[side].replace("_", nameOf(index))).join("\n");
  const today = join(workspace(), "today.ts");
  let breaks: string[];

  beforeAll(() => {
    writeFileSync(today, moduleOf(1, "export declare "));
    breaks = findBreaks([`# dynaflex-sdk\n\n\`\`\`ts\n${moduleOf(0, "export ")}\n\`\`\``], { "dynaflex-sdk": today });
  });

  it.each(CASES.map(([was, is, problem], index) => ({ was, is, problem, index })))(
    "judges $was against $is",
    ({ problem, index }) => {
      const found = breaks.filter((line) => /Case\d+x/.exec(line)?.[0] === nameOf(index));
      expect(found).toEqual(problem ? expect.arrayContaining([expect.stringContaining(problem)]) : []);
    },
  );
});
