import { expect, it, vi } from "vitest";
import { Connection, hidLink, type Progress, toHex, toHidPackets } from "../../../runtime/index.js";
import { command, echo, pass, useFakeClock } from "../connection/scripted-reader.js";
import { FakeHidDevice } from "./fake-node-hid.js";

useFakeClock();

function open() {
  const device = new FakeHidDevice();
  device.isSilent = true;
  const events = { message: vi.fn(), progress: vi.fn(), error: vi.fn(), closed: vi.fn() };
  return { device, events, link: hidLink(device, events) };
}

const types = (device: FakeHidDevice) => device.written.map((report) => report[1]);
const [head, middle] = toHidPackets(new Uint8Array(500));

it("writes the report ID before a report that starts with 00, so that all 64 bytes arrive", async () => {
  const { device, link } = open();
  await link.send(Uint8Array.of(0xaa, 0xbb));
  expect(device.written.map(toHex)).toEqual(["000002AABB".padEnd(130, "0")]);
});

it("reports the progress of a write", async () => {
  const progress: number[] = [];
  await open().link.send(new Uint8Array(183), { onProgress: ({ transferred }) => progress.push(transferred) });
  expect(progress).toEqual([59, 120, 181, 183]);
});

it("hands over a burst of 500 in order, outside the device's listener, and before it says that the device is gone", async () => {
  const { device, events } = open();
  const burst = Array.from({ length: 500 }, (_, index) => index.toString(16).toUpperCase().padStart(4, "0"));
  events.closed.mockImplementation(() => events.message.mock.calls.length);
  for (const hex of burst) device.send(hex);
  device.unplug();
  expect(events.message).not.toHaveBeenCalled();
  await pass();
  expect(events.message.mock.calls.map(([bytes]) => toHex(bytes))).toEqual(burst);
  expect(events.closed.mock.results).toEqual([{ type: "return", value: 500 }]);
});

it("expires a message only when its packets stop", async () => {
  const { device, events } = open();
  device.emit("data", head);
  await pass(3000).then(() => device.emit("data", middle));
  await pass(3000);
  expect(events.error).not.toHaveBeenCalled();
  await pass(1000);
  expect(events.error.mock.calls).toEqual([[expect.objectContaining({ code: "brokenFrame" })]]);
});

it.each([
  ["cancels", (device: FakeHidDevice) => device.emit("data", Uint8Array.of(4, 0, 0))],
  ["is unplugged in", (device: FakeHidDevice) => device.unplug()],
])("reports a message that the reader %s", async (_, interrupt) => {
  const { device, events } = open();
  device.emit("data", head);
  interrupt(device);
  await pass();
  expect(events.error).toHaveBeenCalledOnce();
});

it("takes a failed write for a lost device, and says so once", async () => {
  const { device, events, link } = open();
  device.write = () => Promise.reject(new TypeError("Cannot write to hid device"));
  const sending = link.send(new Uint8Array(1)).catch((error) => error);
  await pass(500);
  expect(await sending).toMatchObject({ code: "disconnected" });
  device.unplug();
  await link.close();
  expect([events.closed.mock.calls.length, device.closes]).toEqual([1, 1]);
});

it.each([
  ["disconnected", ({ device }: ReturnType<typeof open>) => device.unplug()],
  ["closed", ({ link }: ReturnType<typeof open>) => link.close()],
])("hands over reports that a failed write overtook, and writes no more until it is %s", async (code, end) => {
  const opened = open();
  const { device, events, link } = opened;
  device.write = vi.fn(() => Promise.reject(new TypeError("Cannot write to hid device")));
  const sending = link.send(new Uint8Array(500)).catch((error) => error);
  await pass();
  device.send("CA".repeat(300));
  await end(opened);
  expect(await sending).toMatchObject({ code });
  expect(events.message.mock.calls.map(([bytes]) => toHex(bytes))).toEqual(["CA".repeat(300)]);
  expect(device.write).toHaveBeenCalledOnce();
  expect(vi.getTimerCount()).toBe(0);
});

it("cancels a half-written message when it is closed", async () => {
  const { device, events, link } = open();
  const sending = link.send(new Uint8Array(500), { onProgress: () => void link.close() });
  await expect(sending).rejects.toMatchObject({ code: "closed" });
  expect([types(device), events.closed.mock.calls]).toEqual([[1, 4], []]);
});

it("sends the cancel packet when a file is aborted, and then the next request", async () => {
  const device = new FakeHidDevice();
  const connection = await Connection.open({ open: async (events) => hidLink(device, events) });
  const controller = new AbortController();
  const onProgress = ({ transferred }: Progress) => transferred > 100 && controller.abort();
  const file = { fileId: 0, payload: new Uint8Array(5000) };
  const transfer = connection.exchange((line) => line.sendFile(command(0xd812), file, { onProgress }), controller);
  const next = connection.send(echo, {});
  await expect(transfer).rejects.toMatchObject({ code: "aborted" });
  await next;
  expect(types(device)).toEqual([1, 2, 4, 0]);
});
