import { distance } from "fastest-levenshtein";
import { DynaFlexError } from "../../runtime/errors.js";
import { formatPlace, type Place } from "./places.js";

/** One thing that is wrong with a schema, and where. */
export interface Problem extends Place {
  message: string;
}

/** Notes a problem. Loading goes on, so that one run finds them all. */
export type Report = (place: Place, message: string) => void;

/** A schema has errors. The message has a line for each, as `file:line:column: what is wrong`. */
export class SchemaError extends DynaFlexError {
  override readonly name: string = "SchemaError";
  readonly problems: Problem[];

  constructor(problems: Problem[]) {
    const lines = new Map<string, Problem>();
    for (const problem of problems.toSorted(byPlace)) {
      const { file, line, column } = problem;
      const message = printable(problem.message);
      lines.set(`${printable(formatPlace(problem))}: ${message}`, { file, line, column, message });
    }
    super("invalidSchema", [...lines.keys()].join("\n"));
    this.problems = [...lines.values()];
  }
}

/** The most problems that one run reports. The advice for each can take as long as reading the schema. */
export const MAX_PROBLEMS = 500;

/** Adds a problem to a list, or ends the run if the list is full. */
export function addProblem<Found extends Problem>(problems: Found[], problem: Found): void {
  if (problems.length < MAX_PROBLEMS) problems.push(problem);
  else {
    const message = `checking stopped here, after ${MAX_PROBLEMS} problems; mend those and run it again`;
    throw new SchemaError([...problems, { ...problem, message }]);
  }
}

/** Orders texts by code unit, which is the same in every locale. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

function byPlace(a: Place, b: Place): number {
  return compareText(a.file, b.file) || a.line - b.line || a.column - b.column;
}

/** Spells out control characters, so that a file's text cannot break a line or steer a terminal. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Cf}\u00A0\u2028\u2029]/gu, (character) => {
    return `\\u${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0")}`;
  });
}

/** A value from a file, fit to stand in a message. */
export function quote(value: unknown): string {
  if (typeof value !== "string") return Array.isArray(value) ? "a list" : "a map";
  return `"${value.length > 60 ? `${value.slice(0, 60)}…` : value}"`;
}

/** The candidate that is the fewest edits from `word`, whatever the case. */
export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  const typed = word.slice(0, 100).toLowerCase();
  let best: { candidate: string; edits: number } | undefined;
  for (const candidate of candidates) {
    const other = candidate.toLowerCase();
    // Swapped letters count as two edits, so a candidate with the very same letters gets one of them back.
    const edits = distance(typed, other) - (other !== typed && sameLetters(typed, other) ? 1.5 : 0);
    if (!best || edits < best.edits) best = { candidate, edits };
  }
  return best?.candidate;
}

function sameLetters(a: string, b: string): boolean {
  return a.length === b.length && [...a].sort().join("") === [...b].sort().join("");
}

/** Whether `word` is close enough to `meant` to be a slip of the keyboard. */
export function isSlip(word: string, meant: string): boolean {
  return distance(word.slice(0, 100).toLowerCase(), meant.toLowerCase()) <= Math.max(2, meant.length / 3);
}

/** The end of a message about an unknown word: the nearest valid one, or nothing if there is none. */
export function suggest(word: string, candidates: Iterable<string>): string {
  const best = nearest(word, candidates);
  if (best === undefined) return "";
  return isSlip(word, best) ? `; did you mean "${best}"?` : `; the nearest is "${best}"`;
}
