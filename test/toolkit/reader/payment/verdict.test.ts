import { describe, expect, it } from "vitest";
import { APPROVED, DECLINED, openEmvTill, read, UNKNOWN, verdict, verdictOf } from "./full-emv.js";
import {
  arqc,
  attached,
  CANCEL,
  DONE,
  END,
  NOTHING_RUNNING,
  presented,
  RESET_NOTICE,
  RESUME,
  START,
  STARTED,
  WRONG_STATE,
} from "./messages.js";
import { delay, pass, record, track, useTills, whose } from "./till.js";

useTills();

const declining = () => delay(1000).then(() => ({ approved: false }));
const CARD_DECLINED = { verdict: "declined", reversalDue: true };

describe.each([
  ["response, batch data, end", (data) => [DONE, 50, data, 50, END]],
  ["response, end, batch data", (data) => [DONE, 50, END, 2999, data]],
  ["batch data, response, end", (data) => [data, 50, DONE, 50, END]],
  ["batch data, end, response", (data) => [data, 50, END, 50, DONE]],
  ["end, response, batch data", (data) => [END, 50, DONE, 50, data]],
  ["end, batch data, response", (data) => [END, 50, data, 50, DONE]],
  ["one tick", (data) => [DONE, data, END]],
  ["no response", (data) => [data, END]],
  ["repeats", (data) => [DONE, data, arqc("A"), data, END, END]],
])("the verdict, with the reader's last words as %s,", (_, order) => {
  it.each([
    [true, "accept", APPROVED],
    [true, "decline", CARD_DECLINED],
    [true, "error", UNKNOWN],
    [true, "unnamed", UNKNOWN],
    [false, "decline", DECLINED],
    [false, "accept", DECLINED],
  ])("follows from the issuer's approval (%s) and the card's %s", async (approved, status, expected) => {
    const { device, sell, askedCards, strays, errors } = await openEmvTill({ issuer: () => ({ approved }) });
    device.on(RESUME, order(verdict(status)));
    const sale = await sell("A", read("A"));
    expect([await verdictOf(sale), whose(sale.result.batchData)]).toEqual([expected, "A"]);
    await pass(60_000);
    expect([askedCards(), device.timesOf(RESUME), device.timesOf(CANCEL)]).toEqual([["A"], [0], []]);
    expect([strays, errors]).toEqual([[], []]);
  });
});

describe("a verdict that does not come", () => {
  describe.each([
    ["approved", undefined, UNKNOWN],
    ["declined", declining, DECLINED],
  ])("after the issuer %s", (_, issuer, expected) => {
    it.each([
      ["no batch data follows the end", () => [DONE, END], undefined, 4000],
      ["the batch data is too late", () => [DONE, END, 3001, verdict("accept")], undefined, 4000],
      ["the batch data does not parse", () => [DONE, attached("20080302", "00"), END], undefined, 1000],
      ["the reader has no sale", () => [NOTHING_RUNNING], "commandFailed", 1000],
      ["the reader waits for no answer", () => [WRONG_STATE], "commandFailed", 1000],
      ["a refusal follows batch data", () => [verdict("accept"), WRONG_STATE], "commandFailed", 1000],
      ["the link drops before the response", (device) => [() => device.unplug()], "disconnected", 1000],
      ["the link drops after it", (device) => [DONE, 100, () => device.unplug()], "disconnected", 1100],
      ["the reader resets", () => [DONE, 100, RESET_NOTICE], "disconnected", 1100],
    ])("is not made up if %s", async (_, script, error, endedAt) => {
      const { device, sell } = await openEmvTill({ issuer });
      device.on(RESUME, script(device));
      const sale = await sell("A", read("A"));
      expect([await verdictOf(sale), sale.summary.card, sale.endedAt]).toEqual([{ ...expected, error }, "A", endedAt]);
    });
  });

  it.each([
    ["refuses the answer", [WRONG_STATE]],
    ["does not respond", []],
    ["never ends", [DONE]],
  ])("has a reader cancelled that %s, and the answer is not sent again", async (_, script) => {
    const { device, sell } = await openEmvTill();
    device.on(RESUME, script);
    expect(await verdictOf(await sell("A", read("A")))).toMatchObject({ ...UNKNOWN, error: expect.any(String) });
    await pass(60_000);
    expect([device.timesOf(RESUME).length, device.timesOf(CANCEL).length]).toEqual([1, 1]);
  });

  it("is waited for as long as batchDataWaitMs says", async () => {
    const { device, sell } = await openEmvTill();
    device.on(RESUME, [DONE, END, 8000, verdict("accept")]);
    expect(await verdictOf(await sell("A", read("A"), { batchDataWaitMs: 8001 }))).toEqual(APPROVED);
  });
});

