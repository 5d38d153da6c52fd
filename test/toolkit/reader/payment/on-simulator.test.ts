import { describe, expect, it, vi } from "vitest";
import { decryptArqc, TDES_TEST_BDK } from "../../../../toolkit/crypto/index.js";
import { InterruptedPaymentError, receiptOf } from "../../../../toolkit/index.js";
import { defaultPlaceholders } from "../../../../toolkit/simulator/index.js";
import { failure, pass, record, settle, simulated, USD, useFakeClock } from "../rig.js";

useFakeClock();

const FULL = { ...USD, options: defaultPlaceholders.fullEmvOptions };
const LOCAL_START = { properties: { Mode1BSwitch: Uint8Array.of(1) } };
const approve = () => ({ approved: true });
const approveAfter = (ms: number) => vi.fn(() => new Promise((resolve) => setTimeout(resolve, ms, approve())));

describe("a tip", () => {
  it.each([
    [{ percentages: [15, 20], taxAmount: 100 }, { button: 1 }, 100, 250],
    [{ amounts: [75, 200], custom: false }, { button: 0 }, 0, 75],
    [{ percentages: [15] }, { amount: 333 }, 0, 333],
    [{ percentages: [15] }, undefined, 0, 0],
  ])("from %j by %j is beside the amount, and in the card's total", async (prompt, choice, tax, tip) => {
    const { reader } = await simulated({ cardholder: { tip: choice } });
    const payment = await settle(reader.collectPayment({ ...USD, tip: prompt }));
    expect(payment).toMatchObject({ amount: 1250, subtotal: 1250, tax, tip, warnings: [] });
    expect(decryptArqc(payment.arqc, TDES_TEST_BDK).card.amount).toBe(1250 + tax + tip);
  });

  it("is not carried into the next sale", async () => {
    const { reader } = await simulated({ cardholder: { tip: { button: 0 } } });
    await settle(reader.collectPayment({ ...USD, tip: { percentages: [10] } }));
    const payment = await settle(reader.collectPayment(USD));
    expect(payment.outcome).toBe("cardRead");
    expect(["subtotal", "tax", "tip"].filter((key) => key in payment)).toEqual([]);
  });

  it("is known to authorize", async () => {
    const { reader } = await simulated({ cardholder: { tip: { button: 0 } } });
    const authorize = vi.fn(approve);
    await settle(reader.collectPayment({ ...FULL, tip: { percentages: [10] }, authorize }));
    expect(authorize.mock.calls).toMatchObject([[{ amount: 1250, tip: 125 }]]);
  });

  it.each([
    [{ percentages: [10, 12.5] }, "tip.percentages[1] must be a whole number"],
    [{ amounts: [-1], custom: false }, "tip.amounts[0] must be a whole number"],
    [{ amounts: [1], tax: 3 }, "Did you mean taxAmount?"],
    [[10, 20], "tip must be an object, and not a list"],
  ])("of %j is refused by the caller's name for it, and nothing is sent", async (tip, message) => {
    const { reader, requests } = await simulated();
    expect((await failure(reader.collectPayment({ ...USD, tip }))).message).toContain(message);
    expect(requests).not.toContain("StartTransaction");
  });
});

