import { describe, expect, it } from "vitest";
import { InterruptedPaymentError } from "../../../../toolkit/index.js";
import { APPROVED, DECLINED, NOT_AUTHORIZED, openEmvTill, read, UNKNOWN, verdict, verdictOf } from "./full-emv.js";
import {
  arqc,
  CANCEL,
  CANNOT_CANCEL,
  DONE,
  END,
  IN_PROGRESS,
  NOTHING_RUNNING,
  presented,
  RESET_NOTICE,
  RESUME,
  response,
  START,
  STARTED,
} from "./messages.js";
import { delay, never, pass, settle, track, useTills, without } from "./till.js";

useTills();

const CANCEL_REQUESTED = { warnings: ["cancelRequested"] };
const CANCELS = [
  ["an abort", (sale) => sale.abort()],
  ["cancelPayment", (_, reader) => void track(reader.cancelPayment())],
];

describe("the issuer is not asked", () => {
  it("about a sale with no card, which has no verdict", async () => {
    const { sell, asked } = await openEmvTill();
    const sale = await sell("A", [STARTED, presented(), verdict("decline"), END]);
    expect([await sale.outcome(), "verdict" in sale.result, asked]).toEqual([without("noCard"), false, []]);
  });

  it.each([
    ["behind the end", [STARTED, presented(), END, 5, arqc("A")], undefined],
    ["with its end before the response", [presented(), arqc("A"), END, STARTED], ["maybeEarlierCard"]],
  ])("about a card that comes %s", async (_, script, warnings) => {
    const { device, sell, asked } = await openEmvTill();
    expect(await verdictOf(await sell("A", script))).toEqual({ ...NOT_AUTHORIZED, warnings });
    expect([asked, device.timesOf(RESUME)]).toEqual([[], []]);
  });

  describe.each([...CANCELS, ["the time limit", () => {}]])("after %s", (route, cancel) => {
    it.each([
      ["before the cancel's answer", [arqc("A"), DONE, END]],
      ["after a refusal", [CANNOT_CANCEL, 400, arqc("A"), 400, END]],
    ])("about a card that comes %s", async (_, script) => {
      const { device, reader, sell, asked } = await openEmvTill();
      device.on(CANCEL, script);
      const sale = await sell("A", [STARTED, presented()], { timeoutMs: route === "the time limit" ? 2000 : 60_000 });
      cancel(sale, reader);
      expect(await verdictOf(sale)).toMatchObject({ ...NOT_AUTHORIZED, ...CANCEL_REQUESTED });
      expect([asked, device.timesOf(RESUME)]).toEqual([[], []]);
    });
  });

  it("about a card that comes before a refusal of the sale", async () => {
    const { sell, asked, strayCards } = await openEmvTill();
    expect(await (await sell("A", [arqc("X"), 100, IN_PROGRESS])).outcome()).toEqual({ error: "commandFailed" });
    expect([asked, strayCards()]).toEqual([[], ["X"]]);
  });

  it("about a card that comes before the response, until that has come, and then with a warning", async () => {
    const { sell, asked } = await openEmvTill();
    const sale = await sell("A", [arqc("A"), 100, STARTED]);
    await pass(99);
    expect(asked).toEqual([]);
    expect(await verdictOf(sale)).toEqual({ ...APPROVED, warnings: ["maybeEarlierCard"] });
    expect(asked).toMatchObject([{ warnings: ["maybeEarlierCard"] }]);
  });

  it.each([
    ["onEvent", (abort) => [{}, { onEvent: ({ type }) => type === "cardRead" && abort() }]],
    ["onCardRead", (abort) => [{ onCardRead: abort }, {}]],
  ])("if %s aborts the sale on hearing of the card", async (_, hook) => {
    const controller = new AbortController();
    const [open, options] = hook(() => controller.abort());
    const { sell, asked } = await openEmvTill(open);
    const sale = await sell("A", read("A"), { ...options, signal: controller.signal });
    expect([await verdictOf(sale), asked]).toEqual([{ ...NOT_AUTHORIZED, ...CANCEL_REQUESTED }, []]);
  });
});

