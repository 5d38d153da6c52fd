import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { createServer } from "node:https";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { WebSocketServer } from "ws";
import { fromHex, toHex } from "../../runtime/hex.js";
import { type SimulatorOptions, simulator } from "../../toolkit/simulator/index.js";
import { serveWebSocket } from "../../toolkit/simulator/server.js";
import { bridgeMqtt, bridgeSerial } from "./transports/bridges.js";
import { makeCertificates } from "./transports/certificates.js";
import { startBroker } from "./transports/mosquitto.js";
import { lacks, scratchFolder } from "./transports/processes.js";

const DYNAFLEX = [process.execPath, "--import", "tsx", "toolkit/cli/main.ts"];
const until = (condition) => vi.waitUntil(condition, { timeout: 120_000, interval: 5 });

function start([program, ...args]: string[], env = {}) {
  const child = spawn(program, args, { env: { ...process.env, ...env } });
  onTestFinished(() => void child.kill("SIGKILL"));
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) {
    child[name].on("data", (chunk) => {
      output[name] += chunk;
    });
  }
  return { child, output, ended: once(child, "close").then(([status]) => ({ ...output, status })) };
}

const dynaflex = (args: string, env?: object) => start([...DYNAFLEX, ...args.split(" ")], env);

/** With `script`, which gives the command a terminal for all three streams. */
const onTerminal = (args: string, env?: object) =>
  start(["script", "-qec", `${DYNAFLEX.join(" ")} ${args}`, "/dev/null"], { TERM: "xterm", NO_COLOR: "", ...env });

async function serve(options: SimulatorOptions) {
  const sim = simulator(options);
  const { url, close } = await serveWebSocket(sim);
  onTestFinished(close);
  return { sim, url };
}

describe("stopping a payment", () => {
  it.each(["SIGINT", "SIGTERM", "SIGHUP"])("%s cancels it on the reader", async (signal) => {
    const { sim, url } = await serve({ cardholder: "manual" });
    const { child, ended } = dynaflex(`pay 5 --json --ws ${url}`);
    await until(() => sim.isBusy);
    child.kill(signal);
    const { status, stdout } = await ended;
    expect([status, JSON.parse(stdout).outcome, sim.isBusy]).toEqual([1, "cancelled", false]);
  });

  it("still prints a card that was being read, although npm delivers Ctrl-C twice", async () => {
    const { sim, url } = await serve({ cardholder: "manual", delays: { readCard: 2500 } });
    const { child, output, ended } = dynaflex(`pay 5 --json --ws ${url}`);
    await until(() => sim.isBusy);
    sim.cardholder.tap();
    child.kill("SIGINT");
    await until(() => output.stderr.includes("Cancelling"));
    child.kill("SIGINT");
    const { status, stdout } = await ended;
    expect([status, JSON.parse(stdout).arqc]).toEqual([0, toHex(sim.arqcs[0].bytes)]);
    expect(JSON.parse(stdout).warnings).toEqual(["cancelRequested"]);
  });

  it("stops waiting at the second Ctrl-C, and prints the card that it has", async () => {
    const { sim, url } = await serve({ delays: { cardholder: 0, complete: 500_000 } });
    const { child, output, ended } = dynaflex(`pay 5 --json --ws ${url}`);
    await until(() => output.stderr.includes("Card data received"));
    child.kill("SIGINT");
    await until(() => output.stderr.includes("Cancelling"));
    await sleep(600);
    child.kill("SIGINT");
    const { status, stdout } = await ended;
    expect([status, JSON.parse(stdout)]).toMatchObject([
      1,
      { arqc: toHex(sim.arqcs[0].bytes), error: { code: "closed" } },
    ]);
    sim.unplug();
  });

  it("cancels it when nobody reads the output any more", async () => {
    const { sim, url } = await serve({ cardholder: "manual" });
    const { child, ended } = dynaflex(`pay 5 --json --ws ${url}`);
    child.stderr.destroy();
    expect([JSON.parse((await ended).stdout).outcome, sim.isBusy]).toEqual(["cancelled", false]);
  });
});

