import { mainFirmwareVersionProperty, serialNumberProperty } from "../../../generated/index.js";
import { REDACTED } from "../../../runtime/inspect/read/walk.js";
import type { DeviceInfo } from "../../reader/index.js";
import { mayBeSecret } from "../chosen-protocol.js";
import type { OpenReader } from "./open.js";

/** What the reader says about itself, without a serial number or version that an overlay marks sensitive. */
export async function shownDeviceInfo(
  { reader, limits }: OpenReader,
  flags: { reveal?: boolean },
): Promise<DeviceInfo> {
  const info = await reader.getDeviceInfo(limits);
  const shown = (text: string | undefined, { oid }: { oid: string }): string | undefined =>
    text !== undefined && !flags.reveal && mayBeSecret(oid) ? REDACTED : text;
  return {
    ...info,
    serialNumber: shown(info.serialNumber, serialNumberProperty),
    firmwareVersion: shown(info.firmwareVersion, mainFirmwareVersionProperty),
  };
}
