import { deviceConstants } from "../../generated/devices.js";
import { discoverReaders } from "../../runtime/transport/mqtt/discovery.js";
import { mqttInNode } from "../../runtime/transport/mqtt/node.js";
import type { MqttDiscoveryOptions, MqttOptions, MqttReaderInfo } from "../../runtime/transport/mqtt/options.js";
import { mqttTransport } from "../../runtime/transport/mqtt/transport.js";
import type { Transport } from "../../runtime/transport/transport.js";

export type { MqttDiscoveryOptions, MqttOptions, MqttReaderInfo };

/**
 * One reader behind an MQTT broker. Its base topic is `options.topic` or the URL's path, as in
 * `mqtts://broker.example/shop/DynaFlex/B512345`. Opening it needs the package mqtt.
 */
export function mqtt(url: string | URL, options: MqttOptions = {}): Transport {
  return mqttTransport(url, options, deviceConstants, mqttInNode);
}

/** The readers that have published a status on a broker, sorted by base topic. It needs the package mqtt. */
export function discoverMqttReaders(url: string | URL, options: MqttDiscoveryOptions = {}): Promise<MqttReaderInfo[]> {
  return discoverReaders(url, options, deviceConstants, mqttInNode);
}
