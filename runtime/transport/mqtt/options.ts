import { type Endpoint, invalid, type NetworkOptions, readEndpoint } from "../network-options.js";

/** How to reach a broker. */
export interface MqttBrokerOptions extends NetworkOptions {
  /** Default: the URL's login, or in Node the environment variable DYNAFLEX_MQTT_USERNAME. */
  username?: string;
  /** Default: the URL's login, which is best kept off command lines, or in Node DYNAFLEX_MQTT_PASSWORD. */
  password?: string;
}

/** How to reach one reader through a broker. */
export interface MqttOptions extends MqttBrokerOptions {
  /** The reader's base topic. Default: the path of an mqtt:// or mqtts:// URL. */
  topic?: string;
}

/** Where to look for readers, and for how long. */
export interface MqttDiscoveryOptions extends MqttBrokerOptions {
  /** The topic to look under, where `+` stands for any one level. Default: the path of an mqtt:// or mqtts:// URL. */
  prefix?: string;
  /** How long to listen for statuses. Default 1,000. */
  listenMs?: number;
  signal?: AbortSignal;
}

/** A reader that has published a status. */
export interface MqttReaderInfo {
  /** Its base topic. */
  topic: string;
  /** Whether its last status says that it is on the broker. */
  connected: boolean;
}

/** The last levels of a reader's three topics, and the two words of its status. */
export interface MqttVocabulary {
  mqttCommandTopic: string;
  mqttMessageTopic: string;
  mqttStatusTopic: string;
  mqttConnected: string;
  mqttDisconnected: string;
}

/** What differs between Node and a browser. */
export interface MqttPlatform {
  schemes: readonly string[];
  /** Refuses the options that the platform cannot honour. */
  check(options: NetworkOptions): void;
  tls(options: Endpoint["tls"]): object;
  /** A user name or password in the form that keeps it out of the package's logs. */
  conceal(secret: string): string;
  loginAdvice: string;
  advise(cause: Error): string;
  /** Whether a failure to connect means that the broker is not there yet. */
  isAbsent(cause: Error): boolean;
}

/** A checked broker address. */
export interface Broker extends Endpoint {
  platform: MqttPlatform;
  /** Read at each opening, so a changed password in the environment is picked up. */
  credentials(): { username?: string; password?: string };
  /** The topic in the URL's path, or "". */
  topic: string;
}

/** Checks a broker's URL and options. */
export function readBroker(address: string | URL, options: MqttBrokerOptions, platform: MqttPlatform): Broker {
  platform.check(options);
  const endpoint = readEndpoint(address, platform.schemes, options);
  const { url } = endpoint;
  return {
    ...endpoint,
    platform,
    // Over WebSocket the path is the broker's own.
    topic: url.protocol.startsWith("mqtt") ? unescapeUrl(url.pathname.slice(1)) : "",
    credentials(): ReturnType<Broker["credentials"]> {
      const environment = globalThis.process?.env ?? {};
      const username = options.username ?? (unescapeUrl(url.username) || environment.DYNAFLEX_MQTT_USERNAME);
      const password = options.password ?? (unescapeUrl(url.password) || environment.DYNAFLEX_MQTT_PASSWORD);
      if (password && !username) throw invalid("username", "is needed with a password. Set DYNAFLEX_MQTT_USERNAME");
      return { username: username || undefined, password: password || undefined };
    },
  };
}

/** Checks one reader's base topic. A wildcard would take other readers' card data for this one's. */
export function readBaseTopic(topic: string): string {
  const base = trimTopic("topic", topic);
  if (base === "") {
    throw invalid(
      "topic",
      "is missing. Give the reader's base topic, such as shop/DynaFlex/B512345, as this option or as the path of an mqtt:// URL",
    );
  }
  if (/[+#]/.test(base)) throw invalid("topic", "must name one reader, so it cannot hold + or #");
  return base;
}

/** Checks the topic under which to look for readers. */
export function readPrefix(topic: string): string {
  const prefix = trimTopic("prefix", topic);
  if (/#|[^/]\+|\+[^/]/.test(prefix)) throw invalid("prefix", "cannot hold #, and + must be a whole level");
  return prefix;
}

/** Whether a status says connected. One that says neither word gives `undefined`. */
export function readStatus(payload: Uint8Array, words: MqttVocabulary): boolean | undefined {
  const status = new TextDecoder().decode(payload).trim().toLowerCase();
  if (status === words.mqttConnected) return true;
  return status === words.mqttDisconnected ? false : undefined;
}

function trimTopic(path: string, topic: string): string {
  if (typeof topic !== "string" || /\p{Cc}/u.test(topic.trim()) || topic.length > 1024) {
    throw invalid(path, "must be text of at most 1024 characters, with no control characters");
  }
  return topic.trim().replace(/\/$/, "");
}

function unescapeUrl(part: string): string {
  try {
    return decodeURIComponent(part);
  } catch {
    return part;
  }
}