it("blames no onCardRead, when there is none, for a card that comes behind the end and the time limit", async () => {
  const { sell, errors } = await openEmvTill();
  const sale = await sell("A", [STARTED, presented(), 1900, END, 200, arqc("A")], { timeoutMs: 2000 });
  expect([await verdictOf(sale), errors]).toEqual([NOT_AUTHORIZED, []]);
});

describe("with onCardRead, the issuer", () => {
  it.each([
    ["has stored the card", () => delay(700), []],
    ["has failed", () => delay(700).then(() => Promise.reject(new Error("The disk is full."))), ["listenerFailed"]],
  ])("is asked once that %s", async (_, onCardRead, codes) => {
    const { device, sell, asked, errors } = await openEmvTill({ onCardRead });
    const sale = await sell("A", read("A"));
    await pass(699);
    expect(asked).toEqual([]);
    expect([await verdictOf(sale), device.timesOf(RESUME)]).toEqual([APPROVED, [1700]]);
    expect(errors.map(({ code }) => code)).toEqual(codes);
  });

  it.each([
    ["the reader ends the sale", ({ device }) => device.play(END), {}],
    ["the sale is aborted", (_, sale) => sale.abort(), CANCEL_REQUESTED],
    ["the link drops", ({ device }) => device.unplug(), { error: "disconnected" }],
    ["the reader resets", ({ device }) => device.play(RESET_NOTICE), { error: "disconnected" }],
    ["the reader is closed", ({ reader }) => void reader.close(), { error: "closed", ...CANCEL_REQUESTED }],
  ])("is not asked if meanwhile %s", async (_, happen, rest) => {
    const till = await openEmvTill({ onCardRead: () => delay(700) });
    const sale = await till.sell("A", read("A"));
    happen(till, sale);
    expect(await verdictOf(sale)).toEqual({ ...NOT_AUTHORIZED, ...rest });
    await pass(5000);
    expect(till.asked).toEqual([]);
  });

  it("is not asked if that hangs", async () => {
    const { sell, asked } = await openEmvTill({ onCardRead: never });
    const sale = await sell("A", read("A"), { timeoutMs: 8000 });
    expect([await verdictOf(sale), asked]).toEqual([{ ...NOT_AUTHORIZED, ...CANCEL_REQUESTED, error: "timeout" }, []]);
  });

  it("is asked only about the later of two cards that came meanwhile", async () => {
    const { sell, askedCards, strayCards } = await openEmvTill({ onCardRead: () => delay(700) });
    const sale = await sell("A", [...read("X"), 100, presented(), arqc("A")]);
    expect([await verdictOf(sale), askedCards(), strayCards()]).toEqual([APPROVED, ["A"], ["X for A"]]);
  });
});

describe.each([
  ["approves", true, UNKNOWN],
  ["declines", false, DECLINED],
])("the result waits for an issuer that %s after 5 seconds, whose answer is not sent,", (_, approved, expected) => {
  const issuer = () => delay(5000).then(() => ({ approved }));
  it.each([
    ["the reader gives up waiting", ({ device }) => device.play(verdict("decline"), END), {}],
    ["the reader ends with an acceptance", ({ device }) => device.play(verdict("accept"), END), {}],
    ["the sale is aborted", (_, sale) => sale.abort(), CANCEL_REQUESTED],
    ["cancelPayment is called", ({ reader }) => void track(reader.cancelPayment()), CANCEL_REQUESTED],
    ["the link drops and comes back", ({ device }) => device.unplug(), { error: "disconnected" }],
    ["the reader resets", ({ device }) => device.play(RESET_NOTICE), { error: "disconnected" }],
  ])("if meanwhile %s", async (_, happen, rest) => {
    const till = await openEmvTill({ issuer, reconnect: true });
    const sale = await till.sell("A", read("A"));
    await pass(100);
    happen(till, sale);
    expect([await verdictOf(sale), sale.endedAt]).toEqual([{ ...expected, ...rest }, 5000]);
    await pass(10_000);
    expect([till.askedCards(), till.device.timesOf(RESUME), till.reader.status]).toEqual([["A"], [], "idle"]);
  });
});

