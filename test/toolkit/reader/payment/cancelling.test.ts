import { describe, expect, it } from "vitest";
import { FileId } from "../../../../toolkit/index.js";
import {
  arqc,
  batch,
  CANCEL,
  CANNOT_CANCEL,
  DONE,
  END,
  GET_FILE,
  IN_PROGRESS,
  NOTHING_RUNNING,
  presented,
  REMOVED,
  RESET_NOTICE,
  response,
  START,
  STARTED,
  tlv,
  wholeRead,
} from "./messages.js";
import { clean, openTill, ordinary, pass, settle, track, useTills, warned, without } from "./till.js";

useTills();

/** Each gives a sale up 2 seconds after it began. */
const ROUTES = [
  ["an abort", {}, (sale) => sale.abort()],
  ["cancelPayment", {}, (_, reader) => void track(reader.cancelPayment())],
  ["the time limit", { timeoutMs: 2000 }, () => {}],
];
const gapsOf = (times: number[]) => times.slice(1).map((time, index) => time - times[index]);

describe.each(ROUTES)("a sale that is given up by %s", (_, options, giveUp) => {
  async function givenUp(script, ...cancels) {
    const till = await openTill();
    till.device.on(CANCEL, ...cancels);
    const sale = await till.sell("A", script, options);
    await pass(2000);
    giveUp(sale, till.reader);
    return { ...till, sale };
  }

  it.each([1, 3, 40])("is cancelled again after %i refusals, at most 2 seconds apart, and no more", async (count) => {
    const refusals = Array(count).fill([30, CANNOT_CANCEL]);
    const { device, reader, sale } = await givenUp([STARTED, presented("insert")], ...refusals, [DONE, END]);
    await pass(200_000);
    const times = device.timesOf(CANCEL);
    expect([times[0], times.length]).toEqual([2000, count + 1]);
    expect(Math.max(...gapsOf(times))).toBeLessThanOrEqual(2000);
    expect(sale.summary).toEqual(options.timeoutMs ? { error: "timeout" } : without("cancelled"));
    expect(reader.status).toBe("idle");
  });

  it("is not cancelled again once the reader has ended it", async () => {
    const { device } = await givenUp([STARTED, presented("insert"), 4500, END], [CANNOT_CANCEL]);
    await pass(60_000);
    expect(device.timesOf(CANCEL).at(-1)).toBeLessThan(4500);
  });

  it.each([
    ["before a cancel that works", [presented(), arqc("A")], [DONE, END]],
    ["before a cancel that works, with no end", [presented(), arqc("A")], [DONE]],
    ["before a cancel whose end overtakes its answer", [presented(), arqc("A")], [END, 10, DONE]],
    ["before a cancel that is too late", [presented(), arqc("A")], [CANNOT_CANCEL, 100, END]],
    ["just before the answer", [presented()], [arqc("A"), DONE, END]],
    ["after a refusal", [presented()], [CANNOT_CANCEL, 400, arqc("A"), batch("A"), END]],
    ["after a refusal whose code is not known", [presented()], [response("80777777"), 400, arqc("A"), END]],
    ["by a fallback after a refusal", [presented("insert")], [CANNOT_CANCEL, 900, REMOVED, ...wholeRead("A", "swipe")]],
  ])("has cancelRequested if its card is read %s", async (_, before, cancel) => {
    const { sale, strays } = await givenUp([STARTED, ...before], cancel, [CANNOT_CANCEL]);
    expect(await sale.outcome()).toMatchObject({ card: "A", warnings: ["cancelRequested"] });
    expect(strays).toEqual([]);
  });

  describe("while the line is held", () => {
    const transfer = tlv("A2", "810400001000 820104", tlv("83", "00".repeat(32)));
    const announced = response("00000000", tlv("84", "D821 810400000300", transfer, "A300"));
    const getFile = (reader) => reader.getFile(FileId.EmvCaKeys, { timeoutMs: 600_000 });
    it.each([
      ["a getFile that is not answered", GET_FILE, [[]], getFile],
      ["a getFile whose file never comes", GET_FILE, [[announced]], getFile],
      [
        "a sendFile whose file is not acknowledged",
        "D812",
        [[DONE], []],
        (reader) => reader.sendFile(FileId.EmvCaKeys, new Uint8Array(100), { timeoutMs: 600_000 }),
      ],
      ["any request that is not answered", "DF01", [[]], (reader) => reader.client.echo({}, { timeoutMs: 600_000 })],
    ])("by %s, is cancelled at least every 2 seconds", async (_, id, scripts, hold) => {
      const { device, reader, sell } = await openTill();
      device.on(id, ...scripts);
      device.on(CANCEL, [CANNOT_CANCEL], [CANNOT_CANCEL], [DONE, END]);
      const sale = await sell("A", [STARTED], options);
      const [held, queued] = [track(hold(reader)), track(hold(reader))];
      await pass(2000);
      giveUp(sale, reader);
      await pass(20_000);
      const times = device.timesOf(CANCEL);
      expect(times).toHaveLength(3);
      expect(Math.max(...gapsOf([2000, ...times]))).toBeLessThanOrEqual(2000);
      expect(sale.summary).toEqual(options.timeoutMs ? { error: "timeout" } : without("cancelled"));
      expect([held.code, queued.code]).toEqual(["pending", "pending"]);
    });
  });

  it("is never sent if it was still waiting for the line", async () => {
    const { device, reader, sell } = await openTill();
    device.on("DF01", [5000, DONE]);
    device.on(CANCEL, [NOTHING_RUNNING]);
    track(reader.client.echo({}));
    const sale = await sell("A", ordinary("A"), options);
    await pass(2000);
    giveUp(sale, reader);
    await pass(20_000);
    expect([sale.endedAt, device.timesOf(START)]).toEqual([2000, []]);
  });

  it("is cancelled once its late response has come", async () => {
    const { device } = await givenUp([6000, STARTED], [DONE, END]);
    await pass(20_000);
    expect(device.timesOf(CANCEL)).toEqual([6000]);
  });
});

