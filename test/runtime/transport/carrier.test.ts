import { getEventListeners } from "node:events";
import { describe, expect, it, vi } from "vitest";
import { MAX_MESSAGE_SIZE } from "../../../runtime/limits.js";
import { type CarrierEvents, openCarrier } from "../../../runtime/transport/carrier.js";
import { loadOptionalPackage } from "../../../runtime/transport/optional-package.js";
import { recordEvents } from "./recorded-events.js";

function begin({ signal = undefined as AbortSignal | undefined, timeoutMs = 60_000 } = {}) {
  const seen = recordEvents();
  const write = vi.fn(() => new Promise<void>(() => {}));
  const release = vi.fn(async () => {});
  const start = vi.fn((_: CarrierEvents) => ({ write, release }));
  const opening = openCarrier({ name: "the line", advise: () => "Plug it in.", timeoutMs, start }, seen.events, signal);
  return { seen, write, release, start, opening, report: start.mock.calls[0]?.[0] as CarrierEvents };
}

async function open(signal?: AbortSignal) {
  const begun = begin({ signal });
  begun.report.opened();
  return { ...begun, link: await begun.opening };
}

const MESSAGE = Uint8Array.of(0xaa);

describe("opening a carrier", () => {
  it("starts nothing under a signal that is already aborted", async () => {
    const { opening, start } = begin({ signal: AbortSignal.abort() });
    await expect(opening).rejects.toMatchObject({ code: "aborted" });
    expect(start).not.toHaveBeenCalled();
  });

  it("releases what it started when aborted, even if that then opens", async () => {
    const controller = new AbortController();
    const { opening, release, report, seen } = begin({ signal: controller.signal });
    controller.abort();
    report.opened();
    await expect(opening).rejects.toMatchObject({ code: "aborted" });
    expect(release.mock.calls).toEqual([[false]]);
    expect(seen.closed).toEqual([]);
  });

  it("gives up at its time limit, with advice", async () => {
    const message = "Cannot open the line: no answer in 1 ms. Plug it in.";
    await expect(begin({ timeoutMs: 1 }).opening).rejects.toMatchObject({ code: "timeout", message });
  });

  it("lets go of the signal once open", async () => {
    const { signal } = new AbortController();
    await open(signal);
    expect(getEventListeners(signal, "abort")).toEqual([]);
  });
});

describe("a carrier's link", () => {
  it("reports its loss once, and fails a write that never calls back", async () => {
    const { link, report, seen, release } = await open();
    const sending = link.send(MESSAGE);
    report.failed(new Error("cut"));
    report.failed(new Error("cut again"));
    await expect(sending).rejects.toMatchObject({ code: "disconnected" });
    await link.close();
    expect(seen.closed).toHaveLength(1);
    expect(release).toHaveBeenCalledOnce();
  });

  it("is lost when a write fails", async () => {
    const { link, write, seen } = await open();
    write.mockRejectedValue(new Error("broken pipe"));
    await expect(link.send(MESSAGE)).rejects.toMatchObject({ code: "disconnected" });
    expect(seen.closed).toHaveLength(1);
  });

  it("still hands over a message that a failed write overtook", async () => {
    const { link, write, report, seen } = await open();
    write.mockRejectedValue(new Error("broken pipe"));
    const sending = link.send(MESSAGE);
    await new Promise((resolve) => setImmediate(resolve));
    report.message(MESSAGE);
    report.failed(new Error("cut"));
    await expect(sending).rejects.toMatchObject({ code: "disconnected" });
    expect([seen.messages.length, seen.closed.length]).toEqual([1, 1]);
  });

  it("says and sends nothing after close", async () => {
    const { link, report, seen, write, release } = await open();
    await Promise.all([link.close(), link.close()]);
    report.message(MESSAGE);
    report.failed(new Error("cut"));
    await expect(link.send(MESSAGE)).rejects.toMatchObject({ code: "closed" });
    expect([seen.messages, seen.closed, write.mock.calls, release.mock.calls]).toEqual([[], [], [], [[true]]]);
  });

  it("writes nothing that is aborted or too long", async () => {
    const { link, write } = await open();
    await expect(link.send(MESSAGE, { signal: AbortSignal.abort() })).rejects.toMatchObject({ code: "aborted" });
    await expect(link.send(new Uint8Array(MAX_MESSAGE_SIZE + 1))).rejects.toMatchObject({ code: "limitExceeded" });
    expect(write).not.toHaveBeenCalled();
  });
});

describe("an optional package", () => {
  it.each([
    ["ERR_MODULE_NOT_FOUND", "Cannot find package 'mqtt' imported from x", "is not installed"],
    ["ERR_DLOPEN_FAILED", "wrong ELF class", "could not be loaded"],
  ])("that fails with %s says what to install", async (code, text, state) => {
    const loading = loadOptionalPackage("mqtt", () => Promise.reject(Object.assign(new Error(text), { code })));
    const message = expect.stringContaining(`${state}. Run: npm install mqtt`);
    await expect(loading).rejects.toMatchObject({ code: "missingPackage", message });
  });
});
