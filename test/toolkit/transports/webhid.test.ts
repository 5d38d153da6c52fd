import { getEventListeners } from "node:events";
import { expect, it, vi } from "vitest";
import { Connection, fromHex, toHex } from "../../../runtime/index.js";
import { listReaders, requestReader, webhid } from "../../../toolkit/transports/webhid.js";
import { echo } from "../../runtime/connection/scripted-reader.js";

class Device extends EventTarget {
  vendorId = 0x0801;
  productId = 0x2020;
  productName = "DynaFlex";
  collections = [{ usagePage: 0xff00 }];
  opened = false;
  reports: [number, string][] = [];

  async open() {
    this.opened = true;
  }

  async close() {
    this.opened = false;
  }

  async sendReport(reportId: number, report: Uint8Array) {
    this.reports.push([reportId, toHex(report)]);
    // The view starts inside its buffer, as Chromium's may.
    const answer = fromHex(`FF 000E AA00 8104 82 ${toHex(report.subarray(7, 10))} 8204 00000000`);
    this.dispatchEvent(Object.assign(new Event("inputreport"), { data: new DataView(answer.buffer, 1) }));
  }
}

function browser(...devices: Device[]) {
  const hid = Object.assign(new EventTarget(), {
    devices,
    getDevices: async () => hid.devices,
    requestDevice: vi.fn(async (_: unknown) => hid.devices),
    unplug(device: Device) {
      hid.devices = hid.devices.filter((other) => other !== device);
      hid.dispatchEvent(Object.assign(new Event("disconnect"), { device }));
    },
  });
  return hid;
}

it("exchanges 64-byte reports under report ID 0, and lets go of everything on close", async () => {
  const device = new Device();
  const hid = browser(device);
  const connection = await Connection.open(webhid({ hid }), { firstReference: 1 });
  expect((await connection.send(echo, {})).status.code).toBe(0);
  expect(device.reports).toEqual([[0, "000CAA0081040101DF018402DF01".padEnd(128, "0")]]);
  await connection.close();
  expect([device.opened, getEventListeners(hid, "disconnect"), getEventListeners(device, "inputreport")]).toEqual([
    false,
    [],
    [],
  ]);
});

it("asks for and lists only readers", async () => {
  const reader = new Device();
  const hid = browser(Object.assign(new Device(), { collections: [{ usagePage: 1 }] }), reader);
  expect(await requestReader({ hid })).toBe(reader);
  expect(await listReaders({ hid })).toHaveLength(1);
  const filters = [0x2020, 0x2021, 0x2022, 0x2023, 0x2024].map((productId) => ({
    vendorId: 0x0801,
    productId,
    usagePage: 0xff00,
  }));
  expect(hid.requestDevice).toHaveBeenCalledWith({ filters });
});

it("comes back to the reader that was unplugged, not to its neighbour", async () => {
  const [device, neighbour, returned] = [new Device(), new Device(), new Device()];
  const hid = browser(neighbour, device);
  const connection = await Connection.open(webhid({ hid, device }));
  const gone = new Promise((resolve) => connection.on("disconnect", resolve));
  hid.unplug(device);
  expect(await gone).toMatchObject({ code: "disconnected" });
  await expect(connection.reconnect()).rejects.toMatchObject({ code: "noReader" });
  hid.devices.push(returned);
  await connection.reconnect();
  expect([neighbour.opened, returned.opened]).toEqual([false, true]);
});

it.each([
  ["unsupported", () => Connection.open(webhid())],
  ["noReader", () => Connection.open(webhid({ hid: browser() }))],
  ["noReader", () => requestReader({ hid: browser() })],
  ["severalReaders", () => Connection.open(webhid({ hid: browser(new Device(), new Device()) }))],
  [
    "permissionDenied",
    () => requestReader({ hid: Object.assign(browser(), { requestDevice: () => Promise.reject(new Error()) }) }),
  ],
  [
    "openFailed",
    () =>
      Connection.open(
        webhid({ hid: browser(Object.assign(new Device(), { open: () => Promise.reject(new Error()) })) }),
      ),
  ],
])("fails with the code %s", async (code, attempt) => {
  await expect(attempt()).rejects.toMatchObject({ code });
});
