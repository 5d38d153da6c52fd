import type { SchemaInfo } from "../../../runtime/metadata/items.js";
import type { OutputFile } from "../output-file.js";
import { Catalog, entryOf, SECTIONS } from "./catalog.js";
import { commandView, notificationView, propertyView, typeView } from "./item-views.js";
import { coverageView, fileMessageView, indexView, modelsView, sectionView, statusesView } from "./overview-views.js";
import { INDEX_FROM_PAGE, withOwnImports } from "./own-imports.js";
import { revisionsView } from "./revisions-view.js";
import { sidebarOf } from "./sidebar.js";
import { loadTemplates } from "./templates.js";
import { usersOfTypes } from "./usage.js";

/**
 * The Markdown reference: a page for each item, the overviews, and `sidebar.json`. It links to nothing outside itself.
 * `earlier` are the views of the revisions before this one, which alone know what has been removed since.
 * `isOwn` says that the schema is not the package's.
 */
export function emitReference(schema: SchemaInfo, earlier: SchemaInfo[] = [], isOwn = false): OutputFile[] {
  const render = loadTemplates();
  const page = (path: string, template: string, view: object): OutputFile => ({
    path: `docs/${path}.md`,
    text: isOwn ? withOwnImports(render(template, view), INDEX_FROM_PAGE) : render(template, view),
  });
  const overview = (name: string, view: object): OutputFile => page(name, name, view);
  const fromRoot = new Catalog(schema, "");
  const fromItem = new Catalog(schema, "../");
  const users = usersOfTypes(schema);
  return [
    overview("index", { ...indexView(fromRoot), isOwn }),
    ...SECTIONS.map((section) => overview(section, sectionView(section, fromRoot))),
    overview("statuses", statusesView(fromRoot)),
    overview("models", modelsView(fromRoot)),
    overview("file-message", fileMessageView(fromRoot)),
    overview("revisions", revisionsView(fromRoot, earlier)),
    overview("coverage", coverageView(fromRoot)),
    ...schema.commands
      .map((item) => entryOf("commands", item))
      .map((entry) => page(entry.path, "command", commandView(entry, fromItem))),
    ...schema.notifications
      .map((item) => entryOf("notifications", item))
      .map((entry) => page(entry.path, "notification", notificationView(entry, fromItem))),
    ...schema.properties
      .map((item) => entryOf("properties", item))
      .map((entry) => page(entry.path, "property", propertyView(entry, fromItem))),
    ...schema.types
      .map((item) => entryOf("types", item))
      .map((entry) => page(entry.path, "type", typeView(entry, users.get(entry.item.name) ?? [], fromItem))),
    { path: "docs/sidebar.json", text: `${JSON.stringify(sidebarOf(schema), null, 2)}\n` },
  ];
}
