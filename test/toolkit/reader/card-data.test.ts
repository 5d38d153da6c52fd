import { inspect } from "node:util";
import { describe, expect, it } from "vitest";
import { DynaFlexError, InterruptedOpenError, InterruptedPaymentError, Reader, toHex } from "../../../toolkit/index.js";
import { ScriptedReader } from "../../runtime/connection/scripted-reader.js";
import { arqcHex, pass, record, scripted, track, USD, useFakeClock } from "./rig.js";

useFakeClock();

const ARQC = "10080202";
const CANNOT_CANCEL = "8204 80020305";
const NO_TRANSACTION = "8204 80020304";

/** A payment whose request has been sent and, unless told otherwise, accepted. */
async function running({ accept = true, ...options } = {}) {
  const rig = await scripted();
  const strays = record(rig.reader, "strayArqc");
  const abort = new AbortController();
  const payment = track(rig.reader.collectPayment({ ...USD, signal: abort.signal, batchDataWaitMs: 0, ...options }));
  await pass();
  if (accept) rig.device.answer("8204 01000000");
  const end = () => rig.notify("0105", "10000000");
  return { ...rig, strays, payment, end, abort: () => abort.abort() };
}

const bytesOf = (holder) => toHex(holder.arqc.bytes);

describe("aborting", () => {
  it("sends nothing if the signal has aborted already", async () => {
    const { payment, sent } = await running({ accept: false, signal: AbortSignal.abort() });
    expect([payment.value.outcome, sent()]).toEqual(["cancelled", []]);
  });

  it("cancels on the reader, even if no notification follows", async () => {
    const { device, payment, abort, sent } = await running();
    abort();
    await pass();
    device.answer();
    await pass(1000);
    expect([payment.value, sent()]).toEqual([{ outcome: "cancelled", ...USD, warnings: [] }, ["1001", "1008"]]);
  });

  it.each([
    ["accepts", "8204 01000000", ["1001", "1008"]],
    ["refuses", "8204 80020308", ["1001"]],
  ])("waits for the response, and cancels only if the reader accepts: it %s", async (_, status, expected) => {
    const { device, abort, sent } = await running({ accept: false });
    abort();
    await pass(100);
    device.answer(status);
    await pass();
    expect(sent()).toEqual(expected);
  });

  it("still gives the ARQC when it is too late to cancel, however long it takes", async () => {
    const { device, payment, abort, attach, end } = await running();
    abort();
    await pass();
    device.answer(CANNOT_CANCEL);
    await pass(20_000);
    attach(ARQC, arqcHex());
    end();
    await pass();
    expect(bytesOf(payment.value)).toBe(arqcHex());
  });

  it("gives an ARQC that came before a cancel that worked", async () => {
    const { device, payment, abort, attach, end } = await running();
    attach(ARQC, arqcHex());
    abort();
    await pass();
    device.answer();
    end();
    await pass();
    expect(payment.value.outcome).toBe("cardRead");
  });
});

describe("a payment that breaks off after its ARQC", () => {
  it.each([
    ["disconnected", ({ device }) => device.unplug()],
    ["timeout", () => pass(120_000)],
    ["closed", ({ reader }) => void reader.close()],
  ])("carries it on the %s error, out of sight of loggers", async (code, breakOff) => {
    const rig = await running();
    rig.attach(ARQC, arqcHex());
    await breakOff(rig);
    await pass(1000);
    const { error } = rig.payment;
    expect(error).toBeInstanceOf(InterruptedPaymentError);
    expect([error.code, bytesOf(error), error.payment.entryMode, rig.strays]).toEqual([code, arqcHex(), "insert", []]);
    const printed =
      inspect(error, { depth: 20, showHidden: true }) + JSON.stringify(error) + JSON.stringify({ ...error });
    expect(printed).not.toMatch(/Uint8Array|9876543210|"0":/);
  });

  it("carries one that arrives while the reader is closing", async () => {
    const { reader, payment, attach, sent } = await running();
    void reader.close();
    await pass(500);
    attach(ARQC, arqcHex());
    await pass(500);
    expect([payment.code, bytesOf(payment.error), sent()]).toEqual(["closed", arqcHex(), ["1001", "1008"]]);
  });

  it("succeeds if only the batch data was still to come", async () => {
    const { device, payment, attach, end } = await running({ batchDataWaitMs: 500 });
    attach(ARQC, arqcHex());
    end();
    device.unplug();
    await pass();
    expect(bytesOf(payment.value)).toBe(arqcHex());
  });
});

