import { describe, expect, it } from "vitest";
import { parseArqc } from "../../../generated/index.js";
import { toHex } from "../../../runtime/hex.js";
import { decryptArqc, TDES_TEST_BDK } from "../../../toolkit/crypto/index.js";
import { simulator } from "../../../toolkit/simulator/index.js";
import { bench, purchase, useFakeTimers } from "./bench-host.js";

useFakeTimers();

const OFF = "0300000000";
/** 12.50 with a tax of 1.00, and the buttons 15 and 20 after a first one. */
const withTip = (mode: string, first = "0100000000") =>
  `${purchase(undefined, "B10B")} A429 811F ${mode} ${first} 0000000015 0000000020 ${OFF.repeat(3)} 8206000000000100`;
const amount = (tag: string, value: number) => `${tag}06${String(value).padStart(12, "0")}`;

function expectAmounts(sim, subtotal: number, tax: number, tip: number) {
  const { bytes } = sim.arqcs[0];
  for (const object of [amount("DF2A", subtotal), amount("DF5E", tax), amount("DF5D", tip)]) {
    expect(toHex(bytes)).toContain(object);
  }
  expect(decryptArqc(parseArqc(bytes), TDES_TEST_BDK).card.amount).toBe(subtotal + tax + tip);
}

describe("a tip", () => {
  it.each([
    ["a percentage, rounded", withTip("01"), { button: 0 }, 188],
    ["a preset amount", withTip("02"), { button: 1 }, 20],
    ["an amount that is typed in", withTip("01"), { amount: 333 }, 333],
    ["nothing by default", withTip("01"), undefined, 0],
    ["nothing for a button that is not there", withTip("01"), { button: 2 }, 0],
    ["nothing for an amount that cannot be typed in", withTip("01", OFF), { amount: 333 }, 0],
  ])("is %s", async (_, request, tip, expected) => {
    const { sim, ask } = bench({ cardholder: { tip } });
    await ask("1001", request);
    expectAmounts(sim, 1250, 100, expected);
  });

  it("is offered with the prompt for the card", async () => {
    const { sim, ask, hear } = bench({ cardholder: "manual" });
    await ask("1001", withTip("01"));
    expect(sim.cardholder.prompt).toMatchObject({ kind: "card", tip: { presets: [188, 250], custom: true } });
    sim.cardholder.chooseTip({ button: 1 });
    sim.cardholder.tap();
    await hear();
    expectAmounts(sim, 1250, 100, 250);
  });

  it("is not reported by a sale that asked for none", async () => {
    const { sim, ask } = bench({ cardholder: { tip: { amount: 100 } } });
    await ask("1001", purchase());
    expect(toHex(sim.arqcs[0].bytes)).not.toContain("DF5D06");
  });

  it.each([{}, { button: 0, amount: 1 }, { amount: 1.5 }, { percent: 15 }, 15])("of %j is refused", (tip) => {
    expect(() => simulator({ cardholder: { tip } })).toThrow(/tip/);
  });
});

describe("a sale that the reader starts", () => {
  const SWITCH_ON = "850101 870401010102 8903C10101";

  it("is announced with technology 00, and has its amounts in the ARQC", async () => {
    const { sim, ask, hear } = bench({ cardholder: { tip: { amount: 150 } } });
    await ask("D111", SWITCH_ON);
    sim.startSale({ amount: 900, tax: 72 });
    expect(await hear()).toEqual(["0101 00F4F401", "0101 20010400", "0101 20080202", "0101 20080302", "0105 F0F0F001"]);
    expectAmounts(sim, 900, 72, 150);
  });

  it("keeps the host's sale out until it is cancelled", async () => {
    const { sim, ask } = bench({ cardholder: "manual" });
    await ask("D111", SWITCH_ON);
    sim.startSale({ amount: 900 });
    expect(() => sim.startSale({ amount: 900 })).toThrow(/is busy/);
    expect(await ask("1001", purchase())).toEqual(["0101 00F4F401", "R1001 80020308"]);
    expect(await ask("1008")).toEqual(["R1008 00000000", "0105 F0F0F002"]);
  });

  it.each([
    [{ amount: 900 }, /Mode1BSwitch must be set/],
    [{ amount: 9.5 }, /amount must be a whole number/],
    [{ amount: 900, tip: 1 }, /no "tip"/],
  ])("%j is refused with the cause", (sale, message) => {
    expect(() => simulator().startSale(sale)).toThrow(message);
  });
});
