import { afterEach, expect, it, onTestFinished, vi } from "vitest";
import { Connection, fromHex, toHex } from "../../../runtime/index.js";
import { isAbsence } from "../../../runtime/transport/absence.js";
import { echoCommand } from "../../../toolkit/index.js";
import { simulator } from "../../../toolkit/simulator/index.js";
import { webSerial } from "../../../toolkit/transports/webserial.js";
import { eventually, recordEvents } from "../../runtime/transport/recorded-events.js";
import { SerialPortStandIn } from "./simulated-serial.js";

afterEach(() => {
  vi.unstubAllGlobals();
  vi.useRealTimers();
});

const newPort = () => new SerialPortStandIn(simulator({ delays: 0 }));
const allow = (...ports: SerialPortStandIn[]) =>
  vi.stubGlobal("navigator", { serial: { getPorts: async () => ports } });

async function open(port: SerialPortStandIn) {
  const connection = await Connection.open(webSerial({ port }));
  onTestFinished(() => connection.close());
  return connection;
}

it("writes the vendor's frame at 115200 baud, and leaves the port closed", async () => {
  const port = newPort();
  const link = await webSerial({ port }).open(recordEvents().events);
  await link.send(fromHex("AA0081040101DF018406DF018102C0DB"));
  expect(toHex(Uint8Array.from(port.written))).toBe("C00000000010AA0081040101DF018406DF018102DBDCDBDDC0");
  expect(port.settings).toMatchObject({ baudRate: 115200, dataBits: 8, stopBits: 1, parity: "none" });
  await link.close();
  expect(port.settings).toBeUndefined();
});

it.each(["BreakError", "BufferOverrunError", "FramingError", "ParityError"])(
  "reports a %s and reads on",
  async (name) => {
    const port = newPort();
    const connection = await open(port);
    const reported = new Promise((resolve) => connection.on("error", resolve));
    port.fail(name);
    expect(await reported).toMatchObject({ code: "brokenFrame", message: expect.stringContaining(name) });
    expect((await connection.send(echoCommand, {})).status.code).toBe(0);
  },
);

it("refuses a second link to a port, and leaves the first open", async () => {
  vi.useFakeTimers();
  const port = newPort();
  await open(port);
  const second = open(port).catch((error) => error);
  await vi.advanceTimersByTimeAsync(9000);
  expect(await second).toMatchObject({ code: "openFailed", message: expect.stringContaining("Another Reader") });
  expect(port.settings).toBeDefined();
});

it("tells a port that another tab holds from one that is unplugged", async () => {
  const port = newPort();
  await port.open({});
  const held = await open(port).catch((error) => error);
  expect([held.code, held.message, isAbsence(held)]).toEqual([
    "openFailed",
    expect.stringContaining("other tab"),
    false,
  ]);
  allow();
  await expect(open(port)).rejects.toMatchObject({ code: "noReader" });
});

it.each([
  ["takes the new port of its adapter when that is plugged in again", [], undefined],
  ["does not guess if another adapter of that make was there", [newPort()], "severalReaders"],
])("%s", async (_, twins, code) => {
  const [port, returned] = [newPort(), newPort()];
  allow(port, ...twins);
  const connection = await open(port);
  port.reader.unplug();
  await eventually(() => expect(connection.isOpen).toBe(false));
  allow(returned);
  expect(await connection.reconnect().catch((error) => error.code)).toBe(code);
  expect(returned.settings !== undefined).toBe(code === undefined);
});

it.each([undefined, {}, { port: Promise.resolve() }, { port: "COM3" }])("refuses %j, and shows the call", (options) => {
  expect(() => webSerial(options as never)).toThrow(/`port` must be a SerialPort.*await navigator/);
});
