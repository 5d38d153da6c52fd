import { usbIds } from "../../generated/devices.js";
import { expectOptions } from "../../runtime/slips.js";
import type { Transport } from "../../runtime/transport/transport.js";
import { findReaders, type HidModule, loadNodeHid, type UsbReader } from "../../runtime/transport/usb/devices.js";
import { type UsbOptions, usbTransport } from "../../runtime/transport/usb/transport.js";

export type { HidModule, UsbOptions, UsbReader };

/** A reader on USB: the only one that is plugged in, or the one with a serial number or path. */
export function usb(options?: UsbOptions): Transport {
  expectOptions(options, { serialNumber: 1, path: 1, hid: 1 });
  return usbTransport(usbIds, options);
}

/** The readers that are plugged in. None is opened. */
export async function listReaders(options: Pick<UsbOptions, "hid"> = {}): Promise<UsbReader[]> {
  expectOptions(options, { hid: 1 });
  return findReaders(usbIds, options.hid ?? (await loadNodeHid()));
}
