import { describe, expect, it, vi } from "vitest";
import { DisplayString, FileId, Reader } from "../../../toolkit/index.js";
import { ScriptedReader } from "../../runtime/connection/scripted-reader.js";
import { arqcHex, failure, pass, record, scripted, settle, simulated, track, USD, useFakeClock } from "./rig.js";

useFakeClock();

describe("a mistake in a call is refused by name before anything is sent", () => {
  it.each([
    [{ cashBack: 500 }, /cashBack.*Did you mean cashback\?/],
    [{ transactionType: "refund" }, /transactionType/],
    [{ refund: true }, /refund/],
    [{ timeout: 5000 }, /Did you mean timeoutMs\?/],
    [{ onEvent: "log" }, /onEvent must be a function/],
    [{ batchDataWaitMs: "long" }, /batchDataWaitMs must be a number/],
    [{ tip: { percentages: [10], tax: 80 } }, /tip\.tax.*Did you mean taxAmount\?/],
    [{ tip: { percentages: [10], custom: "false" } }, /tip\.custom must be true or false/],
    [{ emv: { merchantID: "SHOP" } }, /emv\.merchantID.*Did you mean merchantId\?/],
    [{ emv: { transactionType: 0x20 } }, /emv\.transactionType/],
  ])("a payment with %j", async (options, problem) => {
    const { device, reader } = await scripted();
    const error = await failure(reader.collectPayment({ ...USD, ...options }));
    expect([error.code, error.message, device.sent]).toEqual(["invalidValue", expect.stringMatching(problem), []]);
  });

  const bytes = Uint8Array.of(1);
  const argumentsBeforeOptions = {
    cancelPayment: [],
    waitForCardRemoval: [],
    selectMenuItem: [0],
    dismissMenu: ["cancelled"],
    withNfcTag: [async () => {}],
    captureSignature: [],
    requestPin: [],
    displayMessage: [DisplayString.Approved],
    showImage: [1],
    playTones: [[{ frequencyHz: 440, durationMs: 1 }]],
    getDeviceInfo: [],
    subscribe: ["all"],
    unsubscribe: ["all"],
    getKeyInfo: [0x2007],
    getChallenge: [1],
    lock: ["0000"],
    unlock: ["0000"],
    sendFile: [FileId.Image, bytes],
    getFile: [FileId.Image],
    getFileInfo: [FileId.Image],
    deleteFile: [FileId.Image],
    updateFirmware: [bytes],
    reset: [],
    reconnect: [],
  };

  it("the options of every other method", async () => {
    const methods = Object.getOwnPropertyNames(Reader.prototype);
    const others = ["constructor", "isConnected", "status", "isCardInSlot", "on", "collectPayment", "close"];
    expect(Object.keys(argumentsBeforeOptions)).toEqual(methods.filter((name) => !others.includes(name)));
    const { device, reader } = await scripted();
    const abort = new AbortController();
    for (const [method, first] of Object.entries(argumentsBeforeOptions)) {
      for (const options of [{ timeout: 5 }, 5000, null, abort.signal, abort]) {
        const call = track(reader[method](...first, options));
        await pass();
        expect([method, call.code, device.sent]).toEqual([method, "invalidValue", []]);
      }
    }
  });

  it.each([
    ["a message that does not exist", (reader) => reader.displayMessage(DisplayString.Aproved), "message"],
    ["seconds that are no number", (reader) => reader.displayMessage(3, { seconds: "5" }), "seconds"],
    ["an unknown reason", (reader) => reader.dismissMenu("timeout"), "reason"],
    ["options in place of the function", (reader) => reader.withNfcTag({ timeoutMs: 5000 }), "work"],
    ["a file's description", (reader) => reader.sendFile(1, bytes, { description: "logo" }), "description"],
  ])("%s", async (_, call, path) => {
    const { device, reader } = await scripted();
    expect([await failure(call(reader)), device.sent]).toMatchObject([{ code: "invalidValue", path }, []]);
  });

  it.each([
    [{ autoReconnect: true }, "autoReconnect"],
    [{ reconnect: "false" }, "reconnect"],
    [{ reconnect: { maxRetries: 3 } }, "reconnect.maxRetries"],
    [{ trace: true }, "trace"],
    [{ traceDetail: "all" }, "traceDetail"],
  ])("opening with %j", async (options, path) => {
    const device = new ScriptedReader();
    expect([await failure(Reader.open(device, options)), device.opens]).toMatchObject([
      { code: "invalidValue", path },
      0,
    ]);
  });

  it.each([
    ["strayARQC", "strayArqc"],
    ["disconnect", "disconnected"],
  ])("listening to %s", async (name, meant) => {
    const { reader } = await scripted();
    expect(() => reader.on(name, () => {})).toThrow(`Did you mean ${meant}?`);
  });
});

