import { afterEach, beforeEach, describe, expect, it, vi } from "vitest";
import { Connection, fromHex, toHex } from "../../../runtime/index.js";
import { type BluetoothSession, bluetoothTransport, echoCommand, FileId, Reader } from "../../../toolkit/index.js";
import { simulator } from "../../../toolkit/simulator/index.js";
import { ble, listReaders } from "../../../toolkit/transports/ble.js";
import { requestReader, webBluetooth } from "../../../toolkit/transports/webbluetooth.js";
import { recordEvents } from "../../runtime/transport/recorded-events.js";
import { FROM_HOST, SERVICE, simulatedBluetoothDevice, simulateNoble, TO_HOST } from "./simulated-bluetooth.js";

const SALE = { amount: 1250, currency: "USD" };
const failure = (code: string, message: RegExp) => ({ code, message: expect.stringMatching(message) });

beforeEach(() => void vi.useFakeTimers());
afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

/** The promise's value or error, once nine seconds have passed. */
async function outcome<T>(promise: Promise<T>) {
  const settled = promise.catch((error) => error);
  await vi.advanceTimersByTimeAsync(9000);
  return settled as Promise<T>;
}

describe("a transport from a function that connects", () => {
  async function open() {
    const seen = recordEvents();
    const connection = { write: vi.fn(async (_: Uint8Array) => {}), close: vi.fn() };
    const connect = vi.fn(async (_: BluetoothSession) => connection);
    const link = await bluetoothTransport(connect).open(seen.events);
    return { ...connection, seen, link, session: connect.mock.calls[0][0] };
  }

  it("gives the function the manual's UUIDs, and frames both ways", async () => {
    const { link, write, session, seen } = await open();
    expect(session.uuids).toEqual({ service: SERVICE, write: FROM_HOST, notify: TO_HOST });
    await link.send(fromHex("AA00810401121F0184021F01"));
    expect(write.mock.calls.map(([bytes]) => toHex(bytes))).toEqual(["0000000000000CAA00810401121F0184021F01"]);
    for (const packet of ["0000 00 00000003 AA00", "0001 81"]) session.received(fromHex(packet));
    expect(seen.messages).toEqual(["AA0081"]);
  });

  it("waits for each write before the next", async () => {
    const { link, write } = await open();
    write.mockReturnValue(new Promise(() => {}));
    void link.send(new Uint8Array(500));
    await vi.advanceTimersByTimeAsync(1000);
    expect(write).toHaveBeenCalledOnce();
  });

  it("hands over the part of a message that a lost link cut off, and closes once", async () => {
    const { link, session, seen, close } = await open();
    session.received(fromHex("0000 00 00000003 AA00"));
    session.disconnected();
    session.disconnected();
    await link.close();
    expect([seen.errors, seen.closed]).toMatchObject([[{ bytes: fromHex("AA00") }], [{ code: "disconnected" }]]);
    expect(close).toHaveBeenCalledOnce();
  });

  it("takes silence for a reader that is away, and closes a connection that is made too late", async () => {
    const close = vi.fn();
    const late = () => new Promise<never>((resolve) => setTimeout(resolve, 20_000, { close }));
    const opening = bluetoothTransport(late, { connectTimeoutMs: 100 }).open(recordEvents().events);
    expect(await outcome(opening)).toMatchObject(failure("noReader", /in range/));
    await vi.advanceTimersByTimeAsync(20_000);
    expect(close).toHaveBeenCalledOnce();
  });

  it.each([
    "GATT Error: Not paired.",
    "GATT operation not authorized.",
    "Authentication is insufficient.",
    "Encryption is insufficient.",
    "Peer removed pairing information",
  ])("says how to pair when a write fails with %j", async (text) => {
    const { link, write } = await open();
    write.mockRejectedValue(new Error(text));
    expect(await outcome(link.send(fromHex("AA00")))).toMatchObject(failure("notPaired", /Bluetooth settings/));
  });

  it.each([
    ["mentions pairing when the reader hangs up at the first write", 0, true],
    ["does not once a write has worked", 1, false],
  ])("%s", async (_, earlier, mentions) => {
    const { link, write, session } = await open();
    if (earlier) await link.send(fromHex("AA00"));
    write.mockImplementation(async () => session.disconnected());
    const error = await outcome(link.send(fromHex("AA00")));
    expect([error.code, /may not be paired/.test(error.message)]).toEqual(["disconnected", mentions]);
  });

  it("stops an aborted file in mid-message, and the next request gets through", async () => {
    const device = simulator({ delays: 0 });
    const before = device.getFile(FileId.EmvCaKeys);
    const reader = await outcome(Reader.open(webBluetooth({ device: simulatedBluetoothDevice(device) })));
    const stop = new AbortController();
    const options = { signal: stop.signal, onProgress: () => stop.abort() };
    const sending = reader.sendFile(FileId.EmvCaKeys, new Uint8Array(5000), options);
    expect(await outcome(sending)).toMatchObject({ code: "aborted" });
    expect(await outcome(reader.collectPayment(SALE))).toMatchObject({ outcome: "cardRead" });
    expect(device.getFile(FileId.EmvCaKeys)).toEqual(before);
  });
});

