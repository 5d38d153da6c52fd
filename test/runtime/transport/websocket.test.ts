import { once } from "node:events";
import { createServer, type Socket } from "node:net";
import { inspect } from "node:util";
import { afterEach, describe, expect, it, onTestFinished, vi } from "vitest";
import { WebSocket, WebSocketServer } from "ws";
import { fromHex } from "../../../runtime/hex.js";
import { MAX_MESSAGE_SIZE } from "../../../runtime/limits.js";
import type { NetworkOptions } from "../../../runtime/transport/network-options.js";
import { browserWebSocket } from "../../../runtime/transport/websocket/browser.js";
import { Heartbeat } from "../../../runtime/transport/websocket/heartbeat.js";
import { nodeWebSocket } from "../../../runtime/transport/websocket/node.js";
import { eventually, recordEvents } from "./recorded-events.js";

const inNode = (url: string, options: NetworkOptions = {}) => nodeWebSocket(url, options, "TLSv1.2");
const inBrowser = (url: string, options: NetworkOptions = {}) => {
  vi.stubGlobal("WebSocket", WebSocket);
  return browserWebSocket(url, options);
};

afterEach(() => {
  vi.unstubAllGlobals();
  vi.useRealTimers();
});

async function connect(make: typeof inNode, options?: NetworkOptions, greeting?: string) {
  const server = new WebSocketServer({ host: "127.0.0.1", port: 0 });
  await once(server, "listening");
  if (greeting) server.on("connection", (socket) => socket.send(greeting));
  const accepted = once(server, "connection");
  const seen = recordEvents();
  const link = await make(`ws://127.0.0.1:${server.address().port}`, options).open(seen.events);
  const [peer, request] = await accepted;
  onTestFinished(() => {
    peer.terminate();
    server.close();
    return link.close();
  });
  return { link, seen, peer: peer as WebSocket, tcp: request.socket as Socket };
}

/** A server that accepts connections and then does `greet`. */
async function listen(greet: (socket: Socket) => void) {
  const server = createServer((socket) => greet(socket.on("error", () => {}).resume())).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => void server.close());
  return { server, host: `127.0.0.1:${server.address().port}` };
}

describe.each([
  ["Node", inNode],
  ["a browser", inBrowser],
])("WebSocket in %s", (_, make) => {
  it("sends upper-case hex as text", async () => {
    const { link, peer } = await connect(make);
    const arriving = once(peer, "message");
    await link.send(fromHex("aa00ff"));
    const [data, isBinary] = await arriving;
    expect([String(data), isBinary]).toEqual(["AA00FF", false]);
  });

  it("takes hex text or binary, from the very first moment", async () => {
    const { seen, peer } = await connect(make, {}, "aa01\r\n");
    peer.send("");
    peer.send(fromHex("AA02"));
    await eventually(() => expect(seen.messages).toEqual(["AA01", "AA02"]));
  });

  it("reports text that is not hex without printing it, and carries on", async () => {
    const { seen, peer } = await connect(make);
    peer.send("4111111111111111=");
    peer.send(new Uint8Array(MAX_MESSAGE_SIZE + 1));
    peer.send("AA00");
    await eventually(() => expect(seen.messages).toEqual(["AA00"]));
    expect(seen.errors.map(({ code }) => code)).toEqual(["invalidHex", "limitExceeded"]);
    expect(inspect(seen.errors)).not.toContain("41111");
  });

  it("delivers a last message before it reports the drop", async () => {
    const { seen, peer } = await connect(make);
    peer.send("AA00", () => peer.terminate());
    await eventually(() => expect(seen.closed).toMatchObject([{ code: "disconnected" }]));
    expect(seen.messages).toEqual(["AA00"]);
  });

  it("says goodbye on close, and reports no loss", async () => {
    const { link, seen, peer } = await connect(make);
    const [[code]] = await Promise.all([once(peer, "close"), link.close()]);
    expect([code, seen.closed]).toEqual([1000, []]);
  });

  it("drops the socket when opening is aborted", async () => {
    const controller = new AbortController();
    const { server, host } = await listen(() => controller.abort());
    const hungUp = once(server, "connection").then(([socket]) => once(socket, "close").catch(() => {}));
    const opening = make(`ws://${host}`).open(recordEvents().events, { signal: controller.signal });
    await expect(opening).rejects.toMatchObject({ code: "aborted" });
    await hungUp;
  });

  it("names the host, and no secret of the URL, when it cannot open", async () => {
    const { host } = await listen((socket) => socket.end("HTTP/1.1 401 No\r\n\r\n"));
    const opening = make(`ws://till:hunter2@${host}/?token=hunter2`).open(recordEvents().events);
    const error = await opening.catch((reason) => reason);
    expect(error).toMatchObject({ code: "openFailed", message: expect.stringContaining(`ws://${host}`) });
    expect(inspect(error, { depth: 9 })).not.toContain("hunter2");
  });
});

describe("WebSocket in Node alone", () => {
  it("refuses a frame that announces 4 GB, from its header", async () => {
    const { seen, tcp } = await connect(inNode);
    tcp.write(fromHex("82 7F 0000000100000000"));
    await eventually(() => expect(seen.closed).toMatchObject([{ code: "limitExceeded" }]));
  });

  it("says in plain words that the other end does not speak TLS", async () => {
    const { host } = await listen((socket) => socket.end("HTTP/1.1 400 Bad Request\r\n\r\n"));
    const opening = inNode(`wss://${host}`).open(recordEvents().events);
    await expect(opening).rejects.toThrow(/\d: [a-z ]+\. Check that it speaks TLS on this port\.$/);
  });

  it("keeps a quiet peer that answers pings, and drops it when it stops", async () => {
    vi.useFakeTimers({ toFake: ["setInterval", "clearInterval"] });
    const { seen, peer, tcp } = await connect(inNode);
    for (let round = 0; round < 5; round++) {
      vi.advanceTimersByTime(10_000);
      await once(peer, "ping");
      // The pong went out before this ping, so its answer shows that the pong was read.
      peer.ping();
      await once(peer, "pong");
    }
    tcp.pause();
    vi.advanceTimersByTime(29_999);
    expect(seen.closed).toEqual([]);
    vi.advanceTimersByTime(1);
    expect(seen.closed).toMatchObject([{ code: "disconnected", message: expect.stringContaining("pings") }]);
  });

  it("gives a peer time to read a long message", () => {
    vi.useFakeTimers();
    const [heartbeat, dead] = [new Heartbeat(10_000), vi.fn()];
    heartbeat.start(() => {}, dead);
    heartbeat.allowFor(1_600_000);
    vi.advanceTimersByTime(129_999);
    expect(dead).not.toHaveBeenCalled();
    vi.advanceTimersByTime(1);
    expect(dead).toHaveBeenCalledOnce();
  });

  it("never pings when keep-alive is off", () => {
    vi.useFakeTimers();
    new Heartbeat(0).start(vi.fn(), vi.fn());
    expect(vi.getTimerCount()).toBe(0);
  });
});

it("refuses in a browser the TLS options that a page cannot honour", () => {
  expect(() => inBrowser("wss://127.0.0.1", { ca: "-----BEGIN " })).toThrow(/`ca` cannot be set by a page/);
  expect(() => inBrowser("wss://127.0.0.1", { rejectUnauthorized: false })).toThrow(/cannot be set by a page/);
});
