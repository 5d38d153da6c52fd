import { deviceConstants } from "../../generated/devices.js";
import { discoverReaders } from "../../runtime/transport/mqtt/discovery.js";
import { mqttInNode } from "../../runtime/transport/mqtt/node.js";
import type { MqttDiscoveryOptions, MqttOptions, MqttReaderInfo } from "../../runtime/transport/mqtt/options.js";
import { mqttTransport } from "../../runtime/transport/mqtt/transport.js";
import type { Transport } from "../../runtime/transport/transport.js";

export type { MqttDiscoveryOptions, MqttOptions, MqttReaderInfo };

/**
 * One reader behind an MQTT broker. Its base topic is `options.topic` or the URL's path, as in
 * `mqtts://broker.example/shop/DynaFlex/B512345`. Opening it needs the package mqtt. Each open reader takes one
 * connection to the broker, with MQTT 3.1.1, a clean session and a random client ID.
 */
export function mqtt(url: string | URL, options: MqttOptions = {}): Transport {
  return mqttTransport(url, options, deviceConstants, mqttInNode);
}

/**
 * The readers that have published a status on a broker, sorted by base topic. It looks up to eight levels below `prefix`,
 * and receives no reader's messages. One that publishes no status is not found, but can still be opened. It needs the
 * package mqtt.
 */
export function discoverMqttReaders(url: string | URL, options: MqttDiscoveryOptions = {}): Promise<MqttReaderInfo[]> {
  return discoverReaders(url, options, deviceConstants, mqttInNode);
}
