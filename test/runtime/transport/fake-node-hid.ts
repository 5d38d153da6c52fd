import { EventEmitter } from "node:events";
import { fromHex, HidReassembler, toHex, toHidPackets } from "../../../runtime/index.js";

/** An open device with the habits of node-hid's `HIDAsync`. It answers each request with success, unless silent. */
export class FakeHidDevice extends EventEmitter {
  written: Uint8Array[] = [];
  isSilent = false;
  isReading = false;
  closes = 0;
  /** What would have been an uncaught exception. */
  crash?: string;
  readonly #reassembler = new HidReassembler({
    message: (request) => this.isSilent || this.send(`AA00 8104 82 ${toHex(request.subarray(5, 8))} 8204 00000000`),
    error: () => {},
  });

  constructor() {
    super();
    this.on("newListener", (event) => {
      if (event !== "data") return;
      process.nextTick(() => {
        if (this.isReading || this.closes > 0) this.crash = "reading twice, or after close";
        this.isReading = true;
      });
    });
  }

  async write(report: Uint8Array) {
    if (this.closes > 0) throw new TypeError("device has been closed");
    this.written.push(report);
    this.#reassembler.push(report.subarray(1));
    return report.length;
  }

  async close() {
    if (this.closes++ > 0) throw new TypeError("device is already closed");
  }

  send(hex: string) {
    for (const packet of toHidPackets(fromHex(hex))) this.emit("data", Buffer.from(packet));
  }

  unplug() {
    this.emit("error", "could not read from HID device");
  }
}

export const listed = (path: string, serialNumber?: string, more?: object) => ({
  vendorId: 0x0801,
  productId: 0x2020,
  usagePage: 0xff00,
  usage: 1,
  path,
  serialNumber,
  ...more,
});

/** Stands in for the node-hid package. */
export function fakeNodeHid(...devices: ReturnType<typeof listed>[]) {
  const hid = {
    devices,
    calls: [] as unknown[][],
    opened: [] as FakeHidDevice[],
    devicesAsync: async () => hid.devices,
    HIDAsync: {
      async open(...parameters: unknown[]) {
        const device = new FakeHidDevice();
        hid.calls.push(parameters);
        hid.opened.push(device);
        return device;
      },
    },
  };
  return hid;
}
