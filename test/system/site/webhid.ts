import type { Page } from "playwright-core";
import { onTestFinished } from "vitest";
import type { Attachment, Simulator } from "../../../toolkit/simulator/index.js";

/** Runs in the page. It gives `navigator.hid` one reader, whose reports go to and come from the test. */
function installStandIn() {
  const bridge = window as unknown as Record<string, (report?: number[]) => unknown>;
  const device = Object.assign(new EventTarget(), {
    vendorId: 0x0801,
    productId: 0x2020,
    productName: "DynaFlex stand-in",
    collections: [{ usagePage: 0xff00 }],
    opened: false,
    open: async () => bridge.hidOpen?.(),
    close: async () => bridge.hidClose?.(),
    sendReport: async (_: number, report: Uint8Array) => bridge.hidSend?.([...report]),
  });
  const hid = Object.assign(new EventTarget(), {
    getDevices: async () => [device],
    requestDevice: async () => [device],
  });
  bridge.hidReceive = (report = []) =>
    device.dispatchEvent(
      Object.assign(new Event("inputreport"), { data: new DataView(Uint8Array.from(report).buffer) }),
    );
  bridge.hidUnplug = () => hid.dispatchEvent(Object.assign(new Event("disconnect"), { device }));
  Object.defineProperty(navigator, "hid", { value: hid });
}

/** Plugs a simulated reader into a page that has not loaded yet, as a WebHID device. */
export async function plugIn(page: Page, reader: Simulator) {
  const port: { attachment?: Attachment } = {};
  // What the reader sends after the tab has closed has nowhere to go.
  const call = (script: string) => void page.evaluate(script).catch(() => {});
  await page.exposeFunction("hidOpen", () => {
    port.attachment = reader.attachHid({
      report: (report) => call(`hidReceive([${report}])`),
      dropped: () => call("hidUnplug()"),
    });
  });
  await page.exposeFunction("hidSend", (report: number[]) => port.attachment?.receive(Uint8Array.from(report)));
  await page.exposeFunction("hidClose", () => {
    port.attachment?.detach();
    port.attachment = undefined;
  });
  await page.addInitScript(installStandIn);
  onTestFinished(() => reader.unplug());
  return port;
}
