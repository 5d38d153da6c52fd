import { describe, expect, it } from "vitest";
import {
  arqc,
  attached,
  batch,
  CANCEL,
  DONE,
  END,
  IN_PROGRESS,
  ksnOf,
  NOTHING_RUNNING,
  presented,
  READER_STARTED,
  REMOVED,
  RESET_NOTICE,
  START,
  STARTED,
  wholeRead,
} from "./messages.js";
import { clean, delay, never, openTill, ordinary, pass, record, settle, useTills, warned, whose } from "./till.js";

useTills();

async function listening(options?) {
  const till = await openTill(options);
  const payments = record(till.reader, "localPayment");
  const taken = () => payments.map(({ outcome, arqc, warnings }) => ({ outcome, card: whose(arqc), warnings }));
  return { ...till, payments, taken };
}
const local = (customer: string, way = "tap") => [READER_STARTED, 1000, ...wholeRead(customer, way)];

describe("a sale that the reader starts", () => {
  it.each([
    ...["tap", "insert", "swipe", "manual"].map((way) => [`a ${way}`, wholeRead("A", way), 0, "A"]),
    ["no card event", [arqc("A"), batch("A"), END], 0, "A"],
    ["its batch data behind the end", [presented(), arqc("A"), END, 499, batch("A")], 499, "A"],
    ["no batch data", [presented(), arqc("A"), END], 500, undefined],
    ["its end ahead of the ARQC", [presented(), END, 499, arqc("A"), batch("A")], 499, "A"],
    ["its notice repeated", [READER_STARTED, presented(), READER_STARTED, arqc("A"), batch("A"), END], 0, "A"],
    ["its ARQC and its end repeated", [presented(), arqc("A"), arqc("A"), batch("A"), END, arqc("A"), END], 0, "A"],
  ])("is one clean payment, and nothing is sent, with %s", async (_, script, atMs, batchData) => {
    const { device, reader, payments, taken, strays } = await listening();
    const times = [];
    reader.on("localPayment", () => times.push(Date.now()));
    device.play(READER_STARTED, ...script);
    await pass(200_000);
    expect([taken(), times, payments[0].batchData && whose(payments[0].batchData)]).toEqual([
      [clean("A")],
      [atMs],
      batchData,
    ]);
    expect([strays, device.sent, reader.status]).toEqual([[], [], "idle"]);
  });

  it("has its amounts from the ARQC, and its currency from the batch data", async () => {
    const { device, payments } = await listening();
    const amounts = "DF2A06000000004000 DF5E06000000000350 DF5D06000000000600";
    device.play(READER_STARTED, arqc("A", "tap", { 70: amounts }), batch("A", "tap", "accept", "5F2A020978"), END);
    await pass();
    const known = { amount: 4000, subtotal: 4000, tax: 350, tip: 600, currency: "EUR" };
    expect(payments).toMatchObject([{ ...known, ksn: ksnOf("A"), last4: "0041", entryMode: "tap" }]);
  });

  it("has no amount, currency or reference of the sale before it", async () => {
    const { device, sell, payments } = await listening();
    await (await sell("B", ordinary("B"))).outcome();
    device.play(...local("A"));
    await pass(1000);
    expect(["amount", "currency", "reference", "verdict"].filter((key) => key in payments[0])).toEqual([]);
  });

  it.each([
    ["nobody pays", [1000, END], clean("B")],
    ["the card fails", [presented(), 1000, END], clean("B")],
    // A sale that never ended may still send its card.
    ["nothing follows", [], warned("B", "maybeEarlierCard")],
    ["nothing follows the card event", [presented()], warned("B", "maybeEarlierCard")],
  ])("is no payment, is not cancelled and does not block the next if %s", async (_, script, next) => {
    const { device, reader, taken } = await listening();
    device.play(READER_STARTED, ...script);
    await pass(120_000);
    expect([taken(), device.sent, reader.status]).toEqual([[], [], "idle"]);
    device.play(...local("B"));
    await pass(1000);
    expect(taken()).toEqual([next]);
  });

  it("shows in the status", async () => {
    const { device, reader } = await listening();
    const changes = record(reader, "status");
    device.play(...local("A"));
    await pass(1000);
    expect(changes).toEqual(["waitingForCard", "reading", "ending", "idle"]);
  });

  it.each([
    ["at once", [...local("A"), ...local("B")]],
    ["before the first one's batch data", [READER_STARTED, presented(), arqc("A"), END, 100, ...local("B")]],
    ["with its card before that", [READER_STARTED, presented(), arqc("A"), END, READER_STARTED, ...wholeRead("B")]],
    ["and the first one's end is lost", [READER_STARTED, presented(), arqc("A"), 5000, ...local("B")]],
  ])("leaves each customer a payment when the next follows %s", async (_, script) => {
    const { device, taken, strays } = await listening();
    device.play(...script);
    await pass(200_000);
    expect([taken(), strays, device.sent]).toEqual([[clean("A"), clean("B")], [], []]);
  });

  it.each([
    ["a card that was left in", [...local("A", "insert"), ...local("B", "insert")], warned("B", "cardLeftInReader")],
    ["no card that was taken out", [...local("A", "insert"), REMOVED, ...local("B", "insert")], clean("B")],
    ["an ARQC that does not parse", [READER_STARTED, attached("20080202", "00"), END], warned("00", "unreadable")],
    ["an earlier ARQC", [...local("A"), READER_STARTED, arqc("A"), ...wholeRead("B")], clean("B")],
  ])("hands over its own card, and warns as any other does, with %s", async (_, script, last) => {
    const { device, taken } = await listening();
    device.play(...script);
    await pass(10_000);
    expect(taken().at(-1)).toEqual(last);
  });

  it.each([
    ["its end never comes", () => {}],
    ["the link drops", ({ device }) => device.unplug()],
    ["the reader resets", ({ device }) => device.play(RESET_NOTICE)],
    ["the reader is closed", ({ reader }) => void reader.close()],
  ])("hands over the card that it has read, and is not cancelled, if %s", async (_, happen) => {
    const till = await listening({ reconnect: true });
    till.device.play(READER_STARTED, presented(), arqc("A"));
    happen(till);
    await pass(200_000);
    expect([till.taken(), till.strays, till.device.timesOf(CANCEL)]).toEqual([[clean("A")], [], []]);
  });

  it("is cancelled by cancelPayment, and its card then has a warning", async () => {
    const { device, reader, taken } = await listening();
    device.on(CANCEL, [DONE, END]);
    device.play(READER_STARTED, presented(), arqc("A"));
    expect(await settle(reader.cancelPayment())).toBe("cancelled");
    await pass(1000);
    expect([taken(), device.timesOf(CANCEL)]).toEqual([[warned("A", "cancelRequested")], [0]]);
  });

  it("is not clean if cancelPayment came before its card, and too late", async () => {
    const { device, reader, taken, strayCards } = await listening();
    device.on(CANCEL, [NOTHING_RUNNING, 50, ...wholeRead("A")]);
    device.play(READER_STARTED);
    await settle(reader.cancelPayment());
    await pass(5000);
    expect([taken(), strayCards()]).toEqual([[], ["A"]]);
  });

  it.each([
    ["waits for onCardRead", () => delay(3000), 3000],
    ["waits no longer than its time limit for an onCardRead that hangs", never, 120_000],
  ])("%s", async (_, store, ms) => {
    const stored = [];
    const { device, taken } = await listening({ onCardRead: (card) => stored.push(whose(card.arqc)) && store() });
    device.play(READER_STARTED, ...wholeRead("A"));
    await pass(ms - 1);
    expect([stored, taken()]).toEqual([["A"], []]);
    await pass(1);
    expect(taken()).toEqual([clean("A")]);
  });
});

