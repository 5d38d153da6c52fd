import { describe, expect, it } from "vitest";
import { toHex } from "../../../../toolkit/index.js";
import { APPROVED, openEmvTill, verdictOf } from "./full-emv.js";
import { arqc, arqcBlob, END, presented, STARTED, tlv } from "./messages.js";
import { openTill, useTills } from "./till.js";

useTills();

const AMOUNTS = "DF2A06000000004000 DF5E06000000000350 DF5D06000000000600";
const EXPECTED = { subtotal: 4000, tax: 350, tip: 600 };
const amountsOf = ({ subtotal, tax, tip }) => ({ subtotal, tax, tip });

async function paidWith(extras) {
  const { sell } = await openTill();
  const script = [STARTED, presented(), arqc("A", "tap", extras), END];
  const sale = await sell("A", script, { amount: 4350, tip: { percentages: [15] } });
  expect(await sale.outcome()).toMatchObject({ outcome: "cardRead", warnings: [] });
  expect([sale.result.amount, toHex(sale.result.arqc.bytes)]).toEqual([4350, arqcBlob("A", "tap", extras)]);
  return sale.result;
}

describe("the subtotal, the tax and the tip", () => {
  it.each([
    ["F9", { F9: AMOUNTS }],
    ["FA", { FA: AMOUNTS }],
    ["70", { 70: AMOUNTS }],
    ["F8", { F8: AMOUNTS }],
    ["a container that is not known", { 70: tlv("FF7E", AMOUNTS) }],
    ["two such containers", { FA: tlv("E1", tlv("FF7E", AMOUNTS)) }],
    ["a container each", { F9: "DF2A06000000004000", 70: "DF5E06000000000350", F8: "DF5D06000000000600" }],
  ])("are found under %s, and the amount stays what was asked for", async (_, extras) => {
    expect(amountsOf(await paidWith(extras))).toEqual(EXPECTED);
  });

  it.each([
    ["of other sizes", "DF2A024000 DF5E0400000350 DF5D080000000000000600", EXPECTED],
    ["of zero", "DF5D06000000000000", { tip: 0 }],
    ["as far as they are there", "DF5E06000000000350", { tax: 350 }],
    ["but not if they are empty", "DF2A024000 DF5D00", { subtotal: 4000 }],
    ["but not if they are not BCD", "DF2A024000 DF5D0206AF", { subtotal: 4000 }],
    ["but not out of another object's value", tlv("DF7E", AMOUNTS), {}],
  ])("are read %s", async (_, objects, expected) => {
    const payment = await paidWith({ 70: objects });
    expect(Object.entries(payment).filter(([key]) => key in EXPECTED)).toEqual(Object.entries(expected));
  });

  it("reach onCardRead, authorize, a stray and the payment of an error", async () => {
    const stored = [];
    const { device, sell, asked, strays } = await openEmvTill({ onCardRead: (card) => stored.push(card) });
    const tipped = (customer) => [STARTED, presented(), arqc(customer, "tap", { 70: AMOUNTS })];
    device.play(tipped("X")[2]);
    expect(await verdictOf(await sell("A", tipped("A")))).toEqual(APPROVED);
    const broken = await sell("B", [...tipped("B"), () => device.unplug()]);
    await broken.outcome();
    expect([stored[1], asked[0], strays[0], broken.result.payment].map(amountsOf)).toEqual(Array(4).fill(EXPECTED));
  });
});

describe("a tip prompt", () => {
  const OFF = "0300000000";
  it.each([
    [{ percentages: [10, 15, 18, 20, 25] }, "01 0100000000 0000000010 0000000015 0000000018 0000000020 0000000025", 0],
    [{ amounts: [100, 250], taxAmount: 320 }, `02 0100000000 0000000100 0000000250 ${OFF.repeat(3)}`, 320],
    [{ percentages: [5], custom: false }, `01 0000000005 ${OFF.repeat(5)}`, 0],
    [{ amounts: [], custom: false, taxAmount: 80 }, `02 ${OFF.repeat(6)}`, 80],
    [{ amounts: [] }, `02 0100000000 ${OFF.repeat(5)}`, 0],
  ])("of %j is sent as its six buttons and the tax", async (tip, buttons, tax) => {
    const { device, sell } = await openTill();
    await sell("A", [STARTED], { tip });
    expect(device.sent[0]).toContain(`A429811F${buttons.replaceAll(" ", "")}8206${String(tax).padStart(12, "0")}`);
  });

  it.each([
    [{ percentages: [10, 12.5] }, "tip.percentages[1] "],
    [{ percentages: [10, 12.5], custom: false }, "tip.percentages[1] "],
    [{ percentages: [-5] }, "tip.percentages[0] "],
    [{ percentages: [10, 15, "20"] }, "tip.percentages[2] "],
    [{ percentages: [10, null] }, "tip.percentages[1] "],
    [{ amounts: [100, 100_000_000] }, "tip.amounts[1] "],
    [{ amounts: [1.5], custom: false }, "tip.amounts[0] "],
    [{ amounts: [100], taxAmount: 3.2 }, "tip.taxAmount "],
    [{ amounts: [100], taxAmount: -1 }, "tip.taxAmount must not be negative"],
    [{ amounts: [100], custom: "no" }, "tip.custom "],
    [{ percentage: [10] }, "Did you mean percentages?"],
    [{ percentages: [10], amounts: [100] }, "tip needs either percentages or amounts"],
    [{ percentages: 15 }, "tip needs either percentages or amounts"],
    [{}, "tip needs either percentages or amounts"],
    [{ percentages: [1, 2, 3, 4, 5, 6] }, "tip has room for 6 buttons"],
    [{ percentages: [1, 2, 3, 4, 5, 6, 7], custom: false }, "tip has room for 6 buttons"],
    [150, "tip "],
    [true, "tip "],
    [[10, 15], "tip"],
  ])("of %j is refused by the caller's name, before anything is sent", async (tip, message) => {
    const { device, sell } = await openTill();
    const sale = await sell("A", [STARTED], { tip });
    expect([sale.result?.message, device.sent]).toEqual([expect.stringContaining(message), []]);
    expect(sale.result.message).not.toMatch(/tipAndTax|buttons\[|refund/);
  });
});
