import { note, printOutcome } from "../output.js";
import type { ReaderFlags } from "./flags.js";
import { withReader } from "./open.js";

/** `dynaflex reset`. */
export function reset(flags: ReaderFlags): Promise<void> {
  return withReader(flags, async ({ reader, limits }) => {
    note("Restarting the reader.");
    await reader.reset(limits);
    printOutcome(flags, { outcome: "restarted" }, "The reader is back.");
  });
}
