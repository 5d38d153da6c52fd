import { usbIds } from "../../generated/devices.js";
import type { Transport } from "../../runtime/transport/transport.js";
import {
  allowedReaders,
  askForReader,
  type WebHid,
  type WebHidDevice,
  type WebHidOptions,
  webHidTransport,
} from "../../runtime/transport/webhid/transport.js";

export type { WebHid, WebHidDevice, WebHidOptions };

/** A USB reader from a web page: the given `device`, or the one that the user has allowed before. */
export function webhid(options?: WebHidOptions): Transport {
  return webHidTransport(usbIds, options);
}

/** Asks the user to choose a reader. Browsers allow it only from a click or a key press. */
export async function requestReader({ hid }: Pick<WebHidOptions, "hid"> = {}): Promise<WebHidDevice> {
  return askForReader(usbIds, hid);
}

/** The readers that are plugged in and that the user has allowed this site to use. */
export async function listReaders({ hid }: Pick<WebHidOptions, "hid"> = {}): Promise<WebHidDevice[]> {
  return allowedReaders(usbIds, hid);
}
