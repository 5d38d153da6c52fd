// Runs inside the virtual machine. Each scenario reports what it saw, and bluetooth.test.ts judges that.
import { execFile } from "node:child_process";
import { appendFileSync, readFileSync, renameSync } from "node:fs";
import { inspect } from "node:util";
import { Reader, toHex } from "dynaflex-sdk";
import { ble, listReaders } from "dynaflex-sdk/ble";
import { simulator } from "dynaflex-sdk/simulator";
import { transportSuite } from "../../../toolkit/transports/transport-suite.js";
import { HOST, startBlueZ, startBus } from "./bluez.js";
import { NAME, serveReader } from "./gatt-reader.js";
import { tests, vi } from "./vitest.js";

const SCENARIO_LIMIT_MS = 5 * 60_000;
const FILE_SIZE = 6000;
const SALE = { amount: 1250, currency: "USD" };

let current = "";

/** Each scenario starts from where the last one ended, so there is no going on. */
function stop(reason: unknown) {
  console.error(`Stopped in ${current}: ${inspect(reason)}`);
  process.exit(1);
}
process.on("uncaughtException", stop);
const limit = setTimeout(stop, SCENARIO_LIMIT_MS, "It did not end.").unref();

async function scenario(name: string, run: () => Promise<unknown>) {
  current = name;
  limit.refresh();
  appendFileSync("/dev/ttyS1", `${JSON.stringify([name, await run()])}\n`);
  console.log(`${name} ended at ${Math.round(process.uptime())} s`);
}

const failureOf = (attempt: Promise<unknown>) =>
  attempt.then(
    () => "none",
    ({ code, message }) => `${code}: ${message}`,
  );
const open = () => Reader.open(ble({ name: NAME }));

function dynaflex(...parameters: string[]) {
  const sdk = "node_modules/dynaflex-sdk";
  const { bin } = JSON.parse(readFileSync(`${sdk}/package.json`, "utf8"));
  return new Promise<object>((resolve) => {
    execFile("node", [`${sdk}/${bin.dynaflex}`, ...parameters], (error, stdout, stderr) =>
      resolve({ status: error?.code ?? 0, stdout, stderr }),
    );
  });
}

await scenario("withoutPackage", async () => {
  renameSync("/node_modules/dbus-next", "/hidden");
  return dynaflex("list", "--ble").finally(() => renameSync("/hidden", "/node_modules/dbus-next"));
});
await scenario("withoutBus", () => failureOf(open()));
startBus();
await scenario("withoutDaemon", () => failureOf(open()));

const bluez = await startBlueZ();
await scenario("noReader", () => failureOf(open()));

const served = serveReader(bluez);
await served.register();
const device = simulator({ delays: 0 });
await served.switchOn(device);
await scenario("list", async () => ({ readers: await listReaders(), address: bluez.address }));

await scenario("unpaired", async () => {
  const failure = await failureOf(open().then((reader) => reader.collectPayment(SALE).finally(() => reader.close())));
  return { failure, writes: served.writes.length };
});
await scenario("pair", () => bluez.pair());

await scenario("payCommand", async () => {
  const result = await dynaflex("pay", "12.50", "--ble");
  return { ...result, arqcs: device.arqcs.map(({ bytes }) => toHex(bytes)), isConnected: await bluez.isConnected() };
});

await scenario("radioOff", async () => {
  const reader = await open();
  const sending = failureOf(
    reader.client.echo({ data: new Uint8Array(100) }).then(() => reader.sendFile(0x300, new Uint8Array(100_000))),
  );
  const before = served.writes.length;
  await vi.waitFor(() => served.writes[before + 5].size);
  await bluez.set(HOST, "Powered", false);
  const failures = [await sending, await failureOf(open())];
  // On the reader's side, BlueZ 5.66 uses freed memory 5 seconds after it has lost a link in the middle of a write.
  await served.switchOff(device);
  await bluez.restart();
  await served.register();
  await served.switchOn(device);
  await reader.reconnect();
  const { outcome } = await reader.collectPayment(SALE).finally(() => reader.close());
  return { failures, outcome };
});
device.unplug();

transportSuite(async (own) => {
  await served.switchOn(own);
  return { transport: ble({ name: NAME }), cut: () => served.switchOff(own), mend: () => served.switchOn(own) };
}, FILE_SIZE);
for (const [name, test] of Object.entries(tests)) await scenario(name, test);
await scenario("suite", async () => Object.keys(tests));

await scenario("writes", async () => ({
  largest: Math.max(...served.writes.map(({ size }) => size)),
  early: served.writes.filter(({ isEarly }) => isEarly).length,
}));
current = "exiting";
bluez.bus.disconnect();
