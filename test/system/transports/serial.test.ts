import { execFileSync } from "node:child_process";
import { SerialPort } from "serialport";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { fromHex, toHex } from "../../../runtime/hex.js";
import { isAbsence } from "../../../runtime/transport/absence.js";
import { serial } from "../../../toolkit/transports/serial.js";
import { eventually, recordEvents } from "../../runtime/transport/recorded-events.js";
import { lacks } from "./processes.js";
import { serialCable } from "./socat.js";

async function connect() {
  const { path, plugIn } = serialCable();
  const cable = await plugIn();
  const seen = recordEvents();
  const link = await serial(path).open(seen.events);
  onTestFinished(() => link.close());
  return { ...cable, path, seen, link };
}

describe.skipIf(lacks("socat"))("serial", () => {
  it("writes a SLIP frame at 115200 baud", async () => {
    const { link, farEnd, path } = await connect();
    let written = "";
    farEnd.on("data", (chunk) => (written += toHex(chunk)));
    await link.send(fromHex("AA C0"));
    await eventually(() => expect(written).toBe("C00000000002AADBDCC0"));
    expect(String(execFileSync("stty", [process.platform === "linux" ? "-F" : "-f", path]))).toContain("115200");
  });

  it("reports line noise and reads the next frame", async () => {
    const { farEnd, seen } = await connect();
    farEnd.write(fromHex("1234 C0 01 00000002 AADBDD C0"));
    await eventually(() => expect(seen.messages).toEqual(["AADB"]));
    expect(seen.errors).toMatchObject([{ code: "brokenFrame" }]);
  });

  it("does not take what arrived before it opened for a fresh message", async () => {
    const { farEnd, link, path } = await connect();
    await link.close();
    farEnd.write(fromHex("C0 00 00000002 AA01 C0"));
    await new Promise((resolve) => setTimeout(resolve, 1000));
    const seen = recordEvents();
    const next = await serial(path).open(seen.events);
    onTestFinished(() => next.close());
    farEnd.write(fromHex("C0 00 00000002 AA02 C0"));
    await eventually(() => expect(seen.messages).toEqual(["AA02"]));
  });

  it("reports rising progress that ends at the message's size", async () => {
    const { link, farEnd } = await connect();
    farEnd.resume();
    const steps: number[] = [];
    await link.send(new Uint8Array(5000).fill(0xc0), { onProgress: ({ transferred }) => steps.push(transferred) });
    expect(steps.length).toBeGreaterThan(4);
    expect(steps).toEqual([...new Set(steps)].sort((a, b) => a - b));
    expect(steps.at(-1)).toBe(5000);
  });

  it("says so when another program has the port, and frees it on close", async () => {
    const { path, link } = await connect();
    const second = serial(path);
    await expect(second.open(recordEvents().events)).rejects.toThrow(/Close the other program/);
    expect(await second.open(recordEvents().events).catch(isAbsence)).toBe(false);
    await link.close();
    await (await second.open(recordEvents().events)).close();
  });

  it("names a port that does not exist", async () => {
    const { path } = serialCable();
    const opening = serial(path).open(recordEvents().events);
    await expect(opening).rejects.toMatchObject({ code: "openFailed", message: expect.stringContaining(path) });
    expect(await opening.catch(isAbsence)).toBe(true);
  });

  it("leaves the port free when opening is aborted", async () => {
    const { path, link } = await connect();
    await link.close();
    const controller = new AbortController();
    const { signal } = controller;
    // The port has begun to open by the time that the signal gains its listener.
    signal.addEventListener = (...args) => {
      EventTarget.prototype.addEventListener.apply(signal, args);
      controller.abort();
    };
    await expect(serial(path).open(recordEvents().events, { signal })).rejects.toMatchObject({ code: "aborted" });
    await (await serial(path).open(recordEvents().events)).close();
  });

  it("closes on an adapter that is stuck, and never drains it, which would hold a worker thread", async () => {
    const drain = vi.spyOn(SerialPort.prototype, "drain");
    onTestFinished(() => drain.mockRestore());
    const { link, jam, seen } = await connect();
    jam();
    const sending = link.send(new Uint8Array(3_000_000)).catch(({ code }) => code);
    await new Promise((resolve) => setTimeout(resolve, 1500));
    await link.close();
    expect([await sending, seen.closed, drain.mock.calls]).toEqual(["closed", [], []]);
  });

  it.each(["idle", "receiving", "sending"])("notices the cable being pulled while %s", async (state) => {
    const { link, farEnd, seen, unplug } = await connect();
    if (state === "receiving") farEnd.write(Buffer.concat([fromHex("C0 00 00300000"), Buffer.alloc(0x2f0000)]));
    if (state === "receiving") await eventually(() => expect(seen.progress).not.toEqual([]));
    const sending = state === "sending" && link.send(new Uint8Array(3_000_000)).catch(({ code }) => code);
    await unplug();
    await eventually(() => expect(seen.closed).toMatchObject([{ code: "disconnected" }]));
    if (sending) expect(await sending).toBe("disconnected");
  });
});
