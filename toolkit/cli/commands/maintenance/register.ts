import type { Command } from "commander";
import { withReaderFlags } from "../../arguments/flags.js";
import { addExamples } from "../../arguments/help.js";

/** Adds the commands for a reader's files and firmware. */
export function registerMaintenance(program: Command): void {
  const file = program.command("file").description("get a file from the reader, or put one on it");
  const id = "its name, such as EmvCaKeys, or its ID of eight hex digits";
  const silence = "how long the reader may be silent";
  const [getExample, putExample] = ["file get EmvCaKeys ca-keys.bin", "file put EmvCaKeys ca-keys.bin --simulator"];
  const get = file
    .command("get")
    .description("get a file, and check its length and SHA-256")
    .argument("<file>", id)
    .argument("[path]", "where to save it; by default standard output")
    .option("--force", "replace a file that exists")
    .action(async (name, path, flags) => (await import("./file.js")).getFile(name, path, flags));
  addExamples(withReaderFlags(get, silence), getExample);
  const put = file
    .command("put")
    .description("put a file on the reader, in place of the one with its ID")
    .argument("<file>", id)
    .argument("<path>", "the bytes to send, or - for standard input")
    .action(async (name, path, flags) => (await import("./file.js")).putFile(name, path, flags));
  addExamples(withReaderFlags(put, silence), putExample);
  addExamples(file, getExample, putExample);

  const firmware = program
    .command("firmware")
    .summary("update the firmware")
    .description("Load and commit a signed firmware image, and wait for the reader to be back. It asks first.")
    .argument("<path>", "the image")
    .option("--type <name>", "what it is for, such as WlanModule; by default what the file says")
    .option("-y, --yes", "do not ask")
    .action(async (path, flags) => (await import("./firmware.js")).firmware(path, flags));
  addExamples(withReaderFlags(firmware, "how long the whole update may take"), "firmware main.bin --simulator");

  const reset = program
    .command("reset")
    .description("restart the reader, and wait for it to be back")
    .action(async (flags) => (await import("./reset.js")).reset(flags));
  addExamples(withReaderFlags(reset), "reset --simulator");
}
