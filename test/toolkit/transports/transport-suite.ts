import { createHash } from "node:crypto";
import { expect, it, onTestFinished } from "vitest";
import { FileId, Reader, type Transport } from "../../../toolkit/index.js";
import { type Simulator, simulator } from "../../../toolkit/simulator/index.js";
import { eventually } from "../../runtime/transport/recorded-events.js";

/** A transport to a simulator, and the way to break the link between them and to mend it. */
export interface Rig {
  transport: Transport;
  cut(): unknown;
  mend(): unknown;
}

/** The rig of a link that drops when the reader loses power. */
export function poweredRig(device: Simulator, transport: Transport): Rig {
  return { transport, cut: () => device.unplug(), mend: () => device.plugIn() };
}

const sha256 = (bytes: Uint8Array) => createHash("sha256").update(bytes).digest("hex");
const everyByte = (length: number) => Uint8Array.from({ length }, (_, index) => index + (index >> 8));
const PAYMENT = { amount: 1250, currency: "USD" };

/** What every transport must do. `fileSize` is the size of the large file. */
export function transportSuite(makeRig: (device: Simulator) => Rig | Promise<Rig>, fileSize: number) {
  async function open(options = {}) {
    const device = simulator({ delays: 0 });
    const rig = await makeRig(device);
    const reader = await Reader.open(rig.transport, { timeoutMs: 30_000, ...options });
    onTestFinished(async () => {
      await reader.close();
      device.unplug();
    });
    return { ...rig, device, reader };
  }

  /** Starts a payment that reaches the reader and is never answered. */
  async function startUnanswered(device: Simulator, reader: Reader) {
    device.faults.add({ kind: "silent", name: "StartTransaction" });
    const outcome = reader.collectPayment(PAYMENT).catch((error) => error);
    await eventually(() => expect(device.faults.armed).toBe(0));
    return { outcome };
  }

  it("echoes every byte value", async () => {
    const { reader } = await open();
    for (let start = 0; start < 256; start += 64) {
      const data = everyByte(256).slice(start, start + 64);
      expect((await reader.client.echo({ data })).data).toEqual(data);
    }
  });

  it("takes a payment, with the ARQC just as the reader made it", async () => {
    const { reader, device } = await open();
    const payment = await reader.collectPayment(PAYMENT);
    expect(device.arqcs).toMatchObject([{ amount: 1250 }]);
    expect(payment).toMatchObject({ outcome: "cardRead", arqc: { bytes: device.arqcs[0].bytes } });
  });

  it("moves a large file both ways", async () => {
    const { reader, device } = await open();
    const file = everyByte(fileSize);
    let last = { transferred: 0, total: 0 };
    await reader.sendFile(FileId.EmvCaKeys, file, { onProgress: (progress) => (last = progress) });
    expect(sha256(device.getFile(FileId.EmvCaKeys))).toBe(sha256(file));
    expect(last.transferred).toBe(last.total);
    expect(last.total).toBeGreaterThanOrEqual(fileSize);
    expect(sha256((await reader.getFile(FileId.EmvCaKeys)).data)).toBe(sha256(file));
  });

  it("fails a request when the link drops, and does not send it again", async () => {
    const { reader, device, cut, mend } = await open();
    const { outcome } = await startUnanswered(device, reader);
    await cut();
    expect(await outcome).toMatchObject({ code: "disconnected" });
    await expect(reader.client.echo({})).rejects.toMatchObject({ code: "disconnected" });
    await mend();
    await reader.reconnect();
    await reader.collectPayment({ ...PAYMENT, amount: 7 });
    expect(device.arqcs).toMatchObject([{ amount: 7 }]);
  });

  it("reconnects by itself, time after time", async () => {
    const { reader, cut, mend } = await open({ reconnect: { initialDelayMs: 1, maxDelayMs: 20 } });
    for (let round = 0; round < 2; round++) {
      const hasFailed = new Promise((resolve) => reader.on("reconnecting", ({ error }) => error && resolve(error)));
      await cut();
      await hasFailed;
      await mend();
      await eventually(() => expect(reader.isConnected).toBe(true));
      expect((await reader.collectPayment(PAYMENT)).outcome).toBe("cardRead");
    }
  });

  it("rejects what is pending on close, reports no loss, and can be opened again", async () => {
    const { reader, device, transport } = await open();
    const losses: unknown[] = [];
    reader.on("disconnected", (loss) => losses.push(loss));
    device.faults.add({ kind: "silent" });
    const pending = reader.client.echo({}).catch((error) => error);
    await eventually(() => expect(device.faults.armed).toBe(0));
    await Promise.all([reader.close(), reader.close()]);
    expect(await pending).toMatchObject({ code: "closed" });
    const next = await Reader.open(transport);
    expect((await next.client.echo({ data: everyByte(3) })).data).toEqual(everyByte(3));
    await next.close();
    expect(losses).toEqual([]);
  });
}