it("cancels nothing for an aborted sale that the reader then refuses", async () => {
  const { device, sell } = await openTill();
  (await sell("A", [300, IN_PROGRESS])).abort();
  await pass(20_000);
  expect(device.timesOf(CANCEL)).toEqual([]);
});

describe("cancelPayment", () => {
  it.each([
    ["in the tick in which it was started", undefined],
    ["before its response", [300, STARTED]],
    ["after its response", [STARTED]],
  ])("says that it cancelled a payment %s", async (_, script) => {
    const { device, reader, begin, sell } = await openTill();
    device.on(CANCEL, [() => device.play(...(device.timesOf(START).length > 0 ? [DONE, END] : [NOTHING_RUNNING]))]);
    const sale = script ? await sell("A", script) : begin("A");
    expect(await settle(reader.cancelPayment())).toBe("cancelled");
    expect(await sale.outcome()).toEqual(without("cancelled"));
    expect(await (await sell("B", ordinary("B"))).outcome()).toEqual(clean("B"));
  });

  it("says that nothing was running, and costs the next sale no wait", async () => {
    const { device, reader, sell } = await openTill();
    device.on(CANCEL, [NOTHING_RUNNING]);
    expect(await settle(reader.cancelPayment())).toBe("nothingRunning");
    expect(await (await sell("A", ordinary("A"))).outcome()).toEqual(clean("A"));
    expect(device.timesOf(START)).toEqual([0]);
  });

  it("keeps the card of a sale that a crashed process left out of the next sale", async () => {
    const { device, reader, sell, strayCards } = await openTill();
    device.on(CANCEL, [CANNOT_CANCEL, 600, arqc("X"), END]);
    const cancelling = track(reader.cancelPayment());
    expect(await (await sell("A", ordinary("A"))).outcome()).toEqual(clean("A"));
    expect([cancelling.value, strayCards()]).toEqual(["tooLate", ["X"]]);
  });
});