it("keeps a verdict whose end is lost with the link", async () => {
  const { device, sell } = await openEmvTill();
  device.on(RESUME, [DONE, verdict("accept"), 100, () => device.unplug()]);
  expect(await verdictOf(await sell("A", read("A")))).toEqual({ ...APPROVED, error: "disconnected" });
});

describe("batch data that is not the card's verdict on the answer", () => {
  it.each([
    ["before the ARQC", [STARTED, presented(), verdict("accept"), arqc("A")]],
    ["while the issuer is asked", [...read("A"), 500, verdict("accept")]],
  ])("approves nothing when it comes %s", async (_, script) => {
    const { device, reader, sell } = await openEmvTill();
    const events = record(reader, "batchData");
    device.on(RESUME, [DONE, END]);
    expect([await verdictOf(await sell("A", script)), events.map(whose)]).toEqual([UNKNOWN, ["A"]]);
  });

  it("approves nothing while the answer still waits for the line", async () => {
    const { device, reader, sell } = await openEmvTill();
    device.on("DF01", [5000, DONE]);
    const sale = await sell("A", [...read("A"), 2000, verdict("accept"), END]);
    track(reader.client.echo({}));
    expect(await verdictOf(sale)).toEqual(UNKNOWN);
    await pass(10_000);
    expect(device.timesOf(RESUME)).toEqual([]);
  });

  it.each([
    ["accept", "decline"],
    ["decline", "accept"],
  ])("makes it unknown if %s and then %s come for one card", async (first, second) => {
    const { device, sell } = await openEmvTill();
    device.on(RESUME, [DONE, verdict(first), verdict(second), END]);
    expect(await verdictOf(await sell("A", read("A")))).toEqual(UNKNOWN);
  });

  it.each([
    ["and this card's never", [verdict("accept"), END]],
    ["before this card's refusal", [verdict("accept"), verdict("decline", "B"), END]],
    ["before the end and this card's refusal", [verdict("accept"), END, 50, verdict("decline", "B")]],
    ["after this card's refusal", [verdict("decline", "B"), verdict("accept"), END]],
  ])("approves nothing if it is the last sale's, and comes %s", async (_, script) => {
    const { device, sell } = await openEmvTill();
    device.on(RESUME, [DONE, END], [DONE, ...script]);
    expect(await verdictOf(await sell("A", read("A")))).toEqual(UNKNOWN);
    const { verdict, reversalDue } = await verdictOf(await sell("B", read("B")));
    expect([verdict, reversalDue]).toEqual([expect.stringMatching(/declined|unknown/), true]);
  });
});

describe.each([
  ["while the issuer is asked", (later) => [[500, later], [DONE]]],
  ["between the answer and its response", (later) => [[], [later, DONE]]],
  ["after that response", (later) => [[], [DONE, later]]],
])("a later ARQC that comes %s", (_, place) => {
  const anew = arqc("A", "tap", { ksn: "FFFF9876543210E00099" });
  it.each([
    ["is dropped if it is the same", arqc("A"), [], undefined],
    ["is a stray if it is the same card, encrypted anew", anew, ["0041"], undefined],
    ["is a stray and a warning if it is another card", arqc("X"), ["0058"], ["maybeEarlierCard"]],
    ["is a stray and a warning if it does not parse", attached("20080202", "77"), [undefined], ["maybeEarlierCard"]],
  ])("is never authorized, and %s", async (_, later, strayDigits, warnings) => {
    const { device, sell, askedCards, strays } = await openEmvTill();
    const [waiting, resuming] = place(later);
    device.on(RESUME, [...resuming, verdict("accept"), END]);
    const sale = await sell("A", [...read("A"), ...waiting]);
    expect([await verdictOf(sale), sale.summary.card]).toEqual([{ ...APPROVED, warnings }, "A"]);
    expect([askedCards(), device.timesOf(RESUME), strays.map(({ last4 }) => last4)]).toEqual([
      ["A"],
      [1000],
      strayDigits,
    ]);
  });
});

it("adds no wait to a sale after an approved one, and shows each step in the status", async () => {
  const { device, reader, sell } = await openEmvTill();
  const changes = record(reader, "status");
  expect(await verdictOf(await sell("A", read("A")))).toEqual(APPROVED);
  expect(changes).toEqual(["starting", "waitingForCard", "reading", "authorizing", "ending", "idle"]);
  device.on(RESUME, [DONE, verdict("accept", "B"), END]);
  expect(await verdictOf(await sell("B", read("B")))).toEqual(APPROVED);
  expect([device.timesOf(START), device.timesOf(CANCEL)]).toEqual([[0, 1100], []]);
});
