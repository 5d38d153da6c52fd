import { DynaFlexError } from "../../errors.js";
import type { HidDevice } from "../hid-link.js";
import { adviseOnBundling } from "../optional-package.js";
import type { UsbIds } from "../usb-ids.js";

/** The part of the node-hid package that the SDK uses. */
export interface HidModule {
  devicesAsync(
    vendorId?: number,
    productId?: number,
  ): Promise<{ vendorId: number; productId: number; path?: string; serialNumber?: string; usagePage?: number }[]>;
  HIDAsync: { open(path: string): Promise<HidDevice> };
}

/** A reader that is plugged in. */
export interface UsbReader {
  /** The system's name for the device. It may change each time that the reader is plugged in or resets. */
  path: string;
  /** As USB reports it. */
  serialNumber?: string;
  productId: number;
  /** The product's title, such as "DynaProx". */
  product: string;
  /** The reader is in a boot loader, not in its main firmware. */
  boot: boolean;
}

export const TRY_SIMULATOR =
  'To work without a reader, use simulator() from "dynaflex-sdk/simulator", or --simulator on the command line.';

/** Loads node-hid only now, since a machine that never uses USB may be unable to. */
export async function loadNodeHid(): Promise<HidModule> {
  try {
    return (await import(/* webpackIgnore: true */ "node-hid")) as HidModule;
  } catch (cause) {
    throw cannotLoad(cause);
  }
}

/** Lists the readers among the system's HID devices. */
export async function findReaders(ids: UsbIds, hid: HidModule): Promise<UsbReader[]> {
  let devices: Awaited<ReturnType<HidModule["devicesAsync"]>>;
  try {
    // Without a vendor, hidapi queries every HID device, which freezes some. Product 0 stands for any.
    devices = await hid.devicesAsync(ids.vendorId, 0);
  } catch (cause) {
    // node-hid loads its binary at the first call, not on import.
    throw cannotLoad(cause);
  }
  // By path, since a device is listed once for each of its usages.
  const readers = new Map<string, UsbReader>();
  for (const { vendorId, productId, path, serialNumber, usagePage } of devices) {
    const product = ids.products.find(({ id }) => id === productId);
    // Some platforms report no usage page.
    if (vendorId !== ids.vendorId || !product || !path || (usagePage && usagePage !== ids.usagePage)) continue;
    const serial = serialNumber ? { serialNumber } : {};
    readers.set(path, { path, ...serial, productId, product: product.title, boot: product.boot === true });
  }
  return [...readers.values()];
}

function cannotLoad(cause: unknown): DynaFlexError {
  const [reason] = String(cause instanceof Error ? cause.message : cause).split("\n");
  const libraries =
    process.platform === "linux"
      ? " It also needs libusb-1.0 and libudev: on Debian and Ubuntu, `sudo apt-get install libusb-1.0-0 libudev1`."
      : "";
  const problem = `USB needs the node-hid package, which could not be loaded (${reason}).`;
  const remedy = `If it is missing, run \`npm install node-hid\`.${libraries} ${adviseOnBundling("node-hid")}`;
  return new DynaFlexError("missingPackage", `${problem} ${remedy} ${TRY_SIMULATOR}`, { cause });
}
