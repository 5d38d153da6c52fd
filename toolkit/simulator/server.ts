import { once } from "node:events";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { type WebSocket, WebSocketServer } from "ws";
import { DynaFlexError } from "../../runtime/errors.js";
import { toHex } from "../../runtime/hex.js";
import { deliverWhole, MAX_HEX_TEXT_SIZE } from "../../runtime/transport/hex-text.js";
import { invalid } from "../../runtime/transport/network-options.js";
import type { Simulator } from "./simulator.js";

/** Where to serve a simulator. */
export interface ServeOptions {
  /** By default 0, which picks a free one. */
  port?: number;
  /** By default 127.0.0.1. There is no login, so anyone who can reach the address can use the simulator. */
  host?: string;
  /** Told of each message that was dropped before it reached the simulator, such as text that is not hex. */
  onError?: (error: DynaFlexError) => void;
}

/** A simulator that is being served. */
export interface ServedSimulator {
  /** Such as `ws://127.0.0.1:8080`. */
  url: string;
  /** Drops every client and frees the port. Closing twice is harmless. */
  close(): Promise<void>;
}

/** A client that lets this much pile up has stopped reading. */
const MAX_UNSENT = 4 * MAX_HEX_TEXT_SIZE;

const GOING_AWAY = 1001;

/** Serves a simulator as a WLAN reader serves itself. It answers in hex text, and takes hex text or binary. */
export async function serveWebSocket(simulator: Simulator, options: ServeOptions = {}): Promise<ServedSimulator> {
  const { port = 0, host = "127.0.0.1", onError = (): void => {} } = options;
  if (!Number.isInteger(port) || port < 0 || port > 65_535) throw invalid("port", "must be from 0 to 65535");
  // Node takes an empty host for every interface.
  if (!host.trim()) throw invalid("host", "must be an address of this machine, such as 127.0.0.1");

  const server = createServer((_, response) => {
    response.writeHead(426, { "Content-Type": "text/plain" }).end("This simulated reader speaks WebSocket.\n");
  });
  const { address, family, port: boundPort } = await listen(server, port, host.trim().replace(/^\[|\]$/g, ""));
  const sockets = new WebSocketServer({
    server,
    maxPayload: MAX_HEX_TEXT_SIZE,
    verifyClient: (_, accept): void => accept(simulator.isOnline, 503, "The reader is offline"),
  });
  sockets.on("connection", (socket) => attach(simulator, socket, onError));
  sockets.on("error", (cause) => onError(new DynaFlexError("openFailed", "A client was not accepted.", { cause })));

  let closing: Promise<unknown> | undefined;
  return {
    url: `ws://${family === "IPv6" ? `[${address}]` : address}:${boundPort}`,
    async close(): Promise<void> {
      closing ??= Promise.all([once(sockets, "close"), once(server, "close")]);
      for (const socket of sockets.clients) socket.terminate();
      sockets.close();
      server.close().closeAllConnections();
      await closing;
    },
  };
}

async function listen(server: Server, port: number, host: string): Promise<AddressInfo> {
  try {
    await once(server.listen(port, host), "listening");
    return server.address() as AddressInfo;
  } catch (cause) {
    const { code } = cause as NodeJS.ErrnoException;
    const advice =
      code === "EADDRINUSE"
        ? "It is in use. Choose another, or 0 for a free one."
        : `The system says ${code}. Use an address of this machine and a port above 1023.`;
    throw new DynaFlexError("openFailed", `Cannot listen on port ${port} of ${host}. ${advice}`, { cause });
  }
}

function attach(simulator: Simulator, socket: WebSocket, error: (error: DynaFlexError) => void): void {
  const attachment = simulator.attach({
    message: (bytes): void => (socket.bufferedAmount > MAX_UNSENT ? socket.terminate() : socket.send(toHex(bytes))),
    // Not `terminate`, which would lose what the reader sent just before it went.
    dropped: (): void => socket.close(GOING_AWAY),
  });
  const events = { message: (bytes: Uint8Array): void => attachment.receive(bytes), error };
  socket.on("message", (data: Buffer, isBinary) => deliverWhole(isBinary ? data : data.toString(), events));
  // ws closes the socket itself after an error.
  socket.on("error", (cause) =>
    error(new DynaFlexError("brokenFrame", `Dropped a client: ${cause.message}`, { cause })),
  );
  socket.on("close", () => attachment.detach());
}
