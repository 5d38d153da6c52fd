// The two ways to be a HID device to this kernel: a USB gadget, and uhid.
import { openSync, readFileSync, writeFileSync, writeSync } from "node:fs";

const GADGETS = "/sys/kernel/config/usb_gadget";

/** Where a reader is plugged in. Each read or write of its file is one frame. */
export interface Socket {
  /** Makes the device appear, and opens the device's side of it. */
  connect(): number;
  disconnect(): void;
  readSize: number;
  /** The report in a frame from the host, if it holds one. */
  unwrap(frame: Buffer): Buffer | undefined;
  /** What goes in front of a report to the host. */
  header: Buffer;
}

/** One of the gadgets that init.sh made. Its reports cross the USB host controller and usbhid. */
export function gadget(index: number): Socket {
  const bind = (controller: string) => writeFileSync(`${GADGETS}/reader${index}/UDC`, controller);
  return {
    connect() {
      bind(`dummy_udc.${index}`);
      return openSync(`/dev/hidg${index}`, "r+");
    },
    disconnect: () => bind("\n"),
    readSize: 64,
    unwrap: (frame) => frame,
    header: Buffer.alloc(0),
  };
}

export function setProductId(index: number, productId: string) {
  writeFileSync(`${GADGETS}/reader${index}/idProduct`, `0x${productId}`);
}

/** A device with hidraw but no USB below it, since the kernel allows only four gadgets. The layouts are linux/uhid.h's. */
export function uhid(serialNumber: string): Socket {
  const [OUTPUT, CREATE2, INPUT2, BUS_USB] = [6, 11, 12, 3];
  return {
    connect() {
      const descriptor = readFileSync(`${GADGETS}/reader0/functions/hid.0/report_desc`);
      const create = Buffer.alloc(280);
      create.writeUInt32LE(CREATE2, 0);
      create.write("Reader", 4);
      create.write(serialNumber, 196);
      create.writeUInt16LE(descriptor.length, 260);
      create.writeUInt16LE(BUS_USB, 262);
      create.writeUInt32LE(0x0801, 264);
      create.writeUInt32LE(0x2020, 268);
      const file = openSync("/dev/uhid", "r+");
      writeSync(file, Buffer.concat([create, descriptor]));
      return file;
    },
    // Closing its file has removed it.
    disconnect() {},
    readSize: 4 + 1 + 64,
    unwrap: (frame) => (frame.readUInt32LE(0) === OUTPUT ? frame.subarray(5) : undefined),
    header: Buffer.of(INPUT2, 0, 0, 0, 64, 0),
  };
}
