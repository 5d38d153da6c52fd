import { createHash } from "node:crypto";
import { describe, expect, it } from "vitest";
import { DisplayString, FileId, fromHex, KeySlot, StatusDetail, toHex } from "../../../toolkit/index.js";
import { readSignature } from "../../../toolkit/reader/flows/signature.js";
import { arqcHex, failure, pass, record, scripted, settle, simulated, track, USD, useFakeClock } from "./rig.js";

useFakeClock();

const sha256 = (bytes) => createHash("sha256").update(bytes).digest("hex").toUpperCase();
const file = Uint8Array.from({ length: 5000 }, (_, index) => index * 7);

describe("files", () => {
  it("go both ways with progress, and no other request comes between their messages", async () => {
    const { reader, requests } = await simulated();
    const progress = [];
    const sending = reader.sendFile(FileId.EmvCaKeys, file, { onProgress: (step) => progress.push(step) });
    await settle(Promise.all([sending, reader.client.echo()]));
    expect(requests).toEqual(["StartSendFile", "StartSendFile", "Echo"]);
    expect(progress.at(-1).transferred).toBe(progress.at(-1).total);
    expect(await settle(reader.getFile(FileId.EmvCaKeys))).toMatchObject({
      data: file,
      description: { name: "00000300" },
    });
    const { transfer } = await settle(reader.getFileInfo(FileId.EmvCaKeys));
    expect([transfer.length, toHex(transfer.hash)]).toEqual([5000, sha256(file)]);
    await settle(reader.deleteFile(FileId.EmvCaKeys));
    expect((await failure(reader.getFile(FileId.EmvCaKeys))).code).toBe("commandFailed");
  });

  it.each([StatusDetail.OperationFailed, 0x77_7777])(
    "fail when the second response does, whatever its detail %i",
    async (hashMismatch) => {
      const faults = [{ kind: "corruptReport", at: "request", skip: 10, offset: 30, mask: 1 }];
      const { reader } = await simulated({ faults, placeholders: { hashMismatch } });
      expect((await failure(reader.sendFile(FileId.EmvCaKeys, file))).status.detail).toBe(hashMismatch);
    },
  );

  it("send the cancel packet on an abort in the middle, and the line goes on", async () => {
    const { sim, reader } = await simulated();
    const before = sim.getFile(FileId.EmvCaKeys);
    const kinds = [];
    sim.on("report", ({ direction, bytes }) => direction === "toReader" && kinds.push(bytes[0]));
    const abort = new AbortController();
    const onProgress = ({ transferred }) => transferred > 1000 && abort.abort();
    expect((await failure(reader.sendFile(FileId.EmvCaKeys, file, { signal: abort.signal, onProgress }))).code).toBe(
      "aborted",
    );
    await settle(reader.client.echo());
    expect([kinds.at(-2), sim.getFile(FileId.EmvCaKeys)]).toEqual([0x04, before]);
  });

  it("are refused before the reader expects one if too large", async () => {
    const { reader, requests } = await simulated();
    expect((await failure(reader.sendFile(FileId.Image, new Uint8Array(3_997_750)))).code).toBe("limitExceeded");
    expect(requests).toEqual([]);
  });

  it.each([
    ["length", "00000300", "010203", /3 bytes where 2/],
    ["hash", "00000300", "0103", /SHA-256/],
    ["ID", "00000200", "0102", /came as file 00000200/],
  ])("that arrive with the wrong %s are refused", async (_, fileId, data, problem) => {
    const { device, reader } = await scripted();
    const getting = track(reader.getFile(FileId.EmvCaKeys));
    await pass();
    device.answer(`8204 00000000 8437 D821 810400000300 A22B 810400000002 820104 8320${sha256(fromHex("0102"))} A300`);
    device.emit(`AA00 8108 8400D821 ${fileId} 840${data.length / 2} ${data}`);
    await pass();
    expect([getting.code, getting.error.message]).toEqual(["fileMismatch", expect.stringMatching(problem)]);
  });
});

describe("signatures", () => {
  it("come as strokes and as SVG", async () => {
    const signature = [
      [
        { x: 1, y: 2 },
        { x: 30, y: 40 },
      ],
      [{ x: 7, y: 8 }],
    ];
    const { reader } = await simulated({ cardholder: { signature } });
    const result = await settle(reader.captureSignature());
    expect(result).toMatchObject({ outcome: "signed", strokes: signature });
    expect(result.svg).toContain('d="M1 2L30 40M7 8h0"');
  });

  it("assume 253 by 120, and keep a last stroke that has no end mark", () => {
    const bytes = fromHex("4D47544B41503130 C10401000000 CE0E 820C 00010002 FFFFFFFF 01000003");
    expect(readSignature(bytes)).toMatchObject({
      width: 253,
      height: 120,
      strokes: [[{ x: 1, y: 2 }], [{ x: 256, y: 3 }]],
    });
  });

  it("give the raw code when nobody signs", async () => {
    const { reader } = await simulated({
      cardholder: { signature: "walkAway" },
      placeholders: { signatureTimedOut: 0x0101_7700 },
    });
    expect(await settle(reader.captureSignature())).toEqual({ outcome: "notSigned", detail: 0x0101_7700 });
  });
});

