/** Markdown that is ready to print: any text of the schema in it has been escaped. */
export type Markdown = string;

// Entities, because a backslash does not hide these from HTML or from Vue's `{{ }}`.
const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", "{": "&#123;", "}": "&#125;" };
/** A colon that touches the next word could open a link or an emoji. */
const MARKUP = /[\\`*_[\]|~$@#]|:(?=\S)/g;

/** Text on one line, which stays text in Markdown, in a table's cell and in Vue. */
export function text(plain: string): Markdown {
  return plain
    .replace(/[\s\p{Cc}]+/gu, " ")
    .replace(MARKUP, "\\$&")
    .replace(/[&<>{}]/g, (character) => ENTITIES[character] as string);
}

/** Keeps the start of a paragraph or a list item from opening another block. */
export function block(markdown: Markdown): Markdown {
  return markdown
    .trim()
    .replace(/^[-+=]/, "\\$&")
    .replace(/^(\d+)([.)])(?= |$)/, "$1\\$2");
}

/** Text in a fixed-width font. Backticks would not hide every character from a table or from Vue. */
export function code(plain: string): Markdown {
  return /^[\w ,.:;"'()[\]/+=-]+$/.test(plain) ? `\`${plain}\`` : `<code>${text(plain)}</code>`;
}

/** A block of TypeScript. VitePress obeys an include comment even there, so strings spell its first character out. */
export function typescriptBlock(source: string): Markdown {
  return `\`\`\`ts\n${source.trim().replaceAll("<!--", "\\x3C!--")}\n\`\`\``;
}

/** A table without the columns that are empty in every row. With no rows it is nothing. */
export function table(headings: Markdown[], rows: Markdown[][]): Markdown {
  if (rows.length === 0) return "";
  const filled = headings.map((_, column) => rows.some((row) => row[column]));
  const line = (cells: Markdown[]): string => `| ${cells.filter((_, column) => filled[column]).join(" | ")} |`;
  return [headings, headings.map(() => "---"), ...rows].map(line).join("\n");
}

/** Joins the sentences that are there. */
export function sentences(...parts: (Markdown | false | undefined)[]): Markdown {
  return parts.filter(Boolean).join(" ");
}

/** Hex with a space between bytes. */
export function spacedHex(hex: string): string {
  return hex.replace(/\s+/g, "").replace(/..(?!$)/g, "$& ");
}

/** A number with its noun, such as `1 byte` or `2 bytes`. */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
