import { inspect } from "node:util";
import { describe, expect, it, vi } from "vitest";
import { Reader, toHex } from "../../../toolkit/index.js";
import { record as recordTransport } from "../../../toolkit/replay/index.js";
import { simulator } from "../../../toolkit/simulator/index.js";
import { ScriptedReader } from "../../runtime/connection/scripted-reader.js";
import { failure, pass, record, scripted, settle, simulated, track, USD, useFakeClock } from "./rig.js";

useFakeClock();

const hex = (spaced: string) => spaced.replaceAll(" ", "");
const account = "400000000002";
const withAccount = (step: string) => hex(`2001 81013C 8201${step} 83020804 850100 A10B 81010C 8206${account}`);
const withCard = (tag81: string, step: string) =>
  hex(`2002 8101${tag81} A309 810100 820101 830101 A40A 8201${step} 83020804 850100`);
const [BLOCK, KSN] = ["0011223344556677", "FFFF9876543210E00003"];
const CONTAINER = `F521 DF710100 9908${BLOCK} DFDF410A${KSN} DFDF420181`;
/** Six bytes of any kind stand before byte 20. */
const payloadOf = (objects: string) =>
  `848200${(hex(objects).length / 2 + 2).toString(16).padStart(2, "0")} 0205 ${objects}`;

async function asking(options) {
  const rig = await scripted();
  const entry = track(rig.reader.requestPin(options));
  await pass();
  const answer = async (status?: string) => {
    await pass();
    rig.device.answer(status && `8204 ${status}`);
    await pass();
  };
  return { ...rig, entry, answer, payloads: () => rig.device.sent.map((message) => message.slice(20)) };
}

