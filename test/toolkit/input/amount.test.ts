import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { formatAmount, parseAmount } from "../../../toolkit/input/amount.js";

describe("parseAmount", () => {
  it.each([
    ["12.50", "USD", 1250],
    ["12,50", "USD", 1250],
    ["12", "USD", 1200],
    ["12.5", "usd", 1250],
    [".5", "USD", 50],
    ["0", "USD", 0],
    ["19.99", "USD", 1999],
    ["1.15", "USD", 115],
    ["$12.50", "USD", 1250],
    ["US$ 12.50", "USD", 1250],
    ["$12.50 cad", "CAD", 1250],
    ["1,250.00", "USD", 125_000],
    ["1.250,00", "EUR", 125_000],
    ["1\u202f250,00\u00a0€", "EUR", 125_000],
    ["CHF 1’250.00", "CHF", 125_000],
    ["1,250,000", "USD", 125_000_000],
    ["₹1,25,000.50", "INR", 12_500_050],
    ['\ufeff "12.50"\r\n', "USD", 1250],
    ["￥１，２５０", "JPY", 1250],
    ["1.250", "KWD", 1250],
    ["0,250", "KWD", 250],
    ["1,250.500", "KWD", 1_250_500],
  ])("reads %j in %s", (text, currency, minor) => {
    expect(parseAmount(text, currency)).toBe(minor);
  });

  it.each([
    ["1,250", "USD", /ambiguous.*Write 1250 or 1\.25\./],
    ["1.250", "EUR", /ambiguous/],
    ["1,250", "KWD", /ambiguous.*Write 1250 or 1\.250\./],
    ["12.505", "USD", /decimals, of which USD has 2\. Write 12505\./],
    ["12.5055", "USD", /too many decimals: USD has 2/],
    ["0.125", "USD", /too many decimals/],
    ["1,250.000", "USD", /too many decimals/],
    ["12.50", "JPY", /too many decimals: JPY has none/],
    ["€12.50", "USD", /"€", but the currency is USD/],
    ["12k", "USD", /"k", but the currency/],
    ["-5", "USD", /negative/],
    ["$-5", "USD", /negative/],
    ["(5.00)", "USD", /negative/],
    ["12 50", "USD", /out of place/],
    ["1.2.3", "USD", /out of place/],
    ["12,50.00", "USD", /out of place/],
    ["1e3", "USD", /not a number/],
    ["0x10", "USD", /not a number/],
    ["12²", "USD", /not a number/],
    [" ", "USD", /empty/],
    ["90071992547409.93", "USD", /too large/],
    ["12", "dollars", /ISO 4217/],
  ])("refuses %j in %s, and names the cause", (text, currency, cause) => {
    expect(() => parseAmount(text, currency)).toThrow(
      expect.objectContaining({ code: "invalidValue", message: expect.stringMatching(cause) }),
    );
  });
});

describe("formatAmount", () => {
  it("gives each currency its decimals", () => {
    const amounts = [
      formatAmount(1250, "usd"),
      formatAmount(5, "EUR"),
      formatAmount(1250, "JPY"),
      formatAmount(1250, "KWD"),
    ];
    expect(amounts).toEqual(["12.50 USD", "0.05 EUR", "1250 JPY", "1.250 KWD"]);
    expect(() => formatAmount(12.5, "USD")).toThrow(/whole number/);
  });

  it("is undone by parseAmount", () => {
    fc.assert(
      fc.property(fc.maxSafeNat(), fc.constantFrom("USD", "JPY", "KWD", "CLF"), (minor, currency) => {
        expect(parseAmount(formatAmount(minor, currency), currency)).toBe(minor);
      }),
    );
  });
});
