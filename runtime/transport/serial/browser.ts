import { DynaFlexError } from "../../errors.js";
import { SlipReassembler } from "../../framing/slip.js";
import {
  type Carrier,
  type CarrierEvents,
  type CarrierPlan,
  GOODBYE_MS,
  OPEN_TIMEOUT_MS,
  openCarrier,
} from "../carrier.js";
import { claim } from "../claim.js";
import { atMost } from "../deadline.js";
import { invalid } from "../network-options.js";
import type { Link, Transport } from "../transport.js";
import { type LineSettings, type SerialOptions, writeFrame } from "./line.js";

/** The part of the browser's `SerialPort` that the SDK uses. */
export interface WebSerialPort {
  /** False once its adapter is unplugged. Older browsers do not say. */
  readonly connected?: boolean;
  readonly readable: ReadableStream<Uint8Array> | null;
  readonly writable: WritableStream<Uint8Array> | null;
  getInfo(): { usbVendorId?: number; usbProductId?: number };
  open(options: LineSettings & { bufferSize: number }): Promise<void>;
  close(): Promise<void>;
}

export interface WebSerialOptions extends SerialOptions {
  /** The reader's port, from `navigator.serial.requestPort()` or `getPorts()`. It must not be open. */
  port: WebSerialPort;
}

/** The default of 255 bytes is 22 ms of the line, and there is no flow control to hold the reader back for a busy page. */
const BUFFER_SIZE = 16_384;

/** After these the port goes on, with a new stream. */
const LINE_FAULTS = ["BreakError", "BufferOverrunError", "FramingError", "ParityError"];

/** A reader on a serial port, through Web Serial. */
export function webSerialTransport(chosen: WebSerialPort, line: LineSettings): Transport {
  if (typeof chosen?.getInfo !== "function") {
    throw invalid("port", "must be a SerialPort, as in webSerial({ port: await navigator.serial.requestPort() })");
  }
  let port = chosen;
  /** Whether another adapter of the same make was ever seen beside ours. Not known until ours has been seen. */
  let hasTwin: boolean | undefined;

  /** An adapter that is plugged in again is a new port, which only its make ties to the old one. */
  async function locate(): Promise<void> {
    const { serial } = (globalThis.navigator ?? {}) as { serial?: { getPorts(): Promise<WebSerialPort[]> } };
    const alike = (await serial?.getPorts())?.filter((other) => other === port || isSameMake(other, port));
    if (!alike) return;
    const [first, second] = alike;
    if (alike.includes(port)) hasTwin ||= second !== undefined;
    else if (!first) throw new DynaFlexError("noReader", "The serial port is gone. Plug its adapter in.");
    else if (hasTwin === false && !second) port = first;
    else {
      const problem = "The serial port is gone, and another adapter of its make may lead to another device.";
      throw new DynaFlexError("severalReaders", `${problem} Choose the port again.`);
    }
  }

  return {
    async open(events, { signal } = {}): Promise<Link> {
      await locate();
      const own = port;
      const plan: CarrierPlan = {
        name: "the serial port",
        advise: () => "Close any other tab or program that has it open, and check that its adapter is plugged in.",
        isAbsent: () => own.connected === false,
        timeoutMs: OPEN_TIMEOUT_MS,
        start: (carrierEvents) => connect(own, line, carrierEvents),
      };
      return openCarrier(plan, events, signal);
    },
  };
}

function isSameMake(one: WebSerialPort, other: WebSerialPort): boolean {
  const [a, b] = [one.getInfo(), other.getInfo()];
  return a.usbVendorId !== undefined && a.usbVendorId === b.usbVendorId && a.usbProductId === b.usbProductId;
}

function connect(port: WebSerialPort, line: LineSettings, events: CarrierEvents): Carrier {
  const unwanted = new AbortController();
  const reassembler = new SlipReassembler(events);
  let reader: ReadableStreamDefaultReader<Uint8Array> | undefined;
  let writer: WritableStreamDefaultWriter<Uint8Array> | undefined;
  let reading: Promise<void> | undefined;
  let isWriting = false;

  async function read(): Promise<void> {
    while (port.readable && !unwanted.signal.aborted) {
      reader = port.readable.getReader();
      try {
        for (let next = await reader.read(); !next.done; next = await reader.read()) reassembler.push(next.value);
        break;
      } catch (cause) {
        const { name } = cause as Error;
        if (!LINE_FAULTS.includes(name)) throw cause;
        const text = `The serial line had a fault (${name}), so a message may be lost. Check the cable and the baud rate.`;
        events.error(new DynaFlexError("brokenFrame", text, { cause }));
      } finally {
        reader.releaseLock();
      }
    }
    throw new Error("it was unplugged");
  }

  const opening = claim(port, unwanted.signal).then(async (release) => {
    try {
      await port.open({ ...line, bufferSize: BUFFER_SIZE });
    } catch (error) {
      release();
      throw error;
    }
    writer = port.writable?.getWriter();
    reading = read().catch(events.failed);
    return release;
  });
  opening.then(events.opened, events.failed);

  /** A port closes only once both of its streams are unlocked. */
  async function shut(polite: boolean): Promise<void> {
    const release = await opening;
    const ending = polite && !isWriting ? writer?.close() : writer?.abort();
    await atMost(GOODBYE_MS, Promise.allSettled([reader?.cancel(), reading, ending]));
    writer?.releaseLock();
    await port.close().finally(release);
  }

  return {
    async write(message, options): Promise<void> {
      isWriting = true;
      await writeFrame(
        message,
        async (chunk) => (writer ? writer.write(chunk) : Promise.reject(new Error("it cannot be written to"))),
        options,
      );
      isWriting = false;
    },
    release(polite): Promise<void> {
      unwanted.abort();
      return atMost(2 * GOODBYE_MS, shut(polite));
    },
  };
}
