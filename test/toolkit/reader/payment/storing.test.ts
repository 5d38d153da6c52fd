import { describe, expect, it } from "vitest";
import { toHex } from "../../../../toolkit/index.js";
import {
  arqc,
  arqcBlob,
  ascii,
  batch,
  CANCEL,
  DONE,
  END,
  IN_PROGRESS,
  ksnOf,
  NOTHING_RUNNING,
  presented,
  START,
  STARTED,
} from "./messages.js";
import { clean, delay, never, openTill, ordinary, pass, settle, useTills, warned, whose } from "./till.js";

useTills();

describe("onCardRead", () => {
  it("has the read in the tick in which the ARQC arrives, long before the end", async () => {
    const stored = [];
    const { device, sell } = await openTill({ onCardRead: (card) => stored.push(card) });
    const sale = await sell("order 7", [STARTED, presented()]);
    device.play(arqc("A"));
    expect(stored).toMatchObject([{ reference: "order 7", ksn: ksnOf("A"), entryMode: "tap", last4: "0041" }]);
    expect([toHex(stored[0].arqc.bytes), sale.summary]).toEqual([arqcBlob("A"), undefined]);
  });

  it("is called once for each ARQC, by whichever door that leaves", async () => {
    const stored = [];
    const { device, sell, strayCards } = await openTill({ onCardRead: (card) => stored.push(whose(card.arqc)) });
    device.play(arqc("X"), arqc("X"));
    const first = await (await sell("B", [STARTED, presented(), arqc("A"), arqc("B"), arqc("B"), END])).outcome();
    const second = await (await sell("C", [STARTED, presented(), arqc("C"), () => device.unplug()])).outcome();
    expect([strayCards(), first.card, second.card]).toEqual([["X", "A for B"], "B", "C"]);
    expect(stored).toEqual(["X", "A", "B", "C"]);
  });

  it("gets a copy, which it may wipe", async () => {
    const { sell } = await openTill({ onCardRead: (card) => card.arqc.bytes.fill(0) });
    expect(await (await sell("A", ordinary("A"))).outcome()).toEqual(clean("A"));
  });

  it.each([
    ["a result", [END], clean("A")],
    ["an error", [(device) => device.unplug()], { error: "disconnected", card: "A", warnings: [] }],
  ])("holds %s back until it has finished", async (_, [ending], summary) => {
    const { device, sell, errors } = await openTill({ onCardRead: () => delay(3000) });
    const last = typeof ending === "function" ? () => ending(device) : ending;
    const sale = await sell("A", [STARTED, presented(), arqc("A"), batch("A"), last]);
    expect([await sale.outcome(), sale.endedAt, errors]).toEqual([summary, 3000, []]);
  });

  it("does not hold a sale back for a stray's sake", async () => {
    const { device, sell } = await openTill({ onCardRead: (card) => (card.reference ? undefined : never()) });
    device.play(arqc("X"));
    const sale = await sell("A", ordinary("A", "tap", 700));
    expect([await sale.outcome(), sale.endedAt]).toEqual([clean("A"), 700]);
  });

  describe.each([
    [
      "throws",
      () => {
        throw new Error("The disk is full.");
      },
    ],
    ["rejects", () => delay(50).then(() => Promise.reject(new Error("The disk is full.")))],
  ])("that %s", (_, onCardRead) => {
    it("is an error event, and each card still leaves by its door", async () => {
      const { device, sell, errors, strayCards } = await openTill({ onCardRead });
      device.play(arqc("X"));
      expect(await (await sell("A", ordinary("A"))).outcome()).toEqual(clean("A"));
      const interrupted = await sell("B", [STARTED, presented(), arqc("B"), () => device.unplug()]);
      expect([(await interrupted.outcome()).card, strayCards()]).toEqual(["B", ["X"]]);
      const failure = { code: "listenerFailed", cause: { message: "The disk is full." } };
      expect(errors).toMatchObject([failure, failure, failure]);
    });
  });

  describe("that hangs", () => {
    it.each([
      ["the reader has ended the sale", [batch("A"), END], clean("A")],
      ["the reader never ends it", [], { error: "timeout", card: "A", warnings: ["cancelRequested"] }],
    ])("holds the card no longer than the time limit if %s", async (_, rest, summary) => {
      const { sell, errors } = await openTill({ onCardRead: never });
      const sale = await sell("A", [STARTED, presented(), arqc("A"), ...rest], { timeoutMs: 8000 });
      expect([await sale.outcome(), sale.endedAt]).toEqual([summary, 8000]);
      expect(errors).toMatchObject([{ code: "timeout", message: expect.stringContaining("onCardRead") }]);
    });

    it("does not keep the reader from closing, nor the card from its caller", async () => {
      const { reader, sell } = await openTill({ onCardRead: never });
      const sale = await sell("A", ordinary("A", "tap", 0));
      await settle(reader.close());
      expect([await sale.outcome(), sale.endedAt]).toEqual([clean("A"), 1000]);
    });

    it("does not keep an aborted sale from being cancelled", async () => {
      const { device, sell } = await openTill({ onCardRead: never });
      device.on(CANCEL, [DONE, END]);
      const sale = await sell("A", [STARTED, presented(), arqc("A")], { timeoutMs: 8000 });
      sale.abort();
      expect([await sale.outcome(), device.timesOf(CANCEL)]).toEqual([warned("A", "cancelRequested"), [0]]);
    });

    it("does not hold back a refusal, whose early card is a stray", async () => {
      const { sell, strayCards } = await openTill({ onCardRead: never });
      const sale = await sell("A", [arqc("X"), IN_PROGRESS]);
      expect([await sale.outcome(), sale.endedAt, strayCards()]).toEqual([{ error: "commandFailed" }, 0, ["X"]]);
    });

    it("does not release the next sale's result when it finishes at last", async () => {
      const { sell } = await openTill({ onCardRead: () => delay(10_000) });
      await (await sell("A", ordinary("A", "tap", 0), { timeoutMs: 8000 })).outcome();
      const b = await sell("B", ordinary("B", "tap", 0));
      expect([await b.outcome(), b.endedAt]).toEqual([clean("B"), 18_000]);
    });
  });
});

