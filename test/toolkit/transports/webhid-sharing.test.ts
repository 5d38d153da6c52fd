import { afterEach, beforeEach, describe, expect, it, vi } from "vitest";
import { Connection, fromHex, toHex } from "../../../runtime/index.js";
import { Reader } from "../../../toolkit/index.js";
import { type Simulator, simulator } from "../../../toolkit/simulator/index.js";
import { webhid } from "../../../toolkit/transports/webhid.js";
import { simulatedWebHid } from "./simulated-hid.js";

const SALE = { amount: 1250, currency: "USD" };
const pass = (ms: number) => vi.advanceTimersByTimeAsync(ms);

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

/** The promise's value or error, once ten seconds have passed. */
async function outcome<T>(promise: Promise<T>) {
  const settled = promise.catch((error) => error);
  await pass(10_000);
  return settled as Promise<T>;
}

function page() {
  const [first, second] = ["B000001", "B000002"].map((serialNumber) => simulator({ serialNumber, delays: 0 }));
  const hid = simulatedWebHid(first, second);
  const transport = (device: Simulator) => webhid({ hid, device: hid.deviceOf(device) });
  const open = (device: Simulator) => outcome(Reader.open(transport(device), { reconnect: { maxDelayMs: 400 } }));
  function plugIn(device: Simulator) {
    device.plugIn();
    hid.look();
  }
  return { first, second, hid, transport, open, plugIn };
}

async function expectToPayOn(reader: Reader, device: Simulator) {
  const payment = await outcome(reader.collectPayment(SALE));
  expect(payment).toMatchObject({ outcome: "cardRead", arqc: { bytes: device.arqcs.at(-1)?.bytes } });
}

describe("two readers on one page", () => {
  it("leaves the second's new device alone when the first resets after it", async () => {
    const { first, second, hid, open, plugIn } = page();
    const [one, two] = [await open(first), await open(second)];
    second.unplug();
    plugIn(second);
    await pass(1000);
    first.unplug();
    await pass(5000);
    expect(hid.deviceOf(second)).toMatchObject({ opened: true, opens: 1 });
    await expectToPayOn(two, second);
    plugIn(first);
    await pass(1000);
    await expectToPayOn(one, first);
  });

  const orders = [
    ["together", [0, 1], 0],
    ["together, in the other order", [1, 0], 0],
    ["the first long before the second", [0, 1], 5000],
    ["the second long before the first", [1, 0], 5000],
  ] as const;

  describe.each(["from the start", "only later"])("with the second plugged in %s", (when) => {
    it.each(orders)("brings each back to its own reader when both reset and return %s", async (_, order, gapMs) => {
      const { first, second, open, plugIn } = page();
      if (when === "only later") second.unplug();
      const one = await open(first);
      plugIn(second);
      const two = await open(second);
      first.unplug();
      second.unplug();
      for (const index of order) {
        plugIn([first, second][index]);
        if (gapMs) await pass(gapMs);
      }
      await pass(1000);
      await expectToPayOn(one, first);
      await expectToPayOn(two, second);
    });
  });

  it("does not take a neighbour that is still starting and does not answer", async () => {
    const { first, second, open, plugIn } = page();
    const one = await open(first);
    first.unplug();
    second.unplug();
    plugIn(second);
    second.faults.add({ kind: "silent" });
    await pass(5000);
    plugIn(first);
    await pass(1000);
    await expectToPayOn(one, first);
  });

  it("never opens an unused neighbour that reset while its own reader was there", async () => {
    const { first, second, hid, open, plugIn } = page();
    await open(first);
    second.unplug();
    await pass(1000);
    plugIn(second);
    first.unplug();
    await pass(5000);
    expect(hid.deviceOf(second).opens).toBe(0);
  });

  it("keeps what a neighbour sent while it was being asked, for the link that takes it", async () => {
    const { first, second, transport, plugIn } = page();
    const [one, two] = [
      await outcome(Connection.open(transport(first))),
      await outcome(Connection.open(transport(second))),
    ];
    const heard = [one, two].map((connection) => {
      const notifications: string[] = [];
      connection.on("notification", ({ bytes }) => notifications.push(toHex(bytes)));
      return notifications;
    });
    first.unplug();
    second.unplug();
    plugIn(second);
    const NOTIFICATION = "AA00810483000101820401010000";
    const stop = second.on("report", () => {
      stop();
      second.inject(fromHex(NOTIFICATION));
    });
    expect(await outcome(one.reconnect())).toMatchObject({ code: "noReader" });
    await outcome(two.reconnect());
    expect(heard).toEqual([[], [NOTIFICATION]]);
  });
});

describe("two links to one reader", () => {
  function alone() {
    const device = simulator({ delays: 0 });
    const hid = simulatedWebHid(device);
    return { device, hid, open: (options = {}) => Reader.open(webhid({ hid }), options) };
  }
  const refusal = { code: "openFailed", message: expect.stringMatching(/Another Reader.*has the reader open/) };

  it("lets the second wait for the first to close, as under React's strict mode", async () => {
    const { device, open } = alone();
    void open().then((first) => setTimeout(() => first.close(), 500));
    await expectToPayOn(await outcome(open()), device);
  });

  it("lets the second open when the first opening is aborted", async () => {
    const { device, open } = alone();
    const unmount = new AbortController();
    const first = open({ signal: unmount.signal }).catch((error) => error);
    await undefined;
    unmount.abort();
    await expectToPayOn(await outcome(open()), device);
    expect(await first).toMatchObject({ code: "aborted" });
  });

  it("refuses the second if the first stays open, and the first goes on", async () => {
    const { device, open } = alone();
    const first = await outcome(open());
    expect(await outcome(open())).toMatchObject(refusal);
    await expectToPayOn(first, device);
  });

  it("lets one of two openings at once succeed", async () => {
    const { device, open } = alone();
    const [first, second] = await outcome(Promise.all([open(), open().catch((error) => error)]));
    expect(second).toMatchObject(refusal);
    await expectToPayOn(first, device);
  });

  it("gives the device to nobody whose wait was aborted", async () => {
    const { device, hid, open } = alone();
    const first = await outcome(open());
    expect(await outcome(open({ timeoutMs: 100 }).catch(() => first.close().then(() => "closed")))).toBe("closed");
    expect(hid.deviceOf(device)).toMatchObject({ opened: false, opens: 1 });
  });

  it("says that a device from before a reset is outdated, which no waiting cures", async () => {
    const { device, hid } = alone();
    const old = hid.deviceOf(device);
    device.disconnect();
    expect(await outcome(Reader.open(webhid({ hid, device: old })))).toMatchObject({
      code: "openFailed",
      message: expect.stringContaining("listReaders()"),
    });
  });
});
