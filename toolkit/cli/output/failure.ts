import { getSystemErrorMap } from "node:util";
import { DynaFlexError } from "../../../runtime/errors.js";
import { errorToJson } from "../../../runtime/inspect/json.js";
import { note, paint, printJson, printStyled, terminalSafe } from "./print.js";

export const EXIT_FAILURE = 1;
export const EXIT_USAGE = 2;

/** The command was called wrongly. The message says how to call it. */
export class UsageError extends Error {
  override readonly name: string = "UsageError";
}

/** Runs what reads the arguments, so that a value which the SDK refuses counts as wrong usage. */
export function checkUsage<T>(read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof DynaFlexError ? new UsageError(error.message) : error;
  }
}

/** Prints something that a person should know, and that does not fail the command. */
export function warn(message: string): void {
  printStyled(`${paint("yellow", "warning:", process.stderr)} ${terminalSafe(message)}`, process.stderr);
}

/** Prints what went wrong and sets the exit status. The command may go on. */
export function fail(message: string, status = EXIT_FAILURE): void {
  printStyled(`${paint("red", "error:", process.stderr)} ${terminalSafe(message)}`, process.stderr);
  process.exitCode = status;
}

/** Like `fail`, for anything thrown. Only a fault in this program gets a stack trace. `json` prints it as JSON too. */
export function reportFailure(error: unknown, { json }: { json?: boolean } = {}): void {
  if (error instanceof UsageError) {
    fail(error.message, EXIT_USAGE);
  } else if (error instanceof DynaFlexError) {
    if (json) printJson(errorToJson(error));
    fail(error.message);
  } else if (isSystemError(error)) {
    const failure = fileFailureOf(error);
    if (json && failure) printJson({ error: failure });
    fail(failure?.message ?? error.message);
  } else {
    fail("This is a fault in dynaflex. Please report it, with the lines below.");
    note(error instanceof Error ? (error.stack ?? error.message) : String(error));
  }
}

/** The failure to read or write one of this machine's files, if that is what was thrown. */
export function fileFailureOf(error: unknown): { code: "unusableFile"; message: string } | undefined {
  if (!isSystemError(error) || !error.path) return undefined;
  const reason = getSystemErrorMap().get(error.errno ?? 0)?.[1];
  return { code: "unusableFile", message: reason ? `Cannot use ${error.path}: ${reason}.` : error.message };
}

function isSystemError(error: unknown): error is NodeJS.ErrnoException {
  return error instanceof Error && "syscall" in error;
}