it("takes an unknown option that is undefined as absent", async () => {
  const { reader } = await simulated();
  expect((await settle(reader.collectPayment({ ...USD, note: undefined }))).outcome).toBe("cardRead");
});

it("waits for batch data as long as the payment may last when the wait is Infinity", async () => {
  const { reader } = await simulated({ quirks: { batchData: "after" }, delays: { batchData: 2000 } });
  expect(await settle(reader.collectPayment({ ...USD, batchDataWaitMs: Number.POSITIVE_INFINITY }))).toHaveProperty(
    "batchData",
  );
});

describe("from inside a listener", () => {
  it("a listener that is stopped is not called any more", async () => {
    const { reader, attach } = await scripted();
    const second = vi.fn();
    reader.on("strayArqc", () => stop());
    const stop = reader.on("strayArqc", second);
    attach("10080202", arqcHex());
    expect(second).not.toHaveBeenCalled();
  });

  it.each(["started", "cardPresented", "cardRead", "batchData"])(
    "closing at %s leaves the reader idle, and hands over what was read once",
    async (moment) => {
      const { sim, reader } = await simulated();
      const strays = record(reader, "strayArqc");
      const paying = reader.collectPayment({ ...USD, onEvent: ({ type }) => type === moment && reader.close() });
      const { arqc } = await settle(paying).catch((error) => error);
      await pass(5000);
      expect([sim.isBusy, arqc ? [arqc.bytes] : [], strays]).toEqual([false, sim.arqcs.map(({ bytes }) => bytes), []]);
    },
  );
});

describe("an unsubscription that the reader may have acted on keeps payments out", () => {
  it("while it is on its way", async () => {
    const { reader, requests } = await simulated();
    const [, payment] = [reader.unsubscribe("all"), reader.collectPayment(USD)].map(track);
    await pass();
    expect([payment.code, requests]).toEqual(["notSubscribed", ["SetNotificationSubscriptions"]]);
  });

  it.each([
    ["its response is lost", () => pass(10_000), "notSubscribed"],
    ["unless it is refused", (device) => device.answer("8204 80010113"), "pending"],
  ])("when %s", async (_, respond, code) => {
    const { device, reader } = await scripted();
    track(reader.unsubscribe(["TransactionInformationUpdate"]));
    await pass().then(() => respond(device));
    await pass();
    const payment = track(reader.collectPayment(USD));
    await pass();
    expect(payment.code).toBe(code);
  });
});

it("refuses to unsubscribe from what a running firmware update waits for", async () => {
  const { reader } = await simulated();
  const update = reader.updateFirmware(Uint8Array.of(1));
  expect((await failure(reader.unsubscribe("all"))).code).toBe("busy");
  await settle(update);
});

it("is closed when its connection is", async () => {
  const { reader } = await simulated({}, { reconnect: true });
  await reader.client.connection.close();
  for (const call of [() => reader.reconnect(), () => reader.waitForCardRemoval()]) {
    expect((await failure(call())).code).toBe("closed");
  }
});
