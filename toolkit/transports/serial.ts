import { deviceConstants } from "../../generated/devices.js";
import { expectOptions } from "../../runtime/slips.js";
import { readLine, type SerialOptions } from "../../runtime/transport/serial/line.js";
import { serialTransport } from "../../runtime/transport/serial/node.js";
import type { Transport } from "../../runtime/transport/transport.js";

export type { SerialOptions };

/** The reader on a serial port, such as /dev/ttyUSB0 or COM3. Opening it needs the package serialport. */
export function serial(path: string, options: SerialOptions = {}): Transport {
  expectOptions(options, { baudRate: 1 });
  return serialTransport(path, readLine(deviceConstants, options));
}
