import { hexOf } from "../../../../runtime/hex.js";
import type { ReaderFlags } from "../../arguments/flags.js";
import { prepareToSave } from "../../input/local-file.js";
import { fail, warn } from "../../output/failure.js";
import { note, printIrreplaceable, printJson, printOutcome } from "../../output/print.js";
import { reportingFailure, withReader } from "../../session/open.js";

/** `dynaflex signature`. Without a path, the SVG goes to standard output. */
export function signature(path = "-", flags: ReaderFlags & { force?: boolean }): Promise<void> {
  return reportingFailure(flags, () => capture(path, flags));
}

async function capture(path: string, flags: ReaderFlags & { force?: boolean }): Promise<void> {
  const save = path === "-" ? undefined : await prepareToSave(path, flags.force);
  await withReader(flags, async ({ reader, limits }) => {
    limits.signal.addEventListener("abort", () => warn("No known command takes the prompt off the reader's screen."));
    note("Asking for a signature on the reader's screen.");
    const result = await reader.captureSignature(limits);
    if (result.outcome === "notSigned") {
      const detail = hexOf(result.detail, 8);
      if (flags.json) printJson({ outcome: result.outcome, detail });
      return fail(`Nobody signed: the cardholder cancelled or the time ran out. The reader's code is ${detail}.`);
    }
    const { outcome, width, height, strokes, svg } = result;
    const json = { outcome, width, height, strokes, svg };
    const show = (): void => printIrreplaceable(() => printOutcome(flags, json, svg));
    if (!save) return show();
    await save(`${svg}\n`).catch((error: unknown) => {
      // The cardholder may be gone, so the signature must not go with the file.
      show();
      throw error;
    });
    printOutcome(flags, { ...json, path }, `Saved the signature as ${path}.`);
  });
}
