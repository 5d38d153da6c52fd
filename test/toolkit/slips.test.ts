import { describe, expect, it, onTestFinished } from "vitest";
import { generate, loadSchema } from "../../generator/index.js";
import { buildMessage } from "../../runtime/index.js";
import { meantBy } from "../../runtime/slips.js";
import { decryptBytes, TDES_TEST_BDK } from "../../toolkit/crypto/index.js";
import * as sdk from "../../toolkit/index.js";
import { record, replay } from "../../toolkit/replay/index.js";
import { simulator, testCards } from "../../toolkit/simulator/index.js";
import * as ble from "../../toolkit/transports/ble.js";
import * as mqtt from "../../toolkit/transports/mqtt.js";
import * as mqttInBrowser from "../../toolkit/transports/mqtt-browser.js";
import { serial } from "../../toolkit/transports/serial.js";
import * as usb from "../../toolkit/transports/usb.js";
import { webBluetooth } from "../../toolkit/transports/webbluetooth.js";
import * as webhid from "../../toolkit/transports/webhid.js";
import { webSerial } from "../../toolkit/transports/webserial.js";
import { webSocket } from "../../toolkit/transports/websocket.js";
import { webSocket as webSocketInBrowser } from "../../toolkit/transports/websocket-browser.js";

const RESET = sdk.fromHex("AA00810401071F0184021F01");
const SALE = {
  readers: { contact: true },
  options: 0,
  transaction: { transactionType: 0, amount: 1250, currencyCode: 840, currencyExponent: 2 },
};
/** A search that the check let through would stop at this, before it reached anything. */
const signal = AbortSignal.abort();
const hid = { devicesAsync: async () => [], getDevices: async () => [], requestDevice: async () => [] };

const slip = (meant: string) => ({
  code: expect.any(String),
  message: expect.stringContaining(`Did you mean ${meant}?`),
});
const failureOf = async (call: () => unknown) => {
  try {
    await call();
  } catch (error) {
    return error;
  }
};

async function connect() {
  const connection = await sdk.Connection.open(simulator());
  onTestFinished(() => connection.close());
  return new sdk.Client(connection);
}

describe("a near miss", () => {
  const NAMES = ["serialNumber", "path", "hid", "timeoutMs", "onProgress", "device"];

  it.each([
    ["serial", "serialNumber"],
    ["serial_number", "serialNumber"],
    ["seralNumbr", "serialNumber"],
    ["serialNo", "serialNumber"],
    ["paht", "path"],
    ["HID", "hid"],
    ["timeout", "timeoutMs"],
    ["progress", "onProgress"],
    ["devise", "device"],
  ])("is %s, for %s", (typed, meant) => expect(meantBy(typed, NAMES)).toBe(meant));

  it.each(["id", "vid", "label", "port", "productId", "timeoutSeconds", "deviceName", "", "s"])("is not %j", (typed) =>
    expect(meantBy(typed, NAMES)).toBeUndefined(),
  );
});

