// Writes the API's reference to docs/api. It is a process of its own, since TypeDoc's plug-in loads only once in each.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { ReflectionKind } from "typedoc";
import { code, type Markdown, table, text } from "../../../generator/emit/markdown/markup.js";
import type { ApiContents } from "../site/api.js";
import { Addresses } from "./addresses.js";
import { readApi } from "./convert.js";
import { type ApiPage, outline } from "./outline.js";
import { renderPage } from "./render.js";

const root = fileURLToPath(new URL("../../..", import.meta.url));
const folder = join(root, "docs", "api");
const pages = outline(await readApi(root));
const addresses = new Addresses(root, pages);
const sections = [...new Set(pages.map(({ section }) => section))].map((title) => ({
  title,
  pages: pages.filter(({ section }) => section === title),
}));

function overviewRow({ name, title, exported }: ApiPage): Markdown[] {
  const values = exported.filter((one) =>
    one.kindOf([ReflectionKind.Class, ReflectionKind.Function, ReflectionKind.Variable]),
  );
  const links = (values.length > 0 ? values : exported).map(
    (one) => `[${code(one.name)}](/api/${name}#${addresses.anchorOf(one)})`,
  );
  return [`[${text(title)}](${name}.md)`, links.join(", ")];
}

const overview = [
  "# API",
  "Every hand-written function, class and option, from its doc comment. The commands, notifications and properties " +
    "of `reader.client`, and the types that they use, are in the [protocol's reference](/reference/).",
  ...sections.flatMap(({ title, pages }) => [`## ${title}`, table(["Page", "Holds"], pages.map(overviewRow))]),
];
const contents: ApiContents = {
  sidebar: [
    { text: "Overview", link: "/api/" },
    ...sections.map(({ title, pages }) => ({
      text: title,
      items: pages.map(({ name, title }) => ({ text: title, link: `/api/${name}` })),
    })),
  ],
  routes: addresses.byName,
};

rmSync(folder, { recursive: true, force: true });
mkdirSync(folder);
for (const page of pages) writeFileSync(join(folder, `${page.name}.md`), renderPage(page, addresses));
writeFileSync(join(folder, "index.md"), `${overview.join("\n\n")}\n`);
writeFileSync(join(folder, "contents.json"), JSON.stringify(contents));
