import type { MarkdownRenderer } from "vitepress";

const MESSAGE = /^AA(\s[0-9A-F]{2})+\s*$/;

/** Puts a link to the decoder under each block of text that is a whole message in hex. */
export function linkToDecoder(markdown: MarkdownRenderer, base: string): void {
  const { fence } = markdown.renderer.rules;
  markdown.renderer.rules.fence = (tokens, index, ...rest) => {
    const html = fence?.(tokens, index, ...rest) ?? "";
    const content = tokens[index]?.content ?? "";
    if (!MESSAGE.test(content)) return html;
    const address = `${base}decoder.html?hex=${content.replace(/\s/g, "")}`;
    return `${html}<p class="to-decoder"><a href="${address}">Open in the decoder</a></p>`;
  };
}
