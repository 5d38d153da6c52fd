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
import type { Device } from "../device.js";
import { Operation } from "../operation.js";
import { type Handler, handler, refuse, requireIdle } from "./exchange.js";

/** The property that gives each image's version, and the hardware that it is for. */
const IMAGES: Record<number, { version: { oid: string }; needs?: Feature }> = {
  [FirmwareImageType.BootLoader1]: { version: boot1FirmwareVersionProperty },
  [FirmwareImageType.MainApplication]: { version: mainFirmwareVersionProperty },
  [FirmwareImageType.WlanModule]: { version: wlanFirmwareIdProperty, needs: "wlan" },
  [FirmwareImageType.BluetoothModule]: { version: bluetoothLeFirmwareIdProperty, needs: "bluetoothLe" },
};

/** A step of a firmware update. */
export type FirmwareStep = "load" | "commit";

/** The reader's firmware images, each known only by its hash. */
export class FirmwareStore {
  readonly installed = new Map<number, string>();
  loaded: { imageType: number; hash: string } | undefined;
  /** The steps that fail the next time. */
  readonly failing = new Set<FirmwareStep>();

  losePower(): void {
    this.loaded = undefined;
  }
}

export const firmwareHandlers: Handler[] = [
  handler(loadFirmwareFileCommand, ({ imageType, hash: announced, image }, exchange, device) => {
    const { firmware } = device;
    const operation = begin(imageType, device);
    const hash = toHex(announced);
    // MagTek's signature cannot be checked here, so any image with the right hash counts as genuine.
    const isGenuine = !firmware.failing.delete("load") && image.length > 0 && toHex(sha256(image)) === hash;
    firmware.loaded = undefined;
    exchange.started();
    operation.after(device.settings.delays.firmware, () => {
      operation.end();
      device.display.idle();
      if (!isGenuine) {
        device.notify(firmwareUpdateFailedNotification, { detail: FirmwareUpdateFailedDetail.LoadFailed });
      } else if (firmware.installed.get(imageType) === hash) {
        device.notify(firmwareIsUpToDateNotification, { detail: FirmwareIsUpToDateDetail.LoadComplete });
      } else {
        firmware.loaded = { imageType, hash };
        device.notify(firmwareUpdateSuccessfulNotification, { detail: FirmwareUpdateSuccessfulDetail.LoadComplete });
      }
    });
  }),

  handler(commitFirmwareCommand, ({ imageType, hash: announced }, exchange, device) => {
    const { firmware, settings } = device;
    const hash = toHex(announced);
    const { loaded } = firmware;
    if (loaded?.imageType !== imageType || loaded.hash !== hash) refuse(settings.placeholders.noFirmwareLoaded);
    const operation = begin(imageType, device);
    exchange.started();
    // The reader stays busy until the reset, which follows success and failure alike.
    operation.after(settings.delays.firmware, () => {
      if (firmware.failing.delete("commit")) {
        device.notify(firmwareUpdateFailedNotification, { detail: FirmwareUpdateFailedDetail.CommitFailed });
      } else {
        firmware.installed.set(imageType, hash);
        device.properties.setRaw(imageOf(imageType).version.oid, new TextEncoder().encode(`SIM-${hash.slice(0, 8)}`));
        device.notify(firmwareUpdateSuccessfulNotification, { detail: FirmwareUpdateSuccessfulDetail.CommitComplete });
      }
      device.resetSoon();
    });
  }),
];

function imageOf(imageType: number): (typeof IMAGES)[number] {
  return IMAGES[imageType] ?? refuse();
}

function begin(imageType: number, device: Device): Operation {
  const { placeholders } = device.settings;
  const { needs } = imageOf(imageType);
  if (needs && !device.has(needs)) refuse(placeholders.missingHardware);
  if (device.deviceEvents.isBatteryCritical) refuse(StatusDetail.LowBattery);
  requireIdle(device);
  device.display.show(DisplayString.PleaseWait);
  return new Operation(device, placeholders.firmwareBusy);
}
