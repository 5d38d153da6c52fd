import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { DefaultTheme } from "vitepress";
import type { SidebarItem } from "../../../generator/emit/markdown/sidebar.js";

/** The pages of docs/guide, in reading order. */
const GUIDE: Record<string, string[]> = {
  "Get started": ["first-payment", "toolchains", "upgrading"],
  "Take payments": [
    "payments",
    "processor",
    "till",
    "storing-reads",
    "receipts",
    "tips",
    "pin",
    "full-emv",
    "local-start",
    "guarantees",
  ],
  Connect: ["connecting", "bluetooth", "transports"],
  Test: ["simulator", "recordings"],
  "Set readers up": ["reader", "command-line", "reader-commands", "scripts", "emv-configuration", "json"],
  Diagnose: ["errors", "decoding"],
  "Extend the schema": ["overlays", "schema-language", "schema-keys", "revisions"],
  "About the SDK": ["architecture", "limits", "performance"],
};

/** The guide's sidebar. Each page goes by its own heading. */
export function guideSidebar(root: string): DefaultTheme.SidebarItem[] {
  return Object.entries(GUIDE).map(([text, pages]) => ({
    text,
    items: pages.map((page) => {
      const source = readFileSync(join(root, "docs", "guide", `${page}.md`), "utf8");
      const heading = /^# (.+)$/m.exec(source)?.[1] ?? page;
      return { text: escapeHtml(heading.replaceAll("`", "")), link: `/guide/${page}` };
    }),
  }));
}

/** The reference's sidebar, as the generator wrote it. */
export function referenceSidebar(sdk: string): DefaultTheme.SidebarItem[] {
  const sections: SidebarItem[] = JSON.parse(readFileSync(join(sdk, "docs", "sidebar.json"), "utf8"));
  return sections.map((section, index) => ({ ...sidebarItem(section), collapsed: index === 0 ? undefined : true }));
}

function sidebarItem({ text, link, number, items }: SidebarItem): DefaultTheme.SidebarItem {
  const label = number ? `<span class="item-number">${escapeHtml(number)}</span> ` : "";
  return {
    text: label + escapeHtml(text),
    link: `/reference/${link === "index" ? "" : link}`,
    items: items?.map(sidebarItem),
  };
}

/** The theme writes a sidebar's text into the page as HTML. */
function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}