describe.each(CANCELS)("after %s while the issuer is asked", (_, cancel) => {
  it.each([
    ["before the issuer answers", [CANNOT_CANCEL], 1000],
    ["after the issuer has answered", [1200, CANNOT_CANCEL], 1700],
    ["with a code that is not known", [response("80777777")], 1000],
  ])("the answer is sent if the reader refuses to cancel %s", async (_, script, sentAt) => {
    const { device, reader, sell } = await openEmvTill();
    device.on(CANCEL, script);
    const sale = await sell("A", read("A"));
    await pass(500);
    cancel(sale, reader);
    expect([await verdictOf(sale), device.timesOf(RESUME)]).toEqual([{ ...APPROVED, ...CANCEL_REQUESTED }, [sentAt]]);
  });

  it.each([
    ["cancelled", DONE],
    ["nothing running", NOTHING_RUNNING],
  ])("the answer is not sent if the reader later says %s", async (_, answer) => {
    const { device, reader, sell } = await openEmvTill();
    device.on(CANCEL, [1500, answer, 100, END]);
    const sale = await sell("A", read("A"));
    cancel(sale, reader);
    expect([await verdictOf(sale), device.timesOf(RESUME)]).toEqual([{ ...UNKNOWN, ...CANCEL_REQUESTED }, []]);
  });
});

describe("an authorize that", () => {
  const down = new Error("The processor is down.");
  it.each([
    [
      "throws",
      () => {
        throw down;
      },
      0,
    ],
    ["rejects", () => delay(700).then(() => Promise.reject(down)), 700],
  ])("%s cancels the sale, and the error has the card, the cause and a reversal due", async (_, issuer, atMs) => {
    const { device, sell, strays } = await openEmvTill({ issuer });
    const sale = await sell("A", read("A"));
    expect([await verdictOf(sale), sale.summary.card]).toEqual([{ ...UNKNOWN, error: "listenerFailed" }, "A"]);
    expect([sale.result instanceof InterruptedPaymentError, sale.result.cause.cause]).toEqual([true, down]);
    expect([device.timesOf(CANCEL), device.timesOf(RESUME), strays]).toEqual([[atMs], [], []]);
  });

  it("rejects after the reader has ended the sale is still an error", async () => {
    const { device, sell } = await openEmvTill({ issuer: () => delay(700).then(() => Promise.reject(down)) });
    const sale = await sell("A", [...read("A"), 100, verdict("accept"), END]);
    expect([await verdictOf(sale), device.timesOf(CANCEL)]).toEqual([{ ...UNKNOWN, error: "listenerFailed" }, []]);
  });

  it.each([
    ["the reader waits", [], { error: "timeout", ...CANCEL_REQUESTED }],
    ["the reader has ended the sale", [100, verdict("decline"), END], {}],
  ])("hangs while %s ends at the time limit, with a reversal due", async (_, rest, expected) => {
    const { sell } = await openEmvTill({ issuer: never });
    const sale = await sell("A", [...read("A"), ...rest], { timeoutMs: 8000 });
    expect([await verdictOf(sale), sale.endedAt]).toEqual([{ ...UNKNOWN, ...expected }, 8000]);
  });

  it("hangs does not keep the reader from closing", async () => {
    const { reader, sell } = await openEmvTill({ issuer: never });
    const sale = await sell("A", read("A"));
    await settle(reader.close());
    expect([await verdictOf(sale), sale.endedAt]).toEqual([{ ...UNKNOWN, ...CANCEL_REQUESTED, error: "closed" }, 1000]);
  });

  it.each([
    ["approves", () => ({ approved: true })],
    ["rejects", () => Promise.reject(down)],
  ])("%s only during the next sale leaves that one alone", async (_, late) => {
    const issuer = ({ reference }) => delay(9000).then(reference === "A" ? late : () => ({ approved: false }));
    const { device, sell } = await openEmvTill({ issuer });
    device.on(RESUME, [DONE, verdict("decline", "B"), END]);
    expect(await verdictOf(await sell("A", read("A"), { timeoutMs: 8000 }))).toMatchObject(UNKNOWN);
    expect(await verdictOf(await sell("B", read("B")))).toEqual(DECLINED);
    expect([device.timesOf(START), device.timesOf(RESUME), device.timesOf(CANCEL)]).toEqual([
      [0, 8000],
      [17_000],
      [8000],
    ]);
  });
});
