import { toHex } from "../../hex.js";
import { type Carrier, type CarrierEvents, type CarrierPlan, GOODBYE_MS, openCarrier } from "../carrier.js";
import { deliverWhole } from "../hex-text.js";
import { type NetworkOptions, readEndpoint, refuseTlsOptions } from "../network-options.js";
import type { Transport } from "../transport.js";

/** A reader that is a WebSocket server, through the global `WebSocket`. */
export function browserWebSocket(url: string | URL, options: NetworkOptions): Transport {
  refuseTlsOptions(options);
  const endpoint = readEndpoint(url, ["ws", "wss"], options);
  const plan: CarrierPlan = {
    name: `the WebSocket ${endpoint.origin}`,
    advise: () =>
      endpoint.tls
        ? "Check the address, and that the browser trusts the reader's certificate."
        : "Check the address. A page on https can open only wss://.",
    // A page cannot tell a reader that is away from any other failure to connect.
    isAbsent: ({ name }) => name !== "SecurityError",
    timeoutMs: endpoint.connectTimeoutMs,
    start: (events) => connect(endpoint.url, events),
  };
  return { open: (events, { signal } = {}) => openCarrier(plan, events, signal) };
}

function connect(url: URL, events: CarrierEvents): Carrier {
  const socket = new WebSocket(url.href);
  socket.binaryType = "arraybuffer";
  socket.addEventListener("open", () => events.opened());
  socket.addEventListener("message", ({ data }: MessageEvent<string | ArrayBuffer>) => {
    deliverWhole(typeof data === "string" ? data : new Uint8Array(data), events);
  });
  // A page is never told why a socket failed.
  socket.addEventListener("error", () => events.failed(new Error("the connection failed")));
  socket.addEventListener("close", ({ code }) => events.failed(new Error(`it closed with code ${code}`)));

  return {
    async write(message): Promise<void> {
      // A socket that is closing discards what it is given, without an error.
      if (socket.readyState !== socket.OPEN) throw new Error("it is closing");
      socket.send(toHex(message));
    },
    release: (polite) =>
      new Promise((resolve) => {
        const timer = setTimeout(resolve, polite ? GOODBYE_MS : 0);
        socket.addEventListener("close", () => {
          clearTimeout(timer);
          resolve();
        });
        socket.close(1000);
      }),
  };
}
