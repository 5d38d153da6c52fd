import { createHash } from "node:crypto";
import { describe, expect, it } from "vitest";
import { toHex } from "../../../runtime/hex.js";
import type { Fault } from "../../../toolkit/simulator/index.js";
import { ascii, bench, notification, padded, purchase, useFakeTimers } from "./bench-host.js";

useFakeTimers();

const STARTED = "R1001 01000000";
const [CARD, ARQC, BATCH, END] = ["0101 20010400", "0101 20080202", "0101 20080302", "0105 F0F0F001"];
const NOTHING_RUNNING = "R1008 80020304";
const late = (at: Fault["at"], ms: number, name?: string): Fault => ({ kind: "late", at, ms, name, overtaken: true });
const lateEnding = [late("arqc", 50), late("batchData", 50), late("completion", 50)];
const arqcMessage = (blob: string) => notification("0101", "20080202", `0101 ${padded("84", blob)}`);

describe.each([
  ["response", STARTED],
  ["cardEvent", CARD],
  ["arqc", ARQC],
  ["batchData", BATCH],
  ["completion", END],
] as const)("a payment's %s", (at, message) => {
  const others = [STARTED, CARD, ARQC, BATCH, END].filter((other) => other !== message);

  it("can be overtaken by all the rest", async () => {
    const { ask, hear } = bench({ faults: [late(at, 5)] });
    expect(await ask("1001", purchase())).toEqual(others);
    expect([await hear(4), await hear(1)]).toEqual([[], [message]]);
  });

  it("can be missing", async () => {
    const { ask, hear } = bench({ faults: [{ kind: "silent", at }] });
    expect([...(await ask("1001", purchase())), ...(await hear(60_000))]).toEqual(others);
  });

  it("can come again later", async () => {
    const { ask, hear } = bench({ faults: [{ kind: "repeatMessage", at, ms: 700 }] });
    expect(await ask("1001", purchase())).toContain(message);
    expect(await hear(700)).toEqual([message]);
  });
});

describe("a sale's last messages", () => {
  it("can follow the answer that nothing is running, and the start of the next sale", async () => {
    const { ask, hear } = bench({ faults: lateEnding, cardholder: [{}, { action: "walkAway" }] });
    expect(await ask("1001", purchase())).toEqual([STARTED, CARD]);
    expect([...(await ask("1008")), ...(await ask("1001", purchase()))]).toEqual([NOTHING_RUNNING, STARTED]);
    expect(await hear(50)).toEqual([ARQC, BATCH, END]);
  });

  it("can reach the host that came back after the link was lost", async () => {
    const { sim, ask, hear, reattach } = bench({ faults: lateEnding });
    await ask("1001", purchase());
    sim.disconnect();
    expect(await hear(10)).toEqual(["dropped"]);
    reattach();
    expect(await hear(40)).toEqual([ARQC, BATCH, END]);
  });

  it("are lost with the power", async () => {
    const { sim, ask, hear, reattach } = bench({ faults: lateEnding });
    await ask("1001", purchase());
    sim.unplug();
    sim.plugIn();
    reattach();
    expect(await hear(1000)).toEqual(["dropped"]);
  });

  it("can be batch data alone, which holds the cardholder's name", async () => {
    const { ask, wait } = bench({ faults: [{ kind: "silent", at: "arqc" }, late("batchData", 1000)] });
    expect(await ask("1001", purchase())).toEqual([STARTED, CARD, END]);
    expect((await wait(1000)).join()).toContain(`5F2009${ascii("TEST/VISA")}`);
  });

  it("can bring an inserted card into a sale that takes only taps", async () => {
    const { ask, hear } = bench({
      faults: [late("arqc", 1000)],
      cardholder: [{ action: "insert" }, { action: "walkAway" }],
    });
    await ask("1001", purchase());
    expect(await ask("1001", purchase("810100 820100 830101"))).toEqual([STARTED]);
    expect(await hear(1000)).toEqual(["0101 10080202"]);
  });

  it("can end an NFC session late", async () => {
    const { ask, hear } = bench({ faults: [late("completion", 100)] });
    await ask("1001", purchase("810100 820100 830103", "0203"));
    expect(await ask("1100", "810160 820100 8301FF")).toEqual(["R1100 01000000"]);
    expect(await hear(100)).toEqual(["0105 F0F0F009"]);
  });
});

describe("the start of a sale", () => {
  it("can be answered after a held swipe and the end", async () => {
    const { sim, ask, hear } = bench({ cardholder: "manual", faults: [late("response", 50, "StartTransaction")] });
    sim.cardholder.swipe();
    expect(await ask("1001", purchase())).toEqual(["0101 08010100", "0101 08080202", "0101 08080302", END]);
    expect(await hear(50)).toEqual([STARTED]);
  });

  it("can reach the reader after its link was lost", async () => {
    const { sim, ask, hear, reattach } = bench({ cardholder: "manual", faults: [late("request", 500)] });
    await ask("1001", purchase());
    sim.disconnect();
    await hear(499);
    reattach();
    expect(await ask("1008")).toEqual([NOTHING_RUNNING]);
    expect(await hear(1)).toEqual([]);
    expect(sim.displayText).toBe("PRESENT CARD");
  });
});

