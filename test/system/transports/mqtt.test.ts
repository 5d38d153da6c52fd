import { once } from "node:events";
import { connect as connectTcp, createServer, type Socket } from "node:net";
import { inspect } from "node:util";
import { afterEach, describe, expect, it, onTestFinished, vi } from "vitest";
import { createWebSocketStream, WebSocketServer } from "ws";
import { fromHex } from "../../../runtime/hex.js";
import { isAbsence } from "../../../runtime/transport/absence.js";
import type { Transport } from "../../../runtime/transport/transport.js";
import { discoverMqttReaders, mqtt } from "../../../toolkit/transports/mqtt.js";
import { eventually, recordEvents } from "../../runtime/transport/recorded-events.js";
import { joinBroker, startBroker } from "./mosquitto.js";
import { lacks } from "./processes.js";

const KEPT = { retain: true, qos: 1 } as const;

async function open(transport: Transport, signal?: AbortSignal) {
  const seen = recordEvents();
  const link = await transport.open(seen.events, { signal });
  onTestFinished(() => link.close());
  return { seen, link };
}

async function setUp() {
  const broker = await startBroker();
  return { broker, device: await joinBroker(broker.url), transport: mqtt(`${broker.url}/shop/B1`) };
}

/** A way to a port on which bytes move at 64 kB/s. */
async function slowWayTo(port: number) {
  function relay(from: Socket, to: Socket) {
    let waiting = Buffer.alloc(0);
    const timer = setInterval(() => {
      to.write(waiting.subarray(0, 3200));
      waiting = waiting.subarray(3200);
    }, 50);
    from.on("data", (chunk) => (waiting = Buffer.concat([waiting, chunk]))).on("error", () => {});
    from.on("close", () => {
      clearInterval(timer);
      to.destroy();
    });
  }
  const server = createServer((near) => {
    const far = connectTcp(port, "127.0.0.1");
    relay(near, far);
    relay(far, near);
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => void server.close());
  return `mqtt://127.0.0.1:${server.address().port}`;
}

afterEach(() => vi.unstubAllEnvs());

describe.skipIf(lacks("mosquitto", "mosquitto_passwd"))("MQTT", () => {
  it("publishes a command as hex text, at QoS 0 and not retained", async () => {
    const { broker, device, transport } = await setUp();
    await device.subscribeAsync("shop/B1/SendCommand");
    const arriving = once(device, "message");
    await (await open(transport)).link.send(fromHex("aa00"));
    expect(String((await arriving)[1])).toBe("AA00");
    await eventually(() => expect(broker.log()).toMatch(/PUBLISH from dynaflex\w+ \(d0, q0, r0, m0, 'shop\/B1\/Send/));
  });

  it("takes hex or binary from its own reader alone, and survives rubbish", async () => {
    const { device, transport } = await setUp();
    const { seen } = await open(transport);
    device.publish("shop/B2/MMSMessage", "AA09");
    device.publish("shop/B2/Status", "disconnected");
    for (const payload of ["aa01", "rubbish", "", Buffer.of(0xaa, 2)]) device.publish("shop/B1/MMSMessage", payload);
    await eventually(() => expect(seen.messages).toEqual(["AA01", "AA02"]));
    expect([seen.errors, seen.closed]).toMatchObject([[{ code: "invalidHex" }], []]);
  });

  it("never takes a retained message, or one sent between links, for a fresh one", async () => {
    const { device, transport } = await setUp();
    await (await open(transport)).link.close();
    await device.publishAsync("shop/B1/MMSMessage", "AA01", { qos: 1 });
    await device.publishAsync("shop/B1/MMSMessage", "AA02", KEPT);
    const { seen } = await open(transport);
    device.publish("shop/B1/MMSMessage", "AA03", KEPT);
    await eventually(() => expect(seen.messages).toEqual(["AA03"]));
  });

  it("closes when the reader goes offline, and will not open until it is back", async () => {
    const { device, transport } = await setUp();
    const { seen } = await open(transport);
    await device.publishAsync("shop/B1/Status", "Disconnected", KEPT);
    await eventually(() => expect(seen.closed).toMatchObject([{ code: "disconnected" }]));
    await expect(open(transport)).rejects.toMatchObject({
      code: "openFailed",
      message: expect.stringContaining("offline"),
    });
    expect(await open(transport).catch(isAbsence)).toBe(true);
    await device.publishAsync("shop/B1/Status", "CONNECTED", KEPT);
    await open(transport);
  });

  it("sends nothing later that it was given while the broker was down, and waits for the reader", async () => {
    const { broker, device, transport } = await setUp();
    await device.publishAsync("shop/B1/Status", "connected", KEPT);
    const first = await open(transport);
    await broker.stop();
    await first.link.send(fromHex("AA01")).catch(() => {});
    await eventually(() => expect(first.seen.closed).toMatchObject([{ code: "disconnected" }]));
    await expect(first.link.send(fromHex("AA02"))).rejects.toMatchObject({ code: "disconnected" });
    expect(await open(transport).catch(isAbsence)).toBe(true);
    await broker.start();
    const sending = open(transport).then(({ link }) => link.send(fromHex("AA03")));
    // Longer than the package mqtt would wait before it reconnects by itself.
    await new Promise((resolve) => setTimeout(resolve, 1500));
    const returned = await joinBroker(broker.url);
    await returned.subscribeAsync("shop/B1/SendCommand");
    const arriving = once(returned, "message");
    returned.publish("shop/B1/Status", "connected", KEPT);
    await sending;
    expect(String((await arriving)[1])).toBe("AA03");
    await eventually(() => expect(broker.log().match(/Received PUBLISH from dynaflex/g)).toHaveLength(1));
    expect(broker.log().match(/New client connected .* as dynaflex/g)).toHaveLength(1);
  });

  it("notices a broker that has stopped answering, and can close or abort meanwhile", async () => {
    const { broker, transport } = await setUp();
    const watched = await open(mqtt(broker.url, { topic: "shop/B1", keepAliveMs: 1000 }));
    const other = await open(transport);
    broker.freeze();
    await other.link.close();
    await expect(open(transport, AbortSignal.timeout(50))).rejects.toMatchObject({ code: "aborted" });
    await eventually(() => expect(watched.seen.closed).toMatchObject([{ code: "disconnected" }]));
  });

  it("keeps the link while a long message, either way, holds up its pings", async () => {
    const { broker, device } = await setUp();
    const url = await slowWayTo(broker.port);
    const [up, down] = await Promise.all(["B1", "B2"].map((topic) => open(mqtt(url, { topic, keepAliveMs: 2000 }))));
    await device.subscribeAsync("B1/SendCommand");
    const sizes: number[] = [];
    device.on("message", (_, payload) => sizes.push(payload.length));
    // Five seconds each, where a broker is given up after three.
    await up.link.send(new Uint8Array(160_000));
    device.publish("B2/MMSMessage", Buffer.alloc(320_000, 0xaa));
    await eventually(() => expect([sizes, down.seen.messages.length]).toEqual([[320_000], 1]));
    expect([up.seen.closed, down.seen.closed]).toEqual([[], []]);
  });

  it("refuses a packet that no message could fill", async () => {
    const { device, transport } = await setUp();
    const { seen } = await open(transport);
    device.publish("shop/B1/MMSMessage", Buffer.alloc(9_000_000, 0xaa));
    await eventually(() => expect(seen.closed).toMatchObject([{ code: "limitExceeded" }]));
  });

  it("logs in from the environment, and prints no credentials when refused", async () => {
    const { url, port } = await startBroker({ login: ["till-7", "hunter2"] });
    vi.stubEnv("DYNAFLEX_MQTT_USERNAME", "till-7");
    vi.stubEnv("DYNAFLEX_MQTT_PASSWORD", "hunter2");
    const { link } = await open(mqtt(`${url}/shop/B1`));
    const refused = [
      mqtt(`${url}/shop/B1`, { password: "hunter3" }),
      mqtt(`mqtt://till-7:hunter3@127.0.0.1:${port}/B1`),
    ];
    for (const transport of refused) {
      const error = await open(transport).catch((reason) => reason);
      expect(error).toMatchObject({ code: "openFailed", message: expect.stringContaining("DYNAFLEX_MQTT_PASSWORD") });
      expect(isAbsence(error)).toBe(false);
      expect(inspect([error, transport, link], { depth: 20, showHidden: true })).not.toMatch(/hunter|till-7/);
    }
  });

  it("reaches a broker over WebSocket, at the URL's path", async () => {
    const { broker, device } = await setUp();
    const gateway = new WebSocketServer({ host: "127.0.0.1", port: 0, path: "/mqtt" }).on("connection", (peer) => {
      const stream = createWebSocketStream(peer).on("error", () => {});
      stream.pipe(connectTcp(broker.port, "127.0.0.1").on("error", () => {})).pipe(stream);
    });
    await once(gateway, "listening");
    onTestFinished(() => gateway.close());
    const { seen } = await open(mqtt(`ws://127.0.0.1:${gateway.address().port}/mqtt`, { topic: "shop/B1" }));
    device.publish("shop/B1/MMSMessage", "AA01");
    await eventually(() => expect(seen.messages).toEqual(["AA01"]));
  });

  it("discovers readers at any depth by their status, without receiving their messages", async () => {
    const { broker, device } = await setUp();
    await device.publishAsync("shop/DynaFlex/B2/Status", "Connected", KEPT);
    await device.publishAsync("shop/B1/Status", "disconnected", KEPT);
    await device.publishAsync("shop/fridge/Status", "4 degrees", KEPT);
    await device.publishAsync("shop/B1/MMSMessage", "AA00", KEPT);
    await device.publishAsync("B3/Status", "connected", KEPT);
    const shop = [
      { topic: "shop/B1", connected: false },
      { topic: "shop/DynaFlex/B2", connected: true },
    ];
    expect(await discoverMqttReaders(`${broker.url}/shop`)).toEqual(shop);
    expect(await discoverMqttReaders(broker.url, { prefix: "+/DynaFlex" })).toEqual([shop[1]]);
    expect(await discoverMqttReaders(broker.url)).toEqual([{ topic: "B3", connected: true }, ...shop]);
    expect(broker.log()).not.toMatch(/Sending PUBLISH.*MMSMessage/);
  });

  it("fails discovery, and gives no partial list, when aborted or cut off", async () => {
    const { broker } = await setUp();
    const [listenMs, controller] = [500_000, new AbortController()];
    const aborted = discoverMqttReaders(broker.url, { listenMs, signal: controller.signal }).catch(({ code }) => code);
    const cut = discoverMqttReaders(broker.url, { listenMs }).catch(({ code }) => code);
    await eventually(() => expect(broker.log().match(/Sending SUBACK/g)).toHaveLength(16));
    controller.abort();
    expect(await aborted).toBe("aborted");
    await broker.stop();
    expect(await cut).toBe("disconnected");
  });
});
