import type { FirmwareImageType } from "../../../../generated/index.js";
import { DynaFlexError } from "../../../../runtime/errors.js";
import { escapeControls } from "../../../../runtime/inspect/tree.js";
import { type FirmwareSource, firmwareTypeOf } from "../../../reader/flows/firmware-type.js";
import type { FirmwareProgress } from "../../../reader/index.js";
import { chooseCode, nameOfCode } from "../../arguments/choice.js";
import type { ReaderFlags } from "../../arguments/flags.js";
import { codesOf } from "../../chosen-protocol.js";
import { confirm, expectTerminal } from "../../input/confirm.js";
import { readToSend } from "../../input/local-file.js";
import { warn } from "../../output/failure.js";
import { note, printOutcome } from "../../output/print.js";
import { ProgressBar } from "../../output/progress.js";
import { shownDeviceInfo } from "../../session/device-info.js";
import { asUsage } from "../../session/link.js";
import { type OpenReader, reportingFailure, withReader } from "../../session/open.js";

export interface FirmwareFlags extends ReaderFlags {
  type?: string;
  yes?: boolean;
}

const TYPE = { noun: "image type", digits: 4 };

const STAGES = {
  verifying: "The reader is checking the image.",
  committing: "Committing it. Keep the reader powered.",
  restarting: "Waiting for the reader to restart.",
};

/** `dynaflex firmware`. */
export function firmware(path: string, flags: FirmwareFlags): Promise<void> {
  return reportingFailure(flags, async () => {
    const types = codesOf("FirmwareImageType");
    const source = {
      imageType: flags.type === undefined ? undefined : chooseCode(flags.type, types, TYPE),
      fileName: path,
    };
    const image = await readToSend(path);
    const imageType = typeOf(image, source);
    if (!flags.yes) expectTerminal("This replaces the reader's firmware.");
    await withReader(flags, async (open) => {
      const { limits } = open;
      const before = await shownDeviceInfo(open, flags);
      if (!flags.yes) {
        const target = `Reader ${before.serialNumber ?? "(no serial number)"} runs ${before.firmwareVersion ?? "an unknown version"}.`;
        const change = `This replaces its ${nameOfCode(imageType, types, TYPE.digits)} with ${path} (${image.length} bytes), and restarts it.`;
        await confirm(`${escapeControls(target)}\n${change}`, limits.signal);
      }
      const outcome = await updateFirmware(open, image, source, flags);
      // The update is done, whether or not the reader says what it runs now.
      const after = outcome === "updated" ? await shownDeviceInfo(open, flags).catch(warnOfVersion) : before;
      const firmwareVersion = after?.firmwareVersion ?? null;
      const result = outcome === "updated" ? "Updated." : "Already up to date, so nothing was changed.";
      printOutcome(
        flags,
        { outcome, previousVersion: before.firmwareVersion ?? null, firmwareVersion },
        firmwareVersion ? `${result} The main firmware is ${firmwareVersion}.` : result,
      );
    });
  });
}

function typeOf(image: Uint8Array, source: FirmwareSource): FirmwareImageType {
  try {
    return firmwareTypeOf(image, source);
  } catch (error) {
    throw asUsage(error);
  }
}

/** Updates the firmware, and shows how far that has come. */
export async function updateFirmware(
  { reader, limits }: OpenReader,
  image: Uint8Array,
  source: FirmwareSource,
  flags: ReaderFlags,
): Promise<"updated" | "upToDate"> {
  const bar = new ProgressBar("Loading", flags);
  let isLoaded = false;
  const onProgress = (progress: FirmwareProgress): void => {
    if (progress.stage === "loading") {
      bar.update(progress);
      return;
    }
    bar.stop();
    isLoaded = true;
    note(STAGES[progress.stage]);
  };
  try {
    return await reader.updateFirmware(image, { ...limits, ...source, onProgress });
  } catch (error) {
    bar.stop();
    const wasGivenUp = error instanceof DynaFlexError && ["aborted", "closed", "timeout"].includes(error.code);
    if (isLoaded && wasGivenUp) {
      warn("The reader has the image and may be writing it. Keep it powered, and check later with dynaflex info.");
    }
    throw error;
  }
}

function warnOfVersion(error: unknown): undefined {
  if (!(error instanceof DynaFlexError)) throw error;
  warn(`The new version could not be read. ${error.message}`);
}
