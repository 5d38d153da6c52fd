import type { Command } from "commander";
import { withReaderFlags } from "../../arguments/flags.js";
import { addExamples } from "../../arguments/help.js";

/** Adds the commands for EMV configuration files. */
export function registerEmv(program: Command): void {
  const emv = program.command("emv").description("sum up a reader's EMV configuration, or edit its files as text");
  const examples = {
    show: "emv show --simulator",
    unpack: "emv unpack terminal.bin > terminal.yaml",
    pack: "emv pack terminal.yaml terminal.bin",
  };
  const show = emv
    .command("show")
    .description("read the files from a reader, and list its applications, limits and CA keys")
    .action(async (flags) => (await import("./show.js")).show(flags));
  addExamples(withReaderFlags(show, "how long the reader may be silent"), examples.show);
  const unpack = emv
    .command("unpack")
    .description("print a file as YAML, after checking its SHA-1")
    .argument("<file>", "the file, or - for standard input")
    .action(async (path) => (await import("./unpack.js")).unpack(path));
  addExamples(unpack, examples.unpack);
  const pack = emv
    .command("pack")
    .description("make a file from that YAML, with a new SHA-1")
    .argument("<yaml>", "the text, or - for standard input")
    .argument("<file>", "the file to write, or - for standard output. It replaces an EMV file that is there")
    .option("--force", "replace a file of any other kind too")
    .action(async (source, path, flags) => (await import("./pack.js")).pack(source, path, flags));
  addExamples(pack, examples.pack);
  addExamples(emv, ...Object.values(examples));
}
