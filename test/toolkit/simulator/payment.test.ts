import { describe, expect, it, vi } from "vitest";
import { ascii, bench, notification, purchase, response, useFakeTimers } from "./bench-host.js";

useFakeTimers();

const STARTED = "R1001 01000000";
const READ = "0105 F0F0F001";
const CHIP_DATA = ["0101 10080202", "0101 10080302", READ, "0101 10010300"];

describe("a payment", () => {
  it.each([
    ["tap", ["0101 20010400", "0101 20080202", "0101 20080302", READ]],
    ["swipe", ["0101 08010100", "0101 08080202", "0101 08080302", READ]],
    ["insert", ["0101 10010200", ...CHIP_DATA]],
  ] as const)("by %s reports the card, its ARQC, its batch data and the end", async (action, expected) => {
    expect(await bench({ cardholder: { action } }).ask("1001", purchase())).toEqual([STARTED, ...expected]);
  });

  it("by manual entry has the codes of technology 07", async () => {
    const messages = await bench().ask("1001", purchase("810100 820100 830100 8403000001"));
    expect(messages).toEqual([STARTED, "0101 07010100", "0101 07080202", "0101 07080302", READ]);
  });

  it("under options 0203 takes a payment card as well as a tag", async () => {
    const request = purchase("810100 820100 830103", "0203");
    expect(await bench({ cardholder: { action: "tap" } }).ask("1001", request)).toContain("0101 20080202");
    expect(await bench().ask("1001", request)).toContain("0101 20080402");
  });

  it("ends within a second by default, and leaves no timer", async () => {
    const { ask, hear } = bench({ delays: {} });
    expect(await ask("1001", purchase())).toEqual([STARTED]);
    expect(await hear(999)).toContain(READ);
    expect(vi.getTimerCount()).toBe(0);
  });

  it.each([
    ["after", [READ, "0101 20080302"]],
    ["none", [READ]],
  ] as const)("can have its batch data %s", async (batchData, ending) => {
    expect((await bench({ quirks: { batchData } }).ask("1001", purchase())).slice(3)).toEqual(ending);
  });

  it("sends what the last one owes before the next one starts", async () => {
    const delays = { cardholder: 0, readCard: 0, complete: 0, batchData: 500, removeCard: 500 };
    const { ask } = bench({ delays, quirks: { batchData: "after" }, cardholder: { action: "insert" } });
    await ask("1001", purchase());
    expect((await ask("1001", purchase())).slice(0, 3)).toEqual(["0101 10080302", "0101 10010300", STARTED]);
  });

  it("shows its steps on the display", async () => {
    const { sim, ask } = bench({ cardholder: { action: "insert" } });
    const texts = [sim.displayText];
    sim.on("display", (text) => texts.push(text));
    await ask("1001", purchase());
    expect(texts).toEqual(["WELCOME", "PRESENT CARD", "PROCESSING", "CARD READ OK - REMOVE CARD", "WELCOME"]);
  });

  it("has its card removed during a later operation, and keeps the host's message up", async () => {
    const delays = { cardholder: 0, readCard: 0, complete: 0, removeCard: 500 };
    const { sim, ask, hear } = bench({ delays, cardholder: { action: "insert" } });
    await ask("1001", purchase());
    await ask("1803", "810105 820103");
    expect(await hear(500)).toEqual(["0101 10010300"]);
    expect(sim.displayText).toBe("APPROVED");
  });

  it("follows a list of scripts, and repeats the last", async () => {
    const { sim, ask } = bench({ cardholder: [{ card: "amex" }, { action: "cancel" }, { card: "mastercard" }] });
    for (let count = 0; count < 4; count++) await ask("1001", purchase());
    expect(sim.arqcs.map(({ last4 }) => last4)).toEqual(["0005", "4444", "4444"]);
  });

  it("runs out of time when the cardholder walks away", async () => {
    const { sim, ask, hear } = bench({ placeholders: { timedOut: 0x01020304 } });
    sim.cardholder.walkAway();
    await ask("1001", purchase());
    expect(await hear(29_999)).toEqual([]);
    expect(await hear(1)).toEqual(["0105 01020304"]);
    expect(sim.displayText).toBe("TIMEOUT");
  });

  it("ignores a reader that is switched off, and takes a card that came just before", async () => {
    const { sim, ask, hear } = bench({ cardholder: "manual" });
    sim.cardholder.tap();
    expect(await ask("1001", purchase("810101 820100 830100"))).toEqual([STARTED]);
    expect(sim.cardholder.prompt).toEqual({ kind: "card", accepts: ["swipe"] });
    sim.cardholder.swipe();
    expect(await hear()).toContain("0101 08080202");
    sim.cardholder.tap();
    expect(await ask("1001", purchase())).toContain("0101 20080202");
    expect(await ask("1001", purchase())).toEqual([STARTED]);
  });

  it("gives no ARQC if the card is pulled out while it is read", async () => {
    const { sim, ask, hear } = bench({ delays: { cardholder: 0, readCard: 100 }, cardholder: { action: "insert" } });
    await ask("1001", purchase());
    sim.cardholder.remove();
    expect(await hear(1000)).toEqual(["0101 10010300", "0105 F0F0F005"]);
    expect(sim.arqcs).toEqual([]);
  });

  it("outlives its host without holding a timer", async () => {
    const { ask, wait, detach, reattach } = bench({ cardholder: "manual" });
    await ask("1001", purchase());
    detach();
    expect(vi.getTimerCount()).toBe(0);
    reattach();
    expect(await ask("1001", purchase())).toEqual(["R1001 80020308"]);
    detach();
    await wait(30_000);
    reattach();
    expect(await ask("1001", purchase())).toEqual([STARTED]);
  });
});

