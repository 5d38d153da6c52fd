import { once } from "node:events";
import { createServer } from "node:net";
import { expect, it, onTestFinished } from "vitest";
import { Reader, type Transport } from "../../../toolkit/index.js";
import { simulator } from "../../../toolkit/simulator/index.js";
import { serveWebSocket } from "../../../toolkit/simulator/server.js";
import { ble } from "../../../toolkit/transports/ble.js";
import { webSocket } from "../../../toolkit/transports/websocket.js";
import { simulateNoble } from "../transports/simulated-bluetooth.js";

it("waits for a WLAN reader that refuses connections while it starts", async () => {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address();
  await once(probe.close(), "close");
  const direct = webSocket(`ws://127.0.0.1:${port}`);
  const codes: string[] = [];
  const startsAfterFirstAttempt: Transport = {
    open: (...parameters) =>
      direct.open(...parameters).catch(async (error) => {
        codes.push(error.code);
        onTestFinished((await serveWebSocket(simulator(), { port })).close);
        throw error;
      }),
  };
  await (await Reader.open(startsAfterFirstAttempt, { waitForReaderMs: 50_000 })).close();
  expect(codes).toEqual(["openFailed"]);
});

it("does not wait for a radio that is off", async () => {
  simulateNoble().state = "poweredOff";
  await expect(Reader.open(ble(), { waitForReaderMs: 500_000 })).rejects.toMatchObject({ code: "bluetoothOff" });
});
