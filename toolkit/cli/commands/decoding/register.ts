import type { Command } from "commander";
import { addExamples } from "../../arguments/help.js";

/** Adds the commands that explain and build messages. */
export function registerDecoding(program: Command): void {
  const decode = program
    .command("decode")
    .summary("explain messages or blobs")
    .description("Explain messages, one for each argument or line. Nothing is redacted.")
    .argument("[input...]", "hex, a file, or - for standard input, which is the default")
    .option("--json", "print a line of JSON for each")
    .option("--packets", "read a 64-byte HID report from each line")
    .option("--type <name>", "read blobs of a type, such as arqc or batch, in place of messages")
    .option("--bdk-file <file>", "check the MAC and decrypt with the key in this file, or else in DYNAFLEX_BDK")
    .action(async (inputs, options) => (await import("./decode.js")).decode(inputs, options));
  addExamples(decode, "decode AA00810401011F0184021F01", "decode --json reader.log", "decode --type arqc arqc.txt");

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
}