describe("links", () => {
  it("pays on a simulator that another process serves, which ends at Ctrl-C", async () => {
    const server = dynaflex("simulate --ws 0 --card amex --cardholder swipe");
    await until(() => server.output.stdout.endsWith("\n"));
    const url = server.output.stdout.trim();
    expect(url).toMatch(/^ws:\/\/127\.0\.0\.1:\d+$/);
    const { stdout } = await dynaflex(`pay 12.50 --json --ws ${url}`).ended;
    expect(JSON.parse(stdout)).toMatchObject({ outcome: "cardRead", amount: 1250, entryMode: "swipe", last4: "0005" });
    expect(await dynaflex(`set WlanSsid shop --ws ${url}`).ended).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("can cut the WebSocket link"),
    });
    expect(await dynaflex(`simulate --ws ${new URL(url).port}`).ended).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("in use"),
    });
    server.child.kill("SIGINT");
    expect(await server.ended).toMatchObject({ status: 0, stdout: `${url}\n` });
  });

  it.skipIf(lacks("openssl"))("uses a private authority and a client certificate with an encrypted key", async () => {
    const { authority, loopback, client } = makeCertificates();
    const key = `${client.keyFile}.locked`;
    execFileSync("openssl", ["pkey", "-in", client.keyFile, "-aes128", "-passout", "pass:sesame", "-out", key]);
    const server = createServer({ ...loopback, ca: authority.cert, requestCert: true }).listen(0, "127.0.0.1");
    onTestFinished(() => void server.close());
    new WebSocketServer({ server }).on("connection", (peer) => {
      const link = simulator().attach({ message: (bytes) => peer.send(toHex(bytes)), dropped() {} });
      peer.on("message", (text) => link.receive(fromHex(String(text))));
    });
    await once(server, "listening");
    const get = (flags, env) =>
      dynaflex(`get SerialNumber --ws wss://127.0.0.1:${server.address().port}${flags}`, env).ended;
    const flags = ` --ca ${authority.certFile} --cert ${client.certFile} --key ${key}`;
    expect(await get("")).toMatchObject({ status: 1, stderr: expect.stringMatching(/--ca|--cert/) });
    expect(await get(flags, { DYNAFLEX_KEY_PASSPHRASE: "wrong" })).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("DYNAFLEX_KEY_PASSPHRASE"),
    });
    expect(await get(flags, { DYNAFLEX_KEY_PASSPHRASE: "sesame" })).toMatchObject({ status: 0, stdout: "B51A001\n" });
  });

  it.skipIf(lacks("socat"))("pays over a serial port", async () => {
    const sim = simulator({ delays: 0 });
    const { path } = await bridgeSerial(sim);
    const { stdout } = await dynaflex(`pay 5 --json --serial ${path}`).ended;
    expect(JSON.parse(stdout).arqc).toBe(toHex(sim.arqcs[0].bytes));
  });

  it.skipIf(lacks("mosquitto"))(
    "lists and pays over MQTT with the environment's login, and never prints it",
    async () => {
      const { url } = await startBroker({ login: ["cashier", "hunter2"] });
      const sim = simulator({ delays: 0 });
      await bridgeMqtt(sim, url.replace("//", "//cashier:hunter2@"), "shop/B51A001");
      const login = { DYNAFLEX_MQTT_USERNAME: "cashier", DYNAFLEX_MQTT_PASSWORD: "hunter2" };
      const listed = await dynaflex(`list --json --timeout 3 --mqtt ${url}`, login).ended;
      const paid = await dynaflex(`pay 5 --json --trace --mqtt ${url}/shop/B51A001`, login).ended;
      const refused = await dynaflex(`info --json --mqtt ${url}/shop/B51A001`, {
        ...login,
        DYNAFLEX_MQTT_PASSWORD: "hunter3",
      }).ended;
      expect(JSON.parse(listed.stdout)).toEqual([{ link: "mqtt", topic: "shop/B51A001", connected: true }]);
      expect(JSON.parse(paid.stdout).arqc).toBe(toHex(sim.arqcs[0].bytes));
      expect([refused.status, JSON.parse(refused.stdout).error.code]).toEqual([1, "openFailed"]);
      expect(JSON.stringify([listed, paid, refused])).not.toMatch(/cashier|hunter/);
    },
  );
});

describe.skipIf(process.platform !== "linux" || lacks("script"))("on a terminal", () => {
  it("shows a progress bar, and a file's bytes as hex", async () => {
    const { url } = await serve({});
    const path = join(scratchFolder(), "file.bin");
    writeFileSync(path, "\x1b[2J".repeat(1000));
    expect((await onTerminal(`file put Image ${path} --simulator`).ended).stdout).toMatch(/Sending .* \d+% /);
    expect(await dynaflex(`file put Image ${path} --ws ${url}`).ended).toMatchObject({ status: 0, stderr: "" });
    const { stdout } = await onTerminal(`file get Image --ws ${url}`).ended;
    expect([stdout.includes("1B5B324A".repeat(1000)), stdout.includes("\x1b[2J")]).toEqual([true, false]);
  });

  it("has colours, unless NO_COLOR is set", async () => {
    expect((await onTerminal("pay 5 --simulator").ended).stdout).toContain("\x1b[1mCard read");
    const { stdout } = await onTerminal("pay 5 --simulator", { NO_COLOR: "1" }).ended;
    expect([stdout.includes("Card read"), stdout.includes("\x1b")]).toEqual([true, false]);
  });
});
