import type { Attachment, Simulator } from "../../../toolkit/simulator/index.js";
import type { HidModule } from "../../../toolkit/transports/usb.js";
import { listed } from "../../runtime/transport/fake-node-hid.js";

/** Stands in for node-hid, with a simulator plugged in. */
export function simulatedNodeHid(device: Simulator): HidModule {
  return {
    devicesAsync: async () => (device.isOnline ? [listed("simulated", device.serialNumber)] : []),
    HIDAsync: { open: async () => device.openHidDevice() },
  };
}

/**
 * An `HIDDevice` as the WebHID specification has it: it stands for one connection of a reader, it opens only from the
 * state "closed", and `close()` fires no event.
 */
class HidDeviceStandIn extends EventTarget {
  readonly vendorId = 0x0801;
  readonly productId = 0x2020;
  readonly productName = "DynaFlex";
  readonly collections = [{ usagePage: 0xff00 }];
  state = "closed";
  opens = 0;
  isGone = false;
  #attachment?: Attachment;

  constructor(readonly reader: Simulator) {
    super();
  }

  get opened() {
    return this.state === "opened";
  }

  async open() {
    if (this.state !== "closed") throw new DOMException("The device is not closed.", "InvalidStateError");
    this.state = "opening";
    await undefined;
    this.state = this.isGone ? "closed" : "opened";
    if (this.isGone) throw new DOMException("Failed to open the device.", "NotAllowedError");
    this.opens++;
    this.#attachment = this.reader.attachHid({
      report: (report) => {
        const data = new DataView(report.buffer, report.byteOffset, report.length);
        this.dispatchEvent(Object.assign(new Event("inputreport"), { data }));
      },
      dropped() {},
    });
  }

  async close() {
    this.state = "closing";
    this.#attachment?.detach();
    await undefined;
    this.state = "closed";
  }

  async sendReport(_: number, report: Uint8Array) {
    if (!this.opened) throw new DOMException("The device must be opened first.", "InvalidStateError");
    if (this.isGone) throw new DOMException("Failed to write the report.", "NotAllowedError");
    this.#attachment?.receive(report);
  }
}

/** Stands in for `navigator.hid`. A reader that is back shows as a new device at the next `look` or `getDevices`. */
export function simulatedWebHid(...readers: Simulator[]) {
  const devices = new Map<Simulator, HidDeviceStandIn>();
  const getDevices = async () => look();
  const hid = Object.assign(new EventTarget(), { getDevices, requestDevice: getDevices, look, deviceOf });
  const announce = (type: string, device: unknown) => hid.dispatchEvent(Object.assign(new Event(type), { device }));

  function look() {
    for (const reader of readers.filter((one) => one.isOnline && !devices.has(one))) {
      const device = new HidDeviceStandIn(reader);
      devices.set(reader, device);
      reader.attach({
        message() {},
        dropped() {
          device.isGone = true;
          devices.delete(reader);
          announce("disconnect", device);
        },
      });
      announce("connect", device);
    }
    return [...devices.values()];
  }

  function deviceOf(reader: Simulator) {
    look();
    return devices.get(reader) as HidDeviceStandIn;
  }
  return hid;
}
