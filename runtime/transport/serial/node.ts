import type { SerialPort } from "serialport";
import { frameSlip, SlipReassembler } from "../../framing/slip.js";
import { type Carrier, type CarrierEvents, type CarrierPlan, OPEN_TIMEOUT_MS, openCarrier } from "../carrier.js";
import { invalid } from "../network-options.js";
import { loadOptionalPackage } from "../optional-package.js";
import type { Link, Transport } from "../transport.js";

/** The port and its line settings. There is no parity and no flow control. */
export interface SerialSettings {
  path: string;
  baudRate: number;
  dataBits: 5 | 6 | 7 | 8;
  stopBits: 1 | 2;
}

/** A tenth of a second at the usual speed: progress is true to the wire, and closing never waits long. */
const CHUNK_SIZE = 1024;

const PRESENCE_CHECK_MS = 1000;

/** A reader on a serial port, through the package serialport. */
export function serialTransport(settings: SerialSettings): Transport {
  if (typeof settings.path !== "string" || settings.path.trim() === "") {
    throw invalid("path", "must name a serial port, such as /dev/ttyUSB0 or COM3");
  }
  if (!Number.isInteger(settings.baudRate) || settings.baudRate <= 0) {
    throw invalid("baudRate", "must be a whole number above 0");
  }
  const path = settings.path.trim();
  let released: Promise<void> | undefined;
  return {
    async open(events, { signal } = {}): Promise<Link> {
      const { SerialPort } = await loadOptionalPackage("serialport", () => import("serialport"));
      // A lost link is reported before its port is shut, and until then the port is locked.
      await released;
      const plan: CarrierPlan = {
        name: `the serial port ${path}`,
        advise,
        timeoutMs: OPEN_TIMEOUT_MS,
        start: (carrierEvents) => {
          const port = new SerialPort({ ...settings, path, parity: "none", autoOpen: false });
          const { write, release } = connect(port, carrierEvents);
          return { write, release: (polite) => (released = release(polite)) };
        },
      };
      return openCarrier(plan, events, signal);
    },
  };
}

function advise({ message }: Error): string {
  if (/lock|busy|access denied/i.test(message)) return "Close the other program that has it open.";
  if (/permission/i.test(message)) return "On Linux, add the user to the port's group, often dialout.";
  return "Check the path, and that the cable is plugged in.";
}

function connect(port: SerialPort, events: CarrierEvents): Carrier {
  const reassembler = new SlipReassembler(events);
  let presenceCheck: ReturnType<typeof setInterval> | undefined;
  port.on("error", events.failed);
  port.on("close", (cause: Error | null) => events.failed(new Error("it was unplugged", { cause })));

  const opening = step((done) => port.open(done)).then(() => {
    port.on("data", (chunk: Uint8Array) => reassembler.push(chunk));
    // A port that hangs up between two reads gives empty reads for ever, and serialport just reads again.
    // Draining such a port fails.
    presenceCheck = setInterval(() => step((done) => port.drain(done)).catch(events.failed), PRESENCE_CHECK_MS);
    events.opened();
  }, events.failed);

  return {
    async write(message, onProgress): Promise<void> {
      const frame = frameSlip(message);
      for (let sent = 0; sent < frame.length; sent += CHUNK_SIZE) {
        const transferred = Math.floor((sent / frame.length) * message.length);
        if (sent > 0) onProgress?.({ transferred, total: message.length });
        await step((done) => port.write(frame.subarray(sent, sent + CHUNK_SIZE), done));
        await step((done) => port.drain(done));
      }
    },
    async release(): Promise<void> {
      await opening;
      clearInterval(presenceCheck);
      if (port.isOpen) await new Promise((resolve) => port.close(resolve));
    },
  };
}

function step(start: (done: (error?: Error | null) => void) => void): Promise<void> {
  return new Promise((resolve, reject) => start((error) => (error ? reject(error) : resolve())));
}
