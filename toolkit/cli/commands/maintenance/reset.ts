import type { ReaderFlags } from "../../arguments/flags.js";
import { note, printOutcome } from "../../output/print.js";
import { withReader } from "../../session/open.js";

/** `dynaflex reset`. */
export function reset(flags: ReaderFlags): Promise<void> {
  return withReader(flags, async ({ reader, limits }) => {
    note("Restarting the reader.");
    await reader.reset(limits);
    printOutcome(flags, { outcome: "restarted" }, "The reader is back.");
  });
}
