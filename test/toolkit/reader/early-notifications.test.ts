import { createHash } from "node:crypto";
import { describe, expect, it } from "vitest";
import { DisplayString, FileId, toHex } from "../../../toolkit/index.js";
import {
  ascii,
  attached,
  CANCEL,
  DONE,
  END,
  GET_FILE,
  IN_PROGRESS,
  NFC_TAG,
  NOTHING_RUNNING,
  notification,
  response,
  START,
  STARTED,
  tlv,
  wholeRead,
} from "./payment/messages.js";
import { clean, openTill, ordinary, pass, record, settle, track, useTills, without } from "./payment/till.js";

useTills();

/** The orders in which a response and the notifications that follow from it can come. */
const ORDERS = [
  ["long before the response", (answer, ...news) => [...news, 800, answer]],
  ["just before the response", (answer, ...news) => [...news, answer]],
  ["in the tick of the response", (answer, ...news) => [answer, ...news]],
  ["after the response", (answer, ...news) => [answer, 800, ...news]],
];

const [LOAD, COMMIT, SIGN] = ["D801", "D901", "1801"];
const LOADED = notification("0905", "08010903");
const COMMITTED = notification("0905", "08010A03");
const SIGNED = notification("1805", "01010101", "8304 01000000");
const IMAGE = new Uint8Array(40);

/** The response to a request for a file, and the file in the same tick. */
function fileOf(fileId: string, content: string) {
  const hash = createHash("sha256").update(Buffer.from(content, "hex")).digest("hex");
  const length = (content.length / 2).toString(16).padStart(8, "0");
  const transfer = tlv("A2", tlv("81", length), "820104", tlv("83", hash));
  return [
    response("00000000", tlv("84", GET_FILE, tlv("81", fileId), transfer, "A300")),
    `AA00 8108 8400 D821 ${fileId} ${tlv("84", content)}`,
  ];
}
const SIGNATURE = fileOf("01000000", `${ascii("MGTKAP10")}C10401000000${tlv("CE", tlv("82", "00010002 FFFFFFFF"))}`);

/** What a flow gives, which must come without any time limit's help. */
async function promptly(flow: Promise<unknown>) {
  const state = track(flow);
  await pass(3000);
  return state.code === "resolved" ? { value: state.value } : { error: state.code };
}

