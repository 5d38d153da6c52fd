import type { SecureVersion } from "node:tls";
import { WebSocket } from "ws";
import { toHex } from "../../hex.js";
import { type Carrier, type CarrierEvents, type CarrierPlan, GOODBYE_MS, openCarrier } from "../carrier.js";
import { deliverWhole, MAX_HEX_TEXT_SIZE, oversized } from "../hex-text.js";
import { adviseOnTls, type Endpoint, isUnreachable, type NetworkOptions, readEndpoint } from "../network-options.js";
import { tlsInNode } from "../tls-in-node.js";
import type { Transport } from "../transport.js";
import { Heartbeat } from "./heartbeat.js";

/** A reader that is a WebSocket server, through the package ws. */
export function nodeWebSocket(url: string | URL, options: NetworkOptions, minTlsVersion: SecureVersion): Transport {
  const endpoint = readEndpoint(url, ["ws", "wss"], options);
  const plan: CarrierPlan = {
    name: `the WebSocket ${endpoint.origin}`,
    advise: (cause) =>
      adviseOnTls(cause) ?? "Check the address, the reader's TLS mode, and that it has a connection to spare.",
    isAbsent: isUnreachable,
    timeoutMs: endpoint.connectTimeoutMs,
    start: (events) => connect(endpoint, minTlsVersion, events),
  };
  return { open: (events, { signal } = {}) => openCarrier(plan, events, signal) };
}

function connect({ url, tls, keepAliveMs }: Endpoint, minVersion: SecureVersion, events: CarrierEvents): Carrier {
  // ws holds `maxPayload` against a frame's header, before it keeps any of the frame.
  const socket = new WebSocket(url, {
    ...tlsInNode(tls),
    minVersion,
    maxPayload: MAX_HEX_TEXT_SIZE,
    perMessageDeflate: false,
  });
  const closed = new Promise((resolve) => socket.once("close", resolve));
  const heartbeat = new Heartbeat(keepAliveMs);

  socket.once("upgrade", (response) => {
    // Any bytes are a sign of life, as a pong can be stuck behind a long message. Listening
    // before ws does would set the stream flowing too soon.
    socket.once("open", () => response.socket.on("data", () => heartbeat.heard()));
  });
  socket.once("open", () => {
    heartbeat.start(
      () => socket.ping(),
      () => events.failed(new Error("it stopped answering pings")),
    );
    events.opened();
  });
  socket.on("message", (data: Buffer, isBinary) => deliverWhole(isBinary ? data : data.toString(), events));
  socket.on("error", (error: NodeJS.ErrnoException) => {
    events.failed(/^WS_ERR_UNSUPPORTED_\w+_LENGTH$/.test(error.code ?? "") ? oversized() : error);
  });
  socket.on("close", (code) => events.failed(new Error(`it closed with code ${code}`)));

  return {
    write: (message) =>
      new Promise((resolve, reject) => {
        const text = toHex(message);
        heartbeat.allowFor(text.length);
        socket.send(text, (error) => (error ? reject(error) : resolve()));
      }),
    async release(polite): Promise<void> {
      heartbeat.stop();
      if (polite) socket.close(1000);
      else socket.terminate();
      const timer = setTimeout(() => socket.terminate(), GOODBYE_MS);
      await closed;
      clearTimeout(timer);
    },
  };
}
