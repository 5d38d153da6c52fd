import { expect, it } from "vitest";
import { Connection, DynaFlexError } from "../../../runtime/index.js";
import { connect, echo, pass, ScriptedReader, track, useFakeClock } from "./scripted-reader.js";

useFakeClock();

it("times a request out, never sends it again, and reports its late answer as stray", async () => {
  const { connection, reader, strays } = await connect();
  const first = track(connection.send(echo, {}, { timeoutMs: 100 }));
  const second = track(connection.send(echo, {}));
  await pass(99);
  expect(first.code).toBe("pending");
  await pass(1);
  expect(first.error?.message).toMatch(/100 ms.*DF01.*may have acted/);
  reader.answer(undefined, 0);
  await pass();
  expect([second.code, reader.sent.length, strays]).toEqual(["pending", 2, ["AA0081048201DF01820400000000"]]);
});

it("times out a queued request, and says that it was not sent", async () => {
  const { connection, reader } = await connect();
  track(connection.send(echo, {}));
  const queued = track(connection.send(echo, {}, { timeoutMs: 100 }));
  await pass(6000);
  expect([queued.code, reader.sent.length]).toEqual(["timeout", 1]);
  expect(queued.error?.message).toContain("Nothing was sent");
});

it("gives a request its whole time once it is sent", async () => {
  const { connection, reader } = await connect({ timeoutMs: 100 });
  track(connection.send(echo, {}));
  const second = track(connection.send(echo, {}));
  await pass(90).then(() => reader.answer());
  await pass(90).then(() => reader.answer());
  await pass();
  expect(second.code).toBe("resolved");
});

it("lets a long write run while it makes progress, and stops it when it stalls", async () => {
  const { connection, reader } = await connect({ timeoutMs: 100 });
  const progress: number[] = [];
  let signal: AbortSignal | undefined;
  reader.write = (options) => {
    signal = options.signal;
    for (const step of [1, 2, 3]) setTimeout(() => options.onProgress?.({ transferred: step, total: 9 }), step * 90);
    return new Promise(() => {});
  };
  const reply = track(connection.send(echo, {}, { onProgress: ({ transferred }) => progress.push(transferred) }));
  await pass(369);
  expect([reply.code, progress]).toEqual(["pending", [1, 2, 3]]);
  await pass(1);
  expect([reply.code, signal?.aborted]).toEqual(["timeout", true]);
});

it.each([
  ["is its response", "resolved", (reader: ScriptedReader) => reader.answer()],
  ["is something else", "timeout", (reader: ScriptedReader) => reader.emit("AA00 8104 83000101 8204 01010101")],
  ["stalls", "timeout", () => pass(200)],
])("spares a request while a long message arrives, until that %s", async (_, code, end) => {
  const { connection, reader } = await connect({ timeoutMs: 100 });
  const reply = track(connection.send(echo, {}));
  for (let step = 1; step < 9; step++)
    await pass(60).then(() => reader.events.progress({ transferred: step, total: 9 }));
  expect(reply.code).toBe("pending");
  await end(reader);
  await pass();
  expect(reply.code).toBe(code);
});

it("names a framing fault as the cause of a timeout that follows it", async () => {
  const { connection, reader, errors } = await connect();
  const fault = new DynaFlexError("brokenFrame", "Lost.");
  const reply = track(connection.send(echo, {}));
  await pass().then(() => reader.events.error(fault));
  await pass(5000);
  expect([reply.error?.cause, errors]).toEqual([fault, [fault]]);
});

it.each([Number.NaN, 0, -1, "5", null])("refuses the time limit %s before it sends or opens", async (timeoutMs) => {
  const { connection, reader } = await connect();
  const options = { timeoutMs: timeoutMs as number };
  await expect(connection.send(echo, {}, options)).rejects.toMatchObject({ code: "invalidValue", path: "timeoutMs" });
  await expect(Connection.open(reader, options)).rejects.toMatchObject({ code: "invalidValue" });
  expect([reader.sent, reader.opens]).toEqual([[], 1]);
});

it.each([2 ** 31, Number.POSITIVE_INFINITY])("takes the time limit %d as very long", async (timeoutMs) => {
  const { connection } = await connect();
  const reply = track(connection.send(echo, {}, { timeoutMs }));
  await pass(86_400_000);
  expect(reply.code).toBe("pending");
});

it.each(["timeout", "aborted"])("ends a slow opening with %s, and closes the link that comes late", async (code) => {
  const reader = new ScriptedReader();
  reader.opening = () => new Promise((resolve) => setTimeout(resolve, 200));
  const controller = new AbortController();
  const opening = track(Connection.open(reader, { timeoutMs: 100, signal: controller.signal }));
  await pass(50);
  if (code === "aborted") controller.abort();
  await pass(200);
  expect([opening.code, reader.closes]).toEqual([code, 1]);
});
