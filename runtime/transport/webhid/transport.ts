import { DynaFlexError } from "../../errors.js";
import { type HidDevice, hidLink } from "../hid-link.js";
import type { Link, LinkEvents, Transport } from "../transport.js";
import type { UsbIds } from "../usb-ids.js";

/** The part of the browser's `HIDDevice` that the SDK uses. */
export interface WebHidDevice extends EventTarget {
  readonly vendorId: number;
  readonly productId: number;
  readonly productName: string;
  readonly opened: boolean;
  readonly collections: readonly { usagePage?: number }[];
  open(): Promise<void>;
  close(): Promise<void>;
  sendReport(reportId: number, data: Uint8Array<ArrayBuffer>): Promise<void>;
}

/** The part of `navigator.hid` that the SDK uses. */
export interface WebHid extends EventTarget {
  getDevices(): Promise<WebHidDevice[]>;
  requestDevice(options: {
    filters: { vendorId: number; productId: number; usagePage: number }[];
  }): Promise<WebHidDevice[]>;
}

export interface WebHidOptions {
  /** The reader to use, from `requestReader()` or `listReaders()`. By default the one that the user has allowed. */
  device?: WebHidDevice;
  /** Stands in for `navigator.hid`, in tests. */
  hid?: WebHid;
}

/** The readers that are plugged in and that the user has allowed this site to use. */
export async function allowedReaders(ids: UsbIds, hid = browserHid()): Promise<WebHidDevice[]> {
  return (await hid.getDevices()).filter((device) => isReader(ids, device));
}

/** Shows the browser's chooser. */
export async function askForReader(ids: UsbIds, hid = browserHid()): Promise<WebHidDevice> {
  const { vendorId, usagePage } = ids;
  const filters = ids.products.map(({ id }) => ({ vendorId, productId: id, usagePage }));
  const chosen = await hid.requestDevice({ filters }).catch((cause) => {
    const problem = "The browser refused to ask for a reader. Ask from a click, on a page that may use HID.";
    throw new DynaFlexError("permissionDenied", problem, { cause });
  });
  const reader = chosen.find((device) => isReader(ids, device));
  if (!reader) throw new DynaFlexError("noReader", "No reader was chosen.");
  return reader;
}

/** The transport to one reader through WebHID. */
export function webHidTransport(ids: UsbIds, options: WebHidOptions = {}): Transport {
  let pinned = options.device;
  let others: WebHidDevice[] | undefined;
  return {
    async open(events: LinkEvents): Promise<Link> {
      const hid = options.hid ?? browserHid();
      const readers = await allowedReaders(ids, hid);
      // WebHID gives no serial number, and a new object after each reset. The reader is the one that was not there before.
      const matches =
        pinned && (!others || readers.includes(pinned))
          ? [pinned]
          : readers.filter((reader) => !pinned || (reader.productId === pinned.productId && !others?.includes(reader)));
      const [device] = matches;
      if (!device)
        throw new DynaFlexError("noReader", "No reader found. Plug it in, and call requestReader() from a click.");
      if (matches.length > 1) throw new DynaFlexError("severalReaders", "Several readers fit. Pass one as `device`.");
      try {
        if (!device.opened) await device.open();
      } catch (cause) {
        throw new DynaFlexError("openFailed", "The reader would not open. On Linux, install the udev rule.", { cause });
      }
      pinned = device;
      others = readers.filter((reader) => reader !== device);
      return hidLink(asHidDevice(hid, device), events);
    },
  };
}

function browserHid(): WebHid {
  const hid: WebHid | undefined = globalThis.navigator?.hid;
  if (!hid) throw new DynaFlexError("unsupported", "WebHID needs desktop Chrome or Edge, and https or localhost.");
  return hid;
}

function isReader(ids: UsbIds, { vendorId, productId, collections }: WebHidDevice): boolean {
  return (
    vendorId === ids.vendorId &&
    ids.products.some(({ id }) => id === productId) &&
    (!collections?.length || collections.some(({ usagePage }) => usagePage === ids.usagePage))
  );
}

function asHidDevice(hid: WebHid, device: WebHidDevice): HidDevice {
  const listeners: { data?(report: Uint8Array): void; error?(reason: unknown): void } = {};
  const onReport = (event: Event): void => {
    const { data } = event as HIDInputReportEvent;
    listeners.data?.(new Uint8Array(data.buffer, data.byteOffset, data.byteLength));
  };
  const onDisconnect = (event: Event): void => {
    if ((event as HIDConnectionEvent).device === device) listeners.error?.(undefined);
  };
  device.addEventListener("inputreport", onReport);
  hid.addEventListener("disconnect", onDisconnect);
  return {
    // WebHID takes the report ID apart from the report.
    write: (report): Promise<void> => device.sendReport(0, report.slice(1)),
    on: (event: string, listener: unknown): unknown => Object.assign(listeners, { [event]: listener }),
    close(): Promise<void> {
      device.removeEventListener("inputreport", onReport);
      hid.removeEventListener("disconnect", onDisconnect);
      return device.close();
    },
  };
}
