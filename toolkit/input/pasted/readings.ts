import { DynaFlexError } from "../../../runtime/errors.js";
import { inspectBlob, inspectMessage } from "../../../runtime/inspect/index.js";
import type { BlobJson, MessageJson } from "../../../runtime/inspect/json.js";
import type { TreeNode } from "../../../runtime/inspect/tree.js";
import type { SchemaInfo } from "../../../runtime/metadata/items.js";
import { MAX_LINE_LENGTH, replaceEach } from "../long-text.js";
import { Dump } from "./dump.js";
import { type Finding, Scanner, type TextOptions } from "./scanner.js";

/** One message or blob in a text. It has either `json` or `error`. */
export interface TextReading {
  /** The line on which it starts, from 1. For HID reports it is the line on which it ends. */
  line: number;
  /** Left out, like `tree`, if the text could not be read as bytes. */
  bytes?: Uint8Array;
  /** If the bytes are broken, it holds the part before the fault. */
  tree?: TreeNode;
  json?: MessageJson | BlobJson;
  error?: DynaFlexError;
}

/** All that a whole text holds, and how many of its lines were passed over. */
export function scanText(
  schema: SchemaInfo,
  text: string,
  options?: TextOptions,
): { findings: Finding[]; passedOver: number } {
  if (typeof text !== "string")
    throw new DynaFlexError("invalidValue", "Expected text. For bytes, use inspectMessage.");
  if (text.length > MAX_LINE_LENGTH) {
    throw new DynaFlexError("limitExceeded", `The text has more than ${MAX_LINE_LENGTH} characters.`);
  }
  const scanner = new Scanner(schema, options);
  const findings = [...pushText(scanner, text), ...scanner.end()];
  return { findings, passedOver: scanner.passedOver };
}

/** Gives a scanner all the lines of a text. */
export function* pushText(scanner: Scanner, whole: string): Generator<Finding> {
  const text = unbroken(scanner, whole);
  let [start, line] = [0, 0];
  for (const { index, 0: lineBreak } of text.matchAll(/\r\n|[\r\n]|$/g)) {
    yield* scanner.push(text.slice(start, index), ++line);
    start = index + lineBreak.length;
  }
  yield* scanner.flush();
}

/** The tree and the JSON of what was found. */
export function inspectFinding(schema: SchemaInfo, finding: Finding): TextReading {
  if (finding.error) return finding;
  const { line, bytes, type, isHeaderAdded } = finding;
  const inspection = type === undefined ? inspectMessage(schema, bytes) : inspectBlob(schema, type, bytes);
  const header = isHeaderAdded ? inspection.tree.children.find(({ name }) => name === "header") : undefined;
  if (header) header.meaning = "Not in the log: made from the line's label.";
  return { line, bytes, ...inspection };
}

/** Hex on one line, if only all its lines together are a message: manuals break one anywhere. */
function unbroken(scanner: Scanner, text: string): string {
  const [first = "", second] = text.trim().split(/[\r\n]/, 2);
  if (second === undefined || /[^\s0-9a-fx,-]/i.test(text) || Dump.startedBy(first)) return text;
  const joined = replaceEach(text, /[\r\n]/g, () => " ");
  if (!scanner.isWhole(joined)) return text;
  for (const [line] of text.matchAll(/.+/g)) if (line.length > 8 && scanner.isWhole(line)) return text;
  return joined;
}
