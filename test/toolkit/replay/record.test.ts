import { describe, expect, test } from "vitest";
import { TDES_TEST_BDK } from "../../../toolkit/crypto/index.js";
import { FileId, fromHex, Reader, toHex } from "../../../toolkit/index.js";
import { record } from "../../../toolkit/replay/index.js";
import { simulator, testCards } from "../../../toolkit/simulator/index.js";
import { errorOf } from "../../support/errors.js";
import { failure, fetchFile, recorded, session, USD, useFakeClock } from "./sessions.js";

useFakeClock();

const bytesOf = (text: string) => new TextEncoder().encode(text);
const { pan, name } = testCards.visa;
const pay = (reader) => reader.collectPayment(USD);

/** The secrets that are in a recording, as they are or as hex. */
function leaks(text: string, secrets: string[]) {
  return secrets.filter((secret) => text.includes(secret) || text.includes(toHex(bytesOf(secret))));
}

/** The card's number and name, the key, and every six bytes of the tracks and the ciphertext in a blob. */
function secretsOf(payment) {
  const { encryptedData, maskedChipTrack2, maskedStripeTrack2 } = payment.arqc;
  const ciphertexts = [encryptedData, payment.batchData.encryptedData].map(({ ciphertext }) => toHex(ciphertext));
  const track = maskedChipTrack2 ?? maskedStripeTrack2;
  return [pan, name, TDES_TEST_BDK, track.slice(0, 7), track.slice(11, 18), ...ciphertexts.join("").match(/.{12}/g)];
}

describe("a default recording holds no card data", () => {
  test.each(["tap", "insert", "swipe"])("of a %s", async (action) => {
    const { text, result } = await recorded(pay, { cardholder: { action } });
    expect(leaks(text, secretsOf(result))).toEqual([]);
    const whole = await recorded(pay, { cardholder: { action } }, "everything");
    expect(leaks(whole.text, secretsOf(result)).length).toBeGreaterThan(20);
  });

  test("nor does one that keeps what is unreadable", async () => {
    const { text, result } = await recorded(pay, {}, "unreadable");
    expect(leaks(text, secretsOf(result))).toEqual([]);
  });

  test("when the link fails or damages a message", async () => {
    const secrets = secretsOf((await recorded(pay)).result);
    const faults = ["arqc", "batchData"].flatMap((at) => [
      ...["before", "during", "after"].map((timing) => ({ kind: "unplug", at, timing })),
      ...[0, 1, 3].flatMap((skip) => ["dropReport", "repeatReport"].map((kind) => ({ kind, at, skip }))),
    ]);
    for (const fault of faults) {
      expect(leaks((await recorded(pay, { faults: [fault] })).text, secrets), JSON.stringify(fault)).toEqual([]);
    }
  });

  test("when any byte before the ARQC is wrong, or the message is cut", async () => {
    const whole = await recorded(pay, {}, "everything");
    const message = fromHex(JSON.parse(whole.lines.find((line) => line.includes("ContactlessArqc"))).hex);
    const damaged = [...Array(24).keys()].flatMap((offset) => [
      ...[0x01, 0x02, 0x04, 0x80].map((mask) => message.map((byte, at) => (at === offset ? byte ^ mask : byte))),
      message.subarray(offset + 1),
      message.subarray(0, 60 + offset * 10),
    ]);
    const { text, lines } = await recorded(async (reader, sim) => {
      for (const bytes of damaged) sim.inject(bytes);
      await reader.client.echo({});
    });
    expect(lines.length).toBeGreaterThan(damaged.length);
    expect(leaks(text, secretsOf(whole.result))).toEqual([]);
  });
});

