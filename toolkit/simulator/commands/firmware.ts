import { sha256 } from "@noble/hashes/sha2.js";
import {
  bluetoothLeFirmwareIdProperty,
  boot1FirmwareVersionProperty,
  commitFirmwareCommand,
  DisplayString,
  type Feature,
  FirmwareImageType,
  FirmwareIsUpToDateDetail,
  FirmwareUpdateFailedDetail,
  FirmwareUpdateSuccessfulDetail,
  firmwareIsUpToDateNotification,
  firmwareUpdateFailedNotification,
  firmwareUpdateSuccessfulNotification,
  loadFirmwareFileCommand,
  mainFirmwareVersionProperty,
  StatusDetail,
  wlanFirmwareIdProperty,
} from "../../../generated/index.js";
import { toHex } from "../../../runtime/hex.js";
import { Operation } from "../parts/operation.js";
import type { Parts } from "../parts/parts.js";
import { type Handler, handler, refuse, requireIdle } from "./exchange.js";

/** The property that gives each image's version, and the hardware that it is for. */
const IMAGES: Record<number, { version: { oid: string }; needs?: Feature }> = {
  [FirmwareImageType.BootLoader1]: { version: boot1FirmwareVersionProperty },
  [FirmwareImageType.MainApplication]: { version: mainFirmwareVersionProperty },
  [FirmwareImageType.WlanModule]: { version: wlanFirmwareIdProperty, needs: "wlan" },
  [FirmwareImageType.BluetoothModule]: { version: bluetoothLeFirmwareIdProperty, needs: "bluetoothLe" },
};

export const firmwareHandlers: Handler[] = [
  handler(loadFirmwareFileCommand, ({ imageType, hash: announced, image }, exchange, parts) => {
    const { firmware, notifier } = parts;
    const operation = begin(imageType, parts);
    const hash = toHex(announced);
    // MagTek's signature cannot be checked here, so any image with the right hash counts as genuine.
    const isGenuine = !firmware.failing.delete("load") && image.length > 0 && toHex(sha256(image)) === hash;
    firmware.loaded = undefined;
    exchange.started();
    operation.after(parts.settings.delays.firmware, () => {
      const isNew = isGenuine && firmware.installed.get(imageType) !== hash;
      if (isNew && parts.settings.quirks.firmwareCommit === "automatic") {
        commit(operation, { imageType, hash }, parts);
        return;
      }
      operation.end();
      parts.display.idle();
      if (!isGenuine) {
        notifier.send(firmwareUpdateFailedNotification, { detail: FirmwareUpdateFailedDetail.LoadFailed });
      } else if (isNew) {
        firmware.loaded = { imageType, hash };
        notifier.send(firmwareUpdateSuccessfulNotification, { detail: FirmwareUpdateSuccessfulDetail.LoadComplete });
      } else notifier.send(firmwareIsUpToDateNotification, { detail: FirmwareIsUpToDateDetail.LoadComplete });
    });
  }),

  handler(commitFirmwareCommand, ({ imageType, hash }, exchange, parts) => {
    const { loaded } = parts.firmware;
    if (loaded?.imageType !== imageType || loaded.hash !== toHex(hash))
      refuse(parts.settings.placeholders.noFirmwareLoaded);
    const operation = begin(imageType, parts);
    exchange.started();
    commit(operation, loaded, parts);
  }),
];

/** The reader stays busy until the reset, which follows success and failure alike. */
function commit(operation: Operation, { imageType, hash }: { imageType: number; hash: string }, parts: Parts): void {
  const { firmware, notifier, properties, settings, power } = parts;
  operation.after(settings.delays.firmware, () => {
    if (firmware.failing.delete("commit")) {
      notifier.send(firmwareUpdateFailedNotification, { detail: FirmwareUpdateFailedDetail.CommitFailed });
    } else {
      firmware.installed.set(imageType, hash);
      properties.setRaw(imageOf(imageType).version.oid, new TextEncoder().encode(`SIM-${hash.slice(0, 8)}`));
      notifier.send(firmwareUpdateSuccessfulNotification, { detail: FirmwareUpdateSuccessfulDetail.CommitComplete });
    }
    power.resetSoon();
  });
}

function imageOf(imageType: number): (typeof IMAGES)[number] {
  return IMAGES[imageType] ?? refuse();
}

function begin(imageType: number, parts: Parts): Operation {
  const { placeholders } = parts.settings;
  const { needs } = imageOf(imageType);
  if (needs && !parts.settings.features.has(needs)) refuse(placeholders.missingHardware);
  if (parts.deviceEvents.isBatteryCritical) refuse(StatusDetail.LowBattery);
  requireIdle(parts);
  parts.display.show(DisplayString.PleaseWait);
  return new Operation(parts, placeholders.firmwareBusy);
}
