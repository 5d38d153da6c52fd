import { createRequire } from "node:module";
import { Command, CommanderError } from "commander";
import { addExamples } from "./arguments/help.js";
import { runUnderOverlays } from "./arguments/overlay-flag.js";
import { registerDecoding } from "./commands/decoding/register.js";
import { registerEmv } from "./commands/emv/register.js";
import { registerMaintenance } from "./commands/maintenance/register.js";
import { registerMessages } from "./commands/messages/register.js";
import { registerPayments } from "./commands/payments/register.js";
import { registerProperties } from "./commands/properties/register.js";
import { registerSchema } from "./commands/schema/register.js";
import { registerScreen } from "./commands/screen/register.js";
import { registerTesting } from "./commands/testing/register.js";
import { EXIT_USAGE, reportFailure } from "./output/failure.js";
import { terminalSafe } from "./output/print.js";

/** Runs the command line on its arguments, and leaves its status in `process.exitCode`. It never throws. */
export async function run(args: string[]): Promise<void> {
  let flags: { json?: boolean } = {};
  try {
    await createProgram()
      .hook("preAction", (_, command) => {
        flags = command.opts();
      })
      .parseAsync(args, { from: "user" });
  } catch (error) {
    if (!(error instanceof CommanderError)) reportFailure(error, flags);
    else if (error.exitCode !== 0) process.exitCode = EXIT_USAGE;
  }
}

/** Every command. Each loads its code only when it runs, so that none pays for another's packages. */
export function createProgram(): Command {
  const { version } = createRequire(import.meta.url)("dynaflex-sdk/package.json");
  // Commands inherit these settings, so they come first.
  const program = new Command("dynaflex")
    .description("Talk to MagTek DynaFlex card readers, decode their messages and generate their SDK.")
    .version(version)
    .exitOverride()
    .configureHelp({ subcommandTerm: (command) => command.name() })
    .showHelpAfterError("Add --help for the options and an example.")
    .configureOutput({ outputError: (text, write) => write(terminalSafe(withoutValue(text))) });
  program.commandsGroup("With a reader:");
  registerPayments(program);
  registerProperties(program);
  registerMessages(program);
  registerScreen(program);
  registerMaintenance(program);
  registerEmv(program);
  registerTesting(program);
  program.commandsGroup("Without a reader:");
  registerDecoding(program);
  registerSchema(program);
  runUnderOverlays(program);
  program.helpCommand("help [command]", "show the options of a command, and an example");
  return addExamples(program, "pay 12.50 --simulator", "decode AA00810401011F0184021F01", "help decode");
}

/** The value of an option that does not exist could be a key or a passcode. */
function withoutValue(complaint: string): string {
  return complaint.replace(/(unknown option '[^=\n]*)=.*'/, "$1'");
}
