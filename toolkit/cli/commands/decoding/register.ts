import type { Command } from "commander";
import { addExamples } from "../../arguments/help.js";

/** Adds the commands that explain and build messages. */
export function registerDecoding(program: Command): void {
  const decode = program
    .command("decode")
    .summary("explain messages or blobs")
    .description(
      "Explain the messages, ARQCs and batch data in hex, Base64, byte lists, dumps or logs. Nothing is redacted.",
    )
    .argument("[input...]", "the text itself, a file, or - for standard input, which is the default")
    .option("--json", "print a line of JSON for each")
    .option("--packets", "read 64-byte HID reports, and put them together")
    .option("--type <name>", "read blobs of a type, such as DecryptedArqc, in place of messages")
    .option("--bdk-file <file>", "check the MAC and decrypt with the key in this file, or else in DYNAFLEX_BDK")
    .action(async (inputs, options) => (await import("./decode.js")).decode(inputs, options));
  addExamples(
    decode,
    "decode AA00810401011F0184021F01",
    "decode --json reader.log",
    "decode --bdk-file test-key.txt arqc.txt",
  );

  const encode = program
    .command("encode")
    .summary("build messages from JSON")
    .description("Build a line of hex from each JSON object, as decode --json prints them.")
    .argument("[input]", "a file, the JSON itself, or - for standard input, which is the default")
    .option("--packets", "print a 64-byte HID report on each line")
    .action(async (input, options) => (await import("./encode.js")).encode(input, options));
  addExamples(
    encode,
    `encode '{"kind":"request","name":"Echo","fields":{"data":"CAFE"}}'`,
    "encode --packets sent.jsonl",
  );

  const status = program
    .command("status")
    .summary("look a status code up")
    .description("Say what a response's status or a notification's detail code means. Without one, list the statuses.")
    .argument("[code...]", "eight hex digits, or a summary's two, a detail's six, or the name of either")
    .option("--json", "print one JSON object")
    .action(async (words, options) => (await import("./status.js")).explainStatus(words, options));
  addExamples(status, "status 80020316", "status low battery");
}
