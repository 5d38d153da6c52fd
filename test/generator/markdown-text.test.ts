import { createMarkdownRenderer } from "vitepress";
import { describe, expect, it } from "vitest";
import { parse } from "vue/compiler-sfc";
import { schemaInfo } from "../../generated/metadata/index.js";
import { Catalog } from "../../generator/emit/markdown/catalog.js";
import { code, table } from "../../generator/emit/markdown/markup.js";
import { emitReference } from "../../generator/emit/markdown/reference.js";
import type { SchemaInfo } from "../../runtime/metadata/items.js";

// The real highlighter is slow to load. Like it, this one hides code from Vue.
const markdown = await createMarkdownRenderer(".", {
  highlight: (source) => `<pre v-pre>${source.replaceAll("<", "&lt;")}</pre>`,
});

/** The elements that Vue would make of a page, and the text in them. An interpolation counts as an element. */
function render(source: string) {
  const { descriptor, errors } = parse(
    `<template><div>${markdown.render(source, { relativePath: "a.md" })}</div></template>`,
  );
  expect(errors).toEqual([]);
  const elements: string[] = [];
  const textOf = (node: { type: number; tag?: string; content?: unknown; children?: unknown }): string => {
    if (node.tag || typeof node.content === "object") elements.push(node.tag ?? "interpolation");
    if (Array.isArray(node.children)) return node.children.map(textOf).join("");
    return typeof node.content === "string" ? node.content : "";
  };
  return { text: textOf(descriptor.template?.ast ?? { type: 0 }), elements };
}

const HOSTILE = [
  "<script>alert(1)</script>",
  "{{ 1 + 1 }}",
  "a | b \\| c",
  "`one` ``two`` ```",
  "*a* _b_ ~~c~~ $d$ [e](f) ![g](h)",
  "&lt; &amp; &#123;",
  "<!--@include: ../package.json-->",
  "a class {.red}",
  "https://example.invalid a@example.invalid :smile:",
  "# heading",
  "- item",
  "1. item",
  "> quote",
  "---",
  "::: danger",
  "<<< @/package.json",
  "[[toc]]",
  "ends in \\",
];

describe("text of the schema", () => {
  const catalog = new Catalog(schemaInfo, "");

  it.each(HOSTILE)("stays text in a paragraph, a cell and code: %s", (text) => {
    expect(render(catalog.prose(text))).toEqual({ text, elements: ["div", "p"] });
    const cells = render(table(["A", "B"], [[catalog.line(text), code(text)]]));
    expect(cells.text).toBe(`AB${text}${text}`);
    expect(cells.elements.join(" ")).toBe("div table thead tr th th tbody tr td td code");
  });

  it("keeps its paragraphs, however they are indented", () => {
    expect(render(catalog.prose("One\r\n===\r\n\r\n    two")).elements).toEqual(["div", "p", "p"]);
  });

  it("stays text wherever a page prints it", () => {
    const marked = "<script>a</script> {{ 1 + 1 }} | `b` <!--@include: c-->";
    const kept = ["StartTransaction", "TransactionInformationUpdate", "Arqc", "EncryptionType", "CardType"];
    const hostile: SchemaInfo = JSON.parse(JSON.stringify(schemaInfo), (key, value) => {
      if (["gaps", "errata", "notes"].includes(key)) return [marked];
      if (typeof value?.name !== "string" || !(value.tag || value.code || value.since))
        return ["doc", "title", "section", "date"].includes(key) ? marked : value;
      return { ...value, doc: marked, gaps: [marked], errata: [marked], constants: [{ name: "motto", value: marked }] };
    });
    const motto = { name: "Motto", title: marked, oid: "1.7F.1", since: "10", evidence: "inferred" } as const;
    const examples = [{ title: marked, value: marked, bytes: "00" }];
    hostile.properties = [{ ...motto, value: { kind: "text" }, default: marked, examples }];
    const names = new RegExp(`^# .*\\b(${kept.join("|")}|1001|0101|1\\.7F\\.1)\\b`);
    const files = emitReference(hostile).filter(
      ({ path, text }) =>
        /^docs\/(models|statuses|revisions|file-message|notifications)\.md/.test(path) || names.test(text),
    );
    expect(files.length).toBeGreaterThan(10);
    for (const file of files) {
      const { text, elements } = render(file.text);
      expect(text, file.path).toContain(marked);
      expect(
        elements.filter((tag) => tag === "script" || tag === "interpolation"),
        file.path,
      ).toEqual([]);
      expect(file.text, file.path).not.toContain("<!--");
    }
  });
});
