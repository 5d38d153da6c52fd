import { once } from "node:events";
import { escapeControls, type FormatOptions, formatTree, type TreeNode } from "../../../runtime/inspect/tree.js";

const COLOURS = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, cyan: 36 };
export type Colour = keyof typeof COLOURS;

const TREE_COLOURS: Record<string, Colour | undefined> = { offset: "dim", tag: "cyan", name: "bold", meaning: "dim" };

/** Takes the lines of standard output while `printIrreplaceable` runs. */
let gathered: string[] | undefined;

/** Text that keeps its line breaks, and has every other control character as an escape. */
export function terminalSafe(text: string): string {
  return text.split("\n").map(escapeControls).join("\n");
}

/** Text in a colour, if the stream is a terminal that wants colours. Write the result with `printStyled`. */
export function paint(colour: Colour, text: string, stream: NodeJS.WriteStream = process.stdout): string {
  const isWanted = stream.isTTY && !process.env.NO_COLOR && process.env.TERM !== "dumb";
  return isWanted ? `\x1b[${COLOURS[colour]}m${terminalSafe(text)}\x1b[0m` : terminalSafe(text);
}

/** Writes a result to standard output. */
export function print(text = ""): void {
  printStyled(terminalSafe(text));
}

/** Writes text whose parts have all been through `paint` or `terminalSafe`. */
export function printStyled(text: string, stream: NodeJS.WriteStream = process.stdout): void {
  if (gathered && stream === process.stdout) gathered.push(text);
  else stream.write(`${text}\n`);
}

/**
 * Runs `show`, whose output cannot be had a second time, as a card's data cannot. If standard output does not take it,
 * it goes to standard error and the command fails.
 */
export function printIrreplaceable(show: () => void): void {
  const lines: string[] = [];
  gathered = lines;
  try {
    show();
  } finally {
    gathered = undefined;
    // One write, so that a reader who leaves after the first line has been given all or nothing.
    const text = lines.map((line) => `${line}\n`).join("");
    process.stdout.write(text, (error) => {
      if (!error || text === "") return;
      process.exitCode = 1;
      process.stderr.write(`error: Standard output failed, so this follows here and is not lost.\n${text}`);
    });
  }
}

/** Writes a value as one line of JSON. Its escapes parse back to the same value. */
export function printJson(value: unknown): void {
  printStyled(escapeControls(JSON.stringify(value)));
}

/** Writes the one result of a command: as JSON, or as a line for a person. */
export function printOutcome({ json }: { json?: boolean }, value: object, line: string): void {
  if (json) printJson(value);
  else printStyled(escapeControls(line));
}

/** Writes an annotated tree. */
export function printTree(tree: TreeNode, stream: NodeJS.WriteStream = process.stdout, options?: FormatOptions): void {
  const style = (part: string, text: string): string => {
    const colour = TREE_COLOURS[part];
    return colour ? paint(colour, text, stream) : text;
  };
  printStyled(formatTree(tree, { ...options, style }), stream);
}

/** Writes rows in aligned columns. */
export function printTable(rows: string[][], indent = ""): void {
  const cells = rows.map((row) => row.map(escapeControls));
  const widthOf = (column: number): number => Math.max(...cells.map((row) => row[column]?.length ?? 0));
  const widths = cells[0]?.map((_, column) => widthOf(column)) ?? [];
  for (const row of cells) {
    printStyled((indent + row.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join("  ")).trimEnd());
  }
}

/** Writes progress or a diagnostic to standard error. */
export function note(text: string): void {
  printStyled(terminalSafe(text), process.stderr);
}

/** Waits for a slow consumer of standard output, so that results do not pile up in memory. */
export async function drained(): Promise<void> {
  if (process.stdout.writableNeedDrain) await once(process.stdout, "drain");
}
