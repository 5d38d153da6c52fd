import { describe, expect, it } from "vitest";
import { decryptBarcode } from "../../../toolkit/crypto/index.js";
import { CardType, fromHex, toHex } from "../../../toolkit/index.js";
import { failure, pass, record, scripted, settle, simulated, track, USD, useFakeClock } from "./rig.js";

useFakeClock();

describe("a payment on the simulator", () => {
  it.each([
    ["swipe", "stripeOnly", "1881", CardType.FinancialStripe],
    ["insert", "mastercard", "4444", CardType.ContactChip],
    ["tap", "visa", "1111", CardType.ContactlessChip],
  ])("reads a card by %s", async (action, card, last4, cardType) => {
    const { sim, reader } = await simulated({ cardholder: { action, card } });
    const events = [];
    const payment = await settle(reader.collectPayment({ ...USD, onEvent: (event) => events.push(event) }));
    const [issued] = sim.arqcs;
    expect(payment).toMatchObject({ outcome: "cardRead", ...USD, entryMode: action, last4, ksn: toHex(issued.ksn) });
    expect(payment.arqc).toMatchObject({ bytes: issued.bytes, cardType });
    expect(payment.maskedPanForDisplay).toMatch(/^\d{6}\*{6}\d{4}$/);
    expect(events.filter(({ type }) => type !== "update" && type !== "cardRemoved")).toEqual([
      { type: "started" },
      { type: "cardPresented", entryMode: action },
      { type: "cardRead", entryMode: action },
      { type: "batchData" },
    ]);
  });

  it.each(["before", "after"])("has the batch data when it comes %s the end", async (batchData) => {
    const { reader } = await simulated({ quirks: { batchData } });
    expect((await settle(reader.collectPayment(USD))).batchData.macKsn).toHaveLength(10);
  });

  it("does not wait long for batch data, and makes an event of it when it comes later", async () => {
    const { reader } = await simulated({ quirks: { batchData: "after" }, delays: { batchData: 2000 } });
    const late = record(reader, "batchData");
    expect(await settle(reader.collectPayment(USD))).not.toHaveProperty("batchData");
    await pass(2000);
    expect(late).toHaveLength(1);
  });

  it.each([0, 0x1001_0200, 0xffff_ffff])("does not depend on the code %i that ends it", async (code) => {
    const { reader } = await simulated({
      placeholders: { cardRead: code, timedOut: code },
      cardholder: [{}, { action: "walkAway" }],
    });
    expect(await settle(reader.collectPayment(USD))).toMatchObject({ outcome: "cardRead", detail: code });
    expect(await settle(reader.collectPayment(USD))).toEqual({ outcome: "noCard", ...USD, warnings: [], detail: code });
  });

  it("hands over an encrypted barcode with its KSN", async () => {
    const cardholder = { action: "scanBarcode", barcode: "PAY-1" };
    const { reader } = await simulated({ cardholder, quirks: { barcode: "encrypted" } });
    const { encryptedBarcode } = await settle(reader.collectPayment({ ...USD, accept: ["barcode"] }));
    const { barcode } = decryptBarcode(encryptedBarcode, fromHex("0123456789ABCDEFFEDCBA9876543210"));
    expect(new TextDecoder().decode(barcode)).toBe("PAY-1");
  });

  it.each(["bare", "container"])("reads a barcode that comes as: %s", async (barcode) => {
    const { reader } = await simulated({
      cardholder: { action: "scanBarcode", barcode: "PAY-1" },
      quirks: { barcode },
    });
    const payment = await settle(reader.collectPayment({ ...USD, accept: ["tap", "barcode"] }));
    expect([payment.outcome, new TextDecoder().decode(payment.barcode)]).toEqual(["barcodeRead", "PAY-1"]);
  });

  it("lets the host show the prompts and answer the menu of a reader without a display", async () => {
    const { reader } = await simulated({
      model: "DynaFlex",
      cardholder: { action: "insert", card: "twoApplications" },
    });
    const requests = record(reader, "displayRequest");
    reader.on("displayRequest", ({ text }) => text.startsWith("Application ID Selection") && reader.selectMenuItem(1));
    expect((await settle(reader.collectPayment(USD))).outcome).toBe("cardRead");
    expect(requests.find(({ text }) => text.includes("ELECTRON")).bytes[0]).toBe(0xaa);
  });

  it("waits for an inserted card's removal, and not at all without one", async () => {
    const { sim, reader } = await simulated({ cardholder: { action: "insert", removesCard: false } });
    await settle(reader.waitForCardRemoval());
    await settle(reader.collectPayment(USD));
    const removal = track(reader.waitForCardRemoval());
    await pass(5000);
    expect(removal.code).toBe("pending");
    sim.cardholder.remove();
    await pass();
    expect(removal.code).toBe("resolved");
  });

  it("refuses a second payment, a reset and an unsubscription while one runs", async () => {
    const { reader, requests } = await simulated();
    const first = reader.collectPayment(USD);
    for (const second of [reader.collectPayment(USD), reader.reset(), reader.unsubscribe("all")].map(track)) {
      await pass();
      expect(second.code).toBe("busy");
    }
    expect((await settle(first)).outcome).toBe("cardRead");
    expect(requests).toEqual(["StartTransaction"]);
  });

  it("cancels a payment that an earlier process left running", async () => {
    const { sim, reader } = await simulated({ cardholder: "manual" });
    await reader.client.startTransaction({
      readers: { contact: true },
      options: 3,
      transaction: { transactionType: 0, amount: 1, currencyCode: 840 },
    });
    expect((await failure(reader.collectPayment(USD))).message).toMatch(/cancelPayment/);
    expect(sim.isBusy).toBe(true);
    expect(await settle(reader.cancelPayment())).toBe("cancelled");
    expect(await settle(reader.cancelPayment())).toBe("nothingRunning");
  });

  it("goes on when a listener throws", async () => {
    const { reader } = await simulated();
    const errors = record(reader, "error");
    const onEvent = () => {
      throw new Error("Oops");
    };
    expect((await settle(reader.collectPayment({ ...USD, onEvent }))).outcome).toBe("cardRead");
    expect(errors[0]).toMatchObject({ code: "listenerFailed", cause: { message: "Oops" } });
  });
});

