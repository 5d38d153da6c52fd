import { describe, expect, it } from "vitest";
import { StatusDetail } from "../../../toolkit/index.js";
import type { Fault } from "../../../toolkit/simulator/index.js";
import { failure, pass, record, settle, simulated, USD, useFakeClock } from "../reader/rig.js";

useFakeClock();

const late = (at: Fault["at"], ms: number, name?: string): Fault => ({ kind: "late", at, ms, name, overtaken: true });
const TWO_CUSTOMERS = [{ card: "visa" }, { card: "mastercard" }];

describe("a till on the simulator is warned", () => {
  it.each([
    ["refused", []],
    ["accepted", [{ kind: "ignore", name: "CancelTransaction" }]],
  ])("cancelRequested, when a cancel is %s while the card is read", async (_, faults) => {
    const { reader } = await simulated({ faults });
    const abort = new AbortController();
    const onEvent = ({ type }) => type === "cardPresented" && abort.abort();
    const payment = await settle(reader.collectPayment({ ...USD, signal: abort.signal, onEvent }));
    expect(payment).toMatchObject({ outcome: "cardRead", last4: "1111", warnings: ["cancelRequested"] });
  });

  it("cardLeftInReader, when the last customer's card stays in the slot", async () => {
    const { reader } = await simulated({ cardholder: [{ action: "insert", removesCard: false }, { card: "amex" }] });
    expect((await settle(reader.collectPayment(USD))).warnings).toEqual([]);
    expect(await settle(reader.collectPayment(USD))).toMatchObject({ last4: "1111", warnings: ["cardLeftInReader"] });
  });

  it("maybeEarlierCard, when a held swipe comes before the sale is accepted", async () => {
    const { sim, reader } = await simulated({ faults: [late("response", 500, "StartTransaction")] });
    sim.cardholder.swipe("amex");
    expect(await settle(reader.collectPayment(USD))).toMatchObject({ last4: "0005", warnings: ["maybeEarlierCard"] });
  });

  it("maybeEarlierCard, when an inserted card's ARQC reaches a sale that takes only taps", async () => {
    const { reader } = await simulated({
      faults: [late("arqc", 2000)],
      cardholder: [{ action: "insert" }, { action: "walkAway" }],
    });
    expect((await settle(reader.collectPayment(USD))).outcome).toBe("noCard");
    const payment = await settle(reader.collectPayment({ ...USD, accept: ["tap"], timeoutSeconds: 5 }));
    expect(payment).toMatchObject({ entryMode: "insert", warnings: ["maybeEarlierCard"] });
  });

  it.each([1, 40])("unreadable, when %i bytes of the ARQC come", async (keep) => {
    const { sim, reader } = await simulated({ faults: [{ kind: "cutData", keep }] });
    const payment = await settle(reader.collectPayment(USD));
    expect([payment.warnings, payment.arqc.bytes]).toEqual([["unreadable"], sim.arqcs[0].bytes.subarray(0, keep)]);
  });

  it("unreadable, when the ARQC is empty", async () => {
    const { reader } = await simulated({ faults: [{ kind: "cutData", keep: 0 }] });
    expect(await settle(reader.collectPayment(USD))).toMatchObject({ outcome: "cardRead", warnings: ["unreadable"] });
  });

  it("repeatedArqc, when the next card gives the same bytes", async () => {
    const { reader } = await simulated({ faults: [{ kind: "staleData" }] });
    expect((await settle(reader.collectPayment(USD))).warnings).toEqual([]);
    expect(await settle(reader.collectPayment(USD))).toMatchObject({ outcome: "noCard", warnings: ["repeatedArqc"] });
  });
});

describe("a till on the simulator needs no warning", () => {
  it("when a sale's card and end come after it was given up", async () => {
    const faults = [late("arqc", 300), late("batchData", 300), late("completion", 300)];
    const { reader } = await simulated({ delays: 0, cardholder: TWO_CUSTOMERS, faults });
    const strays = record(reader, "strayArqc");
    const first = await failure(reader.collectPayment({ ...USD, timeoutMs: 100 }));
    expect(await settle(reader.collectPayment(USD))).toMatchObject({ last4: "4444", warnings: [] });
    expect([first.payment, ...strays].filter(Boolean).map(({ last4 }) => last4)).toEqual(["1111"]);
  });

  it.each([
    ["the end comes before the ARQC", [late("arqc", 60)]],
    ["the ARQC is repeated with a cut", [{ kind: "cutData", keep: 14, asRepeat: true }]],
    ["the card event is missing", [{ kind: "silent", at: "cardEvent" }]],
  ])("when %s", async (_, faults) => {
    const { reader } = await simulated({ cardholder: TWO_CUSTOMERS, faults });
    expect(await settle(reader.collectPayment(USD))).toMatchObject({ last4: "1111", warnings: [] });
    expect(await settle(reader.collectPayment(USD))).toMatchObject({ last4: "4444", warnings: [] });
  });

  it("when a cancel is refused once, since the reader is asked again", async () => {
    const faults = [{ kind: "refuse", name: "CancelTransaction", detail: StatusDetail.CannotCancel }];
    const { sim, reader } = await simulated({ cardholder: "manual", faults });
    const abort = new AbortController();
    const payment = reader.collectPayment({ ...USD, signal: abort.signal });
    await pass(100);
    abort.abort();
    expect([await settle(payment), sim.isBusy]).toMatchObject([{ outcome: "cancelled", warnings: [] }, false]);
  });

  it("after a reset that the reader goes on announcing", async () => {
    const { sim, reader } = await simulated({
      quirks: { resetLink: "stays" },
      cardholder: [{ action: "walkAway" }, {}],
      delays: { cardholder: 2500 },
    });
    await settle(reader.client.properties.set("DeviceResetOccurredNotificationControl", 1));
    setTimeout(() => sim.reset(), 100);
    const started = Date.now();
    await settle(reader.collectPayment(USD).catch(() => {}));
    expect(Date.now() - started).toBeLessThan(5000);
    expect(await settle(reader.collectPayment(USD))).toMatchObject({ outcome: "cardRead", warnings: [] });
  });
});
