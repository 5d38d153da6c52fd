import { describe, expect, it } from "vitest";
import { command, connect, echo, pass, track, useFakeClock } from "./scripted-reader.js";

useFakeClock();

const cancel = command(0x1008);
const URGENT = { urgent: true };
const idsOf = ({ sent }) => sent.map((hex) => hex.slice(12, 16));

describe("an urgent request", () => {
  it("goes out at once on a free line", async () => {
    const { reader, connection } = await connect();
    track(connection.send(cancel, {}, URGENT));
    await pass();
    expect(idsOf(reader)).toEqual(["1008"]);
  });

  it("waits for a prompt response, and then goes ahead of the queue", async () => {
    const { reader, connection } = await connect();
    const requests = [echo, command(0xdf02)].map((ordinary) => track(connection.send(ordinary, {})));
    requests.push(...[cancel, command(0x1009)].map((urgent) => track(connection.send(urgent, {}, URGENT))));
    await pass(999);
    expect(idsOf(reader)).toEqual(["DF01"]);
    for (const _ of requests) await pass().then(() => reader.answer());
    await pass();
    expect(idsOf(reader)).toEqual(["DF01", "1008", "1009", "DF02"]);
    expect(requests.map(({ code }) => code)).toEqual(Array(4).fill("resolved"));
  });

  it.each([
    ["before", [0, 1]],
    ["after", [1, 0]],
  ])("overtakes a stalled request after a second, whose response may come %s its own", async (_, order) => {
    const { reader, connection, strays } = await connect();
    const requests = [connection.send(echo, {}), connection.send(cancel, {}, URGENT)].map(track);
    const queued = track(connection.send(command(0xdf02), {}));
    await pass(1000);
    for (const index of order) {
      expect(idsOf(reader)).toEqual(["DF01", "1008"]);
      reader.answer(undefined, index);
      await pass();
      expect(requests[index].code).toBe("resolved");
    }
    reader.answer();
    await pass();
    expect([idsOf(reader), queued.code, strays]).toEqual([["DF01", "1008", "DF02"], "resolved", []]);
  });

  it("leaves the overtaken request its own time limit", async () => {
    const { reader, connection, strays } = await connect();
    const stalled = track(connection.send(echo, {}));
    track(connection.send(cancel, {}, URGENT));
    await pass(1000).then(() => reader.answer());
    await pass(3999);
    expect(stalled.code).toBe("pending");
    await pass(1);
    reader.answer(undefined, 0);
    expect([stalled.code, strays.length]).toEqual(["timeout", 1]);
  });

  it("comes between the messages of an exchange that has stalled, which then goes on", async () => {
    const { reader, connection } = await connect();
    const getFile = command(0xd821);
    const transfer = track(connection.exchange((line) => line.send(getFile, {}).then(() => line.receiveFile())));
    await pass().then(() => reader.answer());
    const urgent = track(connection.send(cancel, {}, URGENT));
    await pass(1000).then(() => reader.answer());
    reader.emit("AA00 8108 8400 D821 00000300 8401 FF");
    await pass();
    expect([idsOf(reader), urgent.code, transfer.code]).toEqual([["D821", "1008"], "resolved", "resolved"]);
  });

  it("breaks off a message that is still being written, and goes out only when the write has stopped", async () => {
    const { reader, connection } = await connect();
    reader.write = ({ signal }) =>
      new Promise((_, reject) => signal.addEventListener("abort", () => setTimeout(reject, 20, signal.reason)));
    const long = track(connection.send(echo, {}));
    track(connection.send(cancel, {}, URGENT));
    await pass(1000);
    reader.write = async () => {};
    expect([long.code, idsOf(reader)]).toEqual(["busy", ["DF01"]]);
    await pass(20);
    expect(idsOf(reader)).toEqual(["DF01", "1008"]);
  });

  it("does not give up on another urgent one that has only just gone out", async () => {
    const { reader, connection } = await connect();
    track(connection.send(echo, {}));
    const requests = [cancel, command(0x1009)].map((urgent) => track(connection.send(urgent, {}, URGENT)));
    await pass(1000).then(() => reader.answer(undefined, 1));
    await pass().then(() => reader.answer(undefined, 2));
    await pass();
    expect(requests.map(({ code }) => code)).toEqual(["resolved", "resolved"]);
  });

  it.each([
    ["aborted", (abort) => abort.abort()],
    ["closed", (_, connection) => connection.close()],
  ])("is never sent once it is %s while it waits", async (code, end) => {
    const { reader, connection } = await connect();
    const abort = new AbortController();
    track(connection.send(echo, {}));
    const urgent = track(connection.send(cancel, {}, { ...URGENT, signal: abort.signal }));
    await pass(500);
    end(abort, connection);
    await pass(2000);
    expect([urgent.code, idsOf(reader)]).toEqual([code, ["DF01"]]);
  });
});
