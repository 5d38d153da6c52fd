import type { SchemaObject } from "ajv";
import { code, type Markdown, sentences, table, text } from "../emit/markdown/markup.js";
import { KINDS } from "../load/documents.js";

type Rules = Record<string, SchemaObject>;

const INTRODUCTION = `# Schema keys

<!-- Generated from schema/schema.json by npm run generate. Do not edit. -->

Every key of the [schema language](schema-language.md), as your editor describes it. \`NAME\` stands for a name of your choice,
and \`[]\` for an entry of a list. Keys that many maps take are described once, under [Common keys](#common-keys).`;

/** The definitions that have a section of their own, with its anchor. */
const SECTIONS: Record<string, string> = { layout: "layout", field: "field", fields: "field" };

/** The reference of the language's keys, from the descriptions in its JSON Schema. */
export function keysPageOf({ definitions }: SchemaObject): Markdown {
  const common: Rules = {};
  const nameOf = (rule: SchemaObject): string => rule.$ref?.split("/").at(-1) ?? "";
  const resolve = (rule: SchemaObject): SchemaObject => definitions[nameOf(rule)] ?? rule;
  const isCommon = (key: string, rule: SchemaObject): boolean =>
    !(key in SECTIONS) && [key, key === "type" && "valueType"].includes(nameOf(rule));

  /** Names the common keys of a map, and notes them for their own section. */
  function commonKeysOf({ properties = {}, required = [] }: SchemaObject, subject = "It"): Markdown {
    const entries = Object.entries<SchemaObject>(properties).filter(([key, rule]) => isCommon(key, rule));
    for (const [key, rule] of entries) common[key] = resolve(rule);
    const keys = entries.map(([key]) => code(key) + (required.includes(key) ? " (required)" : ""));
    return keys.length > 0 ? `${subject} takes the common keys ${keys.join(", ")}.` : "";
  }

  function rowsOf({ properties = {}, required = [] }: SchemaObject, path = ""): Markdown[][] {
    return Object.entries<SchemaObject>(properties).flatMap(([key, written]) => {
      if (isCommon(key, written)) return [];
      const rule = resolve(written);
      const [step, inside] = entryOf(rule);
      const section = SECTIONS[nameOf(written)] ?? SECTIONS[nameOf(inside)];
      const choices: string[] | undefined = resolve(inside).enum;
      const meaning = sentences(
        required.includes(key) && "**Required.**",
        text(rule.description ?? ""),
        choices && `One of ${choices.map(code).join(", ")}.`,
        section ? `See [${section}](#${section}).` : commonKeysOf(resolve(inside), step ? "Each" : "It"),
      );
      return [[code(path + key), meaning], ...(section ? [] : rowsOf(resolve(inside), `${path}${key}${step}.`))];
    });
  }

  const sectionOf = (heading: string, rule: SchemaObject): Markdown[] => [
    `## ${heading}`,
    sentences(text(rule.description), commonKeysOf(rule)),
    table(["Key", "Meaning"], rowsOf(rule)),
  ];
  const sections = [
    ...KINDS.flatMap((kind) => sectionOf(kind, definitions[`${kind}Document`])),
    ...sectionOf("layout", definitions.layout),
    ...sectionOf("field", definitions.field),
  ];
  const properties = Object.fromEntries(Object.entries(common).sort(([a], [b]) => (a < b ? -1 : 1)));
  const last = sectionOf("Common keys", { description: "Each means the same wherever it stands.", properties });
  return `${[INTRODUCTION, ...sections, ...last].join("\n\n")}\n`;
}

/** What a list or a map by name holds, with the step that leads there. Any other value stands for itself. */
function entryOf(rule: SchemaObject): [string, SchemaObject] {
  if (rule.items) return ["[]", rule.items];
  return typeof rule.additionalProperties === "object" ? [".NAME", rule.additionalProperties] : ["", rule];
}
