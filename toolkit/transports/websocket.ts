import { deviceConstants } from "../../generated/devices.js";
import { refuseSlips } from "../../runtime/slips.js";
import { NETWORK_OPTIONS, type NetworkOptions } from "../../runtime/transport/network-options.js";
import type { Transport } from "../../runtime/transport/transport.js";
import { nodeWebSocket } from "../../runtime/transport/websocket/node.js";

export type { NetworkOptions as WebSocketOptions };

/** The WLAN reader, or served simulator, at a ws:// or wss:// URL. Certificates are verified unless told otherwise. */
export function webSocket(url: string | URL, options: NetworkOptions = {}): Transport {
  refuseSlips(options, NETWORK_OPTIONS);
  return nodeWebSocket(url, options, deviceConstants.webSocketTlsVersion);
}
