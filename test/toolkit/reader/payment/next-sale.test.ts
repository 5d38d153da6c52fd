import { describe, expect, it } from "vitest";
import {
  arqc,
  batch,
  CANCEL,
  CANNOT_CANCEL,
  DONE,
  END,
  NFC_TAG,
  NOTHING_RUNNING,
  presented,
  REMOVED,
  SEATED,
  START,
  STARTED,
  UNSEATED,
  wholeRead,
} from "./messages.js";
import { clean, openTill, ordinary, pass, settle, useTills, warned, whose, without } from "./till.js";

useTills();

const LATE_READS = [
  ["its ARQC and its end", [arqc("A"), END]],
  ["a whole read", wholeRead("A")],
  ["its ARQC, twice, and its end", [arqc("A"), 20, arqc("A"), END]],
  ["its card event, its end and then its ARQC", [presented(), END, 20, arqc("A")]],
];

describe.each([
  ["nothing running", NOTHING_RUNNING],
  ["cancelled", DONE],
])("after a sale whose cancel was answered with %s", (_, answer) => {
  describe.each([0, 50, 1500, 2900])("and which %i ms later sends", (delayMs) => {
    it.each(LATE_READS)("%s, having timed out, each sale gets its own card", async (_, late) => {
      const { device, sell, strayCards } = await openTill();
      device.on(CANCEL, [answer, delayMs, ...late]);
      const a = await sell("A", [STARTED], { timeoutMs: 5000 });
      await a.outcome();
      const b = await sell("B", ordinary("B"), { amount: 99_900 });
      expect(await b.outcome()).toEqual(clean("B"));
      expect([...strayCards(), ...(a.summary.card ? [`${a.summary.card} for A`] : [])]).toEqual(["A for A"]);
      expect(a.summary).not.toEqual(clean("A"));
    });

    it.each(LATE_READS)("%s, having lost its link, each sale gets its own card", async (_, late) => {
      const { device, reader, sell, strayCards } = await openTill({ reconnect: true });
      device.on(CANCEL, [answer, delayMs, ...late]);
      const a = await sell("A", [STARTED, 1000, () => device.unplug()]);
      expect(await a.outcome()).toEqual({ error: "disconnected" });
      await settle(reader.reconnect());
      expect(await (await sell("B", ordinary("B"))).outcome()).toEqual(clean("B"));
      expect(strayCards()).toEqual(["A for A"]);
    });
  });

  it.each([0, 100, 1500, 2999])("the next starts the moment its end comes, %i ms later", async (delayMs) => {
    const { device, sell } = await openTill();
    device.on(CANCEL, [answer, delayMs, END]);
    const a = await sell("A", [STARTED]);
    a.abort();
    const b = await sell("B", ordinary("B"));
    expect(await b.outcome()).toEqual(clean("B"));
    expect(a.summary).toEqual(without("cancelled"));
    expect([device.timesOf(START), device.timesOf(CANCEL)]).toEqual([[0, delayMs], [0]]);
  });

  it("the next starts 3 seconds after that answer if no end comes", async () => {
    const { device, sell } = await openTill();
    device.on(CANCEL, [400, answer]);
    (await sell("A", [STARTED])).abort();
    expect(await (await sell("B", ordinary("B"))).outcome()).toEqual(clean("B"));
    expect(device.timesOf(START)).toEqual([0, 3400]);
  });

  it("the next does not go out before that answer, even if the end has come", async () => {
    const { device, sell } = await openTill();
    device.on(CANCEL, [END, 400, answer]);
    (await sell("A", [STARTED])).abort();
    expect(await (await sell("B", ordinary("B"))).outcome()).toEqual(clean("B"));
    expect(device.timesOf(START)).toEqual([0, 400]);
  });

  it.each([
    ["with no card event", [STARTED], []],
    ["with its card event before the cancel", [STARTED, presented()], []],
    ["with its card event before the cancel, behind the next customer's", [STARTED, presented()], [presented()]],
  ])("a card that comes too late to wait for, %s, is not clean in the next", async (_, first, second) => {
    const { device, sell } = await openTill();
    device.on(CANCEL, [answer], [DONE, END]);
    (await sell("A", first)).abort();
    const b = await sell("B", [STARTED, 500, ...second, arqc("A"), END]);
    expect(await b.outcome()).toEqual(warned("A", "maybeEarlierCard"));
    // That end may have been A's, and then the reader is still asking.
    expect(device.timesOf(CANCEL)).toEqual([0, 3500]);
  });

  it("an end that comes too late to wait for does not leave the reader asking", async () => {
    const { device, sell } = await openTill();
    device.on(CANCEL, [answer, 3500, END], [DONE, END]);
    (await sell("A", [STARTED])).abort();
    expect(await (await sell("B", [STARTED])).outcome()).toEqual(without("noCard"));
    await pass();
    expect(device.timesOf(CANCEL)).toEqual([0, 3500]);
  });
});

