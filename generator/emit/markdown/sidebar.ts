import type { SchemaInfo } from "../../../runtime/metadata/items.js";
import { entriesOf, SECTIONS } from "./catalog.js";
import { SECTION_TITLES } from "./overview-views.js";

/** A page in the reference's table of contents. All of it is plain text, which a site must escape. */
export interface SidebarItem {
  text: string;
  /** From the root of the reference, without an extension. */
  link: string;
  /** The ID or OID. */
  number?: string;
  items?: SidebarItem[];
}

/** The table of contents: the overviews, then a list for each section. */
export function sidebarOf(schema: SchemaInfo): SidebarItem[] {
  const overviews = [
    { text: "Status codes", link: "statuses" },
    { text: "Models and features", link: "models" },
    { text: schema.fileMessage.title, link: "file-message" },
    { text: "Revisions", link: "revisions" },
    { text: "Coverage", link: "coverage" },
  ];
  const sections = SECTIONS.map((section) => ({
    text: SECTION_TITLES[section],
    link: section,
    items: entriesOf(schema, [section]).map(({ item, number, path }) =>
      number ? { text: item.title, link: path, number } : { text: item.name, link: path },
    ),
  }));
  return [{ text: "Reference", link: "index", items: overviews }, ...sections];
}
