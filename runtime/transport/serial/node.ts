import { isatty } from "node:tty";
import type { SerialPort } from "serialport";
import { SlipReassembler } from "../../framing/slip.js";
import {
  type Carrier,
  type CarrierEvents,
  type CarrierPlan,
  GOODBYE_MS,
  OPEN_TIMEOUT_MS,
  openCarrier,
} from "../carrier.js";
import { atMost } from "../deadline.js";
import { invalid } from "../network-options.js";
import { loadOptionalPackage } from "../optional-package.js";
import type { Link, Transport } from "../transport.js";
import { type LineSettings, writeFrame } from "./line.js";

const PRESENCE_CHECK_MS = 1000;

/** A reader on a serial port, through the package serialport. */
export function serialTransport(name: string, line: LineSettings): Transport {
  if (typeof name !== "string" || name.trim() === "") {
    throw invalid("path", "must name a serial port, such as /dev/ttyUSB0 or COM3");
  }
  const path = name.trim();
  let released: Promise<void> | undefined;
  return {
    async open(events, { signal } = {}): Promise<Link> {
      const { SerialPort } = await loadOptionalPackage(
        "serialport",
        () => import(/* webpackIgnore: true */ "serialport"),
      );
      // A lost link is reported before its port is shut, and until then the port is locked.
      await released;
      const plan: CarrierPlan = {
        name: `the serial port ${path}`,
        advise,
        isAbsent: ({ message }) => /no such (file|device)|file not found/i.test(message),
        timeoutMs: OPEN_TIMEOUT_MS,
        start: (carrierEvents) => {
          const { write, release } = connect(new SerialPort({ ...line, path, autoOpen: false }), carrierEvents);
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

/** It never calls `drain`, which holds one of Node's four worker threads for as long as an adapter is stuck. */
function connect(port: SerialPort, events: CarrierEvents): Carrier {
  const reassembler = new SlipReassembler(events);
  let presenceCheck: ReturnType<typeof setInterval> | undefined;
  let isWriting = false;
  const unplugged = (cause?: unknown): void => events.failed(new Error("it was unplugged", { cause }));
  port.on("error", events.failed);
  port.on("close", unplugged);

  const opening = step((done) => port.open(done)).then(() => {
    port.on("data", (chunk: Uint8Array) => reassembler.push(chunk));
    // A port that hangs up between two reads gives empty reads for ever, and serialport just reads again.
    // Such a port is no longer a terminal. On Windows the read fails.
    const { fd } = port.port as { fd?: number };
    if (process.platform !== "win32" && typeof fd === "number") {
      presenceCheck = setInterval(() => isatty(fd) || unplugged(), PRESENCE_CHECK_MS);
    }
    events.opened();
  }, events.failed);

  return {
    async write(message, options): Promise<void> {
      isWriting = true;
      await writeFrame(message, (chunk) => step((done) => port.write(chunk, done)), options);
      isWriting = false;
    },
    async release(): Promise<void> {
      await opening;
      clearInterval(presenceCheck);
      // Closing waits for what is unsent, and half a message is of no use to the reader.
      if (port.isOpen && isWriting)
        await atMost(
          GOODBYE_MS,
          step((done) => port.flush(done)),
        );
      if (port.isOpen)
        await atMost(
          GOODBYE_MS,
          step((done) => port.close(done)),
        );
    },
  };
}

function step(start: (done: (error?: Error | null) => void) => void): Promise<void> {
  return new Promise((resolve, reject) => start((error) => (error ? reject(error) : resolve())));
}
