import {
  buildLoadFirmwareFileRequest,
  commitFirmwareConstants,
  loadFirmwareFileConstants,
  parseLoadFirmwareFileRequest,
} from "../../../generated/index.js";
import { DynaFlexError } from "../../../runtime/errors.js";
import { CommandFailedError } from "../../../runtime/messages/status.js";
import { isBytes } from "../../../runtime/tlv/reader.js";
import type { Progress } from "../../../runtime/transport/transport.js";
import { type FlowOptions, runFlow, type Session } from "../calls/flow.js";
import type { Reconnection } from "../link/reconnection.js";
import { sha256 } from "../sha256.js";
import { FirmwareReports } from "./firmware-reports.js";
import { type FirmwareSource, firmwareTypeOf } from "./firmware-type.js";

export interface FirmwareOptions extends FlowOptions, FirmwareSource {
  onProgress?: (progress: FirmwareProgress) => void;
}

export type FirmwareProgress = ({ stage: "loading" } & Progress) | { stage: "verifying" | "committing" | "restarting" };

/** How long the reader takes over an image, and to reset after a commit, is not known. These are generous. */
const ANSWER_TIMEOUT_MS = 60_000;
const FIRMWARE_RESET_WAIT_MS = 10_000;

/** A reader can be set to commit by itself, so once it has the image, only its own word says what became of it. */
const NOT_KNOWN =
  "The outcome is not known. When the reader is back, check the firmware's version with getDeviceInfo() or dynaflex info.";

export async function updateFirmware(
  session: Session,
  reconnection: Reconnection,
  image: Uint8Array,
  options: FirmwareOptions = {},
): Promise<"updated" | "upToDate"> {
  const { onProgress, signal, timeoutMs } = options;
  if (!isBytes(image) || image.length === 0)
    throw new DynaFlexError("invalidValue", "The image must be a Uint8Array that is not empty.");
  const imageType = firmwareTypeOf(image, options);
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
  const report = (progress: FirmwareProgress): void => void events.call(onProgress, progress);
  const limits = { signal, timeoutMs, subject: "the firmware update", defaultTimeoutMs: 900_000, outlivesLink: true };
  let isOutcomeOpen = false;

  return runFlow<"updated" | "upToDate">(session, limits, async (flow) => {
    await reconnection.identify(flow.signal);
    const reports = new FirmwareReports(session, flow);
    const sending = { signal: flow.signal, timeoutMs: ANSWER_TIMEOUT_MS };
    await client
      .loadFirmwareFile(load, {
        ...sending,
        onSent: () => {
          reports.start();
          isOutcomeOpen = true;
        },
        onProgress: (progress) => report({ stage: "loading", ...progress }),
      })
      .catch((error: unknown) => {
        // The reset that follows a commit may cut the response off.
        if (!reports.hasCommit) throw error;
      });
    report({ stage: "verifying" });
    let result = await reports.endOf("load");
    if (result === "upToDate") return result;
    if (result instanceof DynaFlexError) throw result;

    const awaitRestart = reconnection.expectRestart(flow);
    // A reader that is set to commit by itself has done so already, or does so now and may refuse ours.
    if (result === "loaded") {
      report({ stage: "committing" });
      await client
        .commitFirmware({ ...commitFirmwareConstants, imageType, hash }, sending)
        .catch((error: DynaFlexError) => {
          if (error.code !== "disconnected" && !reports.hasCommit) throw error;
        });
      result = await reports.endOf("commit");
    }
    isOutcomeOpen = result !== "committed";
    // The reader resets whether or not the commit worked.
    report({ stage: "restarting" });
    await awaitRestart(FIRMWARE_RESET_WAIT_MS);
    if (result instanceof DynaFlexError) throw result;
    return "updated";
  }).catch((cause: DynaFlexError) => {
    if (!isOutcomeOpen || cause.code === "firmwareFailed" || cause instanceof CommandFailedError) throw cause;
    throw new DynaFlexError(cause.code, `${cause.message} ${NOT_KNOWN}`, { cause });
  });
}
