import { delimiter } from "node:path";
import { type Command, Option } from "commander";
import { overlaysInEnvironment } from "../../../generator/load/environment.js";
import { UsageError } from "../output/failure.js";
import { collect } from "./help.js";

const FLAG = "--overlay <dir>";
const DESCRIPTION = `a folder of your own YAML to add to the schema; may be repeated, or set as DYNAFLEX_OVERLAY=A${delimiter}B`;

/** Adds `--overlay` to a command that loads schemas itself. Its action gets the folders as `overlay`. */
export function withOverlayFlag(command: Command): Command {
  return command
    .addOption(new Option(FLAG, DESCRIPTION).argParser(collect).helpGroup("Options:"))
    .hook("preAction", () => {
      const overlays: string[] | undefined = command.opts().overlay ?? overlaysInEnvironment();
      if (overlays?.some((folder) => folder.trim() === ""))
        throw new UsageError("--overlay is empty. Is a variable not set?");
      command.setOptionValue("overlay", overlays);
    });
}

/** Has every other command run under its overlays. One that was left out would print what they mark sensitive. */
export function runUnderOverlays(command: Command): void {
  for (const subcommand of command.commands) runUnderOverlays(subcommand);
  if (command.commands.length > 0 || command.options.some(({ flags }) => flags === FLAG)) return;
  withOverlayFlag(command).hook("preAction", async () => {
    await (await import("../chosen-protocol.js")).chooseProtocol(command.opts().overlay);
  });
}
