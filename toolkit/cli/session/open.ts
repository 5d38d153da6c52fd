import { DynaFlexError } from "../../../runtime/errors.js";
import { errorToJson } from "../../../runtime/inspect/json.js";
import { escapeControls } from "../../../runtime/inspect/tree.js";
import {
  type FlowOptions,
  InterruptedOpenError,
  Reader,
  type ReaderOpenOptions,
  type StrayArqc,
} from "../../reader/index.js";
import type { Recorder } from "../../replay/record.js";
import type { ReaderFlags } from "../arguments/flags.js";
import { chosen } from "../chosen-protocol.js";
import { forCommandLine } from "../output/advice.js";
import { fail, fileFailureOf, warn } from "../output/failure.js";
import { printStrays, straysJson } from "../output/payment-result.js";
import { printIrreplaceable, printJson } from "../output/print.js";
import { tracer } from "../output/trace.js";
import { interruptible } from "./interruption.js";
import { asUsage, transportOf } from "./link.js";
import { startRecording } from "./record.js";

/** What a command works with. */
export interface OpenReader {
  reader: Reader;
  /** For every call: Ctrl-C as `signal`, and --timeout. */
  limits: FlowOptions & { signal: AbortSignal };
  /** Set with --record. */
  recorder?: Recorder;
}

/** Opens the reader that the flags choose, runs `work` and closes it. An expected failure is printed, not thrown. */
export async function withReader(
  flags: ReaderFlags,
  work: (open: OpenReader) => Promise<void>,
  options: Pick<ReaderOpenOptions, "reconnect"> = {},
): Promise<void> {
  await reportingFailure(flags, async () => {
    const transport = await transportOf(flags);
    const recorder = startRecording(flags);
    await interruptible(async ({ signal, insisted }) => {
      const limits = { signal, timeoutMs: flags.timeout === undefined ? undefined : flags.timeout * 1000 };
      const reader = await Reader.open(recorder?.wrap(transport) ?? transport, {
        ...options,
        ...limits,
        ...chosen,
        trace: flags.trace ? tracer(flags) : undefined,
        traceDetail: flags.reveal ? "everything" : "safe",
      }).catch((error: unknown) => Promise.reject(asUsage(error)));
      reader.on("error", ({ message }) => warn(escapeControls(message)));
      reader.on("strayArqc", () => warn("The reader sent a card's data outside a payment of this command."));
      insisted.addEventListener("abort", () => void reader.close());
      try {
        await work({ reader, limits, recorder });
      } finally {
        await reader.close();
      }
    });
  });
}

/** Runs `work`, and prints a failure of the SDK or of a file, and with --json in place of the result too. */
export async function reportingFailure({ json }: { json?: boolean }, work: () => Promise<void>): Promise<void> {
  try {
    await work();
  } catch (error) {
    const fileFailure = fileFailureOf(error);
    if (fileFailure && json) printJson({ error: fileFailure });
    if (fileFailure) return fail(fileFailure.message);
    if (!(error instanceof DynaFlexError)) throw error;
    printFailure({ json }, error, error instanceof InterruptedOpenError ? error.strayArqcs : []);
  }
}

/** Prints a failure, and the card data that came before it and has no other taker. */
export function printFailure({ json }: { json?: boolean }, error: DynaFlexError, strays: StrayArqc[]): void {
  const failure = describeFailure(error);
  const show = (): void => (json ? printJson({ ...straysJson(strays), ...failure }) : printStrays(strays));
  if (strays.length > 0) printIrreplaceable(show);
  else show();
  fail(failure.error.message);
}

/** A failure as JSON, in the words of the command line. */
export function describeFailure(error: DynaFlexError): ReturnType<typeof errorToJson> {
  return errorToJson({ ...error, message: forCommandLine(error.message) });
}