describe("the request of a payment", () => {
  async function requestOf(options) {
    const { device, reader } = await scripted();
    track(reader.collectPayment(options));
    await pass();
    return device.sent[0];
  }

  it("is the Quick Chip request for all three readers", async () => {
    const payload =
      "1001 82013C A309810101820101830101 84020003 861E 9C0100 9F0206000000001250 9F0306000000000000 5F2A020840 5F360102";
    expect((await requestOf(USD)).slice(20)).toBe(payload.replaceAll(" ", ""));
  });

  it.each([
    [{ currency: "JPY" }, "5F2A020392 5F360100"],
    [{ currency: " kwd" }, "5F2A020414 5F360103"],
    [{ type: "refund" }, "9C0120"],
    [{ cashback: 1000 }, "9C0109 9F0206000000001250 9F0306000000001000"],
    [{ accept: ["tap"] }, "A309 810100 820100 830101"],
    [{ accept: ["manual"] }, "A30E 810100 820100 830100 8403000001"],
    [{ timeoutMs: 9500 }, "1001 82010A"],
    [{ emv: { merchantCategoryCode: "5812" } }, "9F15025812"],
    [{ tip: { percentages: [15, 20] } }, "8402B10B"],
    [
      { tip: { percentages: [15, 20] } },
      "A429 811F 01 0100000000 0000000015 0000000020 0300000000 0300000000 0300000000 8206000000000000",
    ],
  ])("with %j holds %s", async (options, hex) => {
    expect(await requestOf({ ...USD, ...options })).toContain(hex.replaceAll(" ", ""));
  });

  it.each([
    [{ amount: 12.5 }, "amount"],
    [{ amount: -1 }, "amount"],
    [{ amount: 1e12 }, "amount"],
    [{ amount: "1250" }, "amount"],
    [{ currency: "USX" }, "currency"],
    [{ currency: 840 }, "currency"],
    [{ cashback: 1251 }, "cashback"],
    [{ cashback: 1, type: "refund" }, "cashback"],
    [{ type: "sale" }, "type"],
    [{ accept: [] }, "accept"],
    [{ timeoutSeconds: 0 }, "timeoutSeconds"],
    [{ timeoutMs: Number.NaN }, "timeoutMs"],
    [{ tip: { percentages: [1, 2, 3, 4, 5, 6] } }, "tip"],
  ])("with %j is refused before anything is sent", async (options, path) => {
    const { device, reader } = await scripted();
    expect(await failure(reader.collectPayment({ ...USD, ...options }))).toMatchObject({ code: "invalidValue", path });
    expect(device.sent).toEqual([]);
  });
});