describe("Web Bluetooth", () => {
  function browser(requestDevice: (options: object) => unknown) {
    vi.stubGlobal("navigator", { bluetooth: { requestDevice } });
  }

  it("opens the chooser on the reader's service", async () => {
    browser(async (options) => options);
    expect(await requestReader()).toEqual({ filters: [{ services: [SERVICE] }] });
  });

  it.each([
    ["NotFoundError", "User cancelled the requestDevice() chooser.", "noReader"],
    ["NotFoundError", "Bluetooth adapter not available.", "bluetoothOff"],
    ["NotFoundError", "Web Bluetooth API globally disabled.", "permissionDenied"],
    ["SecurityError", "Must be handling a user gesture to show a permission request.", "permissionDenied"],
  ])("takes the chooser's %s %j for %s", async (name, message, code) => {
    browser(() => Promise.reject(new DOMException(message, name)));
    await expect(requestReader()).rejects.toMatchObject({ code });
  });

  it("says which browsers have it, and what `device` must be", async () => {
    vi.stubGlobal("navigator", {});
    await expect(requestReader()).rejects.toMatchObject(failure("unsupported", /Chrome/));
    expect(() => webBluetooth({ device: Promise.resolve() } as never)).toThrow(/await requestReader/);
  });

  it("gives noReader for a reader that is out of range", async () => {
    const reader = simulator();
    reader.unplug();
    const opening = Reader.open(webBluetooth({ device: simulatedBluetoothDevice(reader) }));
    expect(await outcome(opening)).toMatchObject(failure("noReader", /in range/));
  });

  it("lets a second link wait for the first, and outlive the event of the first one's disconnection", async () => {
    const device = simulatedBluetoothDevice(simulator({ delays: 0 }));
    void Reader.open(webBluetooth({ device })).then((first) => first.close());
    const second = await outcome(Reader.open(webBluetooth({ device })));
    device.dispatchEvent(new Event("gattserverdisconnected"));
    expect(await outcome(second.collectPayment(SALE))).toMatchObject({ outcome: "cardRead" });
    expect(await outcome(Reader.open(webBluetooth({ device })))).toMatchObject(failure("openFailed", /Another Reader/));
    expect(second.isConnected).toBe(true);
  });

  it("disconnects from a reader that answers after the opening was given up", async () => {
    const device = simulatedBluetoothDevice(simulator());
    const { connect } = device.gatt;
    device.gatt.connect = () => new Promise((resolve) => setTimeout(resolve, 5000)).then(connect);
    expect(await outcome(Reader.open(webBluetooth({ device }), { timeoutMs: 100 }))).toMatchObject({ code: "timeout" });
    expect(device.gatt.connected).toBe(false);
  });

  it("rejects a payment with notPaired, without a card", async () => {
    const device = simulatedBluetoothDevice(simulator({ delays: 0 }));
    device.refusal = new DOMException("GATT Error: Not paired.", "SecurityError");
    const reader = await outcome(Reader.open(webBluetooth({ device })));
    expect(await outcome(reader.collectPayment(SALE))).toMatchObject({ code: "notPaired" });
  });
});