describe("a cancel", () => {
  it("can be answered long before its sale ends", async () => {
    const { ask, hear } = bench({ cardholder: "manual", faults: [late("completion", 1500)] });
    await ask("1001", purchase());
    expect(await ask("1008")).toEqual(["R1008 00000000"]);
    expect(await hear(1500)).toEqual(["0105 F0F0F002"]);
  });

  it.each([
    [{ kind: "refuse", detail: 0x020305 }, "R1008 80020305"],
    [{ kind: "refuse", detail: 0x020304 }, NOTHING_RUNNING],
    [{ kind: "ignore" }, "R1008 00000000"],
  ] as const)("under %j leaves the reader asking for a card", async (fault, answer) => {
    const { sim, ask, hear } = bench({ cardholder: "manual", faults: [{ ...fault, name: "CancelTransaction" }] });
    await ask("1001", purchase());
    expect(await ask("1008")).toEqual([answer]);
    sim.cardholder.tap();
    expect(await hear()).toEqual([CARD, ARQC, BATCH, END]);
  });

  it("can be accepted between the ARQC and the end", async () => {
    const { ask, hear } = bench({
      delays: { cardholder: 0, readCard: 0, complete: 50 },
      faults: [{ kind: "ignore", name: "CancelTransaction" }],
    });
    const messages = [...(await ask("1001", purchase())), ...(await ask("1008")), ...(await hear(50))];
    expect(messages).toEqual([STARTED, CARD, ARQC, "R1008 00000000", BATCH, END]);
  });
});

describe("an ARQC", () => {
  it("can be empty, in a message that is sound", async () => {
    const messages = await bench({ faults: [{ kind: "cutData", keep: 0 }] }).send("1001", purchase());
    expect(messages[2]).toBe(arqcMessage(""));
  });

  it("can be repeated with a cut inside its KSN", async () => {
    const { sim, send } = bench({ faults: [{ kind: "cutData", keep: 14, asRepeat: true }] });
    const messages = await send("1001", purchase());
    const whole = toHex(sim.arqcs[0].bytes);
    expect(whole.slice(0, 28)).toMatch(/DFDF540AFFFF9876$/);
    expect(messages.slice(2, 4)).toEqual([arqcMessage(whole), arqcMessage(whole.slice(0, 28))]);
  });

  it("can be both cut and late", async () => {
    const { sim, ask, wait } = bench({ faults: [{ kind: "cutData", keep: 2 }, late("arqc", 5)] });
    await ask("1001", purchase());
    expect(await wait(5)).toEqual([arqcMessage(toHex(sim.arqcs[0].bytes).slice(0, 4))]);
  });

  it("can have the bytes of the sale before", async () => {
    const { send } = bench({ faults: [{ kind: "staleData" }] });
    const arqcs = [];
    for (let sale = 0; sale < 3; sale++) arqcs.push((await send("1001", purchase()))[2]);
    expect(arqcs[1]).toBe(arqcs[0]);
    expect(arqcs[2]).not.toBe(arqcs[0]);
  });
});

describe("a reset on a link that stays up", () => {
  it("loses the sale, and is announced until it is acknowledged", async () => {
    const RESET = "1001 00000000";
    const { sim, ask, hear } = bench({ cardholder: "manual", delays: { reset: 300 }, quirks: { resetLink: "stays" } });
    await ask("D111", "850101 870402070101 8903C10101");
    await ask("1001", purchase());
    sim.reset();
    expect(await ask("DF01")).toEqual([]);
    expect(await hear(2300)).toEqual([RESET, RESET, RESET]);
    expect(await ask("1008")).toEqual([NOTHING_RUNNING]);
    await ask("D111", "850101 870402070101 8903C20101");
    expect(await hear(60_000)).toEqual([]);
  });

  it("can fall between the ARQC and the end", async () => {
    const faults: Fault[] = [{ kind: "reset", at: "arqc", timing: "after" }];
    const { ask } = bench({ quirks: { resetLink: "stays" }, faults });
    expect(await ask("1001", purchase())).toEqual([STARTED, CARD, ARQC]);
    expect(await ask("1001", purchase())).toEqual([STARTED, CARD, ARQC, BATCH, END]);
  });
});

describe("a firmware image", () => {
  const load = `810103 85020001 8620${createHash("sha256").update("A").digest("hex")} 870141`;

  it("can be reported as loaded before the response", async () => {
    const { ask, hear } = bench({ faults: [late("response", 50, "LoadFirmwareFile")] });
    expect([...(await ask("D801", load)), ...(await hear(50))]).toEqual(["0905 08010903", "RD801 01000000"]);
  });

  it("can be committed by the reader itself", async () => {
    const { ask } = bench({ quirks: { firmwareCommit: "automatic" } });
    expect(await ask("D801", load)).toEqual(["RD801 01000000", "0905 08010A03", "dropped"]);
  });

  it("is then committed even if the link dropped after the response", async () => {
    const { ask, hear, reattach } = bench({
      delays: { firmware: 200 },
      quirks: { firmwareCommit: "automatic" },
      faults: [{ kind: "disconnect", at: "response", timing: "after" }],
    });
    expect([...(await ask("D801", load)), ...(await hear(1000))]).toEqual(["RD801 01000000", "dropped"]);
    reattach();
    expect([...(await ask("D801", load)), ...(await hear(200))]).toContain("0907 08010903");
  });
});
