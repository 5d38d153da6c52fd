import { expect, it } from "vitest";
import { fromHex, type Line, type Progress } from "../../../runtime/index.js";
import { command, connect, echo, pass, track, useFakeClock } from "./scripted-reader.js";

useFakeClock();

const sendFile = command(0xd812);
const getFile = command(0xd821);
const FILE = "AA0081088400D821010000008402CAFE";

it("sends a file, awaits the response to the file's own reference, and lets no request between", async () => {
  const { connection, reader, strays } = await connect();
  const transfer = track(
    connection.exchange(async (line) => {
      await line.send(sendFile, {});
      return line.sendFile(sendFile, { fileId: 0x02000000, payload: fromHex("CAFE") });
    }),
  );
  track(connection.send(echo, {}));
  await pass().then(() => reader.answer());
  await pass().then(() => reader.answer(undefined, 0));
  await pass();
  expect(reader.sent).toEqual(["AA0081040101D8128402D812", "AA0081080402D812020000008402CAFE"]);
  expect([transfer.code, strays.length]).toEqual(["pending", 1]);
  reader.answer();
  await pass();
  expect([transfer.code, reader.sent.length]).toEqual(["resolved", 3]);
});

it("keeps a file that comes in the same tick as the response, even if the link then drops", async () => {
  const { connection, reader, strays } = await connect();
  const file = track(connection.exchange((line) => line.send(getFile, {}).then(() => line.receiveFile())));
  await pass();
  reader.answer();
  reader.emit(FILE);
  reader.unplug();
  await pass();
  expect(file.value).toMatchObject({ fileId: 0x01000000, payload: fromHex("CAFE") });
  expect(strays).toEqual([]);
});

it("reports the progress of an incoming file, for longer than the time limit", async () => {
  const { connection, reader } = await connect({ timeoutMs: 100 });
  const progress: number[] = [];
  const onProgress = ({ transferred }: Progress) => progress.push(transferred);
  const file = track(
    connection.exchange((line) => line.send(getFile, {}).then(() => line.receiveFile({ onProgress }))),
  );
  await pass().then(() => reader.answer());
  for (const transferred of [4, 8, 12, 16])
    await pass(90).then(() => reader.events.progress({ transferred, total: 16 }));
  reader.emit(FILE);
  await pass();
  expect([file.code, progress]).toEqual(["resolved", [4, 8, 12, 16]]);
});

it("does not take a file that comes before the response, which is that of an earlier request", async () => {
  const { connection, reader, strays } = await connect();
  const file = track(connection.exchange((line) => line.send(getFile, {}).then(() => line.receiveFile())));
  await pass().then(() => reader.emit(FILE));
  reader.answer();
  await pass(5000);
  expect([file.code, strays]).toEqual(["timeout", [FILE]]);
});

it("reports a file that the exchange did not collect, and one outside any exchange", async () => {
  const { connection, reader, strays } = await connect();
  track(connection.exchange((line) => line.send(getFile, {})));
  await pass().then(() => reader.answer());
  reader.emit(FILE);
  await pass().then(() => reader.emit(FILE));
  expect(strays).toEqual([FILE, FILE]);
});

it("applies the exchange's signal to each call on its line", async () => {
  const { connection, reader } = await connect();
  const controller = new AbortController();
  const work = (line: Line) => line.send(getFile, {}).then(() => line.receiveFile({ timeoutMs: 60_000 }));
  const file = track(connection.exchange(work, { signal: controller.signal }));
  await pass().then(() => reader.answer());
  await pass().then(() => controller.abort());
  await pass();
  expect(file.code).toBe("aborted");
});

it("sends calls that are made together one after another", async () => {
  const { connection, reader } = await connect();
  const both = track(
    connection.exchange((line) => Promise.all([line.send(echo, {}), line.request(1, fromHex("0001"))])),
  );
  for (const count of [1, 2]) {
    await pass();
    expect(reader.sent).toHaveLength(count);
    reader.answer();
  }
  await pass();
  expect(both.code).toBe("resolved");
});

it("frees the line when the work throws, and refuses the line afterwards", async () => {
  const { connection, reader } = await connect();
  let kept!: Line;
  const failing = connection.exchange((line) => {
    kept = line;
    throw new Error("Mine");
  });
  await expect(failing).rejects.toThrow("Mine");
  await expect(kept.send(echo, {})).rejects.toMatchObject({ code: "closed" });
  track(connection.send(echo, {}));
  await pass();
  expect(reader.sent).toHaveLength(1);
});
