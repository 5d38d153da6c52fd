import { DynaFlexError } from "../../../../../runtime/errors.js";
import { announcesFile, parseScript, type Step } from "../../../../input/script/script.js";
import { placeOf } from "../../../../input/script/statements.js";
import type { ReaderFlags } from "../../../arguments/flags.js";
import { chosenSchema } from "../../../chosen-protocol.js";
import { confirm } from "../../../input/confirm.js";
import { readWholeText } from "../../../input/lines.js";
import { fail, warn } from "../../../output/failure.js";
import { describeFailure, type OpenReader, reportingFailure, withReader } from "../../../session/open.js";
import { risksOf } from "./changes.js";
import { mayDropLink } from "./endings.js";
import { perform } from "./perform.js";
import { printDecoded, printNews, printStep, type StepResult } from "./step-output.js";
import { Transactions } from "./transactions.js";

export interface RunFlags extends ReaderFlags {
  dryRun?: boolean;
  keepGoing?: boolean;
  yes?: boolean;
}

/** `dynaflex run`. */
export function runScript(path: string, flags: RunFlags): Promise<void> {
  return reportingFailure(flags, async () => {
    const { steps, warnings } = parseScript(chosenSchema(), await readWholeText(path));
    for (const warning of warnings) warn(warning);
    if (flags.dryRun) return printDecoded(steps, flags);
    const risks = flags.yes ? undefined : risksOf(steps, flags);
    if (risks) await confirm(risks);
    // It learns the serial number, so that the rest of the script cannot go to another reader after a restart.
    const reconnect = steps.some(mayDropLink);
    await withReader(flags, (open) => runSteps(steps, open, { ...flags, reconnect }), { reconnect });
  });
}

async function runSteps(steps: Step[], open: OpenReader, flags: RunFlags & { reconnect: boolean }): Promise<void> {
  const { reader, limits } = open;
  const transactions = new Transactions(open);
  printNews(reader, flags);
  const failures: Step[] = [];
  let isFileRefused = false;
  let left = steps.length;
  for (const step of steps) {
    if (limits.signal.aborted) break;
    const result: StepResult = {};

    if (isFileRefused && step.kind === "message") {
      result.isSkipped = true;
      isFileRefused = false;
    } else {
      await perform(step, { ...open, flags, result, transactions }).catch((error: unknown) => {
        if (!(error instanceof DynaFlexError)) throw error;
        result.error = describeFailure(error).error;
      });
    }
    printStep(step, result, flags);

    left--;
    if (!result.error) continue;
    failures.push(step);
    isFileRefused ||= announcesFile(step);
    const isReaderGone = !reader.isConnected && (!flags.reconnect || !result.wasConnected);
    if (!flags.keepGoing || isReaderGone) break;
  }
  const isComplete = left === 0 && !limits.signal.aborted && (failures.length === 0 || flags.keepGoing === true);
  if (!isComplete || failures.length > 0) fail(summaryOf(failures, left));
  await transactions.finish(isComplete);
}

function summaryOf([first, ...others]: Step[], left: number): string {
  const more = others.length === 0 ? "" : `, and so did ${others.length} more`;
  const cause = first ? `${placeOf(first)} failed${more}.` : "The script was stopped.";
  return left === 0 ? cause : `${cause} ${left === 1 ? "1 step was" : `${left} steps were`} not run.`;
}
