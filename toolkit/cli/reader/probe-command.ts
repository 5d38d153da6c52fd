import type { Command } from "commander";
import { addExamples } from "../help.js";
import { withReaderFlags } from "./flags.js";

/** Adds `probe`. */
export function registerProbe(program: Command): void {
  const probe = program
    .command("probe")
    .summary("hold a reader against the schema, changing nothing")
    .description(
      "Send every request that the schema marks as read-only. Write a transcript of what the reader answered, " +
        "where that differs from the schema, and which of the schema's gaps it bears on. " +
        "It goes to probe-TIME.jsonl, or where --record says.",
    )
    .action(async (flags) => (await import("./probe.js")).probeReader(flags));
  addExamples(
    withReaderFlags(probe, "how long to wait for each answer"),
    "probe --simulator",
    "probe --record my-reader.jsonl --record-unreadable",
  );
}