describe("a request to start", () => {
  it.each([
    ["no reader is on", {}, purchase("810100 820100 830100"), "80020102"],
    ["the amount is missing", {}, "A303810101 84020003 8603 9C0100", "80020102"],
    ["the model has none of the readers", { model: "DynaProx" }, purchase("810101 820101 830100"), "80010113"],
    ["there is no barcode reader", { features: { barcode: false } }, purchase("810101 85020100"), "80020413"],
  ] as const)("is refused if %s", async (_, options, parameters, status) => {
    expect(await bench(options).send("1001", parameters)).toEqual([response("1001", status)]);
  });

  it("is refused at 5 percent of battery", async () => {
    const { sim, ask } = bench();
    sim.setBattery(5);
    expect(await ask("1001", purchase())).toContain("R1001 80020316");
  });
});

describe("cancelling", () => {
  it.each([
    ["after", ["R1008 00000000", "0105 F0F0F002"]],
    ["before", ["0105 F0F0F002", "R1008 00000000"]],
  ] as const)("can end the transaction %s its response", async (cancelledEnd, expected) => {
    const { sim, ask } = bench({ cardholder: "manual", quirks: { cancelledEnd } });
    await ask("1001", purchase());
    expect(await ask("1008")).toEqual(expected);
    expect(sim.displayText).toBe("CANCELED");
    expect(await ask("1008")).toEqual(["R1008 80020304"]);
  });

  it("is too late once the card is being read, and the ARQC still comes", async () => {
    const { ask, hear } = bench({ delays: { cardholder: 0, readCard: 100 } });
    await ask("1001", purchase());
    expect(await ask("1008")).toEqual(["R1008 80020305"]);
    expect(await hear(100)).toEqual(["0101 20080202"]);
  });

  it("and resuming tell an idle reader from a busy one", async () => {
    const { ask } = bench({ cardholder: "manual" });
    expect(await ask("1004", "810100 8400")).toEqual(["R1004 80020304"]);
    await ask("1001", purchase());
    expect(await ask("1004", "810100 8400")).toEqual(["R1004 8002030D"]);
  });
});

describe("a reader without a display", () => {
  const hostAction = (detail: string, text: string) =>
    notification("1803", detail, `1803${"00".repeat(10)}${ascii(text)}`);

  it.each([true, false])("puts its text at byte 30 (padded lengths: %s)", async (paddedLengths) => {
    const { sim, send } = bench({ model: "DynaFlex", quirks: { paddedLengths } });
    const messages = await send("1001", purchase());
    expect(messages[1]?.slice(60)).toBe(ascii("PRESENT CARD"));
    expect(messages.at(-1)?.slice(60)).toBe(ascii("CARD READ OK - REMOVE CARD"));
    expect(sim.displayText).toBe("");
  });

  it("has the host choose an application, counting from 0", async () => {
    const { send, ask } = bench({ model: "DynaFlex", cardholder: { card: "twoApplications" } });
    const menu = hostAction("F2F2F202", "Application ID Selection\nVISA CREDIT\nVISA ELECTRON");
    expect((await send("1001", purchase())).at(-1)).toBe(menu);
    expect(await ask("1802", "810100 820102")).toEqual(["R1802 80020102"]);
    expect(await ask("1802", "810100")).toEqual(["R1802 80020102"]);
    const messages = await send("1802", "810100 820101");
    expect(messages[0]).toBe(response("1802", "01000000"));
    expect(messages.join()).toContain(ascii("VISA ELECTRON"));
    expect(await ask("1802", "810100 820100")).toEqual(["R1802 80020304"]);
  });

  it.each([
    ["01", "F0F0F003"],
    ["02", "F0F0F004"],
  ])("ends the transaction on the selection status %s", async (status, detail) => {
    const { sim, ask } = bench({ model: "DynaFlex", cardholder: { card: "twoApplications" } });
    await ask("1001", purchase());
    expect((await ask("1802", `8101${status}`)).slice(0, 2)).toEqual(["R1802 01000000", `0105 ${detail}`]);
    expect(sim.arqcs).toEqual([]);
  });
});

describe("a reader with a touchscreen", () => {
  it("lets the cardholder choose, and not the host", async () => {
    const { sim, ask, wait } = bench({ cardholder: { card: "twoApplications", application: "walkAway" } });
    expect(await ask("1001", purchase())).toEqual([STARTED, "0101 10010200"]);
    expect(await ask("1802", "810100 820100")).toEqual(["R1802 8002030D"]);
    sim.cardholder.chooseApplication(1);
    expect((await wait()).join()).toContain(ascii("VISA ELECTRON"));
  });
});

describe("fallback", () => {
  it.each([
    ["brokenChip", "01"],
    ["unsupportedChip", "81"],
  ] as const)("from a %s is driven by the reader, and marked %s", async (card, indicator) => {
    const { sim, ask } = bench({ cardholder: { card } });
    const messages = await ask("1001", purchase());
    expect(messages.slice(1, 5)).toEqual(["0101 10010200", "0101 10010300", "0101 08010100", "0101 08080202"]);
    expect(Buffer.from(sim.arqcs[0]?.bytes ?? []).toString("hex")).toContain(`dfdf5301${indicator}`);
  });

  it("ends the transaction when it is the host's to drive", async () => {
    const { ask } = bench({ cardholder: { card: "brokenChip" } });
    await ask("D111", "850101 870402010101 8903C10100");
    expect(await ask("1001", purchase())).toEqual([STARTED, "0101 10010200", "0105 F0F0F006", "0101 10010300"]);
  });
});
