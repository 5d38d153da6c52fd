import { expect, it } from "vitest";
import { findCurrency, Reader } from "../../../toolkit/index.js";
import { formatAmount, parseAmount } from "../../../toolkit/input/amount.js";
import { simulator } from "../../../toolkit/simulator/index.js";
import { errorOf } from "../../support/errors.js";

it.each([
  ["xcg", "XCG", 532, 2],
  ["XAD", "XAD", 396, 2],
  // Intl gives these no decimals.
  ["HUF", "HUF", 348, 2],
  ["IDR", "IDR", 360, 2],
  ["COP", "COP", 170, 2],
  ["PKR", "PKR", 586, 2],
  ["IQD", "IQD", 368, 3],
])("%s has the number and the decimals of ISO 4217", (letters, code, number, exponent) => {
  expect(findCurrency(letters)).toEqual({ code, number, exponent });
});

it("takes a payment in a currency that it lacks, given whole", async () => {
  const currency = { code: "zzz", number: 123, exponent: 3 };
  const sent: string[] = [];
  const reader = await Reader.open(simulator({ delays: 0 }), {
    trace: ({ hex }) => sent.push(hex),
    traceDetail: "everything",
  });
  const payment = await reader.collectPayment({ amount: parseAmount("12.5", currency), currency });
  await reader.close();
  expect(payment).toMatchObject({ outcome: "cardRead", amount: 12_500, currency: "ZZZ" });
  expect(sent[0]).toMatch(/5F2A020123.*5F360103/);
  expect(formatAmount(payment.amount, currency)).toBe("12.500 ZZZ");
});

it.each([
  ["ZZZ", "currency", "{ code, number, exponent }"],
  [{ code: "ZZ", number: 1, exponent: 2 }, "currency.code", "three letters"],
  [{ code: "ZZZ", number: "123", exponent: 2 }, "currency.number", "1 to 999"],
  [{ code: "ZZZ", number: 123 }, "currency.exponent", "decimals"],
])("refuses %j", (currency, path, advice) => {
  expect(errorOf(() => findCurrency(currency))).toMatchObject({
    code: "invalidValue",
    path,
    message: expect.stringContaining(advice),
  });
});
