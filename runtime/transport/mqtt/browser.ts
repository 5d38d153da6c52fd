import { refuseTlsOptions } from "../network-options.js";
import type { MqttPlatform } from "./options.js";

export const mqttInBrowser: MqttPlatform = {
  schemes: ["wss", "ws"],
  check: refuseTlsOptions,
  tls: () => ({}),
  conceal: (secret) => secret,
  loginAdvice: "Check `username` and `password`.",
  // A page is never told why a socket failed.
  isAbsent: ({ message }) => /WebSocket error|closed the connection/.test(message),
  advise: () => "Check the address of the broker's WebSocket listener. A page on https can open only wss://.",
};
