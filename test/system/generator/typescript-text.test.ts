import { ts } from "ts-morph";
import { expect, it } from "vitest";
import { generate } from "../../../generator/index.js";
import { loadSdk } from "../../generator/load-sdk.js";
import { CORE, folderOf } from "../../generator/small-schema.js";
import { typeErrorsIn } from "../../support/compiler.js";
import { contentsOf } from "../../support/folders.js";

/** Each `escaped` becomes an identifier if what stands before it ends a comment or a string. */
const AWKWARD = `*/ escaped /* **// escaped " escaped ' escaped \` \${escaped} \\" escaped $& $1 /*end*/): { @deprecated \\`;
const LINE_BREAKS = "a\nescaped\r\n\n// b\u2028escaped\u2029escaped *\n/ escaped";

/** A schema with the text in every place that takes one. */
function schemaWith(text: string, line: string) {
  const [doc, title] = [JSON.stringify(text), JSON.stringify(line)];
  const item = `title: ${title}\nevidence: partial\nsection: ${title}\ndoc: ${doc}\ngaps: [${doc}]\nerrata: [${doc}]
constants: { motto: { text: ${doc}, doc: ${doc} } }`;
  const core = CORE.replace(/doc: \w+\./g, () => `doc: ${doc}`).replace(
    /(title|display): [A-Z]\w+/g,
    (_, key) => `${key}: ${title}`,
  );
  return `${core}---
command: Beep
id: "1801"
effect: write
${item}
formerNames: [{ name: Buzz, title: ${title} }]
request: { fields: { label: { tag: "81", type: text, optional: true, default: ${title}, doc: ${doc} } } }
examples: [{ title: ${title}, request: { label: A }, payload: 1801 810141 }]
---
notification: Touched
id: "1805"
${item}
codes: { Pressed: { code: "01 -- 00 00", doc: ${doc} } }
payloads: { press: { when: ["01 -- 00 00"], doc: ${doc}, fields: { tone: { tag: "81", type: Tone, doc: ${doc} } } } }
---
property: Motto
oid: 1.2.3
${item}
value: { type: text, default: ${title} }
---
type: Tone
blob: true
${item}
enum: { Low: { code: "01", doc: ${doc} } }
---
type: Lamps
${item}
bits: { red: { mask: "01", doc: ${doc} } }
---
type: Pair
${item}
struct: { left: { type: uint8, doc: ${doc} } }
`;
}

function hasEscaped(node: ts.Node): boolean {
  return (ts.isIdentifier(node) && node.text === "escaped") || Boolean(ts.forEachChild(node, hasEscaped));
}

it("keeps a schema's text as text in generated code", () => {
  const text = `${LINE_BREAKS} ${AWKWARD}`;
  const out = folderOf({}, "sdk");
  generate({ schema: folderOf({ "a.yaml": schemaWith(text, AWKWARD) }), out });
  const sources = Object.entries(contentsOf(out)).filter(([path]) => path.endsWith(".ts"));
  const broken = sources.filter(([path, code]) => hasEscaped(ts.createSourceFile(path, code, ts.ScriptTarget.Latest)));
  expect(broken).toEqual([]);
  expect(typeErrorsIn(out)).toEqual({});

  const sdk = loadSdk(out);
  expect(sdk.beepConstants.motto).toBe(text);
  expect(sdk.models.Basic.title).toBe(AWKWARD);
  expect(sdk.beepCommand.statuses.details[0]).toBe(text);
  expect(sdk.schemaInfo.commands.find(({ name }) => name === "Beep")).toMatchObject({ title: AWKWARD, doc: text });

  const comments = contentsOf(out)["types/pair.ts"];
  expect(comments).toContain(`" escaped ' escaped \` \${escaped}`);
  expect(comments).not.toMatch(/^ *\*.* @deprecated/m);
});
