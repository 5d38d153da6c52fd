import { adviseOnTls, isUnreachable } from "../network-options.js";
import { tlsInNode } from "../tls-in-node.js";
import type { MqttPlatform } from "./options.js";

export const mqttInNode: MqttPlatform = {
  schemes: ["mqtt", "mqtts", "ws", "wss"],
  check(): void {},
  tls: tlsInNode,
  // With DEBUG set, the package's encoder logs every string but no buffer.
  conceal: (secret) => Buffer.from(secret) as unknown as string,
  loginAdvice: "Check DYNAFLEX_MQTT_USERNAME and DYNAFLEX_MQTT_PASSWORD.",
  isAbsent: isUnreachable,
  advise: (cause) => adviseOnTls(cause) ?? "Check the address and the topic, and that this user may use the topic.",
};
