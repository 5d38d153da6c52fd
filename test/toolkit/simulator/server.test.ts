import { once } from "node:events";
import { connect } from "node:net";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { WebSocket } from "ws";
import { fromHex } from "../../../runtime/hex.js";
import { simulator } from "../../../toolkit/simulator/index.js";
import { type ServeOptions, serveWebSocket } from "../../../toolkit/simulator/server.js";

const ECHO = "AA0081040107DF018405DF0181015A";

async function serve(options?: ServeOptions) {
  const device = simulator({ delays: 0 });
  const served = await serveWebSocket(device, options);
  onTestFinished(served.close);
  return { device, ...served, port: Number(new URL(served.url).port) };
}

async function join(url: string) {
  const client = new WebSocket(url);
  await once(client, "open");
  return client;
}

async function expectEcho(client: WebSocket, request: string | Uint8Array = ECHO) {
  client.send(request);
  const [data, isBinary] = await once(client, "message");
  expect([String(data), isBinary]).toEqual([
    expect.stringMatching(/^AA0081048207DF01820400000000.*DF0181015A$/),
    false,
  ]);
}

describe("serving a simulator", () => {
  it("listens on loopback, and answers hex text or binary in hex text", async () => {
    const { url } = await serve();
    expect(url).toMatch(/^ws:\/\/127\.0\.0\.1:[1-9]\d*$/);
    const client = await join(url);
    for (const request of [ECHO, `${ECHO.toLowerCase()}\n`, fromHex(ECHO)]) await expectEcho(client, request);
  });

  it("reports text that is not hex, and keeps the client", async () => {
    const onError = vi.fn();
    const client = await join((await serve({ onError })).url);
    client.send("hello");
    await expectEcho(client);
    expect(onError.mock.calls).toMatchObject([[{ code: "invalidHex" }]]);
  });

  it("drops a client that sends too much, and serves the others", async () => {
    const { url } = await serve();
    const [greedy, other] = [await join(url), await join(url)];
    greedy.send(new Uint8Array(9_000_000), { mask: true });
    expect((await once(greedy, "close"))[0]).toBe(1009);
    await expectEcho(other);
  });

  it("drops and refuses clients while the reader is unplugged", async () => {
    const { url, device } = await serve();
    const client = await join(url);
    device.unplug();
    await once(client, "close");
    await expect(join(url)).rejects.toThrow(/503/);
    device.plugIn();
    await expectEcho(await join(url));
  });

  it("says that a port is in use, and frees it on close even with clients", async () => {
    const { url, port, close } = await serve();
    await expect(serve({ port })).rejects.toMatchObject({
      code: "openFailed",
      message: expect.stringMatching(/in use/),
    });
    const idle = connect(port, "127.0.0.1").on("error", () => {});
    await join(url);
    await Promise.all([close(), close()]);
    idle.destroy();
    expect((await serve({ port })).url).toBe(url);
  });

  it.each([{ port: 70_000 }, { port: Number.NaN }, { host: "" }])("refuses %o", async (options) => {
    await expect(serve(options)).rejects.toMatchObject({ code: "invalidValue", path: Object.keys(options)[0] });
  });
});
