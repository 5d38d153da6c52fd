import { DynaFlexError, type ErrorCode } from "../../runtime/errors.js";
import { isObject } from "../../runtime/inspect/json.js";
import { escapeControls } from "../../runtime/inspect/tree.js";
import type { JsonObject } from "../../runtime/metadata/values.js";
import { isBytes } from "../../runtime/tlv/reader.js";
import { encodingOf } from "../input/text-encoding.js";
import { FAULT_TYPES, type FaultLine, FORMAT, type LinkLine, type MessageLine, VERSION } from "./format.js";
import { expectPossibleSize, type GappedHex, parseGappedHex } from "./gapped-hex.js";

/** A recording's text, the bytes of its file, or its lines. */
export type RecordingSource = string | Uint8Array | readonly string[];

/** A comment in a fixture, or the fence around a recording that was pasted into a report. */
const REMARK = /^(?:#|\/\/|```)/;

interface Placed {
  /** In the file, from 1. */
  line: number;
  ms: number;
}

export interface MessageStep extends Placed, GappedHex {
  type: MessageLine["type"];
  /** Equal in steps whose left-out bytes were equal. */
  content: string;
}

/** A line that a replay acts on. */
export type Step = (MessageStep | (Placed & (FaultLine | LinkLine))) & { hasLooseCancels?: boolean };

/** Reads a recording, or several that were appended to one file. Its errors never quote a line: it may hold card data. */
export function parseRecording(source: RecordingSource): Step[] {
  const text = textOf(source);
  // biome-ignore lint/suspicious/noControlCharactersInRegex: the marks with which a crash or an old editor ends a file
  const lines = text.split(/\r\n|[\r\n]/).map((line) => line.replace(/[\x00\x1a\u200b]/g, "").trim());
  const last = lines.reduce((found, line, index) => (line ? index : found), -1);
  const steps: Step[] = [];
  let headerLine = 0;
  let hasLooseCancels = false;
  for (const [index, line] of lines.entries()) {
    if (!line || REMARK.test(line)) continue;
    const number = index + 1;
    const json = objectOf(line);
    if (json?.format === FORMAT) {
      checkVersion(json, number);
      headerLine = number;
      hasLooseCancels = json.strictCancels !== true;
    } else if (headerLine === 0) {
      refuse(`This is not a recording, which starts with {"format":"${FORMAT}",…} on one line. ${adviceFor(line)}`);
    } else if (json) {
      const step = stepOf(json, number, headerLine);
      if (step) steps.push({ ...step, hasLooseCancels });
    } else {
      const wasCutByCrash =
        index === last && line.startsWith("{") && (last === lines.length - 1 || !line.endsWith("}"));
      if (!wasCutByCrash) refuse(`Line ${number} of the recording is not one JSON object.`);
    }
  }
  if (headerLine === 0) refuse("The recording is empty.");
  return steps;
}

function textOf(source: RecordingSource): string {
  if (typeof source === "string") {
    if (!source.slice(0, 4).includes("\0")) return source;
    refuse("The recording is UTF-16 that was read as UTF-8. Pass the file's bytes: readFileSync(path).");
  }
  if (Array.isArray(source) && source.every((line) => typeof line === "string")) {
    return source.map((line) => (/[\r\n]$/.test(line) ? line : `${line}\n`)).join("");
  }
  if (!isBytes(source)) throw new DynaFlexError("invalidValue", "Expected a recording's text, bytes or lines.");
  const encoding = encodingOf(source) ?? refuse("The recording is binary or UTF-32. Save it as UTF-8 or UTF-16.");
  return new TextDecoder(encoding).decode(source);
}

function adviceFor(firstLine: string): string {
  if (/^[{[]$/.test(firstLine)) return "If a formatter spread it over several lines, undo that with jq -c.";
  return /^[^{[].*\.\w{1,6}$/.test(firstLine)
    ? "Pass the file's contents, and not its name."
    : "Make one with --record.";
}

function objectOf(line: string): JsonObject | undefined {
  try {
    const json: unknown = JSON.parse(line);
    return isObject(json) ? json : undefined;
  } catch {
    return undefined;
  }
}

function checkVersion({ version }: JsonObject, line: number): void {
  if (typeof version !== "number" || !Number.isInteger(version) || version < 1) {
    refuse(`Line ${line} of the recording needs a version, such as ${VERSION}.`);
  }
  if (version <= VERSION) return;
  const problem = `The recording has format version ${version}, and this release reads up to version ${VERSION}.`;
  throw new DynaFlexError("unsupported", `${problem} Update dynaflex-sdk.`);
}

/** Gives nothing for a type of line that is only there to be read, such as a finding of the probe. */
function stepOf(json: JsonObject, line: number, headerLine: number): Step | undefined {
  const { type, ms = 0, hex, contentId, code, reason = "" } = json;
  const lacks = (what: string): never => refuse(`Line ${line} of the recording needs ${what}.`);
  if (typeof type !== "string") return lacks("a type");
  if (typeof ms !== "number" || ms < 0) return lacks("a number of 0 or more as its ms");
  if (type === "open" || type === "close") return { type, line, ms };
  if (type === "toReader" || type === "toHost") {
    if (typeof hex !== "string") return lacks("a message as its hex");
    const content = typeof contentId === "number" ? `${headerLine}/${contentId}` : String(line);
    return { type, line, ms, content, ...messageOf(hex, line) };
  }
  const fault = FAULT_TYPES.find((candidate) => candidate === type);
  // To skip a message whose type was mistyped would show only as a timeout.
  if (!fault && hex !== undefined) return lacks("the type toReader or toHost");
  if (!fault && code !== undefined) return lacks(`one of the types ${FAULT_TYPES.join(", ")}`);
  if (!fault) return undefined;
  if (typeof code !== "string" || typeof reason !== "string") return lacks("a code and a reason as text");
  return { type: fault, line, ms, code: code as ErrorCode, reason: escapeControls(reason) };
}

function messageOf(hex: string, line: number): GappedHex {
  try {
    const message = parseGappedHex(hex);
    expectPossibleSize(message);
    return message;
  } catch (error) {
    refuse(`The hex in line ${line} of the recording is broken. ${(error as Error).message}`);
  }
}

function refuse(problem: string): never {
  throw new DynaFlexError("invalidRecording", problem);
}
