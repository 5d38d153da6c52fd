import { execFile } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, cpSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join, resolve } from "node:path";
import { promisify } from "node:util";
import { build } from "esbuild";
import { chromium } from "playwright-core";
import { beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { WebSocketServer } from "ws";
import { simulator } from "../../../toolkit/simulator/index.js";
import { copyCheckout, succeed, workspace } from "../checkout.js";
import { bridgeMqtt } from "./bridges.js";
import { freePort, startBroker } from "./mosquitto.js";
import { lacks, locate, scratchFolder } from "./processes.js";
import { serialCable } from "./socat.js";

const root = resolve(import.meta.dirname, "../../..");
const tsc = join(root, "node_modules/typescript/bin/tsc");
const built = join(workspace(), "built");
const node = (cwd: string, args: string[], env = {}) =>
  promisify(execFile)(process.execPath, args, { cwd, env: { ...process.env, ...env }, timeout: 120_000 });

beforeAll(() => void succeed(copyCheckout(built), "npm", "run", "prepare"));

/** A user's project with the package installed, and beside it only `packages`. */
async function install(...packages: string[]) {
  const project = scratchFolder();
  const sdk = join(project, "node_modules/dynaflex-sdk");
  mkdirSync(sdk, { recursive: true });
  copyFileSync(join(root, "package.json"), join(sdk, "package.json"));
  for (const name of packages) symlinkSync(join(root, "node_modules", name), join(project, "node_modules", name));
  cpSync(join(built, "dist"), join(sdk, "dist"), { recursive: true });
  return project;
}

/** Serves a blank page, and answers each WebSocket message with the same bytes in binary. */
async function serveEcho() {
  const server = createServer((_, response) => response.end("<title>Till</title>")).listen(0, "127.0.0.1");
  new WebSocketServer({ server }).on("connection", (peer) => {
    peer.on("message", (hex) => peer.send(Buffer.from(String(hex), "hex")));
  });
  await once(server, "listening");
  onTestFinished(() => void server.close());
  return `127.0.0.1:${server.address().port}`;
}

/** Bundles a program for a browser, and runs it in a page from `host`. */
async function runInChromium(project: string, host: string, contents: string) {
  const stdin = { contents, resolveDir: project };
  const { outputFiles } = await build({ stdin, bundle: true, platform: "browser", write: false });
  const browser = await chromium.launch({ executablePath: locate("chromium") });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.goto(`http://${host}`);
  await page.addScriptTag({ content: outputFiles[0].text });
  return page;
}

const PRELUDE = `
  import { ble } from "dynaflex-sdk/ble";
  import { discoverMqttReaders, mqtt } from "dynaflex-sdk/mqtt";
  import { serial } from "dynaflex-sdk/serial";
  import { webSocket } from "dynaflex-sdk/websocket";
  const events = { message() {}, progress() {}, error() {}, closed() {} };
`;

describe("the installed entry points", () => {
  it("compile and import without the optional packages, and then name what to install", async () => {
    const [project, host] = [await install("ws"), await serveEcho()];
    const script = `${PRELUDE}
      webSocket("ws://${host}", { keepAliveMs: 0 });
      const uses = [ble().open(events), serial("./absent").open(events), mqtt("mqtt://${host}/B1").open(events)];
      for (const use of await Promise.allSettled([...uses, discoverMqttReaders("mqtt://${host}")])) {
        console.log(use.status === "rejected" && use.reason.code + ": " + use.reason.message);
      }`;
    writeFileSync(join(project, "till.mts"), script);
    await node(project, [tsc, "--strict", "--module", "nodenext", "--target", "es2022", "till.mts"]);
    const { stdout } = await node(project, ["till.mjs"]);
    const lines = ["(--ignore-scripts dbus-next )?@stoprocent/noble", "serialport", "mqtt", "mqtt"].map((name) =>
      expect.stringMatching(`^missingPackage: .* is not installed. Run: npm install ${name}$`),
    );
    expect(stdout.trim().split("\n")).toEqual(lines);
  });

  it.skipIf(lacks("socat", "mosquitto", "mosquitto_passwd"))(
    "let the process exit by itself, and keep credentials out of debug logs",
    async () => {
      const project = await install("ws", "mqtt", "serialport");
      const [host, broker, cable] = [
        await serveEcho(),
        await startBroker({ login: ["till-7", "hunter2"] }),
        serialCable(),
      ];
      await cable.plugIn();
      const script = `${PRELUDE}
        const url = "${broker.url}/B1";
        for (const transport of [webSocket("ws://${host}"), serial(${JSON.stringify(cable.path)}), mqtt(url)]) {
          const controller = new AbortController();
          setImmediate(() => controller.abort());
          await transport.open(events, { signal: controller.signal }).then((link) => link.close(), () => {});
          const link = await transport.open(events);
          await link.send(Uint8Array.of(0xaa, 0));
          await link.close();
        }
        await mqtt(url, { password: "wrong" }).open(events).catch(() => {});
        await discoverMqttReaders(url, { listenMs: 10 });
        console.log("done");`;
      writeFileSync(join(project, "till.mjs"), script);
      const env = { DEBUG: "*", DYNAFLEX_MQTT_USERNAME: "till-7", DYNAFLEX_MQTT_PASSWORD: "hunter2" };
      const { stdout, stderr } = await node(project, ["till.mjs"], env);
      expect(stdout).toBe("done\n");
      expect(stderr).toContain("mqtt-packet");
      expect(stderr).not.toMatch(/hunter2|till-7/);
    },
  );

  it.skipIf(lacks("chromium"))("bundle WebSocket for a browser without ws, and it runs in Chromium", async () => {
    const [project, host] = [await install(), await serveEcho()];
    const contents = `
      import { webSocket } from "dynaflex-sdk/websocket";
      globalThis.echoed = new Promise((resolve, reject) => {
        let link;
        const message = (bytes) => link.close().then(() => resolve([...bytes]));
        webSocket("ws://${host}")
          .open({ message, progress() {}, error: reject, closed: reject })
          .then((opened) => (link = opened).send(Uint8Array.of(0xaa, 7)), reject);
      });`;
    const page = await runInChromium(project, host, contents);
    expect(await page.evaluate("echoed")).toEqual([0xaa, 7]);
  });

  it.skipIf(lacks("chromium", "mosquitto", "mosquitto_passwd"))("take a payment over MQTT in Chromium", async () => {
    const [project, host, port] = [await install("mqtt", "@noble"), await serveEcho(), await freePort()];
    const broker = await startBroker({
      login: ["till-7", "hunter2"],
      settings: [`listener ${port} 127.0.0.1`, "protocol websockets", "socket_domain ipv4"],
    });
    const device = simulator({ delays: 0 });
    onTestFinished(() => device.unplug());
    await bridgeMqtt(device, broker.url.replace("//", "//till-7:hunter2@"), "shop/B1");
    const contents = `
      import { Reader, toHex } from "dynaflex-sdk";
      import { discoverMqttReaders, mqtt } from "dynaflex-sdk/mqtt";
      const [url, login] = ["ws://127.0.0.1:${port}", { username: "till-7", password: "hunter2" }];
      const open = async (address, options) => Reader.open(mqtt(address, { topic: "shop/B1", ...login, ...options }));
      globalThis.pay = async () => {
        const reader = await open(url);
        globalThis.lost = new Promise((resolve) => reader.on("disconnected", ({ error }) => resolve(error.code)));
        return toHex((await reader.collectPayment({ amount: 1250, currency: "USD" })).arqc.bytes);
      };
      globalThis.discover = () => discoverMqttReaders(url, login);
      globalThis.refusals = () => Promise.all(
        [open(url, { password: "wrong" }), open("${broker.url}"), open("wss://127.0.0.1", { rejectUnauthorized: false })]
          .map((opening) => opening.catch(({ code, message }) => code + ": " + message)),
      );`;
    const page = await runInChromium(project, host, contents);
    expect(await page.evaluate("discover()")).toEqual([{ topic: "shop/B1", connected: true }]);
    expect(await page.evaluate("pay()")).toBe(Buffer.from(device.arqcs[0].bytes).toString("hex").toUpperCase());
    expect(await page.evaluate("refusals()")).toEqual([
      expect.stringMatching(/^openFailed: .*Check `username` and `password`/),
      expect.stringMatching(/^invalidValue: `url` must start with wss:/),
      expect.stringMatching(/^invalidValue: `rejectUnauthorized` cannot be set by a page/),
    ]);
    await broker.stop();
    expect(await page.evaluate("lost")).toBe("disconnected");
  });
});
