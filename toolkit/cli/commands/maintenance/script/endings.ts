import {
  buzzerCommand,
  cardEmulationCommand,
  commitFirmwareCommand,
  firmwareIsUpToDateNotification,
  firmwareUpdateFailedNotification,
  firmwareUpdateSuccessfulNotification,
  loadFirmwareFileCommand,
  personalInfoEntryCommand,
  resetDeviceCommand,
  resetDeviceConstants,
  userInterfaceOperationCompleteNotification,
} from "../../../../../generated/index.js";
import type { Step } from "../../../../input/script/script.js";

/** What still has to happen after a command's response, before the next statement may go out. */
export interface Ending {
  /** One of these notifications ends it. */
  notifications?: number[];
  /** Only if the status says "started": card emulation without a time limit does not end by itself. */
  onlyIfStarted?: boolean;
  /** The reader then restarts. This is how long the link may take to drop, which a serial one never does. */
  restartMs?: number;
}

const INTERACTION: Ending = { notifications: [userInterfaceOperationCompleteNotification.id], onlyIfStarted: true };
const FIRMWARE_REPORTS = [firmwareUpdateSuccessfulNotification.id, firmwareUpdateFailedNotification.id];

/** By the command's ID. */
export const ENDINGS = new Map<number, Ending>([
  [buzzerCommand.id, INTERACTION],
  [personalInfoEntryCommand.id, INTERACTION],
  [cardEmulationCommand.id, INTERACTION],
  [loadFirmwareFileCommand.id, { notifications: [...FIRMWARE_REPORTS, firmwareIsUpToDateNotification.id] }],
  [commitFirmwareCommand.id, { notifications: FIRMWARE_REPORTS, restartMs: 10_000 }],
  [resetDeviceCommand.id, { restartMs: resetDeviceConstants.maxDelayMs + 1500 }],
]);

/** Whether a step shows that its script expects the link to drop. */
export function mayDropLink(step: Step): boolean {
  if (step.kind === "message") return ENDINGS.get(step.message.id)?.restartMs !== undefined;
  return step.kind === "firmware" || step.kind === "open";
}
