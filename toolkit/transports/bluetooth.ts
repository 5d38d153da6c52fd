import { deviceConstants } from "../../generated/devices.js";
import { expectOptions } from "../../runtime/slips.js";
import {
  type BluetoothConnect,
  type BluetoothConnection,
  type BluetoothOptions,
  type BluetoothSession,
  gattTransport,
} from "../../runtime/transport/bluetooth/transport.js";
import type { Transport } from "../../runtime/transport/transport.js";

export type { BluetoothConnect, BluetoothConnection, BluetoothOptions, BluetoothSession };

/**
 * A Bluetooth LE reader through a library of your own, as in React Native. `connect` moves the bytes, and this adds the
 * framing. It is called for each opening. For a reader that is out of reach, throw a `DynaFlexError` with the code `noReader`.
 */
export function bluetoothTransport(connect: BluetoothConnect, options: BluetoothOptions = {}): Transport {
  expectOptions(options, { connectTimeoutMs: 1 });
  return gattTransport(deviceConstants, connect, options);
}
