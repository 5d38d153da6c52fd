import { appendFileSync, chmodSync, closeSync, openSync, readSync, statSync, writeFileSync } from "node:fs";
import { encodingOf } from "../../input/text-encoding.js";
import type { TraceDetail } from "../../reader/index.js";
import { FORMAT } from "../../replay/format.js";
import { Recorder } from "../../replay/record.js";
import type { RecordFlags } from "../arguments/record-flags.js";
import { chosen } from "../chosen-protocol.js";
import { UsageError, warn } from "../output/failure.js";

const OWNER_ONLY = 0o600;
const SAMPLE_SIZE = 512;

/** What the flags let a recording hold. `--reveal` has no say: it is for the screen, and a file stays. */
export function recordedDetail({ recordSensitive, recordUnreadable }: RecordFlags): TraceDetail {
  if (recordSensitive) return "everything";
  return recordUnreadable ? "unreadable" : "safe";
}

/** Starts the recording that the flags ask for. Each line is written before the program goes on, so a kill loses none. */
export function startRecording(flags: RecordFlags): Recorder | undefined {
  const { record: path } = flags;
  const detail = recordedDetail(flags);
  if (path === undefined) {
    if (detail === "safe") return undefined;
    throw new UsageError(`--record-${flags.recordSensitive ? "sensitive" : "unreadable"} needs --record FILE.`);
  }
  // A forgotten name would take the next option for one.
  if (path.trim() === "" || path.startsWith("-")) throw new UsageError("--record needs the name of a file.");
  const old = statSync(path, { throwIfNoEntry: false });
  if (old?.isFile() && old.size > 0 && !isRecording(path)) {
    throw new UsageError(`${path} exists and is not a recording, so it is left as it is. Give --record another name.`);
  }
  const mode = detail === "safe" ? undefined : OWNER_ONLY;
  if (mode && old?.isFile()) chmodSync(path, mode);
  writeFileSync(path, "", { mode });
  if (mode) warn(`${path} may hold card data and secrets. Read it before you share it.`);
  if (mode && process.platform === "win32") warn("On Windows, whoever can read its folder can read it.");
  return new Recorder((line) => appendFileSync(path, line, { mode }), { ...chosen, detail });
}

function isRecording(path: string): boolean {
  const sample = new Uint8Array(SAMPLE_SIZE);
  const file = openSync(path, "r");
  try {
    readSync(file, sample);
  } finally {
    closeSync(file);
  }
  return new RegExp(`^\\s*\\{[^\\n]*"format": ?"${FORMAT}"`).test(new TextDecoder(encodingOf(sample)).decode(sample));
}