const SECRET = "s3cret-Value";
test.each([
  ["a new passcode", (reader) => reader.client.changeLockPasscode({ currentPasscode: "0000", newPasscode: SECRET })],
  ["a refused passcode", (r) => r.client.changeLockPasscode({ currentPasscode: SECRET, newPasscode: "0000" })],
  ["a password that is set", (reader) => reader.client.properties.set("WlanPassword", SECRET)],
  ["a password in a subtree", (reader) => reader.client.properties.getSubtree("1.2.2.1.1")],
  ["a key in a command of unknown layout", (reader) => reader.client.loadKey({ parameters: bytesOf(SECRET) })],
  ["a file that is sent", (reader) => reader.sendFile(FileId.EmvTerminal, bytesOf(SECRET))],
  ["a file that is fetched", fetchFile(bytesOf(SECRET))],
  ["firmware", (reader) => reader.updateFirmware(bytesOf(SECRET))],
  ["a barcode", (reader) => reader.collectPayment({ ...USD, accept: ["barcode"] })],
])("%s is left out, unless everything is asked for", async (_, work) => {
  const options = {
    cardholder: { action: "scanBarcode", barcode: SECRET },
    properties: { WlanPassword: bytesOf(SECRET.padEnd(63, "\0")) },
  };
  expect(leaks((await recorded(work, options)).text, [SECRET])).toEqual([]);
  expect(leaks((await recorded(work, options, "everything")).text, [SECRET])).toEqual([SECRET]);
});

test("the challenge and the proof of a passcode are left out, since together they give it away", async () => {
  const lock = (reader) => reader.lock("0000");
  const fields = (await recorded(lock, {}, "everything")).lines.map((line) => JSON.parse(line).message?.fields);
  const secrets = fields.flatMap((each) => each?.token ?? each?.passcode ?? []);
  expect(secrets).toHaveLength(2);
  expect(leaks((await recorded(lock)).text, secrets)).toEqual([]);
});

test("a value of unknown format is kept only when asked for", async () => {
  const ask = (reader) => reader.client.properties.getRaw("Track1Enable");
  const options = { properties: { Track1Enable: bytesOf(SECRET) } };
  expect(leaks((await recorded(ask, options)).text, [SECRET])).toEqual([]);
  expect(leaks((await recorded(ask, options, "unreadable")).text, [SECRET])).toEqual([SECRET]);
});

test("the message of an error that is not the SDK's is left out", async () => {
  const lines = [];
  const broken = { open: () => Promise.reject(new Error(SECRET)) };
  expect((await failure(Reader.open(record(broken, (line) => lines.push(line))))).message).toBe(SECRET);
  expect(JSON.parse(lines[1])).toMatchObject({ type: "openFailed", code: "openFailed" });
  expect(leaks(lines.join(""), [SECRET])).toEqual([]);
});

test("a line is written before the host hears of its message", async () => {
  const lines = [];
  let lastAtCardRead: object | undefined;
  const onEvent = ({ type }) => {
    if (type === "cardRead") lastAtCardRead = JSON.parse(lines.at(-1));
  };
  await session(
    record(simulator(), (line) => lines.push(line)),
    (reader) => reader.collectPayment({ ...USD, onEvent }),
  );
  expect(lastAtCardRead.message.event).toBe("ContactlessArqc");
});

test.each(["throws", "rejects"])("a write that %s is reported once, and does not cost the card read", async (how) => {
  let count = 0;
  const write = () => {
    if (++count < 5) return;
    if (how === "rejects") return Promise.reject(new Error("Disk full"));
    throw new Error("Disk full");
  };
  const errors = [];
  const payment = await session(record(simulator(), write), (reader) => {
    reader.on("error", (error) => errors.push(error));
    return pay(reader);
  });
  expect(payment).toMatchObject({ outcome: "cardRead", last4: "1111" });
  expect(errors).toMatchObject([{ code: "listenerFailed", cause: { message: "Disk full" } }]);
  expect(count).toBe(5);
});

test("wrong arguments are refused at once", () => {
  expect(errorOf(() => record(undefined, () => {})).message).toMatch(/Expected a transport/);
  expect(errorOf(() => record(simulator(), "file.jsonl")).message).toMatch(/Expected a function/);
  expect(errorOf(() => record(simulator(), () => {}, { detail: "all" })).path).toBe("detail");
});
