import type { Command } from "commander";
import { wholeNumber, withOutputFlags, withReaderFlags, withSimulatorFlags } from "../../arguments/flags.js";
import { addExamples } from "../../arguments/help.js";

/** Adds the commands that stand in for a reader, or hold one against the schema. */
export function registerTesting(program: Command): void {
  const simulate = program
    .command("simulate")
    .summary("serve a simulated reader over WebSocket")
    .description("Serve a simulated reader to clients in any language, and print its URL. Ctrl-C ends.")
    .requiredOption("--ws <port>", "the port; 0 picks a free one", wholeNumber(0, 65_535))
    .option("--host <address>", "the address to listen on; by default 127.0.0.1")
    .action(async (flags) => (await import("./simulate.js")).simulate(flags));
  addExamples(
    withSimulatorFlags(withOutputFlags(simulate)),
    "simulate --ws 8080",
    "simulate --ws 0 --cardholder insert --card amex",
  );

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
