import type { IClientOptions, MqttClient } from "mqtt";
import { toHex } from "../../hex.js";
import { type Carrier, type CarrierEvents, type CarrierPlan, GOODBYE_MS } from "../carrier.js";
import { atMost } from "../deadline.js";
import { MAX_HEX_TEXT_SIZE, oversized } from "../hex-text.js";
import { loadOptionalPackage } from "../optional-package.js";
import { bearWithLongMessages } from "./keep-alive.js";
import type { Broker } from "./options.js";
import { PacketSizeGuard } from "./packet-size.js";

/** A message as hex text, with room for the longest topic. */
const MAX_PACKET_SIZE = MAX_HEX_TEXT_SIZE + 0x1_0004;

/** The codes with which a broker refuses a user name, a password or a user. */
const LOGIN_REFUSED: unknown[] = [4, 5];

const isLoginRefused = ({ code }: Error & { code?: unknown }): boolean => LOGIN_REFUSED.includes(code);

/** Plans one connection to a broker. `use` gets the client before it connects, and gives the way to write. */
export async function planBrokerCarrier(
  broker: Broker,
  name: string,
  use: (client: MqttClient, events: CarrierEvents) => Carrier["write"],
): Promise<CarrierPlan> {
  const { default: mqtt } = await loadOptionalPackage("mqtt", () => import("mqtt"));
  return {
    name,
    advise: (cause) => (isLoginRefused(cause) ? broker.platform.loginAdvice : broker.platform.advise(cause)),
    isAbsent: broker.platform.isAbsent,
    timeoutMs: broker.connectTimeoutMs,
    start(events): Carrier {
      const client = mqtt.connect(clientOptions(broker));
      const release = watch(client, events);
      const allowFor = bearWithLongMessages(client);
      const publish = use(client, events);
      const write: Carrier["write"] = (message, options) => {
        allowFor(message.length * 2);
        return publish(message, options);
      };
      return { write, release };
    },
  };
}

function clientOptions({ url, tls, credentials, keepAliveMs, connectTimeoutMs, platform }: Broker): IClientOptions {
  const secure = platform.tls(tls);
  const { username, password } = credentials();
  const protocol = url.protocol.slice(0, -1) as IClientOptions["protocol"];
  const overWebSocket = url.protocol.startsWith("ws");
  return {
    ...secure,
    protocol,
    hostname: overWebSocket ? url.hostname : url.hostname.replace(/^\[|\]$/g, ""),
    port: Number(url.port) || undefined,
    path: overWebSocket ? url.pathname + url.search : undefined,
    wsOptions: { ...secure, maxPayload: MAX_PACKET_SIZE },
    keepalive: Math.ceil(keepAliveMs / 1000),
    // The carrier's own time limit comes first, and gives the better error.
    connectTimeout: connectTimeoutMs + GOODBYE_MS,
    // A new identity with no session: the broker has kept no old card read for it.
    clientId: `dynaflex${toHex(crypto.getRandomValues(new Uint8Array(8)))
      .slice(1)
      .toLowerCase()}`,
    clean: true,
    // By default the client reconnects by itself and then sends what it was given meanwhile: a second charge.
    reconnectPeriod: 0,
    queueQoSZero: false,
    resubscribe: false,
    // With DEBUG set, the client logs whole packets.
    log: (): void => {},
    username: username && platform.conceal(username),
    password: password && platform.conceal(password),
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
    await atMost(GOODBYE_MS, closed);
    stream.destroy();
  };
}