describe("the reference", () => {
  it.each([
    ["a card", ordinary("A")],
    ["no card", [STARTED, END]],
  ])("is on a result with %s, and is never sent", async (_, script) => {
    const { device, sell } = await openTill();
    const sale = await sell("order 7", script);
    await sale.outcome();
    expect(sale.result.reference).toBe("order 7");
    expect([device.timesOf(START).length, device.sent.join().includes(ascii("order"))]).toEqual([1, false]);
  });

  it("is on the payment of an error", async () => {
    const { device, sell } = await openTill();
    const sale = await sell("order 7", [STARTED, arqc("A"), () => device.unplug()]);
    await sale.outcome();
    expect(sale.result.payment.reference).toBe("order 7");
  });

  it("is left out when none was given, although the sale before had one", async () => {
    const stored = [];
    const { sell } = await openTill({ onCardRead: (card) => stored.push(card) });
    await (await sell("A", ordinary("A"))).outcome();
    const sale = await sell(undefined, ordinary("B"));
    await sale.outcome();
    expect(["reference" in sale.result, "reference" in stored[1]]).toEqual([false, false]);
  });

  it.each([
    ["while the next waits", 50, "A"],
    ["after the wait", 20_000, "A"],
    ["much later", 600_000, undefined],
  ])("of a sale that timed out is on a card that comes %s: %i ms, %s", async (_, ms, reference) => {
    const stored = [];
    const { device, sell, strays } = await openTill({ onCardRead: (card) => stored.push(card.reference) });
    device.on(CANCEL, [NOTHING_RUNNING, ms, arqc("A"), END]);
    await (await sell("A", [STARTED], { timeoutMs: 5000 })).outcome();
    if (ms === 50) await sell("B", [STARTED]);
    await pass(ms);
    expect([strays.map((stray) => stray.reference), stored]).toEqual([[reference], [reference]]);
  });

  it("is not on a stray that follows a sale which had its card", async () => {
    const { device, sell, strayCards } = await openTill();
    await (await sell("A", ordinary("A"))).outcome();
    device.play(arqc("X"));
    expect(strayCards()).toEqual(["X"]);
  });
});
