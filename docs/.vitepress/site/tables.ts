import type { MarkdownRenderer } from "vitepress";

/** Marks tables up for the theme: a box that scrolls, each cell's heading for a phone, and grades for their colour. */
export function markUpTables(markdown: MarkdownRenderer): void {
  markdown.renderer.rules.table_open = () => '<div class="table" tabindex="0"><table>';
  markdown.renderer.rules.table_close = () => "</table></div>";
  markdown.core.ruler.push("label_cells", ({ tokens }) => {
    let headings: string[] = [];
    let column = 0;
    for (const [index, token] of tokens.entries()) {
      const content = tokens[index + 1]?.content ?? "";
      if (token.type === "table_open") headings = [];
      if (token.type === "tr_open") column = 0;
      if (token.type === "th_open") headings.push(content.replaceAll("`", ""));
      if (token.type !== "td_open") continue;
      const heading = headings[column++] ?? "";
      token.attrSet("data-label", heading);
      if (heading === "Evidence" && content) token.attrSet("data-grade", /\w+/.exec(content)?.[0] ?? "");
    }
  });
}
