import type { Command } from "commander";
import { addExamples, collect } from "./help.js";

/** Adds the commands that need no reader. */
export function registerOfflineCommands(program: Command): void {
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

  const schema = withSchemaOptions(program.command("schema"))
    .description("list the commands, notifications, properties and types")
    .option("--json", "print one JSON object")
    .action(async (options) => (await import("./schema.js")).listSchema(options));
  addExamples(schema, "schema --revision 19 --json");

  const diff = program
    .command("diff")
    .description("compare two revisions or schema folders")
    .argument("<before>", "a revision, or a schema folder")
    .argument("<after>", "a revision, or a schema folder")
    .option("--json", "print one JSON list")
    .option("--fail-on-breaking", "exit with 1 if a change would break a program")
    .action(async (before, after, options) => (await import("./diff.js")).diff(before, after, options));
  addExamples(diff, "diff 18 19", "diff later ./schema --fail-on-breaking");

  const generate = withSchemaOptions(program.command("generate"))
    .description("write the SDK and its reference from the schema")
    .option("--out <dir>", "the folder to write to")
    .option("--check", "write nothing, and exit with 1 if the output is stale")
    .action(async ({ overlay: overlays, ...options }) => {
      const { runGenerate } = await import("../../generator/run.js");
      process.exitCode = runGenerate({ ...options, overlays });
    });
  addExamples(generate, "generate --out sdk", "generate --overlay my-schema --revision 19 --out sdk");
}

function withSchemaOptions(command: Command): Command {
  return command
    .option("--schema <dir>", "a schema folder to use in place of the package's")
    .option("--overlay <dir>", "a folder of your own YAML to add; may be repeated", collect)
    .option("--revision <id>", "the revision of the manual; by default the newest");
}