describe("the card of such a sale is a stray", () => {
  it("if nobody listens, and the next sale is clean and does not wait", async () => {
    const { device, reader, sell, strayCards } = await openTill();
    const batches = record(reader, "batchData");
    device.play(READER_STARTED, ...wholeRead("A"));
    expect([strayCards(), batches.map(whose)]).toEqual([["A"], ["A"]]);
    expect(await (await sell("B", ordinary("B"))).outcome()).toEqual(clean("B"));
    expect([device.timesOf(START), device.timesOf(CANCEL)]).toEqual([[0], []]);
  });

  it("if the listener has left by its end", async () => {
    const { device, reader, strayCards } = await openTill();
    const stop = reader.on("localPayment", () => {});
    device.play(READER_STARTED, presented(), arqc("A"), stop, batch("A"), END);
    await pass();
    expect(strayCards()).toEqual(["A"]);
  });

  it("if no notice came before it", async () => {
    const { device, taken, strayCards } = await listening();
    device.play(...wholeRead("X"));
    await pass(1000);
    expect([taken(), strayCards()]).toEqual([[], ["X"]]);
  });

  describe.each([
    [
      "throws",
      () => {
        throw new Error("The disk is full.");
      },
    ],
    ["rejects", () => delay(50).then(() => Promise.reject(new Error("The disk is full.")))],
  ])("if its listener %s", (_, fail) => {
    it.each([
      ["and is the only one", false, ["A"]],
      ["but not if another takes it", true, []],
    ])("%s", async (_, hasOther, expected) => {
      const { device, reader, errors, strayCards } = await (hasOther ? listening() : openTill());
      reader.on("localPayment", fail);
      device.play(...local("A"));
      await pass(2000);
      expect([strayCards(), errors.map(({ code }) => code)]).toEqual([expected, ["listenerFailed"]]);
    });
  });
});

