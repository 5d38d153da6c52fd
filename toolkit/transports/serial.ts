import { deviceConstants } from "../../generated/devices.js";
import { serialTransport } from "../../runtime/transport/serial/node.js";
import type { Transport } from "../../runtime/transport/transport.js";

/** How to open a serial port. */
export interface SerialOptions {
  /** Default: the only speed that readers are known to use. */
  baudRate?: number;
}

/** The reader on a serial port, such as /dev/ttyUSB0 or COM3. Opening it needs the package serialport. */
export function serial(path: string, options: SerialOptions = {}): Transport {
  return serialTransport({
    path,
    baudRate: options.baudRate ?? deviceConstants.serialBaudRate,
    dataBits: deviceConstants.serialDataBits,
    stopBits: deviceConstants.serialStopBits,
  });
}
