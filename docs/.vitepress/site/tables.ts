import type { MarkdownRenderer } from "vitepress";

/** Gives each cell its column's heading, so that a phone can show a wide row as a list. */
export function labelCells(markdown: MarkdownRenderer): void {
  markdown.core.ruler.push("label_cells", ({ tokens }) => {
    let headings: string[] = [];
    let column = 0;
    for (const [index, token] of tokens.entries()) {
      if (token.type === "table_open") headings = [];
      if (token.type === "tr_open") column = 0;
      if (token.type === "th_open") headings.push(tokens[index + 1]?.content.replaceAll("`", "") ?? "");
      if (token.type === "td_open") token.attrSet("data-label", headings[column++] ?? "");
    }
  });
}
