import type { Command } from "commander";
import { MAX_SECONDS, wholeNumber, withReaderFlags } from "../../arguments/flags.js";
import { addExamples } from "../../arguments/help.js";

/** Adds the commands that send and show any message. */
export function registerMessages(program: Command): void {
  const send = program
    .command("send")
    .summary("send any command")
    .description("Send any command, and explain its response. dynaflex schema lists them.")
    .argument("<command>", "a name in any case, or an ID with or without 0x")
    .argument("[fields]", "a JSON object, a file that holds one, or - for standard input")
    .option("--wait <seconds>", "also print what the reader sends afterwards", wholeNumber(1, MAX_SECONDS))
    .option("-y, --yes", "do not ask before a change that can cut the link")
    .action(async (command, fields, flags) => (await import("./send.js")).send(command, fields, flags));
  addExamples(
    withReaderFlags(send),
    `send Echo '{"data":"CAFE"}' --simulator`,
    "send RequestCardholderSignature --wait 30",
  );

  const monitor = program
    .command("monitor")
    .summary("print the reader's notifications")
    .description("Print the reader's notifications as they come, also across its resets. Ctrl-C ends.")
    .option("--count <number>", "end after this many", wholeNumber(1, 1_000_000_000))
    .option("--seconds <seconds>", "end after this long", wholeNumber(1, MAX_SECONDS))
    .action(async (flags) => (await import("./monitor.js")).monitor(flags));
  addExamples(withReaderFlags(monitor), "monitor --ws ws://127.0.0.1:8080", "monitor --json --seconds 60");
}
