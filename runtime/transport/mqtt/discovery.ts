import type { MqttClient } from "mqtt";
import type { DynaFlexError } from "../../errors.js";
import { expectOptions } from "../../slips.js";
import { aborted, openCarrier } from "../carrier.js";
import { pause } from "../deadline.js";
import { NETWORK_OPTIONS, readMilliseconds } from "../network-options.js";
import { planBrokerCarrier } from "./broker.js";
import {
  type MqttDiscoveryOptions,
  type MqttPlatform,
  type MqttReaderInfo,
  type MqttVocabulary,
  readBroker,
  readPrefix,
  readStatus,
} from "./options.js";

/** How many levels a base topic may have below the prefix. The vendor's have two below the organisation's. */
const MAX_LEVELS = 8;

/** The readers whose status the broker has kept, or that publish one meanwhile, sorted by topic. */
export async function discoverReaders(
  url: string | URL,
  options: MqttDiscoveryOptions,
  words: MqttVocabulary,
  platform: MqttPlatform,
): Promise<MqttReaderInfo[]> {
  expectOptions(options, { ...NETWORK_OPTIONS, username: 1, password: 1, prefix: 1, listenMs: 1, signal: 1 });
  const broker = readBroker(url, options, platform);
  const prefix = readPrefix(options.prefix ?? broker.topic);
  const listenMs = readMilliseconds("listenMs", options.listenMs ?? 1000, 0);
  const suffix = `/${words.mqttStatusTopic}`;
  const statuses = new Map<string, boolean>();

  const plan = await planBrokerCarrier(broker, `the broker ${broker.origin}`, (client, events) => {
    client.once("connect", () => subscribeBelow(client, prefix, suffix).then(events.opened, events.failed));
    client.on("message", (topic, payload) => {
      const connected = readStatus(payload, words);
      if (connected !== undefined && topic.endsWith(suffix)) statuses.set(topic.slice(0, -suffix.length), connected);
    });
    return (): Promise<void> => Promise.reject(new Error("discovery only listens"));
  });

  const lost = new AbortController();
  const ignore = (): void => {};
  const closed = (reason: DynaFlexError): void => lost.abort(reason);
  const link = await openCarrier(plan, { message: ignore, progress: ignore, error: ignore, closed }, options.signal);
  await pause(listenMs, lost.signal, ...(options.signal ? [options.signal] : []));
  await link.close();
  lost.signal.throwIfAborted();
  if (options.signal?.aborted) throw aborted("Looking for readers", options.signal);
  return [...statuses.keys()].sort().map((topic) => ({ topic, connected: statuses.get(topic) === true }));
}

/** A filter for each depth, as `#` would also bring every reader's card data. A broker may allow only some. */
async function subscribeBelow(client: MqttClient, prefix: string, suffix: string): Promise<void> {
  const bases = Array.from({ length: MAX_LEVELS + 1 }, (_, levels) =>
    [prefix, ...Array<string>(levels).fill("+")].filter(Boolean).join("/"),
  );
  const filters = bases.filter(Boolean).map((base) => base + suffix);
  const results = await Promise.allSettled(filters.map((filter) => client.subscribeAsync(filter, { qos: 0 })));
  if (results.every(({ status }) => status === "rejected")) throw new Error("it refused every subscription");
}
