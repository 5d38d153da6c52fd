import { createHash } from "node:crypto";
import { describe, expect, it } from "vitest";
import { DisplayString, FileId, fromHex, toHex } from "../../../toolkit/index.js";
import { arqcHex, pass, record, scripted, track, USD, useFakeClock } from "./rig.js";

// Readers that keep to the protocol in other ways than the simulator does.
useFakeClock();

const ARQC = "10080202";
const BATCH = "10080302";

/** Starts a flow, and accepts its request with a response that has no payload. */
async function accepted({ device }, flow) {
  const state = track(flow);
  await pass();
  device.answer("8204 01000000");
  await pass();
  return state;
}

describe("a payment", () => {
  it("is read with the envelope in another order, padded lengths, unknown tags and unknown codes", async () => {
    const { device, reader } = await scripted();
    const types = [];
    const payment = track(reader.collectPayment({ ...USD, onEvent: ({ type }) => types.push(type) }));
    await pass();
    device.emit(`AA00 84820002 1001 828104 41000000 81820004 82 ${device.sent[0].slice(10, 16)}`);
    device.emit("AA00 8104 83770103 8204 01020304");
    device.emit("AA00 8104 83770101 8204 77777777 8403 0101FF");
    device.emit(`AA00 848300003E 0101 9F7700 8483000034 ${arqcHex()} 8301 00 8204 40080202 8104 83770101`);
    device.emit("AA00 8104 83770105 8204 FFFFFFFF 8301 00 8401 FF");
    await pass(500);
    expect(payment.value).toMatchObject({ entryMode: "unknown", ksn: "FFFF9876543210E00001", detail: 0xffff_ffff });
    expect(types).toEqual(["started", "update", "cardRead"]);
  });

  it.each([
    ["a refusal whose code is not known", "8204 8102030D", 20_000, ["1001", "1008", "1008", "1008"]],
    ["nothing running, ahead of the notifications", "8204 80020304", 100, ["1001", "1008"]],
  ])("gives the card when the cancel is answered with %s", async (_, status, ms, requests) => {
    const rig = await scripted();
    const abort = new AbortController();
    const payment = await accepted(rig, rig.reader.collectPayment({ ...USD, signal: abort.signal }));
    abort.abort();
    await pass().then(() => rig.device.answer(status));
    await pass(ms);
    rig.attach(ARQC, arqcHex());
    rig.notify("0105", "10000000");
    await pass(500);
    expect([payment.value?.outcome, rig.sent()]).toEqual(["cardRead", requests]);
  });

  it("ends when a second cancel works and no notification follows", async () => {
    const rig = await scripted();
    const payment = await accepted(rig, rig.reader.collectPayment(USD));
    for (const status of ["8204 80020305", "8204 00000000"]) {
      track(rig.reader.cancelPayment());
      await pass().then(() => rig.device.answer(status));
      await pass(5000);
    }
    expect(payment.value?.outcome).toBe("cancelled");
  });

  it.each([
    ["is cut short", arqcHex().slice(0, -10), arqcHex(), 0],
    ["is another card's", arqcHex("02").slice(0, -10), arqcHex("02").slice(0, -10), 1],
  ])("with a whole ARQC and then a broken one that %s has the right one", async (_, broken, kept, strayCount) => {
    const rig = await scripted();
    const strays = record(rig.reader, "strayArqc");
    const payment = await accepted(rig, rig.reader.collectPayment(USD));
    rig.attach(ARQC, arqcHex());
    rig.attach(ARQC, broken);
    rig.notify("0105", "10000000");
    await pass(500);
    expect([toHex(payment.value.arqc.bytes), strays.length]).toEqual([kept, strayCount]);
  });

  it("does not get the late batch data of the one before, but does get its own", async () => {
    const rig = await scripted();
    const late = record(rig.reader, "batchData");
    const results = [];
    for (const [detail, blob] of [
      [ARQC, arqcHex()],
      [BATCH, "0001"],
      [BATCH, "0002"],
    ]) {
      const payment = await accepted(rig, rig.reader.collectPayment(USD));
      rig.attach(detail, blob);
      rig.notify("0105", "10000000");
      await pass(500);
      results.push(payment.value.batchData?.bytes);
    }
    expect(results).toEqual([undefined, undefined, fromHex("0002")]);
    expect(late.map(({ bytes }) => toHex(bytes))).toEqual(["0001"]);
  });

  it("knows that the card is out if that is reported before its ARQC, and in if only the ARQC is", async () => {
    const rig = await scripted();
    const codes = [];
    for (const [counter, events] of [
      ["01", ["10010200", "10010300"]],
      ["02", []],
    ]) {
      await accepted(rig, rig.reader.collectPayment(USD));
      for (const detail of events) rig.notify("0101", detail);
      rig.attach(ARQC, arqcHex(counter));
      rig.notify("0105", "10000000");
      await pass(500);
      const removal = track(rig.reader.waitForCardRemoval());
      await pass();
      codes.push(removal.code);
    }
    expect(codes).toEqual(["resolved", "pending"]);
  });

  it.each(["", "8401 18", `8416 1803 ${"00".repeat(12)} 436166E9 00FF0A41`])(
    "passes on a display request with the payload '%s'",
    async (payload) => {
      const { reader, notify } = await scripted();
      const [requests, errors] = [record(reader, "displayRequest"), record(reader, "error")];
      notify("1803", "01020304", payload);
      await pass();
      expect([requests, errors]).toMatchObject([[{ text: expect.any(String), detail: 0x0102_0304 }], []]);
    },
  );
});