it.each([
  ["serialNumber", () => usb.usb({ serial: "X" })],
  ["hid", () => usb.listReaders({ HID: hid })],
  ["device", () => webhid.webhid({ devise: {} })],
  ["hid", () => webhid.listReaders({ HID: hid })],
  ["hid", () => webhid.requestReader({ HID: hid })],
  ["keepAliveMs", () => webSocket("ws://reader.invalid", { keepAlive: 0 })],
  ["connectTimeoutMs", () => webSocketInBrowser("ws://reader.invalid", { connectTimeout: 1 })],
  ["baudRate", () => serial("port", { baud: 9600 })],
  ["baudRate", () => webSerial({ port: {}, baudrate: 9600 })],
  ["username", () => mqtt.mqtt("mqtt://broker.invalid/a", { user: "till" })],
  ["topic", () => mqttInBrowser.mqtt("ws://broker.invalid/a", { topics: "a" })],
  ["listenMs", () => mqtt.discoverMqttReaders("mqtt://broker.invalid", { listen: 1, signal })],
  ["name", () => ble.ble({ nmae: "X" })],
  ["scanMs", () => ble.listReaders({ scan: 1, signal })],
  ["device", () => webBluetooth({ devise: {} })],
  ["connectTimeoutMs", () => sdk.bluetoothTransport(() => {}, { connectTimeout: 1 })],
  ["firstReference", () => sdk.Connection.open(simulator(), { firstRef: 1 })],
  ["timeoutSeconds", () => sdk.buildDisplayMessageRequest({ timeoutSecond: 5 })],
  ["parameters", () => sdk.buildDisplayMessageResponse({ params: RESET })],
  ["status", () => sdk.buildEchoResponse({}, 0, { stauts: 1 })],
  ["payload", () => buildMessage({ kind: "request", id: 1, reference: 0, payLoad: RESET })],
  ["dukpt", () => sdk.buildArqc({ macKsn: new Uint8Array(10), macEncryptionType: { dukp: true } })],
  ["serialNumber", () => simulator({ serial: "B512345" })],
  ["defect", () => simulator({ cardholder: { card: { ...testCards.visa, defekt: "brokenChip" } } })],
  ["detail", () => record(simulator(), () => {}, { details: "everything" })],
  ["protocol", () => record(simulator(), () => {}, { protocoll: sdk.protocol })],
  ["standIn", () => replay("", { standin: () => {} })],
  ["paddingSize", () => decryptBytes({ ciphertext: RESET, padding: 2 }, TDES_TEST_BDK)],
  ["cipher", () => decryptBytes({ ciphertext: RESET, ksn: RESET, encryptionType: { cypher: 1 } }, TDES_TEST_BDK)],
  ["protocol", () => sdk.decodeMessage(RESET, { protcol: sdk.protocol })],
  ["keepUnreadable", () => sdk.redactMessage(RESET, { keepUnredable: true })],
  ["style", () => sdk.messageSource(sdk.decodeMessage(RESET), { stlye: "builder" })],
  ["maxValueLength", () => sdk.formatTree(sdk.inspectMessage(RESET).tree, { maxValueLen: 9 })],
  ["overlays", () => generate({ overlay: "ours", check: true })],
  ["overlays", () => loadSchema({ overlay: "ours" })],
])("names %s at the call that misspells it (%#)", async (meant, call) => {
  expect(await failureOf(call)).toMatchObject(slip(meant));
});

it.each([
  ["disconnect", ({ connection }) => connection.on("disconnected", () => {})],
  ["close", ({ connection }) => connection.on("closed", () => {})],
  ["timeoutMs", ({ connection }) => connection.exchange(async () => {}, { timeout: 1 })],
  ["signal", ({ connection }) => connection.reconnect({ singal: signal })],
  ["onProgress", ({ connection }) => connection.exchange((line) => line.receiveFile({ progress() {} }))],
  ["timeoutSeconds", (client) => client.displayMessage({ timeoutSecond: 5 })],
  ["onSent", (client) => client.echo({}, { onSend() {} })],
  ["form", (client) => client.properties.get("SerialNumber", { from: "nested" })],
  ["DeviceInformationUpdate", (client) => client.on("DeviceInformation", () => {})],
])("names %s on an open connection", async (meant, call) => {
  const client = await connect();
  expect(await failureOf(() => call(client))).toMatchObject(slip(meant));
});

it("gives the path of a misspelt field inside another", async () => {
  const transaction = { ...SALE.transaction, amountOhter: 500 };
  expect(await failureOf(() => sdk.buildStartTransactionRequest({ ...SALE, transaction }))).toMatchObject({
    code: "invalidValue",
    path: "transaction.amountOhter",
    message: "transaction.amountOhter is not known here. Did you mean amountOther?",
  });
});

it.each([
  ["serialNumber", () => usb.usb("B5A1C3D")],
  ["baudRate", () => serial("port", 9600)],
  ["device", () => webhid.webhid(new EventTarget())],
  ["signal", async () => (await connect()).echo({}, signal)],
])("refuses a value in place of the options, and lists %s", async (name, call) => {
  const message = expect.stringMatching(`^options must be an object, with any of .*${name}`);
  expect(await failureOf(call)).toMatchObject({ code: "invalidValue", message });
});

it("lets the caller's own keys and events through, and a near miss beside the real name", async () => {
  const client = await connect();
  const transaction = { ...SALE.transaction, currency: "USD", orderId: 7 };
  expect(sdk.buildStartTransactionRequest({ ...SALE, transaction, till: 3 })).toEqual(
    sdk.buildStartTransactionRequest(SALE),
  );
  expect(usb.usb({ path: "a", productId: 0x2020, product: "DynaFlex", boot: false, serial: undefined })).toHaveProperty(
    "open",
  );
  expect(client.connection.on("ours", () => {})).toBeTypeOf("function");
  expect((await client.echo({ data: RESET }, { label: "ping", timeoutMs: 5000, timeout: 5 })).data).toEqual(RESET);
});
