import type { Command } from "commander";
import { withReaderFlags } from "../../arguments/flags.js";
import { addExamples } from "../../arguments/help.js";

/** Adds the commands for a reader's files and firmware, and for the scripts that set it up. */
export function registerMaintenance(program: Command): void {
  const file = program.command("file").description("get, put, look at or delete a file on the reader");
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
  const info = file
    .command("info")
    .description("show a file's length, SHA-256 and description, without getting it")
    .argument("<file>", id)
    .action(async (name, flags) => (await import("./stored-file.js")).showFileInfo(name, flags));
  addExamples(withReaderFlags(info), "file info EmvCaKeys");
  const erase = file
    .command("delete")
    .description("delete a file; it asks first")
    .argument("<file>", id)
    .option("-y, --yes", "do not ask")
    .action(async (name, flags) => (await import("./stored-file.js")).deleteFile(name, flags));
  addExamples(withReaderFlags(erase), "file delete Image");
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

  const run = program
    .command("run")
    .summary("run one of MagTek's script files")
    .description(
      "Run a script in MagTek's format. It checks the whole script first, and asks if that changes the reader.",
    )
    .argument("<script>", "a file of statements, one to a line or as a JSON list, or - for standard input")
    .option("--dry-run", "check and decode it, without a reader")
    .option("--keep-going", "go on after a step that fails")
    .option("-y, --yes", "do not ask")
    .action(async (path, flags) => (await import("./script/run.js")).runScript(path, flags));
  addExamples(
    withReaderFlags(run, "how long to wait for each answer"),
    "run setup.txt --dry-run",
    "run setup.txt --simulator",
  );

  const reset = program
    .command("reset")
    .description("restart the reader, and wait for it to be back")
    .action(async (flags) => (await import("./reset.js")).reset(flags));
  addExamples(withReaderFlags(reset), "reset --simulator");
}
