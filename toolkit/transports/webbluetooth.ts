import { deviceConstants } from "../../generated/devices.js";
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
  return webBluetoothTransport(deviceConstants, options);
}

/** Asks the user to choose a reader. Browsers allow it only from a click or a key press. */
export function requestReader(): Promise<WebBluetoothDevice> {
  return askForReader(deviceConstants);
}