describe("the full EMV flow", () => {
  it.each([
    ["visa", true, "approved", false, "APPROVED"],
    ["visa", false, "declined", false, "DECLINED"],
    ["declining", true, "declined", true, "DECLINED"],
    ["declining", false, "declined", false, "DECLINED"],
  ])("with the card %s and approved: %s is %s", async (card, approved, verdict, reversalDue, text) => {
    const { sim, reader } = await simulated({ cardholder: { action: "insert", card, removesCard: false } });
    const authorize = vi.fn(() => ({ approved }));
    const payment = await settle(reader.collectPayment({ ...FULL, reference: "order 1", authorize }));
    expect(payment).toMatchObject({ verdict, reversalDue, warnings: [] });
    expect(authorize.mock.calls).toMatchObject([[{ ...USD, reference: "order 1", ksn: payment.ksn, warnings: [] }]]);
    expect(sim.displayText).toBe(text);
  });

  it.each([
    ["before", "approved", false],
    ["after", "approved", false],
    ["never", "unknown", true],
  ])("with batch data %s the end is %s", async (batchData, verdict, reversalDue) => {
    const options =
      batchData === "never" ? { faults: [{ kind: "silent", at: "batchData" }] } : { quirks: { batchData } };
    const { reader } = await simulated(options);
    const payment = await settle(reader.collectPayment({ ...FULL, authorize: approve }));
    expect(payment).toMatchObject({ verdict, reversalDue });
  });

  it("asks a slow issuer once, although the reader repeats its ARQC", async () => {
    const { reader } = await simulated();
    const [authorize, strays] = [approveAfter(70_000), record(reader, "strayArqc")];
    const payment = await settle(reader.collectPayment({ ...FULL, authorize }));
    expect([payment.verdict, payment.warnings, authorize.mock.calls.length, strays]).toEqual(["approved", [], 1, []]);
  });

  it.each([
    ["the reader has given up", 100_000, () => {}],
    ["the card was pulled out", 5000, ({ sim }) => sim.cardholder.remove()],
    ["the sale was cancelled", 5000, ({ reader }) => reader.cancelPayment()],
  ])("needs a reversal if the issuer approves when %s", async (_, ms, meanwhile) => {
    const till = await simulated({ delays: 0, cardholder: { action: "insert" } });
    const payment = till.reader.collectPayment({ ...FULL, authorize: approveAfter(ms) });
    await pass(1000);
    meanwhile(till);
    expect(await settle(payment)).toMatchObject({ verdict: "unknown", reversalDue: true });
    expect(till.requests).not.toContain("ResumeTransaction");
  });

  it.each([
    ["throws", () => Promise.reject(new Error("offline")), "listenerFailed"],
    ["hangs", () => new Promise(() => {}), "timeout"],
  ])("cancels the reader and needs a reversal if authorize %s", async (_, authorize, code) => {
    const { sim, reader } = await simulated();
    const error = await failure(reader.collectPayment({ ...FULL, timeoutMs: 5000, authorize }));
    expect(error).toBeInstanceOf(InterruptedPaymentError);
    expect([error.code, error.payment]).toMatchObject([code, { verdict: "unknown", reversalDue: true }]);
    await pass(100);
    expect(sim.isBusy).toBe(false);
  });

  it.each([
    ...["00", "10", "11"].map((responseCode) => ({ approved: false, responseCode })),
    ...["05", "51", "Z3"].map((responseCode) => ({ approved: true, responseCode })),
  ])("keeps %j from the reader, since the code says the opposite", async (answer) => {
    const { reader, requests } = await simulated();
    const error = await failure(reader.collectPayment({ ...FULL, authorize: () => answer }));
    expect(error.message).toContain("answer.responseCode says the opposite of answer.approved");
    expect([error.payment.reversalDue, requests.includes("ResumeTransaction")]).toEqual([true, false]);
  });

  it("does not ask the issuer about a card that came after a cancel", async () => {
    const { reader } = await simulated();
    const [abort, authorize] = [new AbortController(), vi.fn(approve)];
    const onEvent = ({ type }) => type === "cardPresented" && abort.abort();
    const payment = await settle(reader.collectPayment({ ...FULL, authorize, signal: abort.signal, onEvent }));
    expect(payment).toMatchObject({ verdict: "notAuthorized", reversalDue: false });
    expect(authorize).not.toHaveBeenCalled();
  });

  it("is refused without options, and nothing is sent", async () => {
    const { reader, requests } = await simulated();
    const error = await failure(reader.collectPayment({ ...USD, authorize: approve }));
    expect(error.message).toMatch(/^authorize needs options: .* not published/);
    expect(requests).not.toContain("StartTransaction");
  });
});

describe("a sale that the reader starts", () => {
  it("is a payment with its amounts and its receipt, stored once and not a stray", async () => {
    const onCardRead = vi.fn();
    const { sim, reader } = await simulated({ ...LOCAL_START, cardholder: { tip: { amount: 150 } } }, { onCardRead });
    const [payments, strays] = [record(reader, "localPayment"), record(reader, "strayArqc")];
    sim.startSale({ amount: 900, tax: 72, currency: "EUR" });
    await pass(5000);
    expect(payments).toMatchObject([{ amount: 900, subtotal: 900, tax: 72, tip: 150, currency: "EUR", warnings: [] }]);
    expect(receiptOf(payments[0])).toMatchObject({ brand: "visa", applicationId: "A0000000031010" });
    expect([strays, onCardRead.mock.calls.length, reader.status]).toEqual([[], 1, "idle"]);
  });

  it.each([
    ["nothing listens", () => {}],
    ["the listener fails", (reader) => reader.on("localPayment", () => Promise.reject(new Error("offline")))],
    ["the listener comes too late", (reader) => setTimeout(() => reader.on("localPayment", () => {}), 100)],
  ])("is a stray if %s", async (_, listen) => {
    const { sim, reader } = await simulated(LOCAL_START);
    const strays = record(reader, "strayArqc");
    listen(reader);
    sim.startSale({ amount: 900 });
    await pass(5000);
    expect(strays).toMatchObject([{ last4: "1111", subtotal: 900, reason: "outsidePayment" }]);
  });

  it("keeps the till's own sale out, and neither takes the other's card", async () => {
    const { sim, reader } = await simulated({ ...LOCAL_START, cardholder: [{ card: "amex" }, { card: "visa" }] });
    const payments = record(reader, "localPayment");
    sim.startSale({ amount: 900 });
    await pass(100);
    expect(reader.status).toBe("waitingForCard");
    expect((await failure(reader.collectPayment(USD))).code).toBe("commandFailed");
    await pass(5000);
    expect(await settle(reader.collectPayment(USD))).toMatchObject({ last4: "1111", warnings: [] });
    expect(payments).toMatchObject([{ last4: "0005", amount: 900, warnings: [] }]);
  });

  it.each([
    ["cancelPayment", false],
    ["close", true],
  ])("after %s() goes on: %s", async (method, goesOn) => {
    const { sim, reader } = await simulated({ ...LOCAL_START, cardholder: "manual" });
    record(reader, "localPayment");
    sim.startSale({ amount: 900 });
    await pass(100);
    await settle(reader[method]());
    expect(sim.isBusy).toBe(goesOn);
  });
});
