import { frameSlip, SlipReassembler } from "../../../runtime/framing/slip.js";
import type { Attachment, Simulator } from "../../../toolkit/simulator/index.js";

/**
 * A `SerialPort` as the Web Serial specification has it: it opens once, closes only while its streams are unlocked, has
 * a new readable stream after a fault of the line, and none after the loss of its device.
 */
export class SerialPortStandIn {
  settings: object | undefined;
  written: number[] = [];
  writable: WritableStream<Uint8Array> | null = null;
  #readable: ReadableStream<Uint8Array> | null = null;
  #source: ReadableStreamDefaultController<Uint8Array> | undefined;
  #attachment: Attachment | undefined;
  #isLost = false;

  constructor(readonly reader: Simulator) {}

  get connected() {
    return this.reader.isOnline;
  }

  get readable() {
    if (this.#readable || !this.settings || this.#isLost) return this.#readable;
    this.#readable = new ReadableStream({
      start: (source) => {
        this.#source = source;
      },
      cancel: () => this.#forgetStream(),
    });
    return this.#readable;
  }

  getInfo() {
    return { usbVendorId: 0x0403, usbProductId: 0x6001 };
  }

  async open(settings: object) {
    if (this.settings) throw new DOMException("The port is already open.", "InvalidStateError");
    if (!this.connected) throw new DOMException("Failed to open serial port.", "NetworkError");
    [this.settings, this.#isLost] = [settings, false];
    const attachment = this.reader.attach({
      message: (bytes) => this.#source?.enqueue(frameSlip(bytes)),
      dropped: () => this.fail("NetworkError"),
    });
    this.#attachment = attachment;
    const reassembler = new SlipReassembler({
      message: (bytes) => attachment.receive(bytes),
      progress() {},
      error() {},
    });
    this.writable = new WritableStream({
      write: (chunk) => {
        if (this.#isLost) throw new DOMException("The device has been lost.", "NetworkError");
        if (this.written.length < 100) this.written.push(...chunk);
        reassembler.push(chunk);
      },
    });
  }

  async close() {
    if (this.#readable?.locked || this.writable?.locked) throw new TypeError("Cannot close a locked stream.");
    this.#attachment?.detach();
    this.#forgetStream();
    [this.settings, this.writable] = [undefined, null];
  }

  /** Ends the readable stream with the error of this name. */
  fail(name: string) {
    this.#isLost = name === "NetworkError";
    this.#source?.error(new DOMException(this.#isLost ? "The device has been lost." : name, name));
    this.#forgetStream();
  }

  #forgetStream() {
    [this.#readable, this.#source] = [null, undefined];
  }
}
