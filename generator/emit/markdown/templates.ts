import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import Handlebars from "handlebars";
import { packageRoot } from "../../load/package-root.js";
import type { Markdown } from "./markup.js";

/** Fills in the template of that name. The view holds Markdown, since handlebars can only escape for HTML. */
export type Render = (template: string, view: object) => Markdown;

/** Reads the templates that ship with the package. Each can include any other as a partial. */
export function loadTemplates(folder = join(packageRoot(), "generator", "emit", "templates")): Render {
  const handlebars = Handlebars.create();
  const templates = new Map<string, Handlebars.TemplateDelegate>();
  for (const file of readdirSync(folder).filter((name) => name.endsWith(".md.hbs"))) {
    const source = readFileSync(join(folder, file), "utf8").replaceAll("\r\n", "\n");
    const template = handlebars.compile(source, { noEscape: true });
    templates.set(basename(file, ".md.hbs"), template);
    handlebars.registerPartial(basename(file, ".md.hbs"), template);
  }
  return (name, view) => {
    const template = templates.get(name);
    if (!template) throw new Error(`The template ${name}.md.hbs is missing from ${folder}. Install the package again.`);
    // A part that a page lacks leaves only blank lines behind.
    const page = template(view).replace(/\n{3,}/g, "\n\n");
    return `${page.trim()}\n`;
  };
}
