import { type Command, Option } from "commander";
import { wholeNumber, withReaderFlags } from "../../arguments/flags.js";
import { addExamples } from "../../arguments/help.js";

/** Adds the commands that use the reader's screen. */
export function registerScreen(program: Command): void {
  const display = program
    .command("display")
    .summary("show a built-in message or a stored image")
    .description("Show a built-in message or a stored image. With neither, the messages are listed.")
    .argument("[message...]", "its name in any case, or its code in hex")
    .option("--seconds <seconds>", "clear the screen after this long", wholeNumber(1, 255))
    .addOption(
      new Option("--image <number>", "a stored image, from 1").argParser(wholeNumber(1, 255)).conflicts("seconds"),
    )
    .action(async (words, flags) => (await import("./display.js")).display(words, flags));
  addExamples(withReaderFlags(display), "display please wait --seconds 2 --simulator", "display --image 1");

  const signature = program
    .command("signature")
    .description("ask for a signature, and give it as SVG")
    .argument("[path]", "where to save it; by default standard output")
    .option("--force", "replace a file that exists")
    .action(async (path, flags) => (await import("./signature.js")).signature(path, flags));
  addExamples(withReaderFlags(signature), "signature signature.svg --simulator");
}
