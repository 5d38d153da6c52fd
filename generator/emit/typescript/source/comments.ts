import type { ItemInfo, Sourced } from "../../../../runtime/metadata/items.js";
import type { Described } from "../../../../runtime/metadata/values.js";
import { joinPassages, passagesOf } from "../../prose.js";
import { LINE_WIDTH } from "./literals.js";

/** The text of a doc comment, wrapped and escaped. Only this module makes one, so schema text cannot end a comment. */
export type Comment = string & { readonly isEscaped: true };

type Paragraph = string | undefined | false;

/** A comment of the paragraphs that are there. */
export function comment(...paragraphs: Paragraph[]): Comment {
  const passages = paragraphs.flatMap((paragraph) => (paragraph ? passagesOf(paragraph) : []));
  return joinPassages(passages, wrap) as Comment;
}

/** One paragraph of the sentences that are there. A part that holds a list stands apart. */
export function sentences(...parts: Paragraph[]): string {
  return parts
    .flatMap((part) => (part ? part.trim() : []))
    .map((part) => {
      if (passagesOf(part).some(({ marker }) => marker)) return `\n\n${part}\n\n`;
      return /[.!?:]["')]?$/.test(part) ? part : `${part}.`;
    })
    .join(" ");
}

export function deprecated(replacement: string): Comment {
  return `@deprecated Use \`${replacement}\`.` as Comment;
}

/** What a field or code says of its age and evidence, where these differ from its item's. */
export function provenance({ since, removedIn, evidence }: Described): Paragraph[] {
  return [
    since !== undefined && `Since revision ${since}`,
    removedIn !== undefined && `Removed in revision ${removedIn}`,
    evidence !== undefined && `Evidence: ${evidence}`,
  ];
}

/** The full comment of a command, notification, property or type. */
export function itemComment(headline: string, item: ItemInfo, ...notes: Paragraph[]): Comment {
  const facts = sentences(
    item.section !== undefined && `Section ${item.section} of the manual`,
    ...provenance(item),
    item.requires?.length ? `Needs: ${item.requires.join(", ")}` : undefined,
    item.unofficialName && "The vendor's name is not known, so this one is ours",
  );
  return withGaps(comment(sentences(headline), item.doc, sentences(...notes), facts), item);
}

/** Adds the lists of what is not known and of where the sources are wrong. */
export function withGaps(opening: Comment, { gaps, errata }: Sourced): Comment {
  const list = (title: string, entries: string[] = []): string[] =>
    entries.length === 0 ? [] : [[title, ...entries.map((entry) => wrap(`- ${entry}`, "  "))].join("\n")];
  return [opening, ...list("Not known:", gaps), ...list("Errata:", errata)].join("\n\n") as Comment;
}

/** A comment as source code, for the places that ts-morph has no structure for. */
export function commentSource(text: Comment): string {
  if (!text.includes("\n")) return `/** ${text} */`;
  return ["/**", ...text.split("\n").map((line) => ` * ${line}`.trimEnd()), " */"].join("\n");
}

function wrap(text: string, hangingIndent: string): string {
  const escaped = text
    .replace(/[\p{Cc}\p{Bidi_Control}]/gu, " ")
    .replaceAll("*/", "*\\/")
    .replaceAll("@", "\\@");
  const lines: string[] = [];
  for (const word of escaped.trim().split(/\s+/)) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + word.length < LINE_WIDTH - 6) lines[lines.length - 1] = `${last} ${word}`;
    else lines.push(last === undefined ? word : hangingIndent + word);
  }
  return lines.join("\n");
}