describe.each(ORDERS)("a notification that comes %s", (_, inOrder) => {
  it.each([
    ["a timed message", "1803", "02010000", (reader) => reader.displayMessage(DisplayString.Approved, { seconds: 1 })],
    ["tones", "1805", "05040100", (reader) => reader.playTones([{ frequencyHz: 440, durationMs: 1 }])],
  ])("ends %s, time after time", async (_, id, detail, run) => {
    const { device, reader } = await openTill();
    device.on(id, inOrder(STARTED, notification("1805", detail)));
    expect([await promptly(run(reader)), await promptly(run(reader))]).toEqual(Array(2).fill({ value: undefined }));
  });

  it("ends a signature, whose file is then fetched", async () => {
    const { device, reader } = await openTill();
    device.on(SIGN, inOrder(STARTED, SIGNED));
    device.on(GET_FILE, SIGNATURE);
    expect(await promptly(reader.captureSignature())).toMatchObject({ value: { strokes: [[{ x: 1, y: 2 }]] } });
  });

  it("gives a barcode", async () => {
    const { device, reader } = await openTill();
    device.on(START, inOrder(STARTED, notification("0101", "30010100"), attached("30080002", ascii("PAY-7")), END));
    device.on(CANCEL, [NOTHING_RUNNING]);
    const { value } = await promptly(reader.collectPayment({ amount: 500, currency: "USD", accept: ["barcode"] }));
    const isEarly = inOrder(STARTED, END)[0] === END;
    expect([toHex(value.barcode), value.warnings]).toEqual([ascii("PAY-7"), isEarly ? ["maybeEarlierCard"] : []]);
  });

  it("gives an NFC tag", async () => {
    const { device, reader } = await openTill();
    device.on(START, inOrder(STARTED, ...NFC_TAG));
    const reading = reader.withNfcTag(async ({ uid, family }) => [toHex(uid), family]);
    expect(await promptly(reading)).toEqual({ value: ["04A1B2C3D4E5F6", "ntag"] });
  });

  it("ends an NFC session after its last command, and the next sale is clean", async () => {
    const { device, reader, sell } = await openTill();
    device.on(START, [STARTED, ...NFC_TAG]);
    device.on("1100", inOrder(response("00000000", tlv("84", "1100")), END));
    device.on(CANCEL, [NOTHING_RUNNING]);
    const session = reader.withNfcTag((tag) => tag.exchange(Uint8Array.of(0x30, 4), { last: true }).then(() => "read"));
    expect(await promptly(session)).toEqual({ value: "read" });
    expect(await (await sell("B", ordinary("B"))).outcome()).toEqual(clean("B"));
    expect(device.timesOf(START)).toEqual([0, 3000]);
  });

  it("shows a menu, and the read that follows the choice is the sale's", async () => {
    const { device, reader, sell } = await openTill();
    const menu = notification(
      "1803",
      "00000000",
      tlv("84", "1803", "00".repeat(10), ascii("Application ID Selection")),
    );
    const requests = record(reader, "displayRequest");
    const events = [];
    reader.on("displayRequest", () => reader.selectMenuItem(0));
    device.on("1802", inOrder(STARTED, ...wholeRead("A", "insert")));
    const sale = await sell("A", inOrder(STARTED, menu), { onEvent: ({ type }) => events.push(type) });
    expect(await sale.outcome()).toEqual(clean("A"));
    expect([requests.length, events.slice(0, 2)]).toEqual([1, ["started", "displayRequest"]]);
  });

  it("ends a sale whose menu is dismissed", async () => {
    const { device, reader, sell } = await openTill();
    device.on("1802", inOrder(STARTED, END));
    const sale = await sell("A", [STARTED]);
    expect([await promptly(reader.dismissMenu()), sale.summary]).toEqual([{ value: undefined }, without("noCard")]);
  });

  it("does not come between a file and its request", async () => {
    const { device, reader } = await openTill();
    const [announcement, file] = fileOf("00000300", "C0FFEE");
    device.on(GET_FILE, [...inOrder(announcement, notification("1001", "0002000F")), file]);
    const events = record(reader, "device");
    const { value } = await promptly(reader.getFile(FileId.EmvCaKeys));
    expect([toHex(value.data), events[0].batteryPercent]).toEqual(["C0FFEE", 15]);
  });

  describe("moves a firmware update on", () => {
    async function update(load, commit = () => []) {
      const till = await openTill();
      const restart = [100, () => till.device.unplug()];
      till.device.on(LOAD, load(restart));
      till.device.on(COMMIT, commit(restart));
      return { ...till, result: await promptly(till.reader.updateFirmware(IMAGE)) };
    }

    it("to its commit and its end, and a payment can follow", async () => {
      const { result, device, sell } = await update(
        () => inOrder(DONE, LOADED),
        (restart) => [...inOrder(STARTED, COMMITTED), ...restart],
      );
      expect([result, device.timesOf(COMMIT).length]).toEqual([{ value: "updated" }, 1]);
      expect(await (await sell("A", ordinary("A"))).outcome()).toEqual(clean("A"));
    });

    it.each([
      ["a failed load", notification("0906", "08010904"), { error: "firmwareFailed" }],
      ["an image that is there already", notification("0907", "08010903"), { value: "upToDate" }],
    ])("to its end, with no commit, after %s", async (_, report, expected) => {
      const { result, device } = await update(() => inOrder(DONE, report));
      expect([result, device.timesOf(COMMIT)]).toEqual([expected, []]);
    });

    it("to its end after a failed commit", async () => {
      const { result } = await update(
        () => [DONE, LOADED],
        (restart) => [...inOrder(STARTED, notification("0906", "08010A04")), ...restart],
      );
      expect(result).toEqual({ error: "firmwareFailed" });
    });

    it("to its end on a reader that commits by itself", async () => {
      const { result, device } = await update((restart) => [...inOrder(DONE, COMMITTED), ...restart]);
      expect([result, device.timesOf(COMMIT)]).toEqual([{ value: "updated" }, []]);
    });
  });
});