it("the simulator drops its Bluetooth host when told to, and no other", async () => {
  const device = simulator({ model: "DynaFlexIIGo", features: { bluetoothLe: true } });
  const wired = await outcome(Reader.open(device));
  const wireless = await outcome(Reader.open(webBluetooth({ device: simulatedBluetoothDevice(device) })));
  expect(await outcome(wireless.client.terminateBluetoothConnection())).toMatchObject({ status: { code: 0 } });
  expect([wired.isConnected, wireless.isConnected]).toEqual([true, false]);
});

describe("Bluetooth in Node", () => {
  function shop() {
    const [one, two] = [1, 2].map((n) => ({
      reader: simulator({ delays: 0 }),
      id: `00aa0100000${n}`,
      name: `DF II Go-B00000${n}\0\0`,
    }));
    const speaker = { reader: simulator(), id: "00aa01000003", service: "110b" };
    return { one, two, system: simulateNoble(two, speaker, one) };
  }

  it("lists readers alone, and gives no signal for one that is only remembered", async () => {
    const { two, system } = shop();
    Object.assign(two, { rssi: 0 });
    expect(await outcome(listReaders())).toEqual([
      { id: "00aa01000001", name: "DF II Go-B000001", rssi: -60 },
      { id: "00aa01000002", name: "DF II Go-B000002" },
    ]);
    expect(system.running).toBe(0);
  });

  it.each([{ name: "df ii go-b000001 " }, { name: "B000001" }, { id: "00:AA:01:00:00:01" }])(
    "opens %j",
    async (choice) => {
      const { one, system } = shop();
      const reader = await outcome(Reader.open(ble(choice)));
      await outcome(reader.collectPayment(SALE));
      await outcome(reader.close());
      expect([one.reader.arqcs.length, system.running]).toEqual([1, 0]);
    },
  );

  it("does not guess among several, nor take a part of a name", async () => {
    const { system } = shop();
    expect(await outcome(Reader.open(ble()))).toMatchObject(failure("severalReaders", /B000002.*B000001/));
    expect(await outcome(Reader.open(ble({ name: "001" })))).toMatchObject(failure("noReader", /"001".*B000001/));
    for (const options of ["B000001", { name: "" }, { id: 7 }]) expect(() => ble(options as never)).toThrow(/must be/);
    expect(system.running).toBe(0);
  });

  it("comes back only to the reader that it opened, and keeps a second link off it", async () => {
    const { one, two } = shop();
    two.reader.unplug();
    const connection = await outcome(Connection.open(ble()));
    expect(await outcome(Connection.open(ble()))).toMatchObject(failure("openFailed", /Another Reader/));
    one.reader.unplug();
    two.reader.plugIn();
    expect(await outcome(connection.reconnect())).toMatchObject({ code: "noReader" });
    one.reader.plugIn();
    await outcome(connection.reconnect());
    expect(await outcome(connection.send(echoCommand, {}))).toMatchObject({ status: { code: 0 } });
    await outcome(connection.close());
  });

  it.each([
    ["poweredOff", failure("bluetoothOff", /Switch it on/)],
    ["unsupported", failure("bluetoothOff", /adapter/)],
    ["unauthorized", failure("permissionDenied", /privacy settings/)],
  ])("says what to do about a radio that is %s", async (state, expected) => {
    const system = Object.assign(simulateNoble(), { state });
    expect([await outcome(Reader.open(ble())), await outcome(listReaders())]).toMatchObject([expected, expected]);
    expect(system.running).toBe(0);
  });

  it.each([
    ["Resource Not Ready", failure("bluetoothOff", /Resource Not Ready/)],
    ["Rejected send message, 2 matched rules", failure("permissionDenied", /group bluetooth/)],
  ])("ends a scan that the system refuses with %j", async (scanRefusal, expected) => {
    const system = Object.assign(simulateNoble(), { scanRefusal });
    expect([await outcome(Reader.open(ble())), await outcome(listReaders())]).toMatchObject([expected, expected]);
    expect(system.running).toBe(0);
  });

  it("stops the radio when a scan is aborted", async () => {
    const { system } = shop();
    const stop = new AbortController();
    setTimeout(() => stop.abort(), 100);
    expect(await outcome(listReaders({ signal: stop.signal }))).toMatchObject({ code: "aborted" });
    expect(system.running).toBe(0);
  });
});
