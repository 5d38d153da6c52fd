import { deviceConstants } from "../../generated/devices.js";
import {
  type BleOptions,
  type BleReader,
  type BleScanOptions,
  bleTransport,
  scanForReaders,
} from "../../runtime/transport/bluetooth/node.js";
import type { Transport } from "../../runtime/transport/transport.js";

export type { BleOptions, BleReader, BleScanOptions };

/**
 * A paired reader over Bluetooth LE: the only one in range, or the one with a name or ID. Opening it needs the package
 * `@stoprocent/noble`, and on Linux dbus-next.
 */
export function ble(options: BleOptions = {}): Transport {
  return bleTransport(deviceConstants, options);
}

/** Scans for readers, and gives them sorted by ID. None is connected to. */
export function listReaders(options: BleScanOptions = {}): Promise<BleReader[]> {
  return scanForReaders(deviceConstants, options);
}
