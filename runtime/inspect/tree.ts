import { refuseSlips } from "../slips.js";

/** A stretch of a message or blob, with what it says. Offsets count from the start of the input. */
export interface TreeNode {
  /** The whole stretch, with the tag and length if it has them. */
  offset: number;
  size: number;
  valueOffset: number;
  valueSize: number;
  /** In hex. */
  tag?: string;
  /** Null if the schema does not name it. */
  name: string | null;
  /** The value as a person reads it. Text is quoted, with control characters escaped. */
  value?: string;
  meaning?: string;
  /** The value must stay out of logs. */
  sensitive?: boolean;
  /** The schema cannot read the value, so nobody knows whether it is sensitive. */
  unreadable?: boolean;
  children: TreeNode[];
}

export interface FormatOptions {
  /** Cuts longer values short. By default they run on over further lines. */
  maxValueLength?: number;
  /** Decorates a part of a line, such as with a terminal's colours. */
  style?: (part: "offset" | "tag" | "name" | "value" | "meaning", text: string) => string;
}

/** Text with everything that a terminal would obey written as an escape, line breaks included. */
export function escapeControls(text: string): string {
  return text.replace(
    /[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}`,
  );
}

/** A string literal, for JSON or TypeScript, that is safe on a terminal. */
export function quote(text: string): string {
  return escapeControls(JSON.stringify(text));
}

const VALUE_COLUMN = 24;
const VALUE_LINE = 64;

interface Row {
  node: TreeNode;
  indent: string;
  tag: string;
  name: string;
}

/** A tree as text: a heading, then a line for each node with its offset, tag, name, value and meaning. */
export function formatTree(root: TreeNode, options: FormatOptions = {}): string {
  refuseSlips(options, { maxValueLength: 1, style: 1 });
  const { maxValueLength, style = (_, text): string => text } = options;
  const rows: Row[] = [];
  collectRows(root, "", rows);
  const labelWidth = rows.reduce((width, row) => Math.max(width, labelSize(row)), 0);
  const offsetWidth = Math.max(4, String(root.size).length);
  const paint: typeof style = (part, text) => text && style(part, escapeControls(text));
  const heading = [paint("name", root.name ?? "Unknown"), paint("value", root.value ?? "")];
  const lines = [`${heading.join(" ").trimEnd()}  ${paint("meaning", root.meaning ?? "")}`.trimEnd()];
  for (const row of rows) {
    const { offset, meaning = "", value: whole = "" } = row.node;
    const value = whole.length > (maxValueLength ?? whole.length) ? `${whole.slice(0, maxValueLength)}…` : whole;
    const first = value.length > VALUE_LINE + 1 ? `(${row.node.valueSize} bytes)` : value;
    const label = row.indent + paint("tag", row.tag) + paint("name", row.name) + gap(labelSize(row), labelWidth);
    const cells = [paint("offset", String(offset).padStart(offsetWidth)), label];
    cells.push(paint("value", first) + gap(first.length, VALUE_COLUMN), paint("meaning", meaning));
    lines.push(cells.join("  ").trimEnd());
    for (let start = 0; first !== value && start < value.length; start += VALUE_LINE) {
      lines.push(gap(0, offsetWidth + labelWidth + 4) + paint("value", value.slice(start, start + VALUE_LINE)));
    }
  }
  return lines.join("\n");
}

function collectRows(parent: TreeNode, indent: string, rows: Row[]): void {
  for (const node of parent.children) {
    rows.push({ node, indent, tag: node.tag ? `${node.tag} ` : "", name: node.name ?? "(unknown)" });
    collectRows(node, `${indent}  `, rows);
  }
}

function labelSize({ indent, tag, name }: Row): number {
  return indent.length + tag.length + name.length;
}

function gap(size: number, width: number): string {
  return " ".repeat(Math.max(0, width - size));
}
