import { readFileSync } from "node:fs";
import { afterEach, describe, expect, it, vi } from "vitest";
import { usbIds } from "../../../generated/devices.js";
import { Connection } from "../../../runtime/index.js";
import { udevRule } from "../../../runtime/transport/usb/permission.js";
import { listReaders, type UsbOptions, usb } from "../../../toolkit/transports/usb.js";
import { echo } from "../../runtime/connection/scripted-reader.js";
import { fakeNodeHid, listed } from "../../runtime/transport/fake-node-hid.js";

const open = (options: UsbOptions) => Connection.open(usb(options));
const failure = (code: string, message: RegExp) => ({ code, message: expect.stringMatching(message) });
const onPlatform = (platform: NodeJS.Platform) => vi.spyOn(process, "platform", "get").mockReturnValue(platform);

afterEach(() => void vi.restoreAllMocks());

describe("finding a reader", () => {
  it("lists each reader once, by vendor, product and the usage page where there is one", async () => {
    const hid = fakeNodeHid(
      listed("a", "B1"),
      listed("a", "B1", { usage: 0x20 }),
      listed("b", "", { productId: 0x2023, usagePage: undefined }),
      listed("c", "B3", { productId: 0x2021, usagePage: 0 }),
      listed("keyboard", "B1", { usagePage: 1 }),
      listed("other product", "X", { productId: 0x0002 }),
      listed("other vendor", "X", { vendorId: 0x0802 }),
    );
    expect(await listReaders({ hid })).toEqual([
      { path: "a", serialNumber: "B1", productId: 0x2020, product: "DynaFlex", boot: false },
      { path: "b", productId: 0x2023, product: "DynaProx", boot: false },
      { path: "c", serialNumber: "B3", productId: 0x2021, product: "DynaFlex, Boot 0", boot: true },
    ]);
  });

  it.each([{ serialNumber: " b2 " }, { path: "b" }])(
    "opens the reader %j, and gives node-hid no options",
    async (choice) => {
      const hid = fakeNodeHid(listed("a", "B1"), listed("b", "B2"));
      await open({ hid, ...choice });
      expect(hid.calls).toEqual([["b"]]);
    },
  );

  it("asks the system for the vendor's devices alone, since querying others can freeze them", async () => {
    const hid = fakeNodeHid(listed("a", "B1"));
    const list = vi.spyOn(hid, "devicesAsync");
    await (await open({ hid })).reconnect();
    expect(list.mock.calls).toEqual(Array(2).fill([0x0801, 0]));
  });

  it("says to keep node-hid out of a bundle that has left its binary behind", async () => {
    const hid = { ...fakeNodeHid(), devicesAsync: () => Promise.reject(new Error("Failed to find binding for HID")) };
    await expect(open({ hid })).rejects.toMatchObject(failure("missingPackage", /Electron.*"node-hid" as external/));
  });

  it("does not guess among several readers", async () => {
    const hid = fakeNodeHid(listed("a", "B1"), listed("b", "B2"));
    await expect(open({ hid })).rejects.toMatchObject(failure("severalReaders", /"B1" at a.*"B2" at b/));
    await expect(open({ hid, serialNumber: "" })).rejects.toMatchObject({ code: "noReader" });
    expect(() => usb("B1" as never)).toThrow(expect.objectContaining({ code: "invalidValue" }));
  });

  it("suggests the simulator when there is none, and names the others when the chosen one is missing", async () => {
    await expect(open({ hid: fakeNodeHid() })).rejects.toMatchObject(
      failure("noReader", /No reader was found.*--simulator/),
    );
    const hid = fakeNodeHid(listed("a", "B1"));
    await expect(open({ hid, serialNumber: "B2" })).rejects.toMatchObject(failure("noReader", /"B2".*"B1"/));
  });

  it("says what to install when node-hid's binary cannot load", async () => {
    onPlatform("linux");
    const hid = { ...fakeNodeHid(), devicesAsync: () => Promise.reject(new Error("libusb-1.0.so.0: cannot open")) };
    await expect(open({ hid })).rejects.toMatchObject(failure("missingPackage", /node-hid.*libusb-1.0-0.*simulator/));
  });

  it.each([
    ["linux", failure("permissionDenied", /\/dev\/hidraw999.*SUBSYSTEM=="hidraw", ATTRS\{idVendor\}=="0801"/s)],
    ["darwin", failure("openFailed", /other program/)],
  ] as const)("explains a reader that will not open on %s", async (platform, expected) => {
    onPlatform(platform);
    const hid = fakeNodeHid(listed("/dev/hidraw999", "B1"));
    hid.HIDAsync.open = () => Promise.reject(new TypeError("cannot open device with path /dev/hidraw999"));
    await expect(open({ hid })).rejects.toMatchObject(expected);
  });

  it("ships the udev rule for the schema's USB IDs", () => {
    const shipped = readFileSync(new URL("../../../udev/70-dynaflex.rules", import.meta.url), "utf8");
    expect(shipped.replaceAll("\r", "").replace(/^#.*\n/gm, "")).toBe(udevRule(usbIds));
  });
});

describe("on Windows, where a reader that another program holds seems to open", () => {
  async function openOnWindows() {
    onPlatform("win32");
    const hid = fakeNodeHid(listed("a", "B1"));
    const connection = await open({ hid });
    const lost = new Promise((resolve) => connection.on("disconnect", resolve));
    return { hid, connection, lost, device: hid.opened[0] };
  }

  it("a failed first write says to close the other program", async () => {
    const { connection, device } = await openOnWindows();
    device.write = () => Promise.reject(new TypeError("Cannot write to hid device"));
    await expect(connection.send(echo, {})).rejects.toMatchObject(failure("openFailed", /other program/));
  });

  it("so does a failed first read", async () => {
    const { device, lost } = await openOnWindows();
    device.unplug();
    expect(await lost).toMatchObject(failure("openFailed", /other program/));
  });

  it.each(["has worked", "is gone"])("a reader that %s is still taken for unplugged", async (state) => {
    const { hid, connection, device, lost } = await openOnWindows();
    if (state === "is gone") hid.devices = [];
    else await connection.send(echo, {});
    device.unplug();
    expect(await lost).toMatchObject({ code: "disconnected" });
  });
});

describe("an open reader", () => {
  it("rejects the request on the wire and those behind it when it is unplugged", async () => {
    const hid = fakeNodeHid(listed("a", "B1"));
    const connection = await open({ hid });
    hid.opened[0].isSilent = true;
    const onSent = () => setImmediate(() => hid.opened[0].unplug());
    const results = await Promise.allSettled([1, 2, 3].map(() => connection.send(echo, {}, { onSent })));
    expect(results).toMatchObject(Array(3).fill({ reason: { code: "disconnected" } }));
  });

  it("is found again under a new path, and neither another reader nor its boot loader is taken for it", async () => {
    const hid = fakeNodeHid(listed("a", "B1"));
    const connection = await open({ hid, path: "a" });
    hid.opened[0].unplug();
    hid.devices = [listed("a", "B2"), listed("c", "B1", { productId: 0x2021 })];
    await expect(connection.reconnect()).rejects.toMatchObject({ code: "noReader" });
    hid.devices.push(listed("b", "B1"));
    await connection.reconnect();
    expect((await connection.send(echo, {})).status.code).toBe(0);
    expect(hid.calls).toEqual([["a"], ["b"]]);
  });

  it("can be closed at once, and twice", async () => {
    const hid = fakeNodeHid(listed("a", "B1"));
    const connection = await open({ hid });
    await Promise.all([connection.close(), connection.close()]);
    await new Promise(setImmediate);
    expect(hid.opened[0]).toMatchObject({ closes: 1, isReading: true });
    expect(hid.opened[0].crash).toBeUndefined();
  });

  it("works beside seven others", async () => {
    const hid = fakeNodeHid(...[..."abcdefgh"].map((path) => listed(path, path)));
    const connections = await Promise.all(hid.devices.map(({ serialNumber }) => open({ hid, serialNumber })));
    await Promise.all(connections.map((connection) => connection.send(echo, {})));
    expect(hid.opened.map(({ written }) => written.length)).toEqual(Array(8).fill(1));
  });
});
