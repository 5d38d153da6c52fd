import type { MarkdownRenderer } from "vitepress";

/** So many characters fit on a phone's line. */
const LONGEST = 30;

/** Marks the inline code that the theme need never break. */
export function markShortCode(markdown: MarkdownRenderer): void {
  markdown.core.ruler.push("mark_short_code", ({ tokens }) => {
    for (const token of tokens.flatMap(({ children }) => children ?? [])) {
      if (token.type === "code_inline" && token.content.length <= LONGEST) token.attrJoin("class", "short");
    }
  });
}