describe("an ARQC that does not parse", () => {
  it("is handed over as bytes, with the reason", async () => {
    const { payment, attach, end } = await running();
    attach(ARQC, "0040F9");
    end();
    await pass();
    expect(payment.value).toMatchObject({
      outcome: "cardRead",
      entryMode: "insert",
      arqc: { error: { code: "truncated" } },
    });
    expect(bytesOf(payment.value)).toBe("0040F9");
  });

  it.each([
    ["its own length is wrong", "8406 0101 8440 ABCD"],
    ["the payload's length is wrong", "8440 0101 8402 ABCD"],
    ["it is under another tag", "8406 0101 8502 ABCD"],
  ])("is handed over as the whole message if %s", async (_, payload) => {
    const { payment, notify, end } = await running();
    notify("0101", ARQC, payload);
    end();
    await pass();
    expect(bytesOf(payment.value)).toBe(`AA00810483000101 8204${ARQC} ${payload}`.replaceAll(" ", ""));
    expect(payment.value.arqc.error.code).toBeDefined();
  });

  it("is mentioned if it was lost on the way", async () => {
    const { device, payment, end } = await running();
    device.emit("AA");
    end();
    await pass();
    expect(payment.value).toMatchObject({ outcome: "noCard", fault: { code: "invalidMessage" } });
  });
});

describe("each ARQC is handed over once", () => {
  it("ignores a repeat during the payment, after it and in the next", async () => {
    const { reader, device, payment, attach, end, strays } = await running();
    attach(ARQC, arqcHex());
    attach(ARQC, arqcHex());
    end();
    await pass();
    attach(ARQC, arqcHex());
    const next = track(reader.collectPayment(USD));
    await pass();
    device.answer();
    attach(ARQC, arqcHex());
    end();
    await pass();
    expect([payment.value.outcome, next.value.outcome, strays]).toEqual(["cardRead", "noCard", []]);
  });

  it("gives the payment the latest of two, and makes an event of the other", async () => {
    const { payment, attach, end, strays } = await running();
    attach(ARQC, arqcHex("01"));
    attach(ARQC, arqcHex("02"));
    end();
    await pass();
    expect([bytesOf(payment.value), strays.map(bytesOf), strays[0].reason]).toEqual([
      arqcHex("02"),
      [arqcHex("01")],
      "superseded",
    ]);
  });

  it("does not let an end that came before the response, with no sign of a card, settle the payment", async () => {
    const { device, payment, attach, end } = await running({ accept: false });
    end();
    device.answer();
    await pass(1000);
    expect(payment.code).toBe("pending");
    attach(ARQC, arqcHex());
    end();
    await pass();
    expect(payment.value).toMatchObject({ outcome: "cardRead", warnings: [] });
  });

  it("takes what follows the response in the same tick", async () => {
    const { payment, attach, end } = await running();
    attach(ARQC, arqcHex());
    end();
    await pass();
    expect(bytesOf(payment.value)).toBe(arqcHex());
  });

  it("makes an event of one that comes after the end", async () => {
    const { payment, attach, end, strays } = await running();
    end();
    attach(ARQC, arqcHex());
    await pass();
    expect([payment.value.outcome, strays.map(({ reason }) => reason)]).toEqual(["noCard", ["outsidePayment"]]);
  });

  it("keeps one that arrives while the link opens until someone listens", async () => {
    const device = new ScriptedReader();
    const transport = {
      async open(events) {
        const link = await device.open(events);
        device.emit(`AA00 8104 83000101 8204 ${ARQC} 8438 0101 8434 ${arqcHex()}`);
        return link;
      },
    };
    const reader = await Reader.open(transport);
    await pass(60_000);
    const strays = record(reader, "strayArqc");
    await pass();
    const second = record(reader, "strayArqc");
    await pass();
    expect([strays.map(bytesOf), second]).toEqual([[arqcHex()], []]);
  });
});