describe("a firmware update whose link drops", () => {
  it.each([
    ["before the load's response", (drop) => [drop], () => []],
    ["after the load's response", (drop) => [DONE, 500, drop], () => []],
    ["in the tick of the load's response", (drop) => [DONE, drop], () => []],
    ["in the tick of the load's report", (drop) => [DONE, 500, LOADED, drop], () => []],
    ["after the commit's response", () => [DONE, LOADED], (drop) => [STARTED, 500, drop]],
  ])("%s says that the outcome is not known, and how to check", async (_, load, commit) => {
    const { device, reader } = await openTill();
    const drop = () => device.unplug();
    device.on(LOAD, load(drop));
    device.on(COMMIT, commit(drop));
    const { code, message } = await settle(reader.updateFirmware(IMAGE)).catch((error) => error);
    expect([code, message]).toEqual(["disconnected", expect.stringMatching(/outcome is not known.*getDeviceInfo/)]);
    expect(message).not.toMatch(/nothing was committed/i);
  });

  it("in the tick in which a reader that commits by itself has said so is an update", async () => {
    const { device, reader } = await openTill();
    device.on(LOAD, [DONE, 500, COMMITTED, () => device.unplug()]);
    expect(await promptly(reader.updateFirmware(IMAGE))).toEqual({ value: "updated" });
  });

  it("is an update if that reader's word overtook a response that never came", async () => {
    const { device, reader } = await openTill();
    device.on(LOAD, [COMMITTED, 100, () => device.unplug()]);
    expect(await promptly(reader.updateFirmware(IMAGE))).toEqual({ value: "updated" });
  });
});

describe("a payment that is refused after a signature was given up", () => {
  const UI_SETTINGS_IN_PROGRESS = response("80020314");
  async function givenUp(options) {
    const till = await openTill({ reconnect: true });
    till.device.on(SIGN, [STARTED]);
    await settle(till.reader.captureSignature(options).catch(() => {}));
    return till;
  }
  async function messageOf({ sell }, refusal) {
    const sale = await sell("A", [refusal]);
    expect(await sale.outcome()).toEqual({ error: "commandFailed" });
    return sale.result.message;
  }

  it.each([
    ["its own status", UI_SETTINGS_IN_PROGRESS],
    ["the status of a running sale", IN_PROGRESS],
  ])("with %s says that the prompt is still up", async (_, refusal) => {
    const abort = new AbortController();
    setTimeout(() => abort.abort(), 1000);
    expect(await messageOf(await givenUp({ signal: abort.signal }), refusal)).toMatch(/signature prompt is still up/);
  });

  it("with the status of a running sale also says how to cancel one", async () => {
    expect(await messageOf(await givenUp({ timeoutMs: 1000 }), IN_PROGRESS)).toMatch(/cancelPayment\(\)/);
  });

  it("says the same after a time limit", async () => {
    const till = await givenUp({ timeoutMs: 1000 });
    expect(await messageOf(till, UI_SETTINGS_IN_PROGRESS)).toMatch(/signature prompt is still up/);
  });

  it.each([
    ["the prompt has ended", ({ device }) => device.play(notification("1805", "01017777"))],
    ["two minutes have passed", () => pass(120_000)],
  ])("does not say so once %s", async (_, happen) => {
    const till = await givenUp({ timeoutMs: 1000 });
    await happen(till);
    expect(await messageOf(till, UI_SETTINGS_IN_PROGRESS)).not.toMatch(/signature prompt/);
  });
});

describe("a prompt that was given up", () => {
  it("does not give its signature to the next one", async () => {
    const { device, reader } = await openTill();
    device.on(SIGN, [STARTED], [SIGNED, 100, STARTED]);
    await settle(reader.captureSignature({ timeoutMs: 1000 }).catch(() => {}));
    expect(await promptly(reader.captureSignature())).toEqual({ error: "pending" });
    expect(device.timesOf(GET_FILE)).toEqual([]);
  });

  it("and whose end was lost does not make every later one miss an early end", async () => {
    const { device, reader } = await openTill();
    const play = () => reader.playTones([{ frequencyHz: 440, durationMs: 1 }]);
    device.on("1805", [STARTED], [notification("1805", "05040100"), STARTED]);
    await settle(play().catch(() => {}));
    expect([await promptly(play()), await promptly(play())]).toEqual(Array(2).fill({ value: undefined }));
  });
});
