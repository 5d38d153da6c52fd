import { DynaFlexError } from "../../errors.js";
import { type HidDevice, hidLink } from "../hid-link.js";
import type { Link, LinkEvents, Transport } from "../transport.js";
import type { UsbIds } from "../usb-ids.js";
import { findReaders, type HidModule, loadNodeHid, TRY_SIMULATOR, type UsbReader } from "./devices.js";
import { explainOpenFailure } from "./permission.js";
import { noticeExclusiveHolder } from "./windows.js";

export interface UsbOptions {
  /** The reader with this USB serial number, in either case. */
  serialNumber?: string;
  /** The reader at this path, as `listReaders()` gives it. */
  path?: string;
  /** Stands in for the node-hid package, in tests. */
  hid?: HidModule;
}

/** The transport to one USB reader. Once it has opened a reader, it opens no other. */
export function usbTransport(ids: UsbIds, options: UsbOptions = {}): Transport {
  let pinned: UsbReader | undefined;
  return {
    async open(events: LinkEvents, { signal }: { signal?: AbortSignal } = {}): Promise<Link> {
      expectChoice(options);
      const hid = options.hid ?? (await loadNodeHid());
      const readers = await findReaders(ids, hid);
      const reader = pinned ? findAgain(readers, pinned) : choose(readers, options);
      if (signal?.aborted) throw new DynaFlexError("aborted", "Opening was aborted.", { cause: signal.reason });
      const link = hidLink(await openDevice(ids, hid, reader), events);
      pinned = reader;
      // node-hid starts to read in the next tick, and throws there, uncaught, if it has been closed by then.
      await new Promise((resolve) => process.nextTick(resolve));
      return link;
    },
  };
}

/** A choice that was ignored would send a payment to whichever reader is there. */
function expectChoice(options: UsbOptions): void {
  const isText = (value: unknown): boolean => value === undefined || typeof value === "string";
  if (typeof options !== "object" || !options || !isText(options.serialNumber) || !isText(options.path)) {
    throw new DynaFlexError("invalidValue", 'Choose a reader as usb({ serialNumber: "…" }) or usb({ path: "…" }).');
  }
}

function choose(readers: UsbReader[], { serialNumber, path }: UsbOptions): UsbReader {
  const matches = readers.filter(
    (reader) =>
      (serialNumber === undefined || hasSerial(reader, serialNumber)) && (path ?? reader.path) === reader.path,
  );
  const running = matches.filter(({ boot }) => !boot);
  return onlyOne(running.length > 0 ? running : matches, readers, { serialNumber, path });
}

/** The path may have changed, or gone to another reader, so it counts only where serial numbers cannot tell. */
function findAgain(readers: UsbReader[], pinned: UsbReader): UsbReader {
  const { serialNumber, path } = pinned;
  const matches = readers.filter((reader) => reader.serialNumber === serialNumber && (pinned.boot || !reader.boot));
  const inPlace = matches.find((reader) => reader.path === path);
  return inPlace ?? onlyOne(matches, readers, { serialNumber });
}

function onlyOne(matches: UsbReader[], readers: UsbReader[], { serialNumber, path }: UsbOptions): UsbReader {
  const [reader] = matches;
  if (reader && matches.length === 1) return reader;
  if (reader) {
    const problem = `${matches.length} readers are plugged in: ${describe(matches)}.`;
    throw new DynaFlexError("severalReaders", `${problem} Choose one by its serial number or path.`);
  }
  const serial = serialNumber === undefined ? "" : ` with serial number ${JSON.stringify(serialNumber)}`;
  const place = path === undefined ? "" : ` at ${JSON.stringify(path)}`;
  const found = readers.length > 0 ? `Plugged in: ${describe(readers)}.` : "Check its cable and that it is on.";
  throw new DynaFlexError("noReader", `No reader${serial}${place} was found on USB. ${found} ${TRY_SIMULATOR}`);
}

function hasSerial(reader: UsbReader, serialNumber: string): boolean {
  return reader.serialNumber?.trim().toUpperCase() === serialNumber.trim().toUpperCase();
}

function describe(readers: UsbReader[]): string {
  // Quoted, since a serial number is the device's own text.
  const serial = ({ serialNumber }: UsbReader): string => (serialNumber ? ` ${JSON.stringify(serialNumber)}` : "");
  return readers.map((reader) => `${reader.product}${serial(reader)} at ${reader.path}`).join("; ");
}

async function openDevice(ids: UsbIds, hid: HidModule, { path }: UsbReader): Promise<HidDevice> {
  const isPluggedIn = async (): Promise<boolean> =>
    (await findReaders(ids, hid)).some((reader) => reader.path === path);
  try {
    // No options: on macOS even an empty object throws.
    const device = await hid.HIDAsync.open(path);
    return process.platform === "win32" ? noticeExclusiveHolder(device, path, isPluggedIn) : device;
  } catch (cause) {
    if (await isPluggedIn()) throw await explainOpenFailure(ids, path, cause);
    throw new DynaFlexError("noReader", `The reader at ${path} was unplugged while it was being opened.`, { cause });
  }
}