describe("a PIN", () => {
  it.each([
    [{ account }, true, "accepted", [withAccount("00"), withAccount("FF")]],
    [{ account: " 4000 0000-0002" }, false, "rejected", [withAccount("00"), withAccount("FE")]],
    [{ accept: ["tap", "insert"] }, true, "accepted", [withCard("1E", "01"), withCard("3C", "FF")]],
    [{ accept: ["tap", "insert"] }, false, "rejected", [withCard("1E", "01"), withCard("3C", "FE")]],
  ])("for %j that verifies as %s is %s, and reported so", async (options, isRight, outcome, expected) => {
    const verify = vi.fn(async () => isRight);
    const { notify, answer, entry, payloads } = await asking({ ...options, verify });
    await answer();
    notify("0205", "01020304", payloadOf(CONTAINER));
    await answer();
    expect(payloads()).toEqual(expected);
    expect(entry.value).toMatchObject({ outcome, detail: 0x01020304 });
    expect(verify.mock.calls.map(([pin]) => [toHex(pin.pinBlock), pin.ksn])).toEqual([[BLOCK, KSN]]);
  });

  it("is found inside a container, and ahead of the response", async () => {
    const { notify, answer, entry } = await asking({ account, verify: () => true });
    notify("0205", "00000000", payloadOf(`FC23 ${CONTAINER}`));
    await answer();
    await answer();
    expect(toHex(entry.value.pin.pinBlock)).toBe(BLOCK);
  });

  it.each([
    ["nothing", "", false],
    ["an empty block", payloadOf("F502 9900"), false],
    ["what does not parse", payloadOf("F521 9908"), true],
  ])("is not verified when the reader sends %s", async (_, payload, isFault) => {
    const verify = vi.fn();
    const { notify, answer, entry, payloads } = await asking({ account, verify });
    await answer();
    notify("0205", "0A0B0C0D", payload);
    await answer("8002030E");
    expect(entry.value).toMatchObject({ outcome: "noPin", detail: 0x0a0b0c0d });
    expect(["fault" in entry.value, verify.mock.calls, payloads()[1]]).toEqual([isFault, [], withAccount("FE")]);
  });

  it("of an entry that was given up is not taken for the next one's", async () => {
    const verify = vi.fn(() => true);
    const { reader, notify, answer } = await asking({ account, verify, timeoutMs: 1000 });
    await answer();
    await pass(1000);
    await answer();
    const next = track(reader.requestPin({ account, verify }));
    await pass();
    notify("0205", "00000000", payloadOf(CONTAINER));
    await answer();
    expect([next.code, verify.mock.calls]).toEqual(["pending", []]);
  });

  it("is not reported on if the reader refused to ask", async () => {
    const { answer, entry, payloads } = await asking({ account, verify: () => true });
    await answer("8002030F");
    expect([entry.code, payloads()]).toEqual(["commandFailed", [withAccount("00")]]);
  });

  it("that comes ahead of the response counts after a refused request too", async () => {
    const { reader, notify, answer } = await asking({ account, verify: () => true });
    await answer("8002030F");
    const next = track(reader.requestPin({ account, verify: () => true }));
    await pass();
    notify("0205", "00000000", payloadOf(CONTAINER));
    await answer();
    await answer();
    expect(next.value.outcome).toBe("accepted");
  });

  it.each([
    ["verify throws", {}, () => ({ verify: () => Promise.reject(new Error("No network")) }), /No network/],
    ["verify returns no verdict", {}, () => ({ verify: () => "00" }), /verify must return true or false/],
    ["the time runs out", { pin: "walkAway" }, () => ({ verify: () => true, timeoutMs: 1000 }), /the PIN/],
  ])("leaves the reader free for a payment when %s", async (_, cardholder, options, message) => {
    const { reader } = await simulated({ cardholder });
    expect((await failure(reader.requestPin({ account, ...options() }))).message).toMatch(message);
    expect((await settle(reader.collectPayment(USD))).outcome).toBe("cardRead");
  });

  it("takes its prompt down on an abort", async () => {
    const { sim, reader } = await simulated({ cardholder: "manual" });
    const abort = new AbortController();
    sim.on("prompt", () => setTimeout(() => abort.abort(), 10));
    const error = await failure(reader.requestPin({ verify: () => true, signal: abort.signal }));
    expect([error.code, sim.isBusy]).toEqual(["aborted", false]);
  });

  it("keeps its verdict when verifying outlasts the time limit and the link", async () => {
    const { sim, reader } = await simulated();
    const errors = record(reader, "error");
    const verify = async () => {
      sim.unplug();
      await new Promise((resolve) => setTimeout(resolve, 5000));
      return true;
    };
    expect((await settle(reader.requestPin({ verify, timeoutMs: 2000 }))).outcome).toBe("accepted");
    expect(errors.map(({ code }) => code)).toEqual(["disconnected"]);
  });

  it.each(["safe", "unreadable"])("shows in no result, trace or recording at the level %s", async (detail) => {
    const shown = [];
    const transport = recordTransport(simulator(), (line) => shown.push(line), { detail });
    const reader = await settle(Reader.open(transport, { trace: (entry) => shown.push(entry), traceDetail: detail }));
    const entry = await settle(reader.requestPin({ account, verify: () => true }));
    await settle(reader.close());
    const printed = inspect([entry, shown], { depth: 20, maxStringLength: null }) + JSON.stringify([entry, shown]);
    expect(printed).toContain("PinEntryComplete");
    expect(printed.replaceAll(" ", "")).not.toMatch(
      new RegExp(`${toHex(entry.pin.pinBlock)}|${entry.pin.ksn}|${account}|Uint8Array`),
    );
  });

  it.each([
    ["under a container", payloadOf(`FC23 ${CONTAINER}`)],
    ["cut short", payloadOf(hex(CONTAINER).slice(0, -2))],
    ["in a message that is cut short", hex(payloadOf(CONTAINER)).slice(0, -2)],
  ])("stays out of traces, recordings and errors when it comes %s", async (_, payload) => {
    const shown = [];
    const device = new ScriptedReader();
    const transport = recordTransport(device, (line) => shown.push(line), { detail: "unreadable" });
    const reader = await Reader.open(transport, { trace: (entry) => shown.push(entry), traceDetail: "unreadable" });
    reader.on("error", (error) => shown.push(error));
    const entry = track(reader.requestPin({ account, verify: () => true }));
    await pass();
    device.answer();
    device.emit(`AA00 8104 83000205 8204 00000000 ${payload}`);
    await pass();
    await settle(reader.close());
    const printed = inspect([entry, shown], { depth: 20, maxStringLength: null }) + JSON.stringify([entry, shown]);
    expect(printed).toContain("83000205");
    expect(printed.replaceAll(" ", "")).not.toMatch(new RegExp(`${BLOCK}|${KSN}|Uint8Array`));
  });

  it.each([
    [undefined, /verify must be a function/],
    [{ account }, /verify must be a function/],
    [{ account: "4111111111111111", verify: Boolean }, /account must be text of 12 digits/],
    [{ account: 400000000002, verify: Boolean }, /account must be text/],
    [{ account, accept: ["tap"], verify: Boolean }, /accept goes only without account/],
    [{ accept: ["manual"], verify: Boolean }, /accept must list at least one of/],
    [{ acount: account, verify: Boolean }, /Did you mean account\?/],
  ])("is not asked for with the options %j", async (options, message) => {
    const { entry, device } = await asking(options);
    expect([entry.error.message, device.sent]).toEqual([expect.stringMatching(message), []]);
    expect(entry.error.message).not.toMatch(/\d{8}/);
  });
});
