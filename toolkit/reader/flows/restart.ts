import { sha256 } from "@noble/hashes/sha2.js";
import {
  buildLoadFirmwareFileRequest,
  commitFirmwareConstants,
  FirmwareImageType,
  firmwareIsUpToDateNotification,
  firmwareUpdateFailedNotification,
  firmwareUpdateSuccessfulNotification,
  loadFirmwareFileConstants,
  parseLoadFirmwareFileRequest,
  resetDeviceConstants,
} from "../../../generated/index.js";
import { DynaFlexError } from "../../../runtime/errors.js";
import { hexOf } from "../../../runtime/hex.js";
import { isBytes } from "../../../runtime/tlv/reader.js";
import type { Progress } from "../../../runtime/transport/transport.js";
import { type Flow, type FlowOptions, runFlow, type Session, sendAndAwait } from "../calls/flow.js";
import type { Reconnection } from "../link/reconnection.js";

export interface FirmwareOptions extends FlowOptions {
  /** By default the main application. */
  imageType?: FirmwareImageType;
  onProgress?: (progress: FirmwareProgress) => void;
}

export type FirmwareProgress = ({ stage: "loading" } & Progress) | { stage: "verifying" | "committing" | "restarting" };

/** How the reader ended one step of an update. */
type StepResult = "loaded" | "committed" | "upToDate" | DynaFlexError;

/** How long the reader takes over an image, and to reset after a commit, is not known. These are generous. */
const ANSWER_TIMEOUT_MS = 60_000;
const FIRMWARE_RESET_WAIT_MS = 10_000;
const RESET_WAIT_MS = resetDeviceConstants.maxDelayMs + 1500;

const ADVICE = {
  load: "Nothing was committed.",
  commit: "Check the firmware's version.",
  reset: "It may not have restarted.",
};

export function reset(session: Session, reconnection: Reconnection, options?: FlowOptions): Promise<void> {
  const limits = { ...options, subject: "the reader to restart", defaultTimeoutMs: 120_000, outlivesLink: true };
  return runFlow(session, limits, async (flow) => {
    await reconnection.identify(flow.signal);
    const awaitRestart = reconnection.expectRestart(flow);
    const answer = await session.client
      .resetDevice({}, { signal: flow.signal })
      .catch((error: unknown) => unconfirmed(error, "reset"));
    await awaitRestart(RESET_WAIT_MS);
    if (answer instanceof DynaFlexError) throw answer;
  });
}

export async function updateFirmware(
  session: Session,
  reconnection: Reconnection,
  image: Uint8Array,
  options: FirmwareOptions = {},
): Promise<"updated" | "upToDate"> {
  const { imageType = FirmwareImageType.MainApplication, onProgress, ...flowOptions } = options;
  if (!isBytes(image) || image.length === 0)
    throw new DynaFlexError("invalidValue", "The image must be a Uint8Array that is not empty.");
  const hash = sha256(image);
  // Building it now refuses an image that is too large, and fixes the bytes that were hashed.
  const load = parseLoadFirmwareFileRequest(
    buildLoadFirmwareFileRequest({
      progressIndicator: loadFirmwareFileConstants.progressIndicator,
      imageType,
      hash,
      image,
    }),
  );
  const { client, events } = session;
  const report = (progress: FirmwareProgress): void => events.call(onProgress, progress);
  const limits = { ...flowOptions, subject: "the firmware update", defaultTimeoutMs: 900_000, outlivesLink: true };

  return runFlow(session, limits, async (flow) => {
    await reconnection.identify(flow.signal);
    const sending = {
      timeoutMs: ANSWER_TIMEOUT_MS,
      onProgress: (progress: Progress): void => report({ stage: "loading", ...progress }),
    };
    let result = await sendAndAwait<StepResult>(
      flow,
      (hooks) => client.loadFirmwareFile(load, { ...hooks, ...sending }).then(() => report({ stage: "verifying" })),
      (settle) => listenForResult(session, flow, "load", settle),
    );
    if (result === "upToDate") return result;
    if (result instanceof DynaFlexError) throw result;

    const awaitRestart = reconnection.expectRestart(flow);
    // A reader that is set to commit by itself has done so already.
    if (result === "loaded") {
      report({ stage: "committing" });
      result = await sendAndAwait<StepResult>(
        flow,
        (hooks) =>
          client.commitFirmware(
            { ...commitFirmwareConstants, imageType, hash },
            { ...hooks, timeoutMs: ANSWER_TIMEOUT_MS },
          ),
        (settle) => listenForResult(session, flow, "commit", settle),
      ).catch((error: unknown) => unconfirmed(error, "commit"));
    }
    // The reader resets whether or not the commit worked.
    report({ stage: "restarting" });
    await awaitRestart(FIRMWARE_RESET_WAIT_MS);
    if (result instanceof DynaFlexError) throw result;
    return "updated";
  });
}

function listenForResult(
  { client }: Session,
  flow: Flow,
  step: "load" | "commit",
  settle: (result: StepResult) => void,
): void {
  flow.listen(firmwareUpdateSuccessfulNotification, ({ event }) => {
    if (event === "LoadComplete") {
      if (step === "load") settle("loaded");
    } else if (event === "CommitComplete" || step === "commit") settle("committed");
  });
  // The two failure codes look swapped in their one source, so any failure counts as that of the step in progress.
  flow.listen(firmwareUpdateFailedNotification, ({ detail }) => {
    settle(
      new DynaFlexError(
        "firmwareFailed",
        `The reader failed to ${step} the image (detail ${hexOf(detail, 8)}). ${ADVICE[step]}`,
      ),
    );
  });
  if (step === "load") flow.listen(firmwareIsUpToDateNotification, () => settle("upToDate"));
  flow.defer(client.connection.on("disconnect", (cause) => settle(droppedDuring(step, cause))));
}

/** The error for a link that dropped during a step, to throw once the reader is back. Any other is thrown now. */
function unconfirmed(cause: unknown, step: keyof typeof ADVICE): DynaFlexError {
  if ((cause as DynaFlexError).code !== "disconnected") throw cause;
  return droppedDuring(step, cause);
}

function droppedDuring(step: keyof typeof ADVICE, cause: unknown): DynaFlexError {
  const message = `The link dropped before the reader reported on the ${step}. ${ADVICE[step]}`;
  return new DynaFlexError("disconnected", message, { cause });
}
