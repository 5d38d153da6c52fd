import { usbIds } from "../../generated/devices.js";
import type { Transport } from "../../runtime/transport/transport.js";
import { findReaders, type HidModule, loadNodeHid, type UsbReader } from "../../runtime/transport/usb/devices.js";
import { type UsbOptions, usbTransport } from "../../runtime/transport/usb/transport.js";

export type { HidModule, UsbOptions, UsbReader };

/** A reader on USB: the only one that is plugged in, or the one with a serial number or path. */
export function usb(options?: UsbOptions): Transport {
  return usbTransport(usbIds, options);
}

/** The readers that are plugged in. None is opened. */
export async function listReaders({ hid }: Pick<UsbOptions, "hid"> = {}): Promise<UsbReader[]> {
  return findReaders(usbIds, hid ?? (await loadNodeHid()));
}
