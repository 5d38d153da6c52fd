// The SDK in this process, on the kernel's devices.
import { randomBytes } from "node:crypto";
import { readdirSync, readlinkSync } from "node:fs";
import { setImmediate as nextTurn } from "node:timers/promises";
import { echoCommand, FileId, type InterruptedPaymentError, Reader } from "dynaflex-sdk";
import { buildMessage, Connection, fromHex, toHex } from "dynaflex-sdk/runtime";
import { listReaders, usb } from "dynaflex-sdk/usb";
import { lastIssued, readers, sha256 } from "./bench.js";
import { block, timeoutMs, until } from "./waiting.js";

const PAYMENT = { amount: 1250, currency: "USD" };
const [first, second] = readers;
const { simulated, serialNumber } = first;

const codeOf = (promise: Promise<unknown>) =>
  promise.then(
    () => "resolved",
    (error) => error.code,
  );
const connect = () => Connection.open(usb({ serialNumber }), { timeoutMs, firstReference: 1 });
const open = ({ serialNumber } = first, reconnect = false) =>
  Reader.open(usb({ serialNumber }), { timeoutMs, reconnect });
const notify = (detail: number) =>
  simulated.inject(buildMessage({ kind: "notification", id: 0x7777, reference: 0, detail }));

function holdsHidraw() {
  return readdirSync("/proc/self/fd").some((file) => {
    try {
      return readlinkSync(`/proc/self/fd/${file}`).startsWith("/dev/hidraw");
    } catch {
      // It has been closed since it was listed.
      return false;
    }
  });
}

async function withReader<T>(work: (reader: Reader) => Promise<T>, reconnect = false) {
  const reader = await open(first, reconnect);
  return work(reader).finally(() => reader.close());
}

async function pay(reader: Reader, rigged = first) {
  const payment = await reader.collectPayment({ ...PAYMENT, timeoutMs });
  const received = payment.outcome === "cardRead" ? sha256(payment.arqc.bytes) : undefined;
  return { outcome: payment.outcome, received, issued: lastIssued(rigged) };
}

async function burst(isBusy: boolean) {
  const connection = await connect();
  const details: number[] = [];
  connection.on("notification", ({ detail }) => details.push(detail));
  const release = isBusy ? first.holdBack() : undefined;
  for (let detail = 0; detail < 500; detail++) notify(detail);
  await nextTurn();
  release?.();
  // Its response queues behind the burst.
  await connection.send(echoCommand, {});
  await connection.close();
  return details;
}

export const linkScenarios = {
  noReader: () => codeOf(connect()),

  async enumerate() {
    await first.plug();
    return listReaders();
  },

  async firstByteZero() {
    const connection = await connect();
    await connection.send(echoCommand, { data: fromHex("CAFE") });
    await connection.close();
    return toHex(first.lastReport as Uint8Array);
  },

  pay: () => withReader(pay),

  files: () =>
    withReader(async (reader) => {
      const [up, down] = [randomBytes(200_000), randomBytes(200_000)];
      await reader.sendFile(FileId.Image, up, { timeoutMs });
      const stored = simulated.getFile(FileId.Image);
      simulated.setFile(FileId.Image, down);
      const { data } = await reader.getFile(FileId.Image, { timeoutMs });
      return { sent: [up, down].map(sha256), arrived: [stored, data].map(sha256) };
    }),

  burst: () => burst(false),

  burstWhileBusy: () => burst(true),

  async close() {
    const atOnce = await connect();
    await Promise.all([atOnce.close(), atOnce.close()]);
    const connection = await connect();
    const ignored = first.ignoreRequest();
    const pending = codeOf(connection.send(echoCommand, {}));
    await ignored;
    await connection.close();
    await connection.close();
    return pending;
  },

  async unplug() {
    const connection = await connect();
    const ignored = first.ignoreRequest();
    const pending = [1, 2, 3].map(() => codeOf(connection.send(echoCommand, {})));
    await ignored;
    const paths = [first.path];
    await first.unplug();
    const rejections = await Promise.all(pending);
    // The path comes free once the SDK has let go of it, and another reader takes it.
    await until(async () => !holdsHidraw());
    await second.plug();
    const whileAway = await codeOf(connection.reconnect());
    await first.plug();
    await connection.reconnect();
    const { data } = await connection.send(echoCommand, { data: fromHex("BEEF") });
    await connection.close();
    await second.unplug();
    return { rejections, whileAway, paths: [...paths, second.path, first.path], echoed: toHex(data as Uint8Array) };
  },

  unplugInFile: () =>
    withReader(async (reader) => {
      const reconnected = new Promise((resolve) => reader.on("reconnected", resolve));
      const onProgress = ({ transferred }: { transferred: number }) => transferred > 2000 && first.unplug();
      const rejection = await codeOf(reader.sendFile(FileId.Image, randomBytes(200_000), { onProgress, timeoutMs }));
      await first.plug();
      await reconnected;
      return { rejection, ...(await pay(reader)) };
    }, true),

  // While the till is busy, the card's data arrives, the cable is pulled, and the till writes to what is no longer there.
  async unplugAfterCard() {
    const reader = await open();
    simulated.cardholder.walkAway();
    simulated.faults.add({ kind: "silent", at: "completion" });
    let payment!: Promise<InterruptedPaymentError>;
    await new Promise((onEvent) => {
      payment = reader.collectPayment({ ...PAYMENT, onEvent, timeoutMs }).catch((error) => error);
    });
    const release = first.holdBack();
    simulated.cardholder.tap();
    await nextTurn();
    // Once these have left the gadget, the card's data is well ahead of them.
    for (let detail = 0; detail < 100; detail++) notify(detail);
    await nextTurn();
    release();
    void first.unplug();
    void codeOf(reader.client.connection.send(echoCommand, {}));
    await new Promise((resolve) => process.nextTick(resolve));
    // Time for the write to fail, so that its failure and the reports wait for the event loop together.
    block(1000);
    const { code, arqc } = await payment;
    await reader.close();
    await first.plug();
    return { code, received: sha256(arqc?.bytes), issued: lastIssued(first) };
  },

  async manyReaders() {
    for (const rigged of readers.slice(1)) await rigged.plug();
    const opened = await Promise.all(readers.map((rigged) => open(rigged)));
    const payments = await Promise.all(opened.map((reader, index) => pay(reader, readers[index])));
    await Promise.all(opened.map((reader) => reader.close()));
    for (const rigged of readers.slice(1)) await rigged.unplug();
    return payments;
  },
};
