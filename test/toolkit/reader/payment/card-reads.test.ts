import { format, inspect } from "node:util";
import { describe, expect, it } from "vitest";
import { toHex } from "../../../../toolkit/index.js";
import {
  arqc,
  arqcBlob,
  attached,
  batch,
  CANCEL,
  DONE,
  END,
  IN_PROGRESS,
  ksnOf,
  NOTHING_RUNNING,
  nameOf,
  notification,
  presented,
  STARTED,
  trackOf,
  wholeRead,
} from "./messages.js";
import { clean, openTill, ordinary, pass, record, useTills, warned, whose, without } from "./till.js";

useTills();

const TAPPED_ARQC = "20080202";

describe.each([
  [
    "throws",
    () => {
      throw new Error("The disk is full.");
    },
  ],
  ["rejects", () => Promise.reject(new Error("The disk is full."))],
  ["rejects later", () => new Promise((_, reject) => setTimeout(reject, 500, new Error("The disk is full.")))],
])("a stray whose listener %s", (_, fail) => {
  it("is kept, and the next listener that is added gets it once, although it was repeated", async () => {
    const { device, reader, errors } = await openTill({ takesStrays: false });
    let calls = 0;
    reader.on("strayArqc", () => ++calls && fail());
    device.play(arqc("X"), 1000, arqc("X"));
    await pass(2000);
    const second = record(reader, "strayArqc");
    await pass();
    const third = record(reader, "strayArqc");
    await pass(2000);
    expect([calls, second.map(({ arqc }) => whose(arqc)), third]).toEqual([1, ["X"], []]);
    expect(errors).toMatchObject([{ code: "listenerFailed", cause: { message: "The disk is full." } }]);
  });

  it("goes to a listener that was added while the first was at work", async () => {
    const { device, reader } = await openTill({ takesStrays: false });
    reader.on("strayArqc", fail);
    device.play(arqc("X"), arqc("A"));
    const second = record(reader, "strayArqc");
    await pass(2000);
    expect(second.map(({ arqc }) => whose(arqc))).toEqual(["X", "A"]);
  });

  it("is not kept if another listener took it", async () => {
    const { device, reader, strayCards } = await openTill();
    reader.on("strayArqc", fail);
    device.play(arqc("X"));
    await pass(2000);
    const later = record(reader, "strayArqc");
    await pass();
    expect([strayCards(), later]).toEqual([["X"], []]);
  });
});

describe("a swipe that the reader held", () => {
  const swipe = arqc("A", "swipe");
  it.each([
    ["the ARQC", [swipe, 50, STARTED, END], []],
    ["the card event and the ARQC", [presented("swipe"), swipe, STARTED, END], []],
    ["the ARQC and the end", [swipe, END, 50, STARTED], [50]],
    ["the end and the ARQC", [END, swipe, 50, STARTED], [50]],
    ["a whole read", [...wholeRead("A", "swipe"), 50, STARTED], [50]],
    ["the card event and the end", [presented("swipe"), END, 50, STARTED, 5, swipe], [55]],
  ])("is the sale's card, with a warning, if %s came before the response", async (_, script, cancels) => {
    const { device, sell, strays } = await openTill();
    device.on(CANCEL, [NOTHING_RUNNING]);
    const sale = await sell("A", script);
    expect([await sale.outcome(), strays]).toEqual([warned("A", "maybeEarlierCard"), []]);
    expect(sale.endedAt).toBeLessThanOrEqual(600);
    await pass(5000);
    expect(device.timesOf(CANCEL)).toEqual(expect.arrayContaining(cancels));
  });

  it("is clean if only its card event came before the response", async () => {
    const { sell } = await openTill();
    expect(await (await sell("A", [presented("swipe"), STARTED, swipe, END])).outcome()).toEqual(clean("A"));
  });

  it("gives way to the card that the reader then asks for", async () => {
    const { sell, strays } = await openTill();
    const sale = await sell("B", [arqc("X", "swipe"), ...ordinary("B")]);
    expect(await sale.outcome()).toEqual(clean("B"));
    expect(strays.map(({ arqc, reason }) => [whose(arqc), reason])).toEqual([["X", "superseded"]]);
  });

  it.each([
    ["the ARQC", [arqc("X", "swipe"), IN_PROGRESS, END]],
    ["a whole read", [...wholeRead("X", "swipe"), IN_PROGRESS]],
  ])("is a stray of no sale, and nothing is cancelled, if %s came before a refusal", async (_, script) => {
    const { device, sell, strayCards } = await openTill();
    const events = [];
    const sale = await sell("A", script, { onEvent: (event) => events.push(event) });
    expect(await sale.outcome()).toEqual({ error: "commandFailed" });
    await pass(5000);
    expect([strayCards(), events, device.timesOf(CANCEL)]).toEqual([["X"], [], []]);
  });

  it("is on the error, with the warning, if the response never comes", async () => {
    const { sell, strays } = await openTill();
    const summary = await (await sell("A", [swipe, END])).outcome();
    expect([summary, strays]).toEqual([{ error: "timeout", card: "A", warnings: ["maybeEarlierCard"] }, []]);
  });
});

