import { once } from "node:events";
import { createServer } from "node:https";
import { inspect } from "node:util";
import { describe, expect, it, onTestFinished } from "vitest";
import { WebSocketServer } from "ws";
import { fromHex } from "../../../runtime/hex.js";
import { isAbsence } from "../../../runtime/transport/absence.js";
import type { Transport } from "../../../runtime/transport/transport.js";
import { mqtt } from "../../../toolkit/transports/mqtt.js";
import { webSocket } from "../../../toolkit/transports/websocket.js";
import { eventually, recordEvents } from "../../runtime/transport/recorded-events.js";
import { makeCertificates } from "./certificates.js";
import { startBroker } from "./mosquitto.js";
import { lacks } from "./processes.js";

/** An echo server that, like a reader, speaks only TLS 1.2. */
async function serveEcho(options: object, names: unknown[] = []) {
  const server = createServer({ maxVersion: "TLSv1.2", ...options }).listen(0, "127.0.0.1");
  server.on("secureConnection", ({ servername }) => names.push(servername));
  new WebSocketServer({ server }).on("connection", (peer) => peer.on("message", (data) => peer.send(String(data))));
  await once(server, "listening");
  onTestFinished(() => void server.close());
  return `wss://127.0.0.1:${server.address().port}`;
}

async function expectEcho(transport: Transport) {
  const seen = recordEvents();
  const link = await transport.open(seen.events);
  await link.send(fromHex("AA00"));
  await eventually(() => expect(seen.messages).toEqual(["AA00"]));
  await link.close();
}

async function expectRefusal(transport: Transport, advice: string) {
  const error = await transport.open(recordEvents().events).catch((reason) => reason);
  expect(error).toMatchObject({ code: "openFailed", message: expect.stringContaining(advice) });
  expect(isAbsence(error)).toBe(false);
  expect(inspect(error, { depth: 9 })).not.toContain("PRIVATE KEY");
}

describe.skipIf(lacks("openssl"))("wss", () => {
  it("trusts a private authority only when told to", async () => {
    const { authority, loopback } = makeCertificates();
    const url = await serveEcho(loopback);
    await expectRefusal(webSocket(url), "`ca`");
    await expectRefusal(webSocket(url, { ca: makeCertificates().authority.cert }), "`ca`");
    await expectEcho(webSocket(url, { ca: authority.cert }));
    await expectEcho(webSocket(url, { rejectUnauthorized: false }));
  });

  it("checks the name in the certificate, which may differ from the address", async () => {
    const { authority, named } = makeCertificates();
    const url = await serveEcho(named);
    await expectRefusal(webSocket(url, { ca: authority.cert }), "`servername`");
    await expectRefusal(webSocket(url, { ca: authority.cert, servername: "other.test" }), "`servername`");
    await expectEcho(webSocket(url, { ca: authority.cert, servername: "reader.test" }));
  });

  it("asks for the whole chain when given only the authority that signed", async () => {
    const { authority, subordinate, belowSubordinate } = makeCertificates();
    const url = await serveEcho(belowSubordinate);
    await expectRefusal(webSocket(url, { ca: subordinate.cert }), "up to the root");
    await expectEcho(webSocket(url, { ca: [subordinate.cert, authority.cert] }));
  });

  it("checks an IP address as `servername`, and does not send it, which Node 26 would refuse", async () => {
    const { authority, loopback } = makeCertificates();
    const names: unknown[] = [];
    const url = await serveEcho(loopback, names);
    await expectEcho(webSocket(url, { ca: authority.cert, servername: "127.0.0.1" }));
    await expectRefusal(webSocket(url, { ca: authority.cert, servername: "127.0.0.2" }), "`servername`");
    expect(new Set(names)).toEqual(new Set([false]));
  });

  it("presents a client certificate", async () => {
    const { authority, loopback, client } = makeCertificates();
    const ca = authority.cert;
    const url = await serveEcho({ ...loopback, ca, requestCert: true });
    await expectRefusal(webSocket(url, { ca }), "client certificate");
    await expectRefusal(webSocket(url, { ca, cert: client.cert, key: loopback.key }), "belong together");
    await expectEcho(webSocket(url, { ca, cert: client.cert, key: client.key }));
  });
});

describe.skipIf(lacks("openssl", "mosquitto"))("mqtts", () => {
  it("verifies the broker and presents a client certificate", async () => {
    const { authority, loopback, client } = makeCertificates();
    const files = [`cafile ${authority.certFile}`, `certfile ${loopback.certFile}`, `keyfile ${loopback.keyFile}`];
    const { port } = await startBroker({ settings: [...files, "require_certificate true"] });
    const url = `mqtts://127.0.0.1:${port}/shop/B1`;
    const identity = { cert: client.cert, key: client.key };
    await expectRefusal(mqtt(url, identity), "`ca`");
    await expectRefusal(mqtt(url, { ca: authority.cert }), "Cannot open the reader shop/B1");
    for (const servername of ["other.test", "127.0.0.2"]) {
      await expectRefusal(mqtt(url, { ca: authority.cert, ...identity, servername }), "`servername`");
    }
    await (await mqtt(url, { ca: authority.cert, ...identity }).open(recordEvents().events)).close();
  });
});