describe("a link that drops", () => {
  describe.each([true, false])("(reconnecting by itself: %s)", (reconnect) => {
    it.each([
      ["before the response", []],
      ["after the response", [STARTED]],
      ["during the read", [STARTED, presented()]],
      ["after the ARQC", [STARTED, presented(), arqc("A")]],
    ])("%s has the reader cancelled as soon as it is back, with no payment asked for", async (_, script) => {
      const { device, reader, sell } = await openTill({ reconnect });
      const sale = await sell("A", [...script, 100, () => device.unplug()]);
      expect([(await sale.outcome()).error, sale.endedAt]).toEqual(["disconnected", 100]);
      await settle(reader.reconnect());
      const backAt = Date.now();
      await pass(20_000);
      expect([device.timesOf(START), device.timesOf(CANCEL)]).toEqual([[0], [backAt]]);
    });
  });

  it("again during that cancel has it sent again", async () => {
    const { device, sell } = await openTill({ reconnect: true });
    device.on(CANCEL, [() => device.unplug()], [DONE, END]);
    await sell("A", [STARTED, () => device.unplug()]);
    await pass(20_000);
    expect([device.opens, device.timesOf(CANCEL).length]).toEqual([3, 2]);
  });

  it.each([
    ["after a sale", ordinary("A", "tap", 0)],
    ["after the end, while batch data is awaited", [STARTED, presented(), arqc("A"), END]],
    ["after a refusal", [IN_PROGRESS]],
  ])("%s has nothing cancelled", async (_, script) => {
    const { device, sell } = await openTill({ reconnect: true });
    await sell("A", [...script, 10, () => device.unplug()]);
    await pass(20_000);
    expect([device.opens, device.timesOf(CANCEL)]).toEqual([2, []]);
  });
});

it("cancels a sale whose request a broker held up until after the call had failed", async () => {
  const { device, sell, strays } = await openTill({ timeoutMs: 3000 });
  // The broker keeps the order, so the reader gets the cancel right behind the request.
  device.on(CANCEL, [2001, DONE, END]);
  const sale = await sell("A", [5000, STARTED]);
  expect(await sale.outcome()).toEqual({ error: "timeout" });
  expect(await (await sell("B", ordinary("B"))).outcome()).toEqual(clean("B"));
  expect([device.timesOf(CANCEL), device.timesOf(START), strays]).toEqual([[3000], [0, 5001], []]);
});

describe("a time limit that runs out while a chip is read", () => {
  async function outOfTime(...afterLimit) {
    const till = await openTill();
    till.device.on(CANCEL, [CANNOT_CANCEL]);
    const script = [STARTED, 1000, presented("insert"), 1000, ...afterLimit];
    return { ...till, sale: await till.sell("A", script, { timeoutMs: 2000 }) };
  }

  it.each([1, 400, 4999])("waits for a card that takes %i ms more", async (ms) => {
    const { sale, strays } = await outOfTime(ms, arqc("A", "insert"), batch("A"), END);
    expect([await sale.outcome(), sale.endedAt, strays]).toEqual([warned("A", "cancelRequested"), 2000 + ms, []]);
  });

  it("puts the card on the error if no end follows within 5 seconds", async () => {
    const { sale, strays } = await outOfTime(400, arqc("A", "insert"));
    expect(await sale.outcome()).toEqual({ error: "timeout", card: "A", warnings: ["cancelRequested"] });
    expect([sale.endedAt, strays]).toEqual([7000, []]);
  });

  it("gives up after 5 seconds, says that a card may have been read, and makes a stray of it", async () => {
    const { sale, strayCards } = await outOfTime(5001, arqc("A", "insert"), END);
    expect([await sale.outcome(), sale.endedAt]).toEqual([{ error: "timeout" }, 7000]);
    expect(sale.result.message).toMatch(/card may have been read/);
    await pass(1);
    expect(strayCards()).toEqual(["A for A"]);
  });

  it("ends when the reader does, if the chip fails", async () => {
    const { sale } = await outOfTime(400, END);
    expect(await sale.outcome()).toEqual({ error: "timeout" });
    expect(sale.endedAt).toBeLessThanOrEqual(2900);
  });
});

