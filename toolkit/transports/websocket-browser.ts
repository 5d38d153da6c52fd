import { refuseSlips } from "../../runtime/slips.js";
import { NETWORK_OPTIONS, type NetworkOptions } from "../../runtime/transport/network-options.js";
import type { Transport } from "../../runtime/transport/transport.js";
import { browserWebSocket } from "../../runtime/transport/websocket/browser.js";

export type { NetworkOptions as WebSocketOptions };

/** The WLAN reader, or served simulator, at a ws:// or wss:// URL. Bundlers pick this file for a browser. */
export function webSocket(url: string | URL, options: NetworkOptions = {}): Transport {
  refuseSlips(options, NETWORK_OPTIONS);
  return browserWebSocket(url, options);
}