describe("the display and the buzzer", () => {
  it("show a message at once, and wait for the end of a timed one", async () => {
    const { sim, reader } = await simulated();
    await reader.displayMessage(DisplayString.Approved);
    expect(sim.displayText).toBe("APPROVED");
    const timed = track(reader.displayMessage(DisplayString.Declined, { seconds: 30 }));
    await pass(29_000);
    expect([timed.code, sim.displayText]).toEqual(["pending", "DECLINED"]);
    await pass(1000);
    expect(timed.code).toBe("resolved");
  });

  it("show an image as the vendor's request does", async () => {
    const { device, reader } = await scripted();
    track(reader.showImage(2));
    await pass();
    expect(device.sent[0].slice(12)).toBe("182184081821810102830100");
  });

  it("wait for the tones to end", async () => {
    const { reader } = await simulated();
    const playing = track(reader.playTones([{ frequencyHz: 440, durationMs: 300 }]));
    await pass(299);
    expect(playing.code).toBe("pending");
    await pass(1);
    expect(playing.code).toBe("resolved");
  });
});

describe("information", () => {
  it("does without the properties that a model lacks", async () => {
    const { reader } = await simulated({ model: "DynaProx", serialNumber: "B123456" });
    const info = await settle(reader.getDeviceInfo());
    expect(info.serialNumber).toBe("B123456");
    expect(info.unavailable).toContain("WlanFirmwareId");
    expect(info.properties.find(({ name }) => name === "MainFirmwareVersion").value).toBe(info.firmwareVersion);
  });

  it("fails on a reader that is gone, and does not call it empty", async () => {
    const { reader } = await simulated({ faults: [{ kind: "unplug", at: "response", skip: 2 }] });
    expect((await failure(reader.getDeviceInfo())).code).toBe("disconnected");
  });

  it("covers key slots and challenges", async () => {
    const { reader } = await simulated();
    expect((await settle(reader.getKeyInfo(KeySlot.Slot2007))).slot.slotType).toBe(0x20);
    expect((await settle(reader.getChallenge(0xd811))).token).toHaveLength(8);
  });

  it("includes device events", async () => {
    const { sim, reader } = await simulated({ model: "DynaFlexIIGo" });
    const events = record(reader, "device");
    sim.setBattery(12);
    sim.warnOfReset();
    await pass();
    expect(events).toMatchObject([{ event: "LowBattery", batteryPercent: 12 }, { event: "ResetSoon" }]);
  });
});

describe("the lock", () => {
  it("opens only to the right passcode, which is never sent", async () => {
    const { sim, reader } = await simulated({ passcode: "open sesame" });
    let wire = "";
    sim.on("message", ({ bytes }) => {
      wire += toHex(bytes);
    });
    await settle(reader.lock("open sesame"));
    expect((await failure(reader.collectPayment(USD))).status.detail).toBe(0x02_011c);
    expect((await failure(reader.unlock("wrong"))).status.detail).toBe(0x02_011b);
    await settle(reader.unlock("open sesame"));
    expect((await settle(reader.collectPayment(USD))).outcome).toBe("cardRead");
    expect(wire).not.toContain(toHex(new TextEncoder().encode("sesame")));
  });
});

describe("an NFC session", () => {
  it.each([true, false])("exchanges bytes with the tag and leaves the reader idle (last: %s)", async (last) => {
    const { sim, reader } = await simulated({ cardholder: [{ action: "presentTag" }, {}] });
    const read = async (tag) => [toHex(tag.uid), toHex((await tag.exchange(fromHex("3004"), { last })).data)];
    expect(await settle(reader.withNfcTag(read))).toEqual(["04112233445566", "101112131415161718191A1B1C1D1E1F"]);
    expect((await settle(reader.collectPayment(USD))).outcome).toBe("cardRead");
    expect(sim.arqcs).toHaveLength(1);
  });

  it("does not swallow a payment card that is tapped instead", async () => {
    const { device, reader, attach, notify } = await scripted();
    const strays = record(reader, "strayArqc");
    const session = reader.withNfcTag(async () => {});
    await pass();
    device.answer();
    attach("20080202", arqcHex());
    notify("0105", "20000000");
    expect((await failure(session)).code).toBe("noTag");
    expect(strays).toHaveLength(1);
  });
});

describe("the trace", () => {
  it.each([
    [undefined, false],
    ["unreadable", false],
    ["everything", true],
  ])("with the detail %s shows card data and passcodes: %s", async (traceDetail, isShown) => {
    const entries = [];
    const { sim, reader } = await simulated({}, { traceDetail, trace: (entry) => entries.push(entry) });
    await settle(reader.collectPayment(USD));
    await settle(reader.client.changeLockPasscode({ currentPasscode: "0000", newPasscode: "hunter2" }));
    const log = JSON.stringify(entries);
    expect(entries[0]).toMatchObject({
      direction: "toReader",
      message: { name: "StartTransaction", fields: { transaction: { amount: 1250 } } },
    });
    const secrets = [toHex(sim.arqcs[0].bytes).slice(-60), "411111", "hunter2", "68756E74657232"];
    expect(secrets.map((secret) => log.includes(secret))).toEqual(secrets.map(() => isShown));
  });
});
