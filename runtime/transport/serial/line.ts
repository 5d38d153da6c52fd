import { frameSlip } from "../../framing/slip.js";
import { invalid } from "../network-options.js";
import type { SendOptions } from "../transport.js";

/** How to open a serial port. */
export interface SerialOptions {
  /** Default: the only speed that readers are known to use. */
  baudRate?: number;
}

/** A reader's line, which has no parity and no flow control. The entry points hand it to the runtime. */
export interface SerialProfile {
  serialBaudRate: number;
  serialDataBits: 7 | 8;
  serialStopBits: 1 | 2;
}

/** The settings of a port, as both serialport and Web Serial name them. */
export interface LineSettings {
  baudRate: number;
  dataBits: 7 | 8;
  stopBits: 1 | 2;
  parity: "none";
}

/** A tenth of a second at the usual speed, so that progress follows the wire. */
const CHUNK_SIZE = 1024;

export function readLine(profile: SerialProfile, options: SerialOptions): LineSettings {
  const baudRate = options.baudRate ?? profile.serialBaudRate;
  if (!Number.isInteger(baudRate) || baudRate <= 0) throw invalid("baudRate", "must be a whole number above 0");
  return { baudRate, dataBits: profile.serialDataBits, stopBits: profile.serialStopBits, parity: "none" };
}

/** Writes a message as a SLIP frame, a chunk at a time. */
export async function writeFrame(
  message: Uint8Array,
  write: (chunk: Uint8Array) => Promise<void>,
  { onProgress }: SendOptions,
): Promise<void> {
  const frame = frameSlip(message);
  for (let sent = 0; sent < frame.length; sent += CHUNK_SIZE) {
    const transferred = Math.floor((sent / frame.length) * message.length);
    if (sent > 0) onProgress?.({ transferred, total: message.length });
    await write(frame.subarray(sent, sent + CHUNK_SIZE));
  }
}
