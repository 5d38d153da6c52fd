import currencyCodes from "currency-codes";
import { expect, it } from "vitest";
import { findCurrency, Reader } from "../../../toolkit/index.js";
import { currencyLetters } from "../../../toolkit/reader/payment/currency.js";
import { CURRENCIES } from "../../../toolkit/reader/payment/currency-table.js";
import { paymentRequest } from "../../../toolkit/reader/payment/request.js";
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

it("knows the currencies of the package currency-codes, and the two that ISO 4217 has gained since", () => {
  const theirs = currencyCodes.data.map(({ code, number, digits }) => ({
    code,
    number: Number(number),
    exponent: digits,
  }));
  expect(theirs.map(({ code }) => findCurrency(code))).toEqual(theirs);
  const ours = Object.values(CURRENCIES)
    .join()
    .toUpperCase()
    .match(/[A-Z]{3}/g);
  expect(ours.sort()).toEqual([...currencyCodes.codes(), "XAD", "XCG"].sort());
});

it("names a number by the currency that has it today", () => {
  expect([840, 8, 532, 1].map(currencyLetters)).toEqual(["USD", "ALL", "XCG", undefined]);
});

it("takes a payment in a currency that it lacks, from its EMV data", async () => {
  const emv = { currencyCode: 123, currencyExponent: 3 };
  const sent: string[] = [];
  const reader = await Reader.open(simulator({ delays: 0 }), {
    trace: ({ hex }) => sent.push(hex),
    traceDetail: "everything",
  });
  const payment = await reader.collectPayment({ amount: 12_500, currency: "zzz", emv });
  await reader.close();
  expect(payment).toMatchObject({ outcome: "cardRead", amount: 12_500, currency: "ZZZ" });
  expect(sent[0]).toMatch(/5F2A020123.*5F360103/);
});

it.each([
  ["ZZZ", undefined, "currency", "emv.currencyCode and emv.currencyExponent"],
  ["ZZ", { currencyCode: 1, currencyExponent: 2 }, "currency", "three letters"],
  ["ZZZ", { currencyCode: "123", currencyExponent: 2 }, "emv.currencyCode", "1 to 999"],
  ["ZZZ", { currencyCode: 123 }, "emv.currencyExponent", "decimals"],
  ["USD", { currencyExponent: 0 }, "emv.currencyCode", "1 to 999"],
  ["USD", { currencyCode: 978, currencyExponent: 2 }, "emv.currencyCode", "USD is 840"],
])("refuses %s with %j", (currency, emv, path, advice) => {
  expect(errorOf(() => paymentRequest({ amount: 1, currency, emv }, undefined))).toMatchObject({
    code: "invalidValue",
    path,
    message: expect.stringContaining(advice),
  });
});
