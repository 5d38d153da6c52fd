import { getPropertyCommand } from "../../generated/commands/get-property.js";
import { usbIds } from "../../generated/devices.js";
import { serialNumberProperty } from "../../generated/properties/serial-number.js";
import { Connection } from "../../runtime/connection/connection.js";
import { toHex } from "../../runtime/hex.js";
import { addressOf, entriesOf } from "../../runtime/properties/address.js";
import { expectOptions } from "../../runtime/slips.js";
import type { Transport } from "../../runtime/transport/transport.js";
import type { AskSerialNumber } from "../../runtime/transport/webhid/candidate.js";
import {
  allowedReaders,
  askForReader,
  type WebHid,
  type WebHidDevice,
} from "../../runtime/transport/webhid/devices.js";
import { type WebHidOptions, webHidTransport } from "../../runtime/transport/webhid/transport.js";

export type { WebHid, WebHidDevice, WebHidOptions };

/** A USB reader from a web page: the given `device`, or the one that the user has allowed before. */
export function webhid(options?: WebHidOptions): Transport {
  expectOptions(options, { device: 1, hid: 1 });
  return webHidTransport(usbIds, askSerialNumber, options);
}

/** Asks the user to choose a reader. Browsers allow it only from a click or a key press. */
export async function requestReader(options: Pick<WebHidOptions, "hid"> = {}): Promise<WebHidDevice> {
  expectOptions(options, { hid: 1 });
  return askForReader(usbIds, options.hid);
}

/** The readers that are plugged in and that the user has allowed this site to use. */
export async function listReaders(options: Pick<WebHidOptions, "hid"> = {}): Promise<WebHidDevice[]> {
  expectOptions(options, { hid: 1 });
  return allowedReaders(usbIds, options.hid);
}

/** Short, since opening goes on without the answer. */
const ANSWER_MS = 1500;

const askSerialNumber: AskSerialNumber = async (transport, keep, signal) => {
  const connection = await Connection.open(transport, {
    timeoutMs: ANSWER_MS,
    prepare: (unopened) => unopened.on("notification", ({ bytes }) => keep(bytes)),
  });
  try {
    const [entry] = entriesOf(
      await connection.send(getPropertyCommand, addressOf(serialNumberProperty.oid), { signal }),
    );
    return entry?.value.length ? toHex(entry.value) : undefined;
  } finally {
    await connection.close();
  }
};
