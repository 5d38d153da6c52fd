import { deviceConstants } from "../../generated/devices.js";
import { expectOptions } from "../../runtime/slips.js";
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
  expectOptions(options, { name: 1, id: 1, scanMs: 1, connectTimeoutMs: 1 });
  return bleTransport(deviceConstants, options);
}

/** Scans for readers, and gives them sorted by ID. None is connected to. */
export function listReaders(options: BleScanOptions = {}): Promise<BleReader[]> {
  expectOptions(options, { scanMs: 1, signal: 1 });
  return scanForReaders(deviceConstants, options);
}
