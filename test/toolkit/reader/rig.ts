import { afterEach, beforeEach, expect, vi } from "vitest";
import { Reader, type ReaderOpenOptions, toHex } from "../../../toolkit/index.js";
import { type SimulatorOptions, simulator } from "../../../toolkit/simulator/index.js";
import { pass, ScriptedReader } from "../../runtime/connection/scripted-reader.js";

export { pass, track } from "../../runtime/connection/scripted-reader.js";

export const USD = { amount: 1250, currency: "USD" };

const cleanups: (() => unknown)[] = [];

/** Fakes the clock, and fails any test that leaves a timer behind once its reader is closed. */
export function useFakeClock() {
  beforeEach(() => void vi.useFakeTimers());
  afterEach(async () => {
    const done = Promise.all(cleanups.splice(0).map((cleanup) => cleanup()));
    await pass(1000);
    await done;
    const timers = vi.getTimerCount();
    vi.useRealTimers();
    expect(timers).toBe(0);
  });
}

/** Lets time pass until the promise settles. */
export async function settle<T>(promise: Promise<T>): Promise<T> {
  let isSettled = false;
  const done = () => {
    isSettled = true;
  };
  promise.then(done, done);
  await pass();
  // A Reader imports its tracer in real time, which the fake clock knows nothing of.
  if (!isSettled) await vi.dynamicImportSettled();
  await pass();
  while (!isSettled) {
    if (vi.getTimerCount() === 0) throw new Error("It hangs: nothing is left that could settle it.");
    await vi.advanceTimersToNextTimerAsync();
    // What the last timer set off may still be on its way.
    if (vi.getTimerCount() === 0) await pass();
  }
  return promise;
}

/** The error that the promise rejects with, once time has passed. */
export function failure(promise: Promise<unknown>) {
  return settle(promise).then(
    (value) => Promise.reject(new Error(`Expected a rejection, but got ${JSON.stringify(value)}.`)),
    (error) => error,
  );
}

export function record(reader: Reader, event) {
  const values = [];
  reader.on(event, (value) => values.push(value));
  return values;
}

/** A reader on the simulator. `requests` names what the host has sent. */
export async function simulated(options?: SimulatorOptions, openOptions?: ReaderOpenOptions) {
  const sim = simulator(options);
  const requests: string[] = [];
  const trace = ({ direction, message }) => direction === "toReader" && requests.push(message.name);
  const reader = await settle(Reader.open(sim, { trace, ...openOptions }));
  cleanups.push(() => reader.close().then(() => sim.unplug()));
  return { sim, reader, requests };
}

/** A reader whose other end is the test, which writes every message by hand. */
export async function scripted(openOptions?: ReaderOpenOptions) {
  const device = new ScriptedReader();
  const reader = await Reader.open(device, openOptions);
  cleanups.push(() => reader.close());
  return {
    device,
    reader,
    /** The IDs of the requests so far. */
    sent: () => device.sent.map((hex) => hex.slice(12, 16)),
    notify: (id: string, detail: string, rest = "") => device.emit(`AA00 8104 8300${id} 8204 ${detail} ${rest}`),
    /** Sends a blob in a Transaction Information Update. */
    attach(detail: string, blob: string) {
      const size = blob.replaceAll(" ", "").length / 2;
      const length = (value: number) => `82${toHex(Uint8Array.of(value >> 8, value))}`;
      device.emit(`AA00 8104 83000101 8204 ${detail} 84${length(size + 6)} 0101 84${length(size)} ${blob}`);
    },
  };
}

/** The smallest ARQC that has all required fields. `counter` is the last byte of its KSN. */
export function arqcHex(counter = "01") {
  const content = `F92C DFDF540AFFFF9876543210E000${counter} DFDF550182 DFDF250742313233343536 FA0C 700A DFDF530100 DFDF520105`;
  return `002E ${content} 11223344`.replaceAll(" ", "");
}
