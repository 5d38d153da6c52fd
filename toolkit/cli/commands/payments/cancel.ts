import { DynaFlexError } from "../../../../runtime/errors.js";
import type { CancelOutcome, StrayArqc } from "../../../reader/index.js";
import type { ReaderFlags } from "../../arguments/flags.js";
import { EXIT_FAILURE } from "../../output/failure.js";
import { printStrays, straysJson } from "../../output/payment-result.js";
import { printIrreplaceable, printOutcome } from "../../output/print.js";
import { printFailure, withReader } from "../../session/open.js";

const OUTCOMES: Record<CancelOutcome, string> = {
  cancelled: "The payment is cancelled.",
  nothingRunning: "No payment was running.",
  tooLate: "It is too late to cancel: the reader went on with the payment.",
};

/** `dynaflex cancel`. A card that is read all the same has no other taker, so it is printed. */
export function cancel(flags: ReaderFlags): Promise<void> {
  return withReader(flags, async ({ reader, limits }) => {
    const strays: StrayArqc[] = [];
    reader.on("strayArqc", (stray) => strays.push(stray));
    const outcome = await reader.cancelPayment(limits).catch(async (error: unknown) => {
      if (!(error instanceof DynaFlexError)) throw error;
      await reader.close();
      return error;
    });
    if (outcome instanceof DynaFlexError) return printFailure(flags, outcome, strays);
    const show = (): void => {
      printOutcome(flags, { outcome, ...straysJson(strays) }, OUTCOMES[outcome]);
      if (!flags.json) printStrays(strays);
    };
    if (strays.length > 0) printIrreplaceable(show);
    else show();
    if (outcome === "tooLate") process.exitCode = EXIT_FAILURE;
  });
}
