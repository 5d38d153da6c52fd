import { getEventListeners } from "node:events";
import { inspect } from "node:util";
import { describe, expect, it, vi } from "vitest";
import { Connection, DynaFlexError, emptyLayout, fromHex, toHex } from "../../../runtime/index.js";
import { connect, echo, pass, track, useFakeClock } from "./scripted-reader.js";

useFakeClock();

const update = { id: 0x0101, name: "Update", layoutFor: () => emptyLayout };
const UPDATE = "AA00810483000101820401020304";

describe("listeners", () => {
  it("get their own notification parsed, and every notification raw, until they stop", async () => {
    const { connection, reader } = await connect();
    const seen: unknown[] = [];
    const stop = connection.onNotification(update, (notification) => seen.push(notification));
    connection.on("notification", ({ id }) => seen.push(id));
    reader.emit(UPDATE);
    reader.emit("AA00 8104 83007777 8204 00000000");
    stop();
    reader.emit(UPDATE);
    expect(seen).toEqual([0x0101, { detail: 0x01020304 }, 0x7777, 0x0101]);
  });

  it.each([
    ["payload", `${UPDATE}8406010181054111`],
    ["envelope", `${UPDATE}84204111`],
    ["start", "4111"],
  ])("learn once of a message with a broken %s, whose bytes do not print", async (_, hex) => {
    const { connection, reader, errors } = await connect();
    const listener = vi.fn();
    connection.onNotification(update, listener);
    connection.onNotification(update, listener);
    reader.emit(hex);
    reader.emit(UPDATE);
    expect(errors.map(({ bytes }) => bytes)).toEqual([fromHex(hex)]);
    expect(inspect(errors, { showHidden: true, depth: 9 })).not.toContain("Uint8Array");
    expect(listener).toHaveBeenCalledTimes(2);
  });

  it("break nothing when they throw or reject", async () => {
    const thrower = () => {
      throw new Error("Mine");
    };
    const { connection, reader, errors } = await connect();
    const last = vi.fn();
    for (const listener of [thrower, async () => thrower(), last]) connection.onNotification(update, listener);
    connection.on("error", async () => thrower());
    const reply = track(connection.send(echo, {}, { onSent: thrower, onResponse: thrower }));
    await pass().then(() => reader.emit(UPDATE));
    reader.answer();
    await pass();
    expect([reply.code, last.mock.calls.length]).toEqual(["resolved", 1]);
    expect(errors.map(({ code }) => code)).toEqual(Array(4).fill("listenerFailed"));
  });

  it("trace each message in and out", async () => {
    const lines: string[] = [];
    const { connection, reader } = await connect({
      trace: ({ direction, bytes }) => lines.push(`${direction} ${toHex(bytes)}`),
    });
    track(connection.send(echo, {}));
    await pass().then(() => reader.emit("FF"));
    expect(lines).toEqual(["toReader AA0081040101DF018402DF01", "toHost FF"]);
  });
});

describe("closing", () => {
  it("rejects all that is pending, once, and leaves no timer or abort listener", async () => {
    const { connection, reader } = await connect();
    const { signal } = new AbortController();
    const events: string[] = [];
    for (const event of ["close", "disconnect"] as const) connection.on(event, () => events.push(event));
    const pending = [
      connection.send(echo, {}, { signal }),
      connection.exchange((line) => line.receiveFile(), { signal }),
    ];
    const states = pending.map((promise) => track<unknown>(promise));
    await pass();
    await Promise.all([connection.close(), connection.close()]);
    states.push(track(connection.send(echo, {})), track(connection.reconnect()));
    await pass();
    expect(states.map(({ code }) => code)).toEqual(Array(4).fill("closed"));
    expect([reader.closes, reader.sent.length, events, connection.isOpen]).toEqual([1, 1, ["close"], false]);
    expect([vi.getTimerCount(), getEventListeners(signal, "abort")]).toEqual([0, []]);
  });

  it("ends a reconnection that is under way", async () => {
    const { connection, reader } = await connect();
    reader.opening = () => new Promise((resolve) => setTimeout(resolve, 100));
    const attempt = track(connection.reconnect());
    await pass(50).then(() => connection.close());
    await pass(50);
    expect([attempt.code, reader.opens, reader.closes, connection.isOpen]).toEqual(["closed", 2, 2, false]);
  });
});

describe("a lost link", () => {
  it("rejects sent, queued and later requests, but not one that was just answered", async () => {
    const { connection, reader } = await connect();
    const disconnect = vi.fn();
    connection.on("disconnect", disconnect);
    const replies = [1, 2, 3].map(() => track(connection.send(echo, {})));
    await pass().then(() => reader.answer());
    reader.unplug();
    replies.push(track(connection.send(echo, {})));
    await pass();
    expect(replies.map(({ code }) => code)).toEqual(["resolved", "disconnected", "disconnected", "disconnected"]);
    expect([disconnect.mock.calls.length, connection.isOpen]).toEqual([1, false]);
  });

  it("is opened again once, with its listeners and without its requests", async () => {
    const { connection, reader } = await connect();
    const listener = vi.fn();
    connection.onNotification(update, listener);
    track(connection.send(echo, {}));
    await pass().then(() => reader.unplug());
    const old = reader.events;
    await Promise.all([connection.reconnect(), connection.reconnect()]);
    old.closed(new DynaFlexError("disconnected", "Again."));
    reader.emit(UPDATE);
    await pass();
    expect([connection.isOpen, reader.opens, reader.sent.length, listener.mock.calls.length]).toEqual([true, 2, 1, 1]);
  });

  it("can be tried again after a failed attempt", async () => {
    const { connection, reader } = await connect();
    reader.opening = vi.fn(async () => {}).mockRejectedValueOnce(new DynaFlexError("noReader", "None."));
    await expect(connection.reconnect()).rejects.toMatchObject({ code: "noReader" });
    await expect(connection.send(echo, {})).rejects.toMatchObject({ code: "disconnected" });
    await connection.reconnect();
    expect(connection.isOpen).toBe(true);
  });
});

it("says what is wrong when it is given `usb` in place of `usb()`", async () => {
  await expect(Connection.open((() => {}) as never)).rejects.toThrow("such as usb()");
});