describe("an ARQC that arrives during an open that fails", () => {
  const notification = `AA00 8104 83000101 8204 ${ARQC} 8438 0101 8434 ${arqcHex()}`;
  const unplugged = () => new DynaFlexError("disconnected", "It was unplugged.");

  /** The error of an open that `fail` spoils once the reader has sent `messages`. */
  async function failedOpen(messages, fail, options) {
    const device = new ScriptedReader();
    const transport = {
      async open(events) {
        const link = await device.open(events);
        for (const message of messages) device.emit(message);
        fail(events);
        return link;
      },
    };
    const opening = Reader.open(transport, options).catch((error) => error);
    await pass(60_000);
    return opening;
  }

  it.each([
    ["the link drops as it opens", (events) => events.closed(unplugged()), {}, "disconnected"],
    [
      "the link drops later",
      (events) => setTimeout(events.closed, 10, unplugged()),
      { reconnect: true },
      "disconnected",
    ],
    ["the reader never says who it is", () => {}, { reconnect: true, timeoutMs: 100 }, "timeout"],
  ])("is in the error, once and out of sight, when %s", async (_, fail, options, code) => {
    const error = await failedOpen([notification, notification], fail, options);
    expect(error).toBeInstanceOf(InterruptedOpenError);
    expect([error.code, error.strayArqcs.map(bytesOf)]).toEqual([code, [arqcHex()]]);
    expect(inspect(error, { depth: null, showHidden: true }) + JSON.stringify(error)).not.toMatch(/Uint8Array|"arqc"/);
  });

  it("leaves the error as it is when no card came", async () => {
    const cause = unplugged();
    expect(await failedOpen([], (events) => events.closed(cause))).toBe(cause);
  });
});

describe("after a payment that timed out", () => {
  it("cancels it at once, and starts the next only when the reader has ended it", async () => {
    const { reader, device, payment, end, sent } = await running({ timeoutMs: 1000 });
    await pass(1000);
    const next = track(reader.collectPayment(USD));
    await pass();
    device.answer();
    await pass(500);
    expect([payment.code, sent()]).toEqual(["timeout", ["1001", "1008"]]);
    end();
    await pass();
    expect([next.code, sent()]).toEqual(["pending", ["1001", "1008", "1001"]]);
  });

  it("cancels again if the first cancel got no answer, and starts the next 3 seconds after one", async () => {
    const { reader, device, sent } = await running({ timeoutMs: 1000 });
    await pass(12_000);
    track(reader.collectPayment(USD));
    device.answer(NO_TRANSACTION);
    await pass(2999);
    expect(sent()).toEqual(["1001", "1008", "1008"]);
    await pass(1);
    expect(sent()).toEqual(["1001", "1008", "1008", "1001"]);
  });

  it("refuses the next after 10 seconds while the reader cannot cancel", async () => {
    const { reader, device, sent } = await running({ timeoutMs: 1000 });
    device.write = async () => queueMicrotask(() => device.answer(CANNOT_CANCEL));
    await pass(1000);
    const next = track(reader.collectPayment(USD));
    await pass(9999);
    expect(next.code).toBe("pending");
    await pass(1);
    expect([next.code, sent().lastIndexOf("1001")]).toEqual(["busy", 0]);
  });

  it("is not blocked for good by a refusal of the cancel whose code is not known", async () => {
    const { reader, device, sent } = await running({ timeoutMs: 1000 });
    device.write = async () => queueMicrotask(() => device.answer("8204 80777777"));
    await pass(10_000);
    const next = track(reader.collectPayment(USD));
    await pass(10_000);
    expect([next.code, sent().lastIndexOf("1001")]).toEqual(["busy", 0]);
    track(reader.collectPayment(USD));
    await pass();
    expect(sent().at(-1)).toBe("1001");
  });

  it("never sends the request again when its response is lost", async () => {
    const { payment, sent } = await running({ accept: false });
    await pass(20_000);
    expect([payment.code, sent()]).toEqual(["timeout", ["1001", "1008"]]);
    await pass(300_000);
    expect(sent().lastIndexOf("1001")).toBe(0);
  });
});
