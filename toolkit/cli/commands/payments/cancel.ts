import type { CancelOutcome, StrayArqc } from "../../../reader/index.js";
import type { ReaderFlags } from "../../arguments/flags.js";
import { EXIT_FAILURE } from "../../output/failure.js";
import { printStrays, straysJson } from "../../output/payment-result.js";
import { printOutcome } from "../../output/print.js";
import { withReader } from "../../session/open.js";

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
    const outcome = await reader.cancelPayment(limits);
    printOutcome(flags, { outcome, ...straysJson(strays) }, OUTCOMES[outcome]);
    if (!flags.json) printStrays(strays);
    if (outcome === "tooLate") process.exitCode = EXIT_FAILURE;
  });
}
