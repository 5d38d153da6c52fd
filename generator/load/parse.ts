import { Lexer, LineCounter, parseAllDocuments, type YAMLError } from "yaml";
import { type Document, ITEM_KINDS, isYamlMap, KINDS, type Unread, type Yaml, type YamlMap } from "./documents.js";
import { type Place, placed, placeOf, placeOfKey, setEntry } from "./places.js";
import { isSlip, nearest, quote, type Report, suggest } from "./problems.js";
import { TreeBuilder, UnreadableTree } from "./tree.js";

/** The most words, marks and spaces in one file. The parser can need a kilobyte for each. */
export const MAX_TOKENS = 100_000;

/** The fence of a Markdown block that was copied with its YAML. No line of a document can start like this. */
const FENCE = /^```\w*[ \t]*$/gm;

/** Reads the documents of one file. One that cannot be read is reported, and what it defines goes into `unread`. */
export function parseFile(file: string, saved: string, unread: Unread, report: Report): Document[] {
  const text = saved.replace(FENCE, "");
  if (hasTooManyTokens(text)) {
    report({ file, line: 1, column: 1 }, `the file has over ${MAX_TOKENS} YAML tokens; split it into several`);
    unread.add();
    return [];
  }
  const lineCounter = new LineCounter();
  const parsed = parseAllDocuments(text, { schema: "failsafe", lineCounter, prettyErrors: false, uniqueKeys: false });
  const placeAt = (offset: number): Place => {
    const { line, col } = lineCounter.linePos(offset);
    return { file, line: Math.max(line, 1), column: col };
  };
  const builder = new TreeBuilder(placeAt, report);
  const documents: Document[] = [];

  for (const [index, { contents, errors, warnings, range }] of parsed.entries()) {
    const source = text.slice(range[0], parsed[index + 1]?.range[0]);
    try {
      const fault = findSyntaxFault(source, range[0], errors.length > 0 ? errors : warnings);
      if (fault) throw new UnreadableTree(fault.offset, fault.message);
      const root = builder.build(contents);
      if (root === "") continue;
      const document = classify(root, placeAt(contents?.range[0] ?? range[0]), report);
      if (document) documents.push(document);
      else noteDefinitions(source, unread);
    } catch (error) {
      if (!(error instanceof UnreadableTree)) throw error;
      report(placeAt(error.offset), error.message);
      noteDefinitions(source, unread);
    }
  }
  return documents;
}

function hasTooManyTokens(text: string): boolean {
  const tokens = new Lexer().lex(text);
  let count = 0;
  while (count <= MAX_TOKENS && !tokens.next().done) count++;
  return count > MAX_TOKENS;
}

/** The first fault in a document's syntax. What the parser says after that is mostly its echo. */
function findSyntaxFault(
  source: string,
  start: number,
  errors: YAMLError[],
): { offset: number; message: string } | undefined {
  const noBreak = /^ *\u00A0/m.exec(source);
  if (noBreak) {
    const message = "this line is indented with no-break spaces, as text from a web page can be; use plain spaces";
    return { offset: start + noBreak.index + noBreak[0].length - 1, message };
  }
  const [error] = errors.toSorted((a, b) => a.pos[0] - b.pos[0]);
  if (!error) return undefined;
  const conflict = /^<{7} /m.exec(source);
  if (conflict) return { offset: start + conflict.index, message: "this is a merge conflict that is not yet resolved" };
  const tab = /^ *\t(?=[ \t]*[^\s#])/m.exec(source);
  const endOfLine = source.indexOf("\n", error.pos[1] - start);
  if (tab && (endOfLine < 0 || tab.index <= endOfLine + 1)) {
    const message = "this line is indented with a tab, which YAML does not allow; indent with spaces";
    return { offset: start + tab.index + tab[0].length - 1, message };
  }
  const afterKey = /^[ -]*"?\w+"?:\u00A0/m.exec(source);
  if (afterKey && (endOfLine < 0 || afterKey.index <= endOfLine)) {
    const message = "a no-break space follows this key, as in text from a web page; use a plain space";
    return { offset: start + afterKey.index + afterKey[0].length - 1, message };
  }
  if (error.code === "RESOURCE_EXHAUSTION") return { offset: error.pos[0], message: "this is nested too deeply" };
  const hint =
    error.code === "BLOCK_AS_IMPLICIT_KEY" ? '; check the indentation, and quote a text that holds ": "' : "";
  return { offset: error.pos[0], message: `this is not valid YAML: ${error.message}${hint}` };
}

function classify(root: Yaml, place: Place, report: Report): Document | undefined {
  if (!isYamlMap(root)) {
    report(place, `a document is a map whose first key is one of ${KINDS.join(", ")}`);
    return undefined;
  }
  const keys = Object.keys(root);
  const kind = keys.flatMap((key) => KINDS.filter((known) => known === key))[0];
  if (!kind) {
    const first = keys[0] ?? "";
    const hint = isSlip(first, nearest(first, KINDS) ?? "")
      ? suggest(first, KINDS)
      : `; use one of ${KINDS.join(", ")}`;
    report(placeOfKey(root, first), `${quote(first)} is not a kind of document${hint}`);
    return undefined;
  }
  if (kind === "type" && isYamlMap(root.enum)) expandCodes(root.enum);
  return { kind, root };
}

/** Turns `Name: "14"` into `Name: { code: "14" }`, so that merging and checking meet one form. */
function expandCodes(values: YamlMap): void {
  for (const [name, code] of Object.entries(values)) {
    if (typeof code !== "string") continue;
    const place = placeOf(values, name);
    const expanded: YamlMap = placed(Object.create(null), placeOfKey(values, name));
    setEntry(expanded, "code", code, { key: place, value: place });
    values[name] = expanded;
  }
}

/** Picks out by sight what an unreadable document defines: each line that starts with something like a first key. */
function noteDefinitions(source: string, unread: Unread): void {
  for (const [, key = "", name] of source.matchAll(/^\s?(\w+)[ \t]*:?[ \t]*["']?(\w+)?/gm)) {
    const kind = nearest(key, KINDS) ?? "";
    if (isSlip(key, kind)) unread.add(ITEM_KINDS.some((item) => item === kind) ? (name ?? "") : kind);
  }
}
