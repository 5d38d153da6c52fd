import { describe, expect, it } from "vitest";
import { protocol } from "../../../toolkit/index.js";
import { failure, pass, scripted, settle, simulated, USD, useFakeClock } from "./rig.js";

// What takes a generated SDK is in test/system/generator/overlay-reader.test.ts.
useFakeClock();

describe("a payment's fields", () => {
  it("are laid over the request part by part", async () => {
    const { device, reader } = await scripted();
    const fields = { readers: { contactless: 3 }, transaction: { merchantCategoryCode: "0742" } };
    reader.collectPayment({ ...USD, fields, unknownTags: [{ tag: 0x8a, value: Uint8Array.of(1) }] }).catch(() => {});
    await pass();
    const transaction = "8623 9C0100 9F0206000000001250 9F0306000000000000 5F2A020840 5F360102 9F15020742";
    const payload = `1001 82013C A309 810101 820101 830103 84020003 ${transaction} 8A0101`;
    expect(device.sent[0].slice(20)).toBe(payload.replaceAll(" ", ""));
  });

  it.each([
    [{ suppressThankYou: true }, "fields.suppressThankYou is not a field of Start Transaction"],
    [{ readers: { loyalty: false } }, "fields.readers.loyalty is not a field of Start Transaction"],
    [{ options: "fast" }, "fields.options must be"],
    [[], "fields must be an object"],
    [null, "fields must be an object"],
    [{ transaction: { amount: 1 } }, "what amount sets"],
    [{ transaction: { amountOther: 1 } }, "what cashback sets"],
    [{ transaction: { currencyCode: 978 } }, "what currency sets"],
    [{ transaction: { currencyExponent: 0 } }, "what currency sets"],
    [{ transaction: { transactionType: 0x20 } }, "what type sets"],
    [{ timeoutSeconds: 200 }, "what timeoutSeconds sets"],
    [{ readers: { contactless: 0 } }, "what accept sets"],
    [{ readers: { barcode: { enabled: true, byte1: 0 } } }, "what accept sets"],
  ])("are refused before a byte is sent: %j", async (fields, problem) => {
    const { reader, sent } = await scripted();
    const error = await failure(reader.collectPayment({ ...USD, fields }));
    expect(error).toMatchObject({ code: "invalidValue", message: expect.stringContaining(problem) });
    expect(sent()).toEqual([]);
  });
});

describe("a reader's protocol", () => {
  it("names no end code where it is the built-in one", async () => {
    const { reader } = await simulated({}, { protocol });
    const payment = await settle(reader.collectPayment(USD));
    expect(payment).toHaveProperty("detail");
    expect(payment).not.toHaveProperty("event");
  });

  it.each([
    [protocol, "write { protocol }"],
    [{ protocol: { protocol } }, "export of that name"],
  ])("is refused where it is given wrongly, since its secrets would be traced", async (options, advice) => {
    await expect(scripted(options)).rejects.toThrow(advice);
  });
});
