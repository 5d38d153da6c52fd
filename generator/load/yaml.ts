import { Lexer, LineCounter, parseAllDocuments, type YAMLError } from "yaml";
import type { Yaml } from "./documents.js";
import type { Place } from "./places.js";
import type { Report } from "./problems.js";
import { TreeBuilder, UnreadableTree } from "./tree.js";

/** The most words, marks and spaces in one file. The parser can need a kilobyte for each. */
export const MAX_TOKENS = 100_000;

/** The fence of a Markdown block that was copied with its YAML. No line of a document can start like this. */
const FENCE = /^```\w*[ \t]*$/gm;

/** One YAML document. It has no `root` if it could not be read. */
export interface YamlDocument {
  root?: Yaml;
  place: Place;
  source: string;
}

/** Reads the documents of a file that are not empty, and reports those that it cannot. Too long a file gives nothing. */
export function parseYaml(file: string, saved: string, report: Report): YamlDocument[] | undefined {
  const text = saved.replace(FENCE, "");
  if (hasTooManyTokens(text)) return undefined;
  const lineCounter = new LineCounter();
  const parsed = parseAllDocuments(text, { schema: "failsafe", lineCounter, prettyErrors: false, uniqueKeys: false });
  const placeAt = (offset: number): Place => {
    const { line, col } = lineCounter.linePos(offset);
    return { file, line: Math.max(line, 1), column: col };
  };
  const builder = new TreeBuilder(placeAt, report);

  return [...parsed].flatMap(({ contents, errors, warnings, range }, index) => {
    const source = text.slice(range[0], parsed[index + 1]?.range[0]);
    const place = placeAt(contents?.range[0] ?? range[0]);
    try {
      const fault = findSyntaxFault(source, range[0], errors.length > 0 ? errors : warnings);
      if (fault) throw new UnreadableTree(fault.offset, fault.message);
      const root = builder.build(contents);
      return root === "" ? [] : { root, place, source };
    } catch (error) {
      if (!(error instanceof UnreadableTree)) throw error;
      report(placeAt(error.offset), error.message);
      return { place, source };
    }
  });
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
