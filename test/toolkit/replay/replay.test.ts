import { describe, expect, test } from "vitest";
import { CardType, Connection, DisplayString, fromHex, Reader, toHex } from "../../../toolkit/index.js";
import { replay } from "../../../toolkit/replay/index.js";
import { errorOf } from "../../support/errors.js";
import { arqcHex, track } from "../reader/rig.js";
import { failure, fetchFile, handWritten, pass, recorded, session, settle, USD, useFakeClock } from "./sessions.js";

useFakeClock();

const pay = (reader) => reader.collectPayment(USD);
const echo = (reader) => reader.client.echo({ data: Uint8Array.of(0x42) });
const ECHO = ">AA00 8104 0105DF01 8405 DF01 810142";
const ECHOED = "<AA00 8104 8205DF01 8204 00000000 8405 DF01 810142";
const CLOSE = { type: "close" };

test("a whole recording gives the very same payment, under other reference numbers", async () => {
  const { lines, result } = await recorded(pay, { cardholder: { action: "insert" } }, "everything");
  expect(result.outcome).toBe("cardRead");
  for (const firstReference of [0, 7, 255]) expect(await session(replay(lines), pay, firstReference)).toEqual(result);
});

test.each([
  [
    { kind: "unplug", at: "arqc", timing: "after" },
    { code: "disconnected", name: "InterruptedPaymentError" },
  ],
  [
    { kind: "unplug", at: "arqc", timing: "during" },
    { code: "disconnected", name: "DynaFlexError" },
  ],
  [
    { kind: "dropReport", at: "arqc", skip: 1 },
    { outcome: "noCard", fault: { code: "brokenFrame" } },
  ],
  [
    { kind: "refuse", detail: 0x020304 },
    { code: "commandFailed", status: { detail: 0x020304 } },
  ],
  [{ kind: "silent" }, { code: "timeout" }],
])("a failure replays as it happened: %j", async (fault, outcome) => {
  const { lines, result } = await recorded(pay, { faults: [fault] });
  expect(result).toMatchObject(outcome);
  const transport = replay(lines);
  expect(await session(transport, pay)).toMatchObject(outcome);
  transport.assertDone();
});

test("a cancelled payment replays when the test cancels too", async () => {
  const cancelled = (reader) => {
    const stop = new AbortController();
    return reader.collectPayment({ ...USD, signal: stop.signal, onEvent: () => stop.abort() });
  };
  expect((await session(replay((await recorded(cancelled)).lines), cancelled)).outcome).toBe("cancelled");
});

describe("a redacted recording", () => {
  test("gives each payment an ARQC of its own that parses, and drops one that the reader repeated", async () => {
    const twice = async (reader) => {
      const events = [];
      const options = { ...USD, onEvent: ({ type }) => events.push(type) };
      reader.on("strayArqc", () => events.push("stray"));
      return { payments: [await reader.collectPayment(options), await reader.collectPayment(options)], events };
    };
    const { lines, result } = await recorded(twice, { faults: [{ kind: "repeatArqc" }] });
    const { payments, events } = await session(replay(lines), twice);
    expect(events).toEqual(result.events);
    expect(payments.map(({ ksn }) => ksn)).toEqual(["00000000000000000001", "00000000000000000002"]);
    for (const { arqc, batchData, last4 } of payments) {
      expect([last4, arqc.cardType, arqc.error, batchData.error]).toEqual([
        "0000",
        CardType.ContactlessChip,
        undefined,
        undefined,
      ]);
    }
  });

  test("keeps apart the ARQCs of two recordings in one file", async () => {
    const { lines } = await recorded(pay);
    const transport = replay([...lines, ...lines]);
    const payments = [await session(transport, pay, 1), await session(transport, pay, 99)];
    expect(payments.map(({ ksn }) => ksn)).toEqual(["00000000000000000001", "00000000000000000002"]);
    expect((await failure(Reader.open(transport))).code).toBe("noReader");
  });

  test("takes the test's own stand-in, of any size", async () => {
    const asked = [];
    const standIn = (leftOut) => {
      asked.push(leftOut);
      return leftOut.field === "arqc" ? fromHex(arqcHex()) : undefined;
    };
    const { lines, result } = await recorded(pay);
    expect(toHex((await session(replay(lines, { standIn }), pay)).arqc.bytes)).toBe(arqcHex());
    expect(asked[0]).toEqual({
      name: "TransactionInformationUpdate",
      field: "arqc",
      size: result.arqc.bytes.length,
      number: 1,
    });
  });

  test("fails the test if the stand-in is not bytes", async () => {
    const transport = replay((await recorded(pay)).lines, { standIn: () => "AA" });
    expect((await session(transport, pay)).message).toMatch(/Line 6 cannot be played. standIn must give a Uint8Array/);
    expect(errorOf(() => transport.assertDone()).code).toBe("invalidValue");
  });

  test("gives a file as zeros or as its stand-in, and either passes the check of its hash", async () => {
    const get = fetchFile(Uint8Array.of(1, 2, 3));
    const { lines } = await recorded(get);
    expect(toHex((await session(replay(lines), get)).data)).toBe("000000");
    expect(toHex((await session(replay(lines, { standIn: () => Uint8Array.of(9) }), get)).data)).toBe("09");
  });

  test("takes any value, of any size, where a request's was left out", async () => {
    const change = (newPasscode) => (reader) =>
      reader.client.changeLockPasscode({ currentPasscode: "0000", newPasscode });
    const { lines } = await recorded(change("1234"));
    expect((await session(replay(lines), change("much longer"))).status.failed).toBe(false);
  });

  test("plays a firmware update, and refuses another image by its hash", async () => {
    const update = (byte) => (reader) => reader.updateFirmware(new Uint8Array(300).fill(byte));
    const { lines } = await recorded(update(1));
    expect(await session(replay(lines), update(1))).toBe("updated");
    expect((await session(replay(lines), update(2))).message).toMatch(/with fields.hash/);
  });
});

