import { DynaFlexError, type Transport } from "../../../../toolkit/index.js";
import * as bluetooth from "../../../../toolkit/transports/webbluetooth.js";
import * as hid from "../../../../toolkit/transports/webhid.js";
import { type WebSerialPort, webSerial } from "../../../../toolkit/transports/webserial.js";

/** A reader that the user chose, and what to call it. */
interface ChosenReader {
  name: string;
  transport: Transport;
}

/** The ways from a page to a real reader. Each opens the browser's chooser, so it must be called from a click. */
export const LINKS = {
  async USB(): Promise<ChosenReader> {
    const device = await hid.requestReader();
    return { name: device.productName || "DynaFlex", transport: hid.webhid({ device }) };
  },
  async Bluetooth(): Promise<ChosenReader> {
    const device = await bluetooth.requestReader();
    return { name: device.name || "DynaFlex", transport: bluetooth.webBluetooth({ device }) };
  },
  async "Serial port"(): Promise<ChosenReader> {
    return { name: "The reader on the serial port", transport: webSerial({ port: await requestPort() }) };
  },
};
export type LinkName = keyof typeof LINKS;

async function requestPort(): Promise<WebSerialPort> {
  const { serial } = navigator as { serial?: { requestPort(): Promise<WebSerialPort> } };
  if (!serial) throw new DynaFlexError("unsupported", "Web Serial needs Chrome or Edge, and https or localhost.");
  return serial.requestPort().catch((cause: Error) => {
    if (cause.name === "NotFoundError") throw new DynaFlexError("noReader", "No port was chosen.", { cause });
    throw new DynaFlexError("permissionDenied", `The browser refused to ask: ${cause.message}`, { cause });
  });
}
