// The entry of `npm run generate`. Unlike the dynaflex command it imports nothing generated, so it works with generated/ deleted.
import { Command } from "commander";
import { updateLanguageFiles } from "./language/files.js";
import { runGenerate } from "./run.js";

const { overlay, ...options } = new Command("npm run generate --")
  .option("--schema <dir>", "the schema's folder")
  .option("--overlay <dir>", "a folder of your own YAML; may be repeated", (dir, dirs: string[] = []) => [...dirs, dir])
  .option("--revision <revision>", "the revision of the manual; by default the newest")
  .option("--out <dir>", "where to write", "generated")
  .option("--check", "write nothing, and exit 1 if the output is stale")
  .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? 0 : 2))
  .parse()
  .opts();

process.exitCode = runGenerate({ ...options, overlays: overlay }) || updateLanguageFiles(options.check);