describe("closing", () => {
  it.each([
    ["a card was presented and the reader cannot cancel", [presented("insert")], [CANNOT_CANCEL], true],
    ["the reader cannot cancel", [], [CANNOT_CANCEL], true],
    ["a card was presented and the reader is silent", [presented("insert")], [], true],
    ["the reader cancels before any card", [], [DONE, END], false],
  ])("says whether a card may have been read when %s", async (_, script, cancel, mayHaveRead) => {
    const { device, reader, sell } = await openTill();
    device.on(CANCEL, cancel);
    const sale = await sell("A", [STARTED, ...script]);
    await settle(reader.close());
    expect(await sale.outcome()).toEqual({ error: "closed" });
    expect(/card may have been read/.test(sale.result.message)).toBe(mayHaveRead);
    expect(Date.now()).toBeLessThanOrEqual(1000);
  });

  it("says so too when the time limit has run out already", async () => {
    const { device, reader, sell } = await openTill();
    device.on(CANCEL, [CANNOT_CANCEL]);
    const sale = await sell("A", [STARTED, presented("insert")], { timeoutMs: 2000 });
    await pass(2100);
    await settle(reader.close());
    await sale.outcome();
    expect(sale.result.message).toMatch(/card may have been read/);
  });

  it("hands over a card that comes while it waits", async () => {
    const { device, reader, sell } = await openTill();
    device.on(CANCEL, [CANNOT_CANCEL, 400, arqc("A", "insert"), END]);
    const sale = await sell("A", [STARTED, presented("insert")]);
    await settle(reader.close());
    expect(await sale.outcome()).toEqual({ error: "closed", card: "A", warnings: ["cancelRequested"] });
  });
});

describe("the notice of a reset, on a link that stays up,", () => {
  it.each([
    ["waits for a card", [STARTED], { error: "disconnected" }, clean("B")],
    // It saw a card, and neither that card's ARQC nor its end ever came.
    ["reads one", [STARTED, presented()], { error: "disconnected" }, warned("B", "maybeEarlierCard")],
    ["has its ARQC", [STARTED, presented(), arqc("A")], { error: "disconnected", card: "A", warnings: [] }, clean("B")],
  ])("at once ends and cancels a sale that %s", async (_, script, summary, next) => {
    const { device, sell } = await openTill();
    device.on(CANCEL, [NOTHING_RUNNING]);
    const sale = await sell("A", [...script, 700, RESET_NOTICE]);
    expect([await sale.outcome(), sale.endedAt]).toEqual([summary, 700]);
    expect(await (await sell("B", ordinary("B"))).outcome()).toEqual(next);
    expect(device.timesOf(CANCEL)[0]).toBe(700);
  });

  it("at once ends a sale whose request it swallowed, and the next one runs", async () => {
    const { device, sell } = await openTill();
    device.on(CANCEL, [NOTHING_RUNNING]);
    const sale = await sell("A", [700, RESET_NOTICE]);
    expect([await sale.outcome(), sale.endedAt]).toEqual([{ error: "disconnected" }, 700]);
    expect(await (await sell("B", ordinary("B"))).outcome()).toEqual(clean("B"));
  });

  it.each([1, 30, 254])("ends no further sale when it repeats every %i seconds", async (seconds) => {
    const { device, sell } = await openTill();
    device.on(CANCEL, [NOTHING_RUNNING]);
    const a = await sell("A", [
      STARTED,
      ...Array(20)
        .fill([RESET_NOTICE, seconds * 1000])
        .flat(),
    ]);
    expect(await a.outcome()).toEqual({ error: "disconnected" });
    for (const customer of "BC") {
      const sale = await sell(customer, ordinary(customer, "tap", seconds * 1000 + 1), { timeoutSeconds: 255 });
      expect(await sale.outcome()).toEqual(clean(customer));
    }
  });

  it("cancels nothing between sales, and ends a sale again on the next day", async () => {
    const { device, sell } = await openTill();
    device.play(RESET_NOTICE);
    await pass(23 * 3_600_000);
    expect(device.timesOf(CANCEL)).toEqual([]);
    expect(await (await sell("A", [STARTED, RESET_NOTICE])).outcome()).toEqual({ error: "disconnected" });
  });
});
