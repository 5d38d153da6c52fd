import { type Command, Option } from "commander";
import { addExamples } from "../../arguments/help.js";
import { withOverlayFlag } from "../../arguments/overlay-flag.js";

/** Adds the commands that list, compare and compile schemas. */
export function registerSchema(program: Command): void {
  const schema = withSchemaOptions(program.command("schema"))
    .description("list the commands, notifications, properties and types")
    .option("--json", "print one JSON object")
    .action(async (options) => (await import("./schema.js")).listSchema(options));
  addExamples(schema, "schema --revision 19 --json");

  const diff = withOverlayFlag(program.command("diff"))
    .description("compare two revisions or schema folders, or show what an overlay changes")
    .argument("[before]", "a revision, or a schema folder; with --overlay by default the newest revision")
    .argument("[after]", "likewise; --overlay is laid over this one, which is then by default the same")
    .option("--json", "print one JSON list")
    .option("--fail-on-breaking", "exit with 1 if a change would break a program")
    .action(async (before, after, options) => (await import("./diff.js")).diff(before, after, options));
  addExamples(diff, "diff 18 19", "diff --overlay my-schema", "diff later ./schema --fail-on-breaking");

  const generate = withSchemaOptions(program.command("generate"))
    .description("write the SDK and its reference from the schema")
    .option("--out <dir>", "the folder to write to")
    .addOption(
      new Option(
        "--import-extension <extension>",
        "how its files import each other; Jest and webpack need none",
      ).choices(["js", "none"]),
    )
    .option("--check", "write nothing, and exit with 1 if the output is stale")
    .action(async ({ overlay: overlays, ...options }) => {
      const { runGenerate } = await import("../../../../generator/run.js");
      process.exitCode = runGenerate({ ...options, overlays });
    });
  addExamples(generate, "generate --out sdk", "generate --overlay my-schema --revision 19 --out sdk");
}

function withSchemaOptions(command: Command): Command {
  return withOverlayFlag(command)
    .option("--schema <dir>", "a schema folder to use in place of the package's")
    .option("--revision <id>", "the revision of the manual; by default the newest");
}
