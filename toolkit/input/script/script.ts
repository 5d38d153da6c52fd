import { sha256 } from "@noble/hashes/sha2.js";
import {
  FileHashType,
  parseStartSendFileRequest,
  startSendFileCommand,
  startSendFileSecuredCommand,
} from "../../../generated/index.js";
import { DynaFlexError, type ErrorCode } from "../../../runtime/errors.js";
import { hexOf, toHex } from "../../../runtime/hex.js";
import { inspectMessage } from "../../../runtime/inspect/index.js";
import { faultOf } from "../../../runtime/inspect/read/walk.js";
import type { FileMessage } from "../../../runtime/messages/envelope.js";
import type { SchemaInfo } from "../../../runtime/metadata/items.js";
import { type Action, actionOf, type Outgoing } from "./actions.js";
import type { Directive } from "./directives.js";
import { placeOf, type Statement, statementsIn } from "./statements.js";

/** A statement that can be run. */
export type Step = Omit<Statement, "text"> & Action & { directive: Directive };

type MessageStep = Extract<Step, { kind: "message" }>;

export interface Script {
  steps: Step[];
  /** Messages that do not fit the schema. They are sent all the same, since the schema may be what is wrong. */
  warnings: string[];
}

/** The commands whose request a file message follows. */
export const FILE_SENDERS = [startSendFileCommand, startSendFileSecuredCommand];

const BROKEN_TLV: ErrorCode[] = ["truncated", "invalidTag", "invalidLength"];
const MOST_PROBLEMS_SHOWN = 20;

/** Reads and checks a whole script. It throws one error, whose message has a line for each statement at fault. */
export function parseScript(schema: SchemaInfo, text: string): Script {
  const script: Script = { steps: [], warnings: [] };
  const problems: DynaFlexError[] = [];
  const check = (place: Omit<Statement, "text">, work: () => void): void => {
    const error = faultOf(work);
    if (error) problems.push(new DynaFlexError(error.code, `${placeOf(place)}: ${error.message}`));
  };
  for (const { text: statement, ...place } of statementsIn(text)) {
    check(place, () => {
      const action = actionOf(statement);
      const misfit = action?.kind === "message" && inspectMessage(schema, action.message.bytes).error;
      if (misfit && BROKEN_TLV.includes(misfit.code)) throw misfit;
      if (misfit) script.warnings.push(`${placeOf(place)}: ${misfit.message} It is sent as it is.`);
      if (action) script.steps.push({ ...place, ...action });
    });
  }
  // Half a transfer would be blamed for a fault in its other half.
  if (problems.length === 0) {
    const onReader = script.steps.filter(({ kind }) => kind !== "text" && kind !== "wait");
    for (const [index, step] of onReader.entries()) {
      if (step.kind === "message") check(step, () => checkTransfer(onReader[index - 1], step, onReader[index + 1]));
    }
  }
  if (problems.length > 0) throw refusalOf(problems);
  if (script.steps.length === 0) throw new DynaFlexError("invalidValue", "The script has no statements.");
  return script;
}

/** Whether a step is the request that a file follows. */
export function announcesFile(step: Step | undefined): step is MessageStep {
  return (
    step?.kind === "message" && step.message.kind === "request" && FILE_SENDERS.some(({ id }) => id === step.message.id)
  );
}

function checkTransfer(before: Step | undefined, step: MessageStep, after: Step | undefined): void {
  const { message } = step;
  if (message.kind === "file") {
    if (!announcesFile(before) || before.message.id !== message.id) {
      mismatch(`This file does not follow a request ${hexOf(message.id, 4)} that announces it.`);
    }
    if (message.id === startSendFileCommand.id) checkAnnouncement(before.message, message);
  } else if (announcesFile(step) && !(after?.kind === "message" && after.message.kind === "file")) {
    mismatch("This request announces a file, but the next statement for the reader is not that file.");
  }
}

function checkAnnouncement(request: Outgoing, { fileId, payload }: Outgoing & FileMessage): void {
  // A request that does not fit its layout has had its warning, and is for the reader to judge.
  if (faultOf(() => parseStartSendFileRequest(request.bytes))) return;
  const { fileId: announcedId, transfer } = parseStartSendFileRequest(request.bytes);
  if (fileId !== announcedId) mismatch(`This is file ${hexOf(fileId, 8)}, but ${hexOf(announcedId, 8)} is announced.`);
  if (payload.length !== transfer.length) {
    mismatch(`This file has ${payload.length} bytes, but ${transfer.length} are announced.`);
  }
  if (transfer.hashType === FileHashType.Sha256 && toHex(sha256(payload)) !== toHex(transfer.hash)) {
    mismatch("This file does not match the SHA-256 that is announced.");
  }
}

function mismatch(problem: string): never {
  throw new DynaFlexError("fileMismatch", problem);
}

function refusalOf(problems: DynaFlexError[]): DynaFlexError {
  const lines = problems.slice(0, MOST_PROBLEMS_SHOWN).map(({ message }) => message);
  if (problems.length > lines.length) lines.push(`And ${problems.length - lines.length} more.`);
  const { code } = problems[0] as DynaFlexError;
  return new DynaFlexError(code, ["The script cannot be run, so nothing was sent.", ...lines].join("\n  "));
}
