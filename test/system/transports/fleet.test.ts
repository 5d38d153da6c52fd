import { describe, expect, it, onTestFinished } from "vitest";
import { Reader } from "../../../toolkit/index.js";
import { simulator } from "../../../toolkit/simulator/index.js";
import { discoverMqttReaders, mqtt } from "../../../toolkit/transports/mqtt.js";
import { eventually } from "../../runtime/transport/recorded-events.js";
import { bridgeMqtt } from "./bridges.js";
import { startBroker } from "./mosquitto.js";
import { lacks } from "./processes.js";

const SIZE = 100;

/** Topics such as lane1 and lane10 begin alike, and all hosts start at one reference number: only the topic differs. */
async function openFleet() {
  const broker = await startBroker();
  const lanes = Array.from({ length: SIZE }, (_, index) => ({
    index,
    topic: `shop/lane${index}`,
    device: simulator({ delays: 0, cardholder: "manual", serialNumber: `B${100_000 + index}`, seed: index }),
  }));
  const bridgeAll = () =>
    Promise.all(
      lanes.map(({ device, topic, index }) => bridgeMqtt(device, broker.url, topic, { binary: index % 2 > 0 })),
    );
  await bridgeAll();
  const strays: unknown[] = [];
  const options = { firstReference: 1, timeoutMs: 30_000, reconnect: { maxDelayMs: 500 } };
  const tills = await Promise.all(
    lanes.map(async (lane) => {
      const reader = await Reader.open(mqtt(broker.url, { topic: lane.topic }), options);
      reader.on("strayArqc", (stray) => strays.push(stray));
      onTestFinished(() => reader.close());
      return { ...lane, reader };
    }),
  );

  /** Starts a payment on every lane, and waits until all ask for a card at once. */
  async function startPayments(firstAmount: number) {
    const results = tills.map(({ reader, index }) =>
      reader.collectPayment({ amount: firstAmount + index, currency: "USD" }).catch((error) => error),
    );
    await eventually(() => expect(tills.filter(({ device }) => device.isBusy)).toHaveLength(SIZE));
    return results;
  }

  async function expectOwnResults(firstAmount: number) {
    const results = await startPayments(firstAmount);
    for (const { device } of tills.toReversed()) device.cardholder.tap();
    for (const { device, index } of tills) {
      const payment = await results[index];
      expect(device.arqcs).toMatchObject([{ amount: firstAmount + index }]);
      expect(payment).toMatchObject({ outcome: "cardRead", arqc: { bytes: device.arqcs[0].bytes } });
    }
    expect(new Set(tills.map(({ device }) => String(device.arqcs[0].bytes))).size).toBe(SIZE);
    expect(strays).toEqual([]);
  }
  return { broker, tills, bridgeAll, startPayments, expectOwnResults };
}

describe.skipIf(lacks("mosquitto"))("a fleet of 100 readers on one broker", () => {
  it("is discovered, and pays at once with each result going to its own caller", async () => {
    const { broker, tills, expectOwnResults } = await openFleet();
    const topics = tills.map(({ topic }) => topic).sort();
    expect(await discoverMqttReaders(broker.url)).toEqual(topics.map((topic) => ({ topic, connected: true })));
    await expectOwnResults(1000);
  });

  it("fails the payments that a broker restart cuts, starts none again, and then pays", async () => {
    const { broker, tills, bridgeAll, startPayments, expectOwnResults } = await openFleet();
    const cut = await startPayments(1000);
    await broker.stop();
    expect((await Promise.all(cut)).map(({ code }) => code)).toEqual(Array(SIZE).fill("disconnected"));
    await broker.start();
    await bridgeAll();
    await eventually(() => expect(tills.filter(({ reader }) => reader.isConnected)).toHaveLength(SIZE));
    // The readers never lost power, so each still waits for the card of the payment that was cut.
    await Promise.all(tills.map(({ reader }) => reader.cancelPayment()));
    await expectOwnResults(2000);
  });
});
