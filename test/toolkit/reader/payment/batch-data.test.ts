import { describe, expect, it } from "vitest";
import { arqc, batch, CANCEL, DONE, END, nameOf, presented, STARTED, unmaskedBatch, wholeRead } from "./messages.js";
import { clean, openTill, record, useTills, whose, without } from "./till.js";

useTills();

describe("the batch data of a sale that ended without an ARQC", () => {
  describe.each([
    ["by itself", [STARTED, 100, END], false],
    ["after a card that failed", [STARTED, presented(), 100, END], false],
    ["by a cancel", [STARTED, presented()], true],
  ])("%s", (_, first, isAborted) => {
    it.each([
      ["before the response", [batch("A"), STARTED, 100, ...wholeRead("B")], "B"],
      ["before the card", [STARTED, batch("A"), 100, ...wholeRead("B")], "B"],
      ["during the read", [STARTED, presented(), batch("A"), arqc("B"), batch("B"), END], "B"],
      ["and the next has none", [STARTED, batch("A"), presented(), arqc("B"), END], undefined],
      ["and nobody pays", [STARTED, batch("A"), 100, END], undefined],
    ])("is an event, and not the next sale's, when it comes %s", async (_, second, own) => {
      const { device, reader, sell } = await openTill();
      const events = record(reader, "batchData");
      device.on(CANCEL, [DONE, END]);
      const a = await sell("A", first);
      if (isAborted) a.abort();
      await a.outcome();
      const b = await sell("B", second);
      await b.outcome();
      expect([b.result.batchData && whose(b.result.batchData), events.map(whose)]).toEqual([own, ["A"]]);
    });
  });

  it("is in its own result when it comes before the end", async () => {
    const { sell } = await openTill();
    const a = await sell("A", [STARTED, presented(), batch("A"), END]);
    expect([await a.outcome(), whose(a.result.batchData)]).toEqual([without("noCard"), "A"]);
  });
});

describe("the batch data of a sale that had its card, and ended without it,", () => {
  it.each([
    ["before the response", [batch("A"), STARTED, presented(), arqc("B"), batch("B"), END]],
    ["before the card", [STARTED, batch("A"), presented(), arqc("B"), batch("B"), END]],
    ["during the read", [STARTED, presented(), batch("A"), arqc("B"), batch("B"), END]],
    ["between the next one's ARQC and batch data", [STARTED, presented(), arqc("B"), batch("A"), batch("B"), END]],
    ["behind the next one's batch data", [STARTED, presented(), arqc("B"), batch("B"), batch("A"), END]],
    ["ahead of the next one's end and batch data", [STARTED, presented(), arqc("B"), batch("A"), END, 50, batch("B")]],
    ["between the next one's end and batch data", [STARTED, presented(), arqc("B"), END, batch("A"), 50, batch("B")]],
  ])("is an event, and the next sale has its own, when it comes %s", async (_, second) => {
    const { reader, sell } = await openTill();
    const events = record(reader, "batchData");
    await (await sell("A", [STARTED, presented(), arqc("A"), END])).outcome();
    const b = await sell("B", second);
    expect(await b.outcome()).toEqual(clean("B"));
    expect([whose(b.result.batchData), events.map(whose)]).toEqual(["B", ["A"]]);
  });

  describe("and shows no masked number,", () => {
    const [ofA, ofB] = [..."AB"].map((customer) => unmaskedBatch(customer));
    it.each([
      ["gives way to the later one", [arqc("B"), ofA, ofB]],
      ["is not taken before the next one's ARQC", [ofA, arqc("B"), ofB]],
      ["gives way to one that shows the card's", [arqc("B"), ofA, batch("B")]],
      ["does not displace one that shows the card's", [arqc("B"), batch("B"), ofA]],
    ])("%s", async (_, second) => {
      const { reader, sell } = await openTill();
      const events = record(reader, "batchData");
      await (await sell("A", [STARTED, presented(), arqc("A"), END])).outcome();
      const b = await sell("B", [STARTED, presented(), ...second, END]);
      expect(await b.outcome()).toEqual(clean("B"));
      const names = [b.result.batchData, ...events].map(({ merchantData }) => merchantData.cardholderName);
      expect(names).toEqual([nameOf("B"), nameOf("A")]);
    });
  });

  it("is not on the receipt of a next sale that has none", async () => {
    const { reader, sell } = await openTill();
    const events = record(reader, "batchData");
    await (await sell("A", [STARTED, presented(), arqc("A"), END])).outcome();
    const b = await sell("B", [STARTED, presented(), arqc("B"), batch("A"), END]);
    expect([await b.outcome(), b.result.batchData, events.map(whose)]).toEqual([clean("B"), undefined, ["A"]]);
  });
});