describe("a host that departs from the recording", () => {
  test.each([
    [
      (reader) => reader.collectPayment({ ...USD, amount: 1300 }),
      "The host sent StartTransaction (request 1001) with fields.transaction.amount 1300, where the recording has 1250. See line 3.",
    ],
    [
      (reader) => reader.displayMessage(DisplayString.Approved),
      "The host sent DisplayMessage (request 1803), where the recording has StartTransaction (request 1001). See line 3.",
    ],
    [
      (reader) => pay(reader).then(() => echo(reader)),
      "The host sent Echo (request DF01), where the recording closes the link. See line 9.",
    ],
  ])("is told where: %#", async (work, message) => {
    const transport = replay((await recorded(pay)).lines);
    const error = await session(transport, work);
    expect(error).toMatchObject({ code: "replayMismatch", message });
    expect(errorOf(() => transport.assertDone())).toBe(error);
  });

  test("is not shown a secret, of its own or of the recording", async () => {
    const set = (password) => (reader) => reader.client.properties.set("WlanPassword", password);
    const { message } = await session(replay((await recorded(set("first"), {}, "everything")).lines), set("second"));
    expect(message).toMatch(/properties\[0\].value \[redacted\], where the recording has \[redacted\]/);
  });

  test("gets no further answers", async () => {
    const work = (reader) => reader.client.echo({}).catch(() => echo(reader));
    expect((await session(replay(handWritten(ECHO, ECHOED, CLOSE)), work)).message).toMatch(/fields.data \(absent\)/);
  });

  test("by stopping early fails assertDone", async () => {
    const transport = replay(handWritten(ECHO, ECHOED, ECHO, ECHOED, CLOSE));
    await session(transport, echo);
    expect(errorOf(() => transport.assertDone()).message).toBe(
      "The host has not sent Echo (request DF01). See line 5.",
    );
  });
});

test("a request matches in any length form", async () => {
  const recording = handWritten(">AA00 8104 0105DF01 84820007 DF01 8182000142", ECHOED, CLOSE);
  expect(toHex((await session(replay(recording), echo)).data)).toBe("42");
});

test("a stray answer stays stray, even if its recorded reference is the host's", async () => {
  const recording = handWritten(ECHO, "<AA00 8104 8204DF01 8204 00000000 8405 DF01 810199", ECHOED, CLOSE);
  expect(toHex((await session(replay(recording), echo, 4)).data)).toBe("42");
});

test("what the reader said before a request is played before that request is taken", async () => {
  const connection = await Connection.open(
    replay(handWritten("<AA00 8104 83000101 8204 10010300", ECHO, ECHOED, CLOSE)),
  );
  const heard = [];
  connection.on("notification", ({ detail }) => heard.push(detail));
  await settle(connection.request(0xdf01, fromHex("DF01 810142")));
  expect(heard).toEqual([0x10010300]);
  await connection.close();
});

test("a write that failed fails again", async () => {
  const recording = handWritten(
    ECHO,
    { type: "sendFailed", code: "limitExceeded", reason: "Too long." },
    ECHO,
    ECHOED,
    CLOSE,
  );
  const work = (reader) => echo(reader).catch(async (error) => [error.code, toHex((await echo(reader)).data)]);
  expect(await session(replay(recording), work)).toEqual(["limitExceeded", "42"]);
});

test("a recording that a crash cut short drops the link there", async () => {
  const { lines } = await recorded(pay);
  const error = await session(replay(lines.slice(0, 6)), pay);
  expect(error).toMatchObject({ code: "disconnected", payment: { outcome: "cardRead" } });
  expect(error.message).toMatch(/The recording breaks off/);
});

test("speed keeps the reader's pauses", async () => {
  const recording = handWritten(ECHO, { type: "toHost", ms: 4000, hex: ECHOED.slice(1) }, CLOSE);
  const reader = await Reader.open(replay(recording, { speed: 2 }));
  const reply = track(echo(reader));
  await pass(1999);
  expect(reply.code).toBe("pending");
  await pass(1);
  expect(toHex(reply.value.data)).toBe("42");
  await reader.close();
  expect(errorOf(() => replay(recording, { speed: 0 })).path).toBe("speed");
});
