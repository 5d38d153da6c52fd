import { walkValue } from "../../../../../runtime/inspect/read/blob.js";
import { faultOf, summaryOf, Walk } from "../../../../../runtime/inspect/read/walk.js";
import { indexOf } from "../../../../../runtime/inspect/schema-index.js";
import { escapeControls, quote, type TreeNode } from "../../../../../runtime/inspect/tree.js";
import type { SchemaInfo } from "../../../../../runtime/metadata/items.js";
import type { ValueInfo } from "../../../../../runtime/metadata/values.js";
import { brandOfAid } from "../brands.js";

const MAX_COMMENT_LENGTH = 300;

/** A line with a comment of those parts that are there. */
export function commented(line: string, ...parts: (string | undefined)[]): string {
  const comment = escapeControls(parts.filter(Boolean).join(" "));
  const cut = comment.length > MAX_COMMENT_LENGTH ? `${comment.slice(0, MAX_COMMENT_LENGTH)}...` : comment;
  return cut ? `${line} # ${cut}` : line;
}

/** What a field is for, and what this value of it says if its hex does not show that. */
export function meaningOf(schema: SchemaInfo, doc: string | undefined, info: ValueInfo, bytes: Uint8Array): string {
  const said = whatItSays(schema, info, bytes);
  return [summaryOf(doc), said && `Here: ${said}.`].filter(Boolean).join(" ");
}

function whatItSays(schema: SchemaInfo, info: ValueInfo, bytes: Uint8Array): string | undefined {
  if (info.kind === "named") return info.name === "ApplicationIdentifier" ? brandOfAid(bytes) : undefined;
  if (info.kind === "list") return undefined;
  if (info.shownAs) {
    const walk = new Walk(indexOf(schema), bytes);
    faultOf(() => walkValue(walk, info));
    return walk.root.children.flatMap(flagsIn).join(", ");
  }
  const text =
    info.kind === "bytes" && bytes.length <= 64 && /^([ -~]{4,})\0*$/.exec(Buffer.from(bytes).toString("latin1"));
  return text ? `the text ${quote(text[1] as string)}` : undefined;
}

function flagsIn({ name, value, children }: TreeNode): string[] {
  if (children.length > 0) return children.flatMap(flagsIn);
  return value === "true" ? [`${name}`] : /^0+$/.test(value ?? "") ? [] : [`${name} ${value}`];
}
