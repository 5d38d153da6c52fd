import { getEventListeners } from "node:events";
import { describe, expect, it, vi } from "vitest";
import { DynaFlexError, fromHex } from "../../../runtime/index.js";
import { connect, echo, pass, track, useFakeClock } from "./scripted-reader.js";

useFakeClock();

const NOTIFICATION = "AA00 8104 83000101 8204 01010101";

describe("a request", () => {
  it("goes out in its envelope and resolves with the reply", async () => {
    const { connection, reader } = await connect();
    const reply = track(connection.send(echo, { parameters: fromHex("810107") }));
    await pass();
    expect(reader.sent).toEqual(["AA0081040101DF018405DF01810107"]);
    reader.answer("8204 00000000 8405 DF01 810107");
    await pass();
    expect(reply.value).toMatchObject({ parameters: fromHex("810107"), status: { code: 0 } });
    expect(vi.getTimerCount()).toBe(0);
  });

  it("rejects on a failure status, which a raw request hands over instead", async () => {
    const { connection, reader } = await connect();
    const typed = track(connection.send(echo, {}));
    const raw = track(connection.request(0x7777, fromHex("EEEE")));
    for (const _ of [typed, raw]) await pass().then(() => reader.answer("8204 80000001"));
    await pass();
    expect(reader.sent[1]).toBe("AA008104010277778402EEEE");
    expect([typed.code, raw.value?.status]).toEqual(["commandFailed", 0x80000001]);
  });

  it("waits its turn, in order, and is sent as it was when it was made", async () => {
    const { connection, reader } = await connect();
    const parameters = new Uint8Array(1);
    for (parameters[0] = 1; parameters[0] <= 3; parameters[0]++) track(connection.send(echo, { parameters }));
    for (const count of [1, 2, 3]) {
      await pass();
      expect(reader.sent.map((hex) => hex.slice(-2))).toEqual(["01", "02", "03"].slice(0, count));
      reader.answer();
    }
  });

  it("is refused when 1,024 are waiting", async () => {
    const { connection } = await connect();
    const replies = Array.from({ length: 1026 }, () => track(connection.send(echo, {})));
    await pass();
    expect(replies.slice(-2).map(({ code }) => code)).toEqual(["pending", "limitExceeded"]);
  });

  it("is not settled by another reference, ID, kind or direction", async () => {
    const { connection, reader, strays } = await connect();
    const reply = track(connection.send(echo, {}));
    await pass();
    for (const header of ["8202DF01", "8201DF02", "8101DF01", "0201DF01"])
      reader.emit(`AA00 8104 ${header} 820400000000`);
    await pass();
    expect([reply.code, strays.length]).toEqual(["pending", 4]);
  });

  it("rejects with the bytes of its own broken response, and the next one works", async () => {
    const { connection, reader, errors } = await connect();
    const [first, second] = [track(connection.send(echo, {})), track(connection.send(echo, {}))];
    await pass().then(() => reader.answer("8204 0000"));
    await pass().then(() => reader.answer());
    await pass();
    expect([first.code, second.code, errors]).toEqual(["truncated", "resolved", []]);
    expect(first.error?.bytes).toEqual(fromHex("AA00 8104 8201DF01 8204 0000"));
  });

  it("rejects if the link cannot write it, and frees the line", async () => {
    const { connection, reader } = await connect();
    reader.write = () => Promise.reject(new DynaFlexError("limitExceeded", "Too long."));
    const replies = [track(connection.send(echo, {})), track(connection.send(echo, {}))];
    await pass();
    expect(replies.map(({ code }) => code)).toEqual(["limitExceeded", "limitExceeded"]);
  });

  it("is not written while the write before it is unfinished", async () => {
    const { connection, reader } = await connect();
    reader.write = () => new Promise((resolve) => setTimeout(resolve, 50));
    track(connection.send(echo, {}));
    track(connection.send(echo, {}));
    await pass().then(() => reader.answer());
    await pass(49);
    expect(reader.sent).toHaveLength(1);
    await pass(51);
    expect(reader.sent).toHaveLength(2);
  });

  it("calls its hooks in the order of the wire", async () => {
    const { connection, reader } = await connect();
    const order: string[] = [];
    connection.on("notification", () => order.push("notification"));
    const onSent = () => order.push(`sent after ${reader.sent.length}`);
    track(connection.send(echo, {}, { onSent, onResponse: () => order.push("response") }));
    await pass();
    reader.emit(NOTIFICATION);
    reader.answer();
    reader.emit(NOTIFICATION);
    expect(order).toEqual(["sent after 0", "notification", "response", "notification"]);
  });
});

describe("reference numbers", () => {
  it("skip one whose answer may still come, until it has come", async () => {
    const { connection, reader, strays } = await connect();
    track(connection.send(echo, {}));
    await pass(5000);
    reader.write = async () => reader.answer();
    const uses = () => reader.sent.filter((hex) => hex.slice(10, 12) === "01").length;
    for (let count = 0; count < 300; count++) await connection.send(echo, {});
    expect(uses()).toBe(1);
    reader.answer(undefined, 0);
    for (let count = 0; count < 256; count++) await connection.send(echo, {});
    expect([uses(), strays.length]).toEqual([2, 1]);
  });

  it("reuse the oldest when none is answered", async () => {
    const { connection, reader } = await connect({ timeoutMs: 1 });
    for (let count = 0; count < 258; count++) {
      track(connection.send(echo, {}));
      await pass(1);
    }
    expect(reader.sent.slice(-3).map((hex) => hex.slice(10, 12))).toEqual(["00", "01", "02"]);
  });
});

describe("aborting", () => {
  it("sends nothing if it comes before the request's turn", async () => {
    const { connection, reader } = await connect();
    const controller = new AbortController();
    const before = track(connection.send(echo, {}, { signal: AbortSignal.abort("why") }));
    track(connection.send(echo, {}));
    const queued = track(connection.send(echo, {}, { signal: controller.signal }));
    await pass().then(() => controller.abort());
    await pass().then(() => reader.answer());
    await pass();
    expect([before.code, before.error?.cause, queued.code, reader.sent.length]).toEqual([
      "aborted",
      "why",
      "aborted",
      1,
    ]);
  });

  it.each([
    ["its answer comes", 0],
    ["a second has passed", 1],
  ])("rejects a sent request at once, and holds the next until %s", async (_, silence) => {
    const { connection, reader, strays } = await connect();
    const controller = new AbortController();
    const aborted = track(connection.send(echo, {}, { signal: controller.signal }));
    const next = track(connection.send(echo, {}));
    await pass().then(() => controller.abort());
    await pass(999);
    expect([aborted.code, reader.sent.length]).toEqual(["aborted", 1]);
    if (!silence) reader.answer();
    await pass(silence);
    expect([reader.sent.length, strays.length, next.code]).toEqual([2, 1 - silence, "pending"]);
  });

  it("puts one listener on a signal that many requests share, and takes it off", async () => {
    const { connection, reader } = await connect();
    const { signal } = new AbortController();
    const replies = Array.from({ length: 20 }, () => connection.send(echo, {}, { signal }));
    expect(getEventListeners(signal, "abort")).toHaveLength(1);
    reader.write = async () => reader.answer();
    await Promise.all(replies);
    expect(getEventListeners(signal, "abort")).toHaveLength(0);
  });
});
