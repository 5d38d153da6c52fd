import { describe, expect, it } from "vitest";
import { DynaFlexError, Reader } from "../../../toolkit/index.js";
import { arqc, CANCEL, DONE, END, SERIAL_NUMBER, STARTED } from "./payment/messages.js";
import { Device, openTill, pass, record, settle, track, useTills, whose } from "./payment/till.js";

useTills();

/** A reader that cannot be opened until `atMs`. */
function arriving(atMs: number, code = () => "noReader") {
  const device = new Device();
  const attempts = [];
  device.opening = async () => {
    attempts.push(Date.now());
    if (Date.now() < atMs) throw new DynaFlexError(code(), "No reader was found.");
  };
  return { device, attempts };
}

describe("opening a reader that is not there yet", () => {
  it.each([undefined, 0])("fails at once when waitForReaderMs is %s", async (waitForReaderMs) => {
    const { device, attempts } = arriving(1);
    const opening = track(Reader.open(device, { waitForReaderMs }));
    await pass();
    expect([opening.code, attempts]).toEqual(["noReader", [0]]);
  });

  it.each([
    [0, 5000],
    [1200, 5000],
    [600_000, Number.POSITIVE_INFINITY],
  ])("succeeds within half a second of its arrival at %i ms", async (atMs, waitForReaderMs) => {
    const { device } = arriving(atMs);
    const opening = track(Reader.open(device, { waitForReaderMs }));
    await pass(atMs + 499);
    expect([opening.value?.isConnected, opening.value?.status, device.opens]).toEqual([true, "idle", 1]);
    await opening.value.close();
  });

  it("gives the transport's own error when the time is up, and stops looking", async () => {
    const { device, attempts } = arriving(6000);
    const error = await settle(Reader.open(device, { waitForReaderMs: 5000 })).catch((error) => error);
    expect([error.code, error.message, Date.now()]).toEqual(["noReader", "No reader was found.", 5000]);
    await pass(10_000);
    expect([device.opens, attempts.at(-1) <= 5000]).toEqual([0, true]);
  });

  it("stops on an abort", async () => {
    const { device } = arriving(3000);
    const abort = new AbortController();
    const opening = track(Reader.open(device, { waitForReaderMs: Number.POSITIVE_INFINITY, signal: abort.signal }));
    await pass(1200);
    abort.abort();
    await pass();
    expect(opening.code).toBe("aborted");
    await pass(10_000);
    expect(device.opens).toBe(0);
  });

  it.each([0, 2000])("does not hide a missing permission that shows at %i ms", async (fromMs) => {
    const { device } = arriving(9000, () => (Date.now() < fromMs ? "noReader" : "permissionDenied"));
    const error = await settle(Reader.open(device, { waitForReaderMs: 60_000 })).catch((error) => error);
    expect([error.code, Date.now()]).toEqual(["permissionDenied", fromMs]);
  });

  it("keeps a card that the reader sends as it arrives, and reconnects afterwards", async () => {
    const { device } = arriving(1000);
    const open = device.open.bind(device);
    device.open = async (events) => {
      const link = await open(events);
      device.play(arqc("X"));
      return link;
    };
    const reader = await settle(Reader.open(device, { waitForReaderMs: 5000, reconnect: true }));
    const strays = record(reader, "strayArqc");
    device.unplug();
    await pass(1000);
    expect([strays.map((stray) => whose(stray.arqc)), reader.status, device.opens]).toEqual([["X"], "idle", 2]);
    await reader.close();
  });

  it.each([
    ["does not answer yet", () => []],
    ["drops off the bus once more", (device) => [() => device.unplug()]],
  ])("goes on waiting for one that opens while it starts, and %s", async (_, script) => {
    const { device } = arriving(1000);
    device.on("D101", script(device), [SERIAL_NUMBER]);
    const reader = await settle(Reader.open(device, { waitForReaderMs: 60_000, reconnect: true }));
    await settle(reader.reconnect());
    expect([reader.isConnected, reader.status]).toEqual([true, "idle"]);
    await reader.close();
  });

  it.each([-1, Number.NaN, "5000", true])("refuses a wait of %s", async (waitForReaderMs) => {
    await expect(Reader.open(new Device(), { waitForReaderMs })).rejects.toMatchObject({
      code: "invalidValue",
      message: expect.stringContaining("waitForReaderMs"),
    });
  });
});

describe("await using", () => {
  it("closes the reader at the end of the block, also when that throws", async () => {
    const device = new Device();
    const block = async () => {
      await using reader = await Reader.open(device);
      throw new Error(`The till broke while the reader was ${reader.status}.`);
    };
    await expect(block()).rejects.toThrow("The till broke while the reader was idle.");
    expect(device.closes).toBe(1);
  });

  it("leaves the block only when a running payment is cancelled", async () => {
    const { device, reader, sell } = await openTill();
    device.on(CANCEL, [300, DONE, END]);
    const sale = await sell("A", [STARTED]);
    const block = async () => {
      await using _held = reader;
    };
    await settle(block());
    expect([Date.now(), sale.summary, reader.status, device.closes]).toEqual([300, { error: "closed" }, "closed", 1]);
  });
});
