import { describe, expect, it } from "vitest";
import { Reader } from "../../../toolkit/index.js";
import { simulator } from "../../../toolkit/simulator/index.js";
import { ScriptedReader } from "../../runtime/connection/scripted-reader.js";
import { failure, pass, record, scripted, settle, simulated, track, USD, useFakeClock } from "./rig.js";

useFakeClock();

const image = Uint8Array.from({ length: 3000 }, (_, index) => index);
const withoutQuestions = (requests: string[]) => requests.filter((name) => name !== "GetProperty");

describe("firmware", () => {
  it.each([false, true])("is loaded and committed, and the reader comes back (reconnect: %s)", async (reconnect) => {
    const { reader, requests } = await simulated({}, { reconnect });
    const stages = new Set();
    const disconnections = record(reader, "disconnected");
    expect(await settle(reader.updateFirmware(image, { onProgress: ({ stage }) => stages.add(stage) }))).toBe(
      "updated",
    );
    expect([...stages]).toEqual(["loading", "verifying", "committing", "restarting"]);
    expect(disconnections).toMatchObject([{ reason: "restart", willReconnect: true }]);
    expect(await settle(reader.updateFirmware(image))).toBe("upToDate");
    expect(withoutQuestions(requests)).toEqual(["LoadFirmwareFile", "CommitFirmware", "LoadFirmwareFile"]);
  });

  it("is never committed after a failed load", async () => {
    const { sim, reader, requests } = await simulated();
    sim.failFirmware("load");
    expect((await failure(reader.updateFirmware(image))).message).toMatch(/failed to load/);
    await pass(60_000);
    expect(requests).not.toContain("CommitFirmware");
  });

  it("is not committed on a success that came before the load's response", async () => {
    const { device, reader, notify, sent } = await scripted();
    const update = track(reader.updateFirmware(image));
    await pass();
    device.answer("8204 80010113");
    await pass();
    notify("0905", "08010903");
    device.answer();
    notify("0906", "08010A04");
    await pass();
    expect([update.code, sent()]).toEqual(["firmwareFailed", ["D101", "D801"]]);
  });

  it("reports a failed commit once the reader is back", async () => {
    const { sim, reader } = await simulated();
    sim.failFirmware("commit");
    expect((await failure(reader.updateFirmware(image))).message).toMatch(/failed to commit/);
    expect(reader.isConnected).toBe(true);
  });

  it("keeps payments out until it is done", async () => {
    const { reader } = await simulated();
    const update = reader.updateFirmware(image);
    expect((await failure(reader.collectPayment(USD))).code).toBe("busy");
    await settle(update);
  });
});

describe("a reset", () => {
  it("resolves when the reader is back, with its subscriptions set again", async () => {
    const { sim, reader, requests } = await simulated();
    const events = record(reader, "device");
    await settle(reader.unsubscribe(["DeviceInformationUpdate"]));
    await settle(reader.reset());
    sim.warnOfReset();
    await pass();
    expect(events).toEqual([]);
    expect(withoutQuestions(requests)).toEqual([
      "SetNotificationSubscriptions",
      "ResetDevice",
      "SetNotificationSubscriptions",
    ]);
  });

  it("opens the link afresh if it never drops, as a serial one does not", async () => {
    const { device, reader } = await scripted();
    device.write = async () =>
      queueMicrotask(() => device.answer(device.sent.at(-1).includes("D101") ? "8204 80010113" : undefined));
    await settle(reader.reset());
    expect([device.opens, reader.isConnected]).toEqual([2, true]);
  });

  it("stops trying when its time is up", async () => {
    const { reader } = await simulated({ delays: { reset: 60_000 } });
    const attempts = record(reader, "reconnecting");
    expect((await failure(reader.reset({ timeoutMs: 5000 }))).code).toBe("timeout");
    const count = attempts.length;
    await pass(60_000);
    expect([attempts.length, reader.isConnected]).toEqual([count, false]);
    await settle(reader.reconnect());
    expect(reader.isConnected).toBe(true);
  });
});

describe("subscriptions", () => {
  it("refuse a payment whose card data would never arrive", async () => {
    const { reader } = await simulated();
    await settle(reader.unsubscribe("all"));
    await settle(reader.subscribe(["TransactionOperationComplete"]));
    expect((await failure(reader.collectPayment(USD))).message).toMatch(/needs TransactionInformationUpdate,/);
    await settle(reader.subscribe([0x0101]));
    expect((await settle(reader.collectPayment(USD))).outcome).toBe("cardRead");
  });
});

