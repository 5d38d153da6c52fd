import { describe, expect, it } from "vitest";
import {
  arqc,
  batch,
  CANCEL,
  CANNOT_CANCEL,
  DONE,
  END,
  IN_PROGRESS,
  NFC_TAG,
  notification,
  presented,
  REMOVED,
  RESET_NOTICE,
  SEATED,
  START,
  STARTED,
  UNSEATED,
  wholeRead,
} from "./messages.js";
import { clean, openTill, ordinary, pass, record, settle, track, useTills } from "./till.js";

useTills();

/** Each change of the status, with its time. */
async function watched(options?) {
  const till = await openTill(options);
  const changes = [];
  till.reader.on("status", (status) => changes.push(`${Date.now()} ${status}`));
  return { ...till, changes };
}

describe("the status", () => {
  it("follows a sale step by step", async () => {
    const { reader, sell, changes } = await watched();
    expect(reader.status).toBe("idle");
    const sale = await sell("A", [10, STARTED, 10, presented(), 10, arqc("A"), 10, END, 10, batch("A")]);
    for (const status of ["starting", "waitingForCard", "reading", "ending", "ending"]) {
      expect(reader.status).toBe(status);
      await pass(10);
    }
    expect([sale.summary, reader.status]).toEqual([clean("A"), "idle"]);
    expect(changes).toEqual(["0 starting", "10 waitingForCard", "20 reading", "30 ending", "50 idle"]);
  });

  it.each([
    ["is refused", [10, IN_PROGRESS], ["0 starting", "10 idle"]],
    ["gets no card", [STARTED, 10, END], ["0 starting", "0 waitingForCard", "10 idle"]],
  ])("goes back to idle after a sale that %s", async (_, script, expected) => {
    const { sell, changes } = await watched();
    await sell("A", script);
    await pass(10_000);
    expect(changes).toEqual(expected);
  });

  it("follows the reader after the call has ended", async () => {
    const { device, sell, changes } = await watched();
    device.on(CANCEL, [10, DONE]);
    const sale = await sell("A", [STARTED], { timeoutMs: 2000 });
    await pass(10_000);
    expect([sale.endedAt, changes.slice(2)]).toEqual([2010, ["2000 cancelling", "2010 draining", "5010 idle"]]);
  });

  it("stays at cancelling while the reader refuses, and goes straight on to a sale that waited", async () => {
    const { device, sell, changes } = await watched();
    device.on(CANCEL, [CANNOT_CANCEL]);
    (await sell("A", [STARTED, 4500, END])).abort();
    await sell("B", [10, STARTED]);
    await pass(5000);
    expect(changes.slice(2)).toEqual(["0 cancelling", "4500 starting", "4510 waitingForCard"]);
  });

  it("is unknown while a link is down that a sale was running on", async () => {
    const { device, sell, changes } = await watched({ reconnect: true });
    device.on(CANCEL, [10, DONE, 10, END]);
    await sell("A", [STARTED, 1000, () => device.unplug()]);
    await pass(10_000);
    expect(changes.slice(2)).toEqual(["1000 unknown", "1100 cancelling", "1110 draining", "1120 idle"]);
  });

  it("is disconnected while a link is down between sales, and closed for good", async () => {
    const { device, reader, changes } = await watched({ reconnect: true });
    device.unplug();
    await pass(1000);
    await reader.close();
    expect([changes, reader.status]).toEqual([["0 disconnected", "100 idle", "1000 closed"], "closed"]);
  });

  it("covers an NFC session", async () => {
    const { device, reader, changes } = await watched();
    device.on(START, [10, STARTED, 10, ...NFC_TAG]);
    device.on(CANCEL, [10, DONE, 10, END]);
    await settle(reader.withNfcTag(async () => {}));
    await pass(100);
    expect(changes).toEqual([
      "0 starting",
      "10 waitingForCard",
      "20 reading",
      "20 cancelling",
      "30 draining",
      "40 idle",
    ]);
  });

  it("lets a listener start the next sale on idle, and keeps its events in order", async () => {
    const { device, reader, begin, changes } = await watched();
    device.on(START, ordinary("A", "tap", 10), ordinary("B", "tap", 10));
    const sales = [begin("A")];
    reader.on("status", (status) => status === "idle" && sales.length === 1 && sales.push(begin("B")));
    await pass(100);
    expect(sales.map(({ summary }) => summary)).toEqual([clean("A"), clean("B")]);
    const steps = ["starting", "waitingForCard", "reading", "ending", "idle"];
    expect(changes.map((change) => change.split(" ")[1])).toEqual([...steps, ...steps]);
  });

  it("lets a listener start a sale when the link is back", async () => {
    const { device, reader, begin } = await watched({ reconnect: true });
    device.on(START, ordinary("A", "tap", 10));
    const sales = [];
    reader.on("status", (status) => status === "idle" && sales.length === 0 && sales.push(begin("A")));
    device.unplug();
    await pass(1000);
    expect(sales[0].summary).toEqual(clean("A"));
  });

  it("costs no card when its listener throws", async () => {
    const { reader, sell, errors } = await watched();
    reader.on("status", () => {
      throw new Error("The screen is gone.");
    });
    expect(await (await sell("A", ordinary("A"))).outcome()).toEqual(clean("A"));
    expect(errors.map(({ code }) => code)).toEqual(Array(5).fill("listenerFailed"));
  });
});

describe("whether a card is in the slot", () => {
  it.each([
    ["a chip that goes in and out", [presented("insert"), arqc("A", "insert"), END, REMOVED], [true, false]],
    ["a chip that is reported twice", [presented("insert"), notification("0101", "10010400")], [true]],
    ["a chip of which only the ARQC tells", [arqc("A", "insert"), END], [true]],
    ["a chip that left before its ARQC", [presented("insert"), REMOVED, arqc("A", "insert"), END], [true, false]],
    ["a chip whose removal is a device event", [...wholeRead("A", "insert"), UNSEATED], [true, false]],
    ["a card that is seated between sales", [END, SEATED], [true]],
    ["a tap", wholeRead("A", "tap"), []],
    ["a swipe", wholeRead("A", "swipe"), []],
    ["a tap's removal while a chip is in", [presented("insert"), notification("0101", "20010300")], [true]],
    ["a reset, after which no removal may be reported", [...wholeRead("A", "insert"), RESET_NOTICE], [true, false]],
  ])("follows %s", async (_, script, expected) => {
    const { reader, sell } = await openTill();
    const changes = record(reader, "cardInSlot");
    await sell("A", [STARTED, ...script]);
    expect([changes, reader.isCardInSlot]).toEqual([expected, expected.at(-1) ?? false]);
  });

  it("is not claimed once the link is lost, and a wait for the removal then fails", async () => {
    const { device, reader } = await openTill();
    const changes = record(reader, "cardInSlot");
    device.play(SEATED);
    const removal = track(reader.waitForCardRemoval());
    device.unplug();
    await pass();
    expect([changes, reader.isCardInSlot, removal.code]).toEqual([[true, false], false, "disconnected"]);
  });
});
