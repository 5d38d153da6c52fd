import type { Page } from "playwright-core";
import { onTestFinished } from "vitest";
import { frameSlip, SlipReassembler } from "../../../runtime/framing/slip.js";
import type { Attachment, Simulator } from "../../../toolkit/simulator/index.js";
import { FROM_HOST, SERVICE, TO_HOST } from "../../toolkit/transports/simulated-bluetooth.js";

/** What a stand-in in the page shares with the test. It calls the first three, and defines the others. */
declare const window: {
  linkOpen(): Promise<void>;
  linkSend(bytes: number[]): Promise<void>;
  linkClose(): Promise<void>;
  linkReceive(bytes: number[]): void;
  linkDrop(): void;
};

// Each of these three runs in the page, and gives one of the browser's interfaces one reader.

function installHid() {
  const device = Object.assign(new EventTarget(), {
    vendorId: 0x0801,
    productId: 0x2020,
    productName: "DynaFlex stand-in",
    collections: [{ usagePage: 0xff00 }],
    opened: false,
    open: () => window.linkOpen(),
    close: () => window.linkClose(),
    sendReport: (_: number, report: Uint8Array) => window.linkSend([...report]),
  });
  const hid = Object.assign(new EventTarget(), {
    getDevices: async () => [device],
    requestDevice: async () => [device],
  });
  window.linkReceive = (report) =>
    device.dispatchEvent(
      Object.assign(new Event("inputreport"), { data: new DataView(Uint8Array.from(report).buffer) }),
    );
  window.linkDrop = () => hid.dispatchEvent(Object.assign(new Event("disconnect"), { device }));
  Object.defineProperty(navigator, "hid", { value: hid });
}

function installBluetooth([service, fromHost, toHost]: string[]) {
  const notifier = Object.assign(new EventTarget(), { startNotifications: () => window.linkOpen() });
  const characteristics = {
    [fromHost]: { writeValueWithResponse: (value: Uint8Array) => window.linkSend([...value]) },
    [toHost]: notifier,
  };
  const gatt = {
    connected: false,
    connect: async () => Object.assign(gatt, { connected: true }),
    disconnect() {
      gatt.connected = false;
      void window.linkClose();
    },
    getPrimaryService: async (wanted: string) =>
      wanted === service && { getCharacteristic: async (uuid: string) => characteristics[uuid] },
  };
  const device = Object.assign(new EventTarget(), { id: "x", name: "DF II Go-B603226", gatt });
  window.linkReceive = (packet) => {
    Object.assign(notifier, { value: new DataView(Uint8Array.from(packet).buffer) });
    notifier.dispatchEvent(new Event("characteristicvaluechanged"));
  };
  window.linkDrop = () => {
    gatt.connected = false;
    device.dispatchEvent(new Event("gattserverdisconnected"));
  };
  const requestDevice = async ({ filters }) => filters[0].services.includes(service) && device;
  Object.defineProperty(navigator, "bluetooth", { value: { requestDevice } });
}

function installSerial() {
  const port = {
    getInfo: () => ({}),
    async open() {
      const readable = new ReadableStream({
        start(source) {
          window.linkReceive = (bytes) => source.enqueue(Uint8Array.from(bytes));
          window.linkDrop = () => source.error(new DOMException("The device has been lost.", "NetworkError"));
        },
      });
      Object.assign(port, {
        readable,
        writable: new WritableStream({ write: (chunk) => window.linkSend([...chunk]) }),
      });
      await window.linkOpen();
    },
    close: () => window.linkClose(),
  };
  Object.defineProperty(navigator, "serial", {
    value: { requestPort: async () => port, getPorts: async () => [port] },
  });
}

type PacketHost = Parameters<Simulator["attachHid"]>[0];

function attachSerial(reader: Simulator, { report, dropped }: PacketHost): Attachment {
  const attachment = reader.attach({ message: (bytes) => report(frameSlip(bytes)), dropped });
  const frames = new SlipReassembler({ message: (bytes) => attachment.receive(bytes), progress() {}, error() {} });
  return { receive: (bytes) => frames.push(bytes), detach: () => attachment.detach() };
}

/** The links by their names in the playground. `product` is what the playground then calls the reader. */
export const LINKS = {
  USB: {
    property: "hid",
    product: "DynaFlex stand-in",
    install: installHid,
    attach: (reader: Simulator, host: PacketHost) => reader.attachHid(host),
  },
  Bluetooth: {
    property: "bluetooth",
    product: "DF II Go-B603226",
    install: installBluetooth,
    attach: (reader: Simulator, host: PacketHost) => reader.attachBluetooth(host),
  },
  "Serial port": {
    property: "serial",
    product: "The reader on the serial port",
    install: installSerial,
    attach: attachSerial,
  },
};
export type LinkName = keyof typeof LINKS;

/** Plugs a simulated reader into a page that has not loaded yet. */
export async function plugIn(page: Page, reader: Simulator, link: LinkName) {
  const port: { attachment?: Attachment } = {};
  // What the reader sends after the tab has closed has nowhere to go.
  const call = (script: string) => void page.evaluate(script).catch(() => {});
  await page.exposeFunction("linkOpen", () => {
    port.attachment = LINKS[link].attach(reader, {
      report: (bytes) => call(`linkReceive([${bytes}])`),
      dropped: () => call("linkDrop()"),
    });
  });
  await page.exposeFunction("linkSend", (bytes: number[]) => port.attachment?.receive(Uint8Array.from(bytes)));
  await page.exposeFunction("linkClose", () => {
    port.attachment?.detach();
    port.attachment = undefined;
  });
  await page.addInitScript(LINKS[link].install, [SERVICE, FROM_HOST, TO_HOST]);
  onTestFinished(() => reader.unplug());
  return port;
}