it("does not take the card for clean that follows the end of a sale which timed out and showed no card", async () => {
  const { device, sell } = await openTill();
  device.on(CANCEL, [NOTHING_RUNNING, 50, END, 50, arqc("A")], [DONE, END]);
  await (await sell("A", [STARTED], { timeoutMs: 5000 })).outcome();
  expect(await (await sell("B", [STARTED, 4000, END])).outcome()).toEqual(warned("A", "maybeEarlierCard"));
});

it("puts a card down to the interrupted sale if it comes while the reader proves to be the same", async () => {
  const { device, reader, sell, strayCards } = await openTill({ reconnect: true });
  await (await sell("A", [STARTED, presented(), () => device.unplug()])).outcome();
  device.opening = async () => void setTimeout(() => device.play(arqc("A"), END));
  await settle(reader.reconnect());
  expect(await (await sell("B", ordinary("B"))).outcome()).toEqual(clean("B"));
  expect(strayCards()).toEqual(["A for A"]);
});

describe("a sale after an NFC session", () => {
  const works = [
    ["ends it with its last command", (tag) => tag.exchange(Uint8Array.of(0x30, 4), { last: true })],
    ["just returns", async () => {}],
    ["throws", () => Promise.reject(new Error("Not our tag."))],
  ];
  describe.each([0, 100, 2900])("whose end comes %i ms late", (delayMs) => {
    it.each(works)("is clean when the work %s", async (_, work) => {
      const { device, reader, sell, strays } = await openTill();
      device.on(START, [STARTED, 200, ...NFC_TAG]);
      device.on("1100", [DONE]);
      device.on(CANCEL, [NOTHING_RUNNING, delayMs, END]);
      await settle(reader.withNfcTag(work).catch(() => {}));
      expect(await (await sell("B", ordinary("B"))).outcome()).toEqual(clean("B"));
      expect([device.timesOf(START), strays]).toEqual([[0, 200 + delayMs], []]);
    });
  });

  it("does not get the payment card that was tapped in the session", async () => {
    const { device, reader, sell, strayCards } = await openTill();
    device.on(START, [STARTED]);
    device.on(CANCEL, [NOTHING_RUNNING, 100, ...wholeRead("X")]);
    await expect(settle(reader.withNfcTag(async () => {}, { timeoutMs: 2000 }))).rejects.toHaveProperty(
      "code",
      "timeout",
    );
    expect(await (await sell("B", ordinary("B"))).outcome()).toEqual(clean("B"));
    expect(strayCards()).toEqual(["X"]);
  });
});

describe("a sale that is asked for in the tick of an abort", () => {
  it.each([
    ["before the request went out", undefined, [0]],
    ["before its response", [300, STARTED], [0, 400]],
    ["after its response", [STARTED], [0, 100]],
  ])("waits for the one that was aborted %s, and then runs", async (_, script, starts) => {
    const { device, begin, sell } = await openTill();
    device.on(CANCEL, [DONE, 100, END]);
    const a = script ? await sell("A", script) : begin("A");
    a.abort();
    expect(await (await sell("B", ordinary("B"))).outcome()).toEqual(clean("B"));
    expect([a.summary, device.timesOf(START)]).toEqual([without("cancelled"), starts]);
  });

  it("leaves the aborted sale the card that it was too late to cancel", async () => {
    const { device, sell } = await openTill();
    device.on(CANCEL, [CANNOT_CANCEL]);
    const a = await sell("A", [STARTED, presented(), 4000, arqc("A"), batch("A"), END]);
    a.abort();
    expect(await (await sell("B", ordinary("B"))).outcome()).toEqual(clean("B"));
    expect([a.summary, device.timesOf(START)]).toEqual([warned("A", "cancelRequested"), [0, 4000]]);
  });

  it.each([
    ["cannot cancel", [CANNOT_CANCEL]],
    ["does not answer the cancel", []],
  ])("sends nothing while the reader %s, and is refused after 10 seconds", async (_, script) => {
    const { device, sell } = await openTill();
    device.on(CANCEL, script);
    (await sell("A", [STARTED])).abort();
    const b = await sell("B", ordinary("B"));
    expect([await b.outcome(), b.endedAt, device.timesOf(START)]).toEqual([{ error: "busy" }, 10_000, [0]]);
  });

  it("can itself be aborted while it waits, and is then never sent", async () => {
    const { device, sell } = await openTill();
    (await sell("A", [STARTED])).abort();
    const b = await sell("B", ordinary("B"));
    b.abort();
    await pass(20_000);
    expect([b.summary, b.endedAt, device.timesOf(START)]).toEqual([without("cancelled"), 0, [0]]);
  });
});

