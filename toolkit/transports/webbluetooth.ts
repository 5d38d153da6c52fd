import { deviceConstants } from "../../generated/devices.js";
import { expectOptions } from "../../runtime/slips.js";
import {
  askForReader,
  type WebBluetoothDevice,
  type WebBluetoothOptions,
  webBluetoothTransport,
} from "../../runtime/transport/bluetooth/browser.js";
import type { Transport } from "../../runtime/transport/transport.js";

export type { WebBluetoothDevice, WebBluetoothOptions };

/** A Bluetooth LE reader from a web page. It reconnects to its `device` without the chooser. */
export function webBluetooth(options: WebBluetoothOptions): Transport {
  expectOptions(options, { device: 1, connectTimeoutMs: 1 });
  return webBluetoothTransport(deviceConstants, options);
}

/** Asks the user to choose a reader. Browsers allow it only from a click or a key press. */
export function requestReader(): Promise<WebBluetoothDevice> {
  return askForReader(deviceConstants);
}
