import { deviceConstants } from "../../generated/devices.js";
import { mqttInBrowser } from "../../runtime/transport/mqtt/browser.js";
import { discoverReaders } from "../../runtime/transport/mqtt/discovery.js";
import type { MqttDiscoveryOptions, MqttOptions, MqttReaderInfo } from "../../runtime/transport/mqtt/options.js";
import { mqttTransport } from "../../runtime/transport/mqtt/transport.js";
import type { Transport } from "../../runtime/transport/transport.js";

export type { MqttDiscoveryOptions, MqttOptions, MqttReaderInfo };

/** One reader behind an MQTT broker at a ws:// or wss:// URL. Bundlers pick this file for a browser. */
export function mqtt(url: string | URL, options: MqttOptions = {}): Transport {
  return mqttTransport(url, options, deviceConstants, mqttInBrowser);
}

/** The readers that have published a status on a broker, sorted by base topic. It needs the package mqtt. */
export function discoverMqttReaders(url: string | URL, options: MqttDiscoveryOptions = {}): Promise<MqttReaderInfo[]> {
  return discoverReaders(url, options, deviceConstants, mqttInBrowser);
}