it.each([
  ["a tap", ordinary("A", "tap", 700), "cardRead"],
  ["a swipe", ordinary("A", "swipe", 700), "cardRead"],
  ["a chip that was taken out", [...ordinary("A", "insert", 700), REMOVED], "cardRead"],
  ["batch data just behind the end", [STARTED, 690, presented(), arqc("A"), END, 10, batch("A")], "cardRead"],
  ["no card", [STARTED, 700, END], "noCard"],
])("adds no wait to a sale after an ordinary one with %s", async (_, script, outcome) => {
  const { device, sell } = await openTill();
  device.on(CANCEL, [NOTHING_RUNNING]);
  const a = await sell("A", script);
  expect(await a.outcome()).toMatchObject({ outcome, warnings: [] });
  const b = await sell("B", ordinary("B", "tap", 300));
  expect(await b.outcome()).toEqual(clean("B"));
  expect([a.endedAt, device.timesOf(START), b.endedAt, device.timesOf(CANCEL)]).toEqual([700, [0, 700], 1000, []]);
});

describe("an ARQC with the bytes of an earlier sale's", () => {
  it.each([
    ["alone", [arqc("A")], without("noCard", "repeatedArqc")],
    ["as a whole read", [presented(), arqc("A"), batch("A")], without("noCard", "repeatedArqc")],
    ["before the sale's own", [arqc("A"), presented(), arqc("B")], warned("B", "repeatedArqc")],
    ["after the sale's own", [presented(), arqc("B"), arqc("A")], warned("B", "repeatedArqc")],
  ])("is not handed over again, and the result says so, when it comes %s", async (_, script, summary) => {
    const stored = [];
    const { sell, strays } = await openTill({ onCardRead: (card) => stored.push(whose(card.arqc)) });
    await (await sell("A", ordinary("A"))).outcome();
    expect(await (await sell("B", [STARTED, 100, ...script, END])).outcome()).toEqual(summary);
    expect([strays, stored.filter((card) => card === "A")]).toEqual([[], ["A"]]);
  });

  it("is no reason to warn when it is a repeat of the sale's own", async () => {
    const { sell } = await openTill();
    expect(await (await sell("A", [STARTED, presented(), arqc("A"), 100, arqc("A"), END])).outcome()).toEqual(
      clean("A"),
    );
  });
});

describe("a card that was not seen to leave the slot", () => {
  const read = [arqc("B", "insert"), END];
  describe.each([
    ["was read", ordinary("A", "insert")],
    ["was read with no card event", [STARTED, arqc("A", "insert"), END]],
    ["failed", [STARTED, presented("insert"), END]],
  ])("after it %s", (_, first) => {
    it.each([
      ["reports it again", [presented("insert"), ...read]],
      ["does not report it again", read],
      ["reports its removal before the ARQC", [presented("insert"), REMOVED, ...read]],
      ["reports its removal after the ARQC", [arqc("B", "insert"), REMOVED, END]],
    ])("is a warning on the next sale if the reader %s", async (_, second) => {
      const { sell } = await openTill();
      await (await sell("A", first)).outcome();
      const { card, warnings } = await (await sell("B", [STARTED, ...second])).outcome();
      expect([card, warnings]).toEqual(["B", expect.arrayContaining(["cardLeftInReader"])]);
    });
  });

  it.each([
    ["between the sales", [REMOVED], []],
    ["as a device event", [UNSEATED, SEATED], []],
    ["when the next has started", [], [REMOVED]],
  ])("is no warning once its removal is reported %s", async (_, between, during) => {
    const { device, sell } = await openTill();
    await (await sell("A", ordinary("A", "insert"))).outcome();
    device.play(...between);
    expect(await (await sell("B", [STARTED, ...during, ...wholeRead("B", "insert")])).outcome()).toEqual(clean("B"));
  });

  it("is still a warning after the link was down, and after a sale that nobody paid", async () => {
    const { device, reader, sell } = await openTill({ reconnect: true });
    await (await sell("A", ordinary("A", "insert"))).outcome();
    device.unplug();
    await settle(reader.reconnect());
    await (await sell("B", [STARTED, END])).outcome();
    expect(await (await sell("C", ordinary("C", "insert"))).outcome()).toEqual(warned("C", "cardLeftInReader"));
  });
});
