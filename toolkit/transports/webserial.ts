import { deviceConstants } from "../../generated/devices.js";
import { expectOptions } from "../../runtime/slips.js";
import {
  type WebSerialOptions,
  type WebSerialPort,
  webSerialTransport,
} from "../../runtime/transport/serial/browser.js";
import { readLine } from "../../runtime/transport/serial/line.js";
import type { Transport } from "../../runtime/transport/transport.js";

export type { WebSerialOptions, WebSerialPort };

/** The reader on a serial port, from a web page: `webSerial({ port: await navigator.serial.requestPort() })`. */
export function webSerial(options: WebSerialOptions): Transport {
  expectOptions(options, { port: 1, baudRate: 1 });
  return webSerialTransport(options?.port, readLine(deviceConstants, options ?? {}));
}
