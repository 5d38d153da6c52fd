import type { Command } from "commander";
import { forThisShell } from "./shell.js";

/** Ends a command's `--help` with examples. Each is the arguments after `dynaflex`. */
export function addExamples(command: Command, ...examples: string[]): Command {
  const lines = examples.map((example) => `  dynaflex ${forThisShell(example)}`);
  return command.addHelpText("after", `\n${examples.length === 1 ? "Example" : "Examples"}:\n${lines.join("\n")}`);
}

/** Gathers the values of an option that may be given more than once. */
export function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}
