import { DynaFlexError } from "../../errors.js";
import { claim } from "../claim.js";
import type { HidDevice } from "../hid-link.js";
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

export function browserHid(): WebHid {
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

/** Opens a device for one link alone. Until it is closed, `onArrival` hears of each other device that is plugged in. */
export async function openDevice(
  hid: WebHid,
  device: WebHidDevice,
  onArrival: (other: WebHidDevice) => void,
  signal?: AbortSignal,
): Promise<HidDevice> {
  const release = await claim(device, signal);
  try {
    if (!device.opened) await device.open();
  } catch (cause) {
    release();
    if (!(await hid.getDevices()).includes(device)) {
      throw new DynaFlexError("noReader", "The reader was unplugged while it was being opened.", { cause });
    }
    const advice = "Close any other program that uses it. On Linux, install the udev rule.";
    throw new DynaFlexError("openFailed", `The reader would not open. ${advice}`, { cause });
  }

  const listeners: { data?(report: Uint8Array): void; error?(reason: unknown): void } = {};
  const onReport = (event: Event): void => {
    const { data } = event as HIDInputReportEvent;
    listeners.data?.(new Uint8Array(data.buffer, data.byteOffset, data.byteLength));
  };
  const onConnect = (event: Event): void => onArrival((event as HIDConnectionEvent).device);
  const onDisconnect = (event: Event): void => {
    if ((event as HIDConnectionEvent).device === device) listeners.error?.(undefined);
  };
  device.addEventListener("inputreport", onReport);
  hid.addEventListener("connect", onConnect);
  hid.addEventListener("disconnect", onDisconnect);
  return {
    // WebHID takes the report ID apart from the report.
    write: (report): Promise<void> => device.sendReport(0, report.slice(1)),
    on: (event: string, listener: unknown): unknown => Object.assign(listeners, { [event]: listener }),
    close(): Promise<void> {
      device.removeEventListener("inputreport", onReport);
      hid.removeEventListener("connect", onConnect);
      hid.removeEventListener("disconnect", onDisconnect);
      return device.close().finally(release);
    },
  };
}