describe("the end of another operation of the user interface", () => {
  it.each([
    ["a signature", (reader) => reader.captureSignature(), ["05040100", "06050100"], "01010200"],
    [
      "tones",
      (reader) => reader.playTones([{ frequencyHz: 440, durationMs: 900 }]),
      ["01020100", "01010101"],
      "05040100",
    ],
    ["a message", (reader) => reader.displayMessage(DisplayString.Approved, { seconds: 5 }), ["05040100"], "01777777"],
  ])("does not end %s", async (_, start, others, own) => {
    const rig = await scripted();
    const flow = await accepted(rig, start(rig.reader));
    for (const detail of others) rig.notify("1805", detail);
    await pass();
    expect(flow.code).toBe("pending");
    rig.notify("1805", own);
    await pass();
    expect(flow.code).toBe("resolved");
  });
});

it("fetches a signature whose notification does not name the file, with a short length and no description", async () => {
  const rig = await scripted();
  const file = "4D47544B41503130 C10401000000 CE06 8204 00010002";
  const hash = createHash("sha256").update(fromHex(file)).digest("hex");
  const signature = await accepted(rig, rig.reader.captureSignature());
  rig.notify("1805", "01010101");
  await pass();
  expect(rig.device.sent[1]).toContain(`8104${FileId.SignatureCapture.toString(16).padStart(8, "0")}`);
  rig.device.answer(`8204 01000000 8434 D821 A300 A228 8320${hash} 820104 810116 810401000000`);
  rig.device.emit(`AA00 8108 8477D821 01000000 84820016 ${file}`);
  await pass();
  expect(signature.value?.strokes).toEqual([[{ x: 1, y: 2 }]]);
});

it("lists every property as unavailable when the responses have no payload", async () => {
  const { device, reader } = await scripted();
  device.write = async () => queueMicrotask(() => device.answer());
  const info = track(reader.getDeviceInfo());
  await pass();
  expect(info.value).toMatchObject({ properties: [], unavailable: expect.arrayContaining(["SerialNumber"]) });
});

describe("a restart", () => {
  /** A reader that answers with no payload, except that the link drops in place of the response to `dropsAt`. */
  async function restarting(dropsAt?: string) {
    const rig = await scripted();
    rig.device.write = async () =>
      queueMicrotask(() => (rig.sent().at(-1) === dropsAt ? rig.device.unplug() : rig.device.answer()));
    return rig;
  }

  it("comes back from a reset that cut off its own response, and does not vouch for it", async () => {
    const { reader } = await restarting("1F01");
    const reset = track(reader.reset());
    await pass(1000);
    expect([reset.error?.message, reader.isConnected]).toEqual([expect.stringMatching(/may not have restarted/), true]);
  });

  it("comes back from a commit that cut off its own response, and does not call it updated", async () => {
    const { reader, notify } = await restarting("D901");
    const update = track(reader.updateFirmware(Uint8Array.of(1)));
    await pass().then(() => notify("0905", "08010903"));
    await pass(1000);
    expect([update.error?.message, reader.isConnected]).toEqual([expect.stringMatching(/firmware's version/), true]);
  });

  it("takes a success with an unknown code as the end of the commit", async () => {
    const { reader, device, notify } = await restarting();
    const update = track(reader.updateFirmware(Uint8Array.of(1)));
    await pass().then(() => notify("0905", "08010903"));
    await pass().then(() => notify("0905", "08017703"));
    await pass().then(() => device.unplug());
    await pass(1000);
    expect(update.value).toBe("updated");
  });
});