describe("reconnection", () => {
  it("is off unless asked for", async () => {
    const { sim, reader } = await simulated();
    const events = record(reader, "disconnected");
    sim.reset();
    await pass(60_000);
    expect(events).toMatchObject([{ reason: "lost", willReconnect: false }]);
    expect((await failure(reader.collectPayment(USD))).code).toBe("disconnected");
  });

  it("backs off, keeps listeners, and replays no request", async () => {
    const { sim, reader, requests } = await simulated(
      { cardholder: "manual" },
      { reconnect: { initialDelayMs: 100, maxDelayMs: 400 } },
    );
    const [attempts, back, events] = ["reconnecting", "reconnected", "device"].map((name) => record(reader, name));
    const payment = track(reader.collectPayment(USD));
    await pass();
    sim.unplug();
    await pass(1000);
    sim.plugIn();
    await pass(100);
    sim.warnOfReset();
    await pass();
    expect([payment.code, attempts.map(({ delayMs }) => delayMs), back, events.length]).toEqual([
      "disconnected",
      [100, 200, 400, 400],
      [{ attempts: 4 }],
      1,
    ]);
    expect(withoutQuestions(requests)).toEqual(["StartTransaction", "CancelTransaction"]);
  });

  it("cancels what a dropped link left running before the next payment", async () => {
    const { sim, reader, requests } = await simulated(
      { cardholder: [{ action: "walkAway" }, {}] },
      { reconnect: true },
    );
    track(reader.collectPayment(USD));
    await pass();
    sim.disconnect();
    await pass(100);
    expect((await settle(reader.collectPayment(USD))).outcome).toBe("cardRead");
    expect(withoutQuestions(requests)).toEqual(["StartTransaction", "CancelTransaction", "StartTransaction"]);
  });

  it("gives up after the last attempt", async () => {
    const { sim, reader } = await simulated({}, { reconnect: { maxAttempts: 2 } });
    const failures = record(reader, "reconnectFailed");
    sim.unplug();
    await pass(60_000);
    expect(failures).toMatchObject([{ code: "disconnected", cause: { code: "noReader" } }]);
  });

  it("refuses another reader at the same address", async () => {
    const sims = [simulator({ serialNumber: "B000001" }), simulator({ serialNumber: "B000002" })];
    const reader = await settle(Reader.open({ open: (events) => sims[0].open(events) }, { reconnect: true }));
    const failures = record(reader, "reconnectFailed");
    sims.shift().unplug();
    await pass();
    expect((await failure(reader.reconnect())).code).toBe("wrongReader");
    await pass(60_000);
    expect([failures.map(({ code }) => code), reader.isConnected]).toEqual([["wrongReader"], false]);
    for (const call of [() => reader.client.echo(), () => reader.collectPayment(USD), () => reader.reconnect()]) {
      expect((await failure(call())).code).toBe("closed");
    }
  });

  it("does not take a reader that withholds its serial number for the one that told it", async () => {
    const sim = simulator();
    const mute = new ScriptedReader();
    mute.write = async () => queueMicrotask(() => mute.answer("8204 80010113"));
    const found = [sim, mute, sim];
    const reader = await settle(Reader.open({ open: (events) => found.shift().open(events) }, { reconnect: true }));
    const back = record(reader, "reconnected");
    sim.disconnect();
    await pass(1000);
    await settle(reader.close());
    expect(back).toEqual([{ attempts: 2 }]);
  });

  it("goes on for one caller when another stops waiting", async () => {
    const { sim, reader } = await simulated();
    const failures = record(reader, "reconnectFailed");
    sim.unplug();
    await pass();
    const calls = [reader.reconnect({ timeoutMs: 500 }), reader.reconnect()].map(track);
    await pass(1000);
    sim.plugIn();
    await pass(1000);
    expect([calls.map(({ code }) => code), failures]).toEqual([["timeout", "resolved"], []]);
  });

  it("stops when the reader is closed", async () => {
    const { sim, reader } = await simulated({}, { reconnect: true });
    const attempts = record(reader, "reconnecting");
    sim.unplug();
    await pass();
    await reader.close();
    await pass(60_000);
    expect(attempts).toHaveLength(1);
  });
});
