import type { Attachment, Simulator } from "../../../toolkit/simulator/index.js";
import type { HidModule } from "../../../toolkit/transports/usb.js";
import type { WebHid } from "../../../toolkit/transports/webhid.js";
import { listed } from "../../runtime/transport/fake-node-hid.js";

/** Stands in for node-hid, with a simulator plugged in. */
export function simulatedNodeHid(device: Simulator): HidModule {
  return {
    devicesAsync: async () => (device.isOnline ? [listed("simulated", device.serialNumber)] : []),
    HIDAsync: { open: async () => device.openHidDevice() },
  };
}

/** Stands in for `navigator.hid`. As in a browser, the reader is a new object each time that it comes back. */
export function simulatedWebHid(device: Simulator): WebHid {
  const getDevices = async () => (device.isOnline ? [current] : []);
  const hid = Object.assign(new EventTarget(), { getDevices, requestDevice: getDevices });
  let current = plugIn();

  function plugIn() {
    let attachment: Attachment;
    const handle = Object.assign(new EventTarget(), {
      vendorId: 0x0801,
      productId: 0x2020,
      productName: "DynaFlex",
      collections: [{ usagePage: 0xff00 }],
      opened: false,
      async open() {
        attachment = device.attachHid({
          report(report) {
            const data = new DataView(report.buffer, report.byteOffset, report.length);
            handle.dispatchEvent(Object.assign(new Event("inputreport"), { data }));
          },
          dropped() {
            current = plugIn();
            hid.dispatchEvent(Object.assign(new Event("disconnect"), { device: handle }));
          },
        });
        handle.opened = true;
      },
      async close() {
        attachment.detach();
        handle.opened = false;
      },
      sendReport: async (_: number, report: Uint8Array) => attachment.receive(report),
    });
    return handle;
  }
  return hid;
}