describe("an end that overtakes the ARQC of a presented card", () => {
  describe.each(["tap", "insert", "swipe"])("by %s", (way) => {
    it.each([0, 5, 499])("by %i ms leaves the sale its card", async (ms) => {
      const { sell, strays } = await openTill();
      const sale = await sell("A", [STARTED, presented(way), END, ms, arqc("A", way), batch("A", way)]);
      expect([await sale.outcome(), sale.endedAt, strays]).toEqual([clean("A"), ms, []]);
      expect(whose(sale.result.batchData)).toBe("A");
    });
  });

  it("by more than 500 ms ends the sale then, and the card is its stray", async () => {
    const { device, sell, strayCards } = await openTill();
    device.on(CANCEL, [NOTHING_RUNNING]);
    const sale = await sell("A", [STARTED, presented(), END, 501, arqc("A")]);
    expect([await sale.outcome(), sale.endedAt]).toEqual([without("noCard"), 500]);
    await pass(1);
    expect(strayCards()).toEqual(["A for A"]);
  });

  it("by more than 500 ms does not make it the next sale's clean card", async () => {
    const { sell } = await openTill();
    await (await sell("A", [STARTED, presented(), END, 800, arqc("A")])).outcome();
    expect(await (await sell("B", [STARTED, 4000, END])).outcome()).toEqual(warned("A", "maybeEarlierCard"));
  });
});

describe("a good ARQC and a copy that is cut short", () => {
  const blob = arqcBlob("A");
  const cutsOf = (hex: string, from: number) =>
    Array.from({ length: hex.length / 2 - from }, (_, index) => hex.slice(0, 2 * (from + index)));

  it.each([
    ["in its blob", cutsOf(blob, 0).map((cut) => attached(TAPPED_ARQC, cut))],
    ["in its message", cutsOf(arqc("A"), 1)],
  ])("give the good one, clean, wherever the copy is cut %s", async (_, copies) => {
    const { sell, strays } = await openTill();
    const sale = await sell("A", [STARTED, presented(), arqc("A"), ...copies, END]);
    expect([await sale.outcome(), strays]).toEqual([clean("A"), []]);
  });

  const cutInKsn = attached(TAPPED_ARQC, blob.slice(0, blob.indexOf(ksnOf("A")) + 10));

  it("give the good one when the cut one comes first", async () => {
    const { sell } = await openTill();
    expect(await (await sell("A", [STARTED, presented(), cutInKsn, arqc("A"), END])).outcome()).toEqual(clean("A"));
  });

  it("give the good one when the cut one comes behind the end", async () => {
    const { sell, strays } = await openTill();
    const sale = await sell("A", [STARTED, presented(), arqc("A"), END, 100, cutInKsn]);
    expect([await sale.outcome(), strays]).toEqual([clean("A"), []]);
  });

  it("leave the next sale its own card, wherever in it the cut one comes", async () => {
    const cutBehindKsn = attached(TAPPED_ARQC, blob.slice(0, -20));
    for (const script of [
      [cutInKsn, presented(), arqc("B")],
      [presented(), arqc("B"), cutInKsn],
      [cutBehindKsn, presented(), arqc("B")],
      [presented(), arqc("B"), cutBehindKsn],
    ]) {
      const { sell } = await openTill();
      await (await sell("A", ordinary("A"))).outcome();
      expect((await (await sell("B", [STARTED, ...script, END])).outcome()).card).toBe("B");
    }
  });
});

