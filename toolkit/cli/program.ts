import { createRequire } from "node:module";
import { Command, CommanderError } from "commander";
import { EXIT_USAGE, reportFailure } from "./failure.js";
import { addExamples } from "./help.js";
import { registerOfflineCommands } from "./offline-commands.js";
import { terminalSafe } from "./output.js";
import { registerReaderCommands } from "./reader/commands.js";
import { registerProbe } from "./reader/probe-command.js";

/** Runs the command line on its arguments, and leaves its status in `process.exitCode`. It never throws. */
export async function run(args: string[]): Promise<void> {
  try {
    await createProgram().parseAsync(args, { from: "user" });
  } catch (error) {
    if (!(error instanceof CommanderError)) reportFailure(error);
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
  registerReaderCommands(program.commandsGroup("With a reader:"));
  registerProbe(program);
  registerOfflineCommands(program.commandsGroup("Without a reader:"));
  program.helpCommand("help [command]", "show the options of a command, and an example");
  return addExamples(program, "pay 12.50 --simulator", "decode AA00810401011F0184021F01", "help decode");
}

/** The value of an option that does not exist could be a key or a passcode. */
function withoutValue(complaint: string): string {
  return complaint.replace(/(unknown option '[^=\n]*)=.*'/, "$1'");
}