describe("a sale of the till's", () => {
  it("is refused while the reader's own has a card, and runs right after it", async () => {
    const { device, sell, taken } = await listening();
    device.play(READER_STARTED, presented(), 1000, arqc("A"), batch("A"), END);
    const refused = await sell("B", ordinary("B"));
    expect([refused.summary, refused.result.message]).toEqual([
      { error: "busy" },
      expect.stringMatching(/began itself/),
    ]);
    await pass(1000);
    expect([await (await sell("B", ordinary("B"))).outcome(), taken()]).toEqual([clean("B"), [clean("A")]]);
    expect([device.timesOf(START), device.timesOf(CANCEL)]).toEqual([[1000], []]);
  });

  it.each([
    ["after the refusal", [IN_PROGRESS, 100, ...wholeRead("A")]],
    ["around the refusal", [presented(), IN_PROGRESS, 100, arqc("A"), batch("A"), END]],
    ["before the refusal", [...wholeRead("A"), IN_PROGRESS]],
  ])("that crosses the notice is refused by the reader, whose card comes once, %s", async (_, script) => {
    const { device, sell, taken, strayCards } = await listening();
    const sale = await sell("B", [READER_STARTED, ...script]);
    await pass(200_000);
    expect([sale.summary, device.timesOf(CANCEL)]).toEqual([{ error: "commandFailed" }, []]);
    expect([...taken().map(({ card }) => card), ...strayCards()]).toEqual(["A"]);
  });

  describe.each([
    ["with a listener", listening],
    ["without one", openTill],
  ])("%s", (_, open) => {
    it.each([
      ["before the request", [READER_STARTED], [STARTED, 100, ...wholeRead("X")]],
      ["before the response", [], [READER_STARTED, STARTED, 100, ...wholeRead("X")]],
      ["after the response", [], [STARTED, READER_STARTED, 100, ...wholeRead("X")]],
    ])("does not take a card for clean after a notice that came %s", async (_, before, script) => {
      const { device, sell } = await open();
      device.play(...before);
      expect(await (await sell("B", script)).outcome()).toEqual(warned("X", "maybeEarlierCard"));
    });
  });

  it("that was cancelled does not lend its late card to the reader's own as clean", async () => {
    const { device, sell, taken } = await listening();
    (await sell("A", [STARTED, presented()])).abort();
    await pass(5000);
    device.play(READER_STARTED, arqc("A"), END);
    await pass(1000);
    expect(taken()).toEqual([warned("A", "maybeEarlierCard")]);
  });
});
