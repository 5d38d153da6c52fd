import type { IClientOptions, MqttClient } from "mqtt";
import { type Carrier, type CarrierEvents, type CarrierPlan, GOODBYE_MS } from "../carrier.js";
import { MAX_HEX_TEXT_SIZE, oversized } from "../hex-text.js";
import { adviseOnTls } from "../network-options.js";
import { loadOptionalPackage } from "../optional-package.js";
import type { Broker } from "./options.js";
import { PacketSizeGuard } from "./packet-size.js";

/** A message as hex text, with room for the longest topic. */
const MAX_PACKET_SIZE = MAX_HEX_TEXT_SIZE + 0x1_0004;

/** The codes with which a broker refuses a user name, a password or a user. */
const LOGIN_REFUSED = [4, 5];

/** Plans one connection to a broker. `use` gets the client before it connects, and gives the way to write. */
export async function planBrokerCarrier(
  broker: Broker,
  name: string,
  use: (client: MqttClient, events: CarrierEvents) => Carrier["write"],
): Promise<CarrierPlan> {
  const { default: mqtt } = await loadOptionalPackage("mqtt", () => import("mqtt"));
  return {
    name,
    advise,
    timeoutMs: broker.connectTimeoutMs,
    start(events): Carrier {
      const client = mqtt.connect(clientOptions(broker));
      const release = watch(client, events);
      return { write: use(client, events), release };
    },
  };
}

function advise(cause: Error & { code?: unknown }): string {
  if (LOGIN_REFUSED.includes(cause.code as number)) return "Check DYNAFLEX_MQTT_USERNAME and DYNAFLEX_MQTT_PASSWORD.";
  return adviseOnTls(cause) ?? "Check the address and the topic, and that this user may use the topic.";
}

function clientOptions({ url, tls, credentials, keepAliveMs, connectTimeoutMs }: Broker): IClientOptions {
  const { username, password } = credentials();
  const protocol = url.protocol.slice(0, -1) as IClientOptions["protocol"];
  const overWebSocket = url.protocol.startsWith("ws");
  return {
    ...tls,
    protocol,
    hostname: overWebSocket ? url.hostname : url.hostname.replace(/^\[|\]$/g, ""),
    port: Number(url.port) || undefined,
    path: overWebSocket ? url.pathname + url.search : undefined,
    wsOptions: { ...tls, maxPayload: MAX_PACKET_SIZE },
    keepalive: Math.ceil(keepAliveMs / 1000),
    // The carrier's own time limit comes first, and gives the better error.
    connectTimeout: connectTimeoutMs + GOODBYE_MS,
    // A new identity with no session: the broker has kept no old card read for it.
    clientId: `dynaflex${crypto.randomUUID().replaceAll("-", "").slice(-15)}`,
    clean: true,
    // By default the client reconnects by itself and then sends what it was given meanwhile: a second charge.
    reconnectPeriod: 0,
    queueQoSZero: false,
    resubscribe: false,
    // With DEBUG set, the client logs whole packets, and its encoder logs every string but no buffer.
    log: (): void => {},
    username: username && (Buffer.from(username) as unknown as string),
    password: password && Buffer.from(password),
  };
}

/** Reports the end of a client's connection, and gives the way to release it. */
function watch(client: MqttClient, events: CarrierEvents): Carrier["release"] {
  const { stream } = client;
  const closed = new Promise((resolve) => stream.once("close", resolve));
  const guard = new PacketSizeGuard(MAX_PACKET_SIZE);
  stream.on("data", (chunk: Uint8Array) => guard.accepts(chunk) || events.failed(oversized()));
  client.on("error", events.failed);
  client.on("close", () => events.failed(new Error("the broker closed the connection")));

  return async (polite) => {
    client.end(!polite);
    let timer: ReturnType<typeof setTimeout> | undefined;
    await Promise.race([closed, new Promise((resolve) => (timer = setTimeout(resolve, GOODBYE_MS)))]);
    clearTimeout(timer);
    stream.destroy();
  };
}
