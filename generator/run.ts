import { DynaFlexError } from "../runtime/errors.js";
import { type GenerateOptions, type GenerateResult, generate } from "./generate.js";
import { MANIFEST } from "./output.js";

const MAX_LISTED_FILES = 20;

/** Generates for a command line: prints the outcome, and returns the exit status. */
export function runGenerate(options: GenerateOptions): number {
  let result: GenerateResult;
  try {
    result = generate(options);
  } catch (error) {
    if (!(error instanceof DynaFlexError)) throw error;
    // The message may quote a schema file, whose control characters must not act on the terminal.
    console.error(error.message.replace(/[^\P{Cc}\n]/gu, "\uFFFD"));
    return 1;
  }
  const { revision, out, fileCount, changed, removed } = result;
  const stale = [...changed, ...removed];
  if (!options.check) {
    // The list of the files is no file of the SDK.
    const written = changed.filter((path) => path !== MANIFEST).length;
    console.log(
      `Generated revision ${revision} in ${out}: ${fileCount} files, ${written} written, ${removed.length} removed.`,
    );
  } else if (stale.length === 0) {
    console.log(`${out} is up to date with revision ${revision}.`);
  } else {
    const more = stale.length > MAX_LISTED_FILES ? [`and ${stale.length - MAX_LISTED_FILES} more`] : [];
    console.error(
      [`${out} is stale. Generate again without --check to update:`, ...stale.slice(0, MAX_LISTED_FILES), ...more].join(
        "\n  ",
      ),
    );
    return 1;
  }
  return 0;
}
