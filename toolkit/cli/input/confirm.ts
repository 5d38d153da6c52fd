import { createInterface } from "node:readline";
import { DynaFlexError } from "../../../runtime/errors.js";
import { UsageError } from "../output/failure.js";
import { note, terminalSafe } from "../output/print.js";

/** Refuses to go on where nobody can be asked. `risk` says why a question is needed. */
export function expectTerminal(risk: string): void {
  if (process.stdin.isTTY) return;
  const gap = risk.includes("\n") ? "\n" : " ";
  throw new UsageError(`${risk}${gap}There is no terminal to ask on, so add --yes to go ahead.`);
}

/** Asks on the terminal, and throws unless the answer is yes. */
export async function confirm(risk: string, signal?: AbortSignal): Promise<void> {
  expectTerminal(risk);
  process.stderr.write(`${terminalSafe(risk)}\nGo ahead? [y/N] `);
  // Without an output the terminal edits the line itself, and Ctrl-C stays a signal.
  const lines = createInterface({ input: process.stdin, signal });
  const { value: answer, done } = await lines[Symbol.asyncIterator]().next();
  lines.close();
  if (done) note("");
  if (done || !/^y(es)?$/i.test(answer.trim()))
    throw new DynaFlexError("aborted", "Not confirmed, so nothing was changed.");
}