describe("an ARQC that does not parse", () => {
  it.each([
    ["is empty", ""],
    ["is one byte", "00"],
    ["is only its length", "0000"],
    ["is not TLV", "0008FFFFFFFFFFFFFFFF11223344"],
    ["is cut short", arqcBlob("A").slice(0, 80)],
    ["lacks its required fields", "0002F90011223344"],
  ])("is the result, with its bytes and a warning, if it %s", async (_, blob) => {
    const { sell, strays } = await openTill();
    const sale = await sell("A", [STARTED, presented(), attached(TAPPED_ARQC, blob), END]);
    expect([await sale.outcome(), strays]).toEqual([warned(blob, "unreadable"), []]);
    expect(sale.result.arqc.error.code).toEqual(expect.any(String));
  });

  it("is the whole message if its length says that it is empty, and data follows", async () => {
    const { sell } = await openTill();
    const message = notification("0101", TAPPED_ARQC, "8408 0101 8400 C102ABCD");
    expect(await (await sell("A", [STARTED, presented(), message, END])).outcome()).toEqual(
      warned(message, "unreadable"),
    );
  });

  it("is handed over once, like any other, if two sales get the same", async () => {
    const { sell } = await openTill();
    const script = [STARTED, presented(), attached(TAPPED_ARQC, "00"), END];
    expect(await (await sell("A", script)).outcome()).toEqual(warned("00", "unreadable"));
    expect(await (await sell("B", script)).outcome()).toEqual(without("noCard", "repeatedArqc"));
  });
});

describe("a card that came by a way", () => {
  const WAYS = ["tap", "insert", "swipe", "manual"];
  it.each(WAYS.flatMap((accepted) => WAYS.map((way) => [accepted, way])))(
    "is clean only if the sale accepted it: %s, %s",
    async (accepted, way) => {
      const { sell } = await openTill();
      const sale = await sell("A", ordinary("A", way), { accept: [accepted] });
      expect(await sale.outcome()).toEqual(way === accepted ? clean("A") : warned("A", "maybeEarlierCard"));
    },
  );

  it("is not clean in a sale that accepts only barcodes", async () => {
    const { sell } = await openTill();
    const sale = await sell("A", ordinary("A"), { accept: ["barcode"] });
    expect(await sale.outcome()).toEqual(warned("A", "maybeEarlierCard"));
  });
});

describe("printing", () => {
  async function allThatIsHandedOut() {
    const stored = [];
    const { device, reader, sell, strays } = await openTill({ onCardRead: (card) => stored.push(card) });
    const batches = record(reader, "batchData");
    device.on(CANCEL, [DONE, END]);
    const paid = await sell("A", ordinary("A"));
    await paid.outcome();
    device.play(arqc("X"), batch("X"));
    const unreadable = await sell("C", [STARTED, attached(TAPPED_ARQC, arqcBlob("C").slice(0, -30)), END]);
    await unreadable.outcome();
    const interrupted = await sell("B", [STARTED, presented(), arqc("B"), batch("B"), () => device.unplug()]);
    await interrupted.outcome();
    const { result: error } = interrupted;
    return [paid.result, paid.result.arqc, unreadable.result, error, error.payment, strays[0], batches[0], stored[0]];
  }

  it.each([
    ["console.log", (value) => format(value)],
    ["console.log with %o", (value) => format("%o", value)],
    ["console.dir at any depth", (value) => inspect(value, { depth: null, customInspect: false })],
    ["console.log of a copy", (value) => (value.bytes ? format(value) : inspect({ ...value }, { depth: null }))],
  ])("by %s shows no name, no masked track and no bytes", async (_, print) => {
    for (const value of await allThatIsHandedOut()) {
      expect(value).toBeDefined();
      expect(print(value)).not.toMatch(/CUSTOMER|47617300|Uint8Array|Buffer|67, 85, 83/);
    }
  });

  it("leaves the fields to be read, and in JSON", async () => {
    const [payment] = await allThatIsHandedOut();
    const json = JSON.parse(JSON.stringify(payment));
    expect([payment.arqc.maskedChipTrack2, json.arqc.maskedChipTrack2]).toEqual([trackOf("A"), trackOf("A")]);
    expect(JSON.stringify(json.batchData)).toContain(nameOf("A"));
    expect(toHex(Uint8Array.from(Object.values(json.arqc.bytes)))).toBe(arqcBlob("A"));
  });
});
