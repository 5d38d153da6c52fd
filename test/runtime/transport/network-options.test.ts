import { inspect } from "node:util";
import { afterEach, describe, expect, it, vi } from "vitest";
import { fromHex } from "../../../runtime/hex.js";
import { mqttInNode } from "../../../runtime/transport/mqtt/node.js";
import { readBaseTopic, readBroker as readOn, readPrefix } from "../../../runtime/transport/mqtt/options.js";
import { PacketSizeGuard } from "../../../runtime/transport/mqtt/packet-size.js";
import { serial } from "../../../toolkit/transports/serial.js";

const readBroker = (url, options) => readOn(url, options, mqttInNode);
const PEM = "-----BEGIN CERTIFICATE-----";

function refusal(work: () => unknown) {
  try {
    work();
  } catch (error) {
    return error;
  }
  throw new Error("It was accepted.");
}

afterEach(() => vi.unstubAllEnvs());

describe("a URL and its options", () => {
  it.each([
    "till:hunter2@broker",
    "http://till:hunter2@broker",
    "mqtt://till:hunter2@",
    "mqtt://till:hunter2/x@broker",
    "mqtt://hunter2:12/x@broker",
    "mqtt://hunter2:12#x@broker",
    "mqtt://till:hunter2@broker/shop/#",
  ])("refuses %s without repeating it", (url) => {
    const error = refusal(() => readBroker(url, {}));
    expect(error).toMatchObject({ code: "invalidValue", path: "url" });
    expect(inspect(error)).not.toContain("hunter2");
  });

  it.each([
    ["mqtt://broker", { ca: PEM }, "ca"],
    ["mqtts://broker", { ca: "certs/ca.pem" }, "ca"],
    ["mqtts://broker", { cert: PEM }, "key"],
    ["mqtts://broker", { key: PEM }, "cert"],
    ["mqtt://broker", { connectTimeoutMs: Number.NaN }, "connectTimeoutMs"],
    ["mqtt://broker", { keepAliveMs: -1 }, "keepAliveMs"],
  ])("refuses %s with %o", (url, options, path) => {
    expect(refusal(() => readBroker(url, options))).toMatchObject({ code: "invalidValue", path });
  });

  it("verifies certificates by default, and takes PEM as text or bytes", () => {
    const { tls } = readBroker("mqtts://broker", { ca: [PEM, Buffer.from(PEM)] });
    expect(tls).toMatchObject({ rejectUnauthorized: true, ca: [PEM, PEM] });
  });

  it("takes the base topic from an MQTT URL, but not from a WebSocket's", () => {
    expect(readBaseTopic(readBroker(" MQTT://broker:1884/Café 1/B5/\n", {}).topic)).toBe("Café 1/B5");
    expect(readBroker("wss://broker/mqtt", {}).topic).toBe("");
  });

  it.each(["", "shop/+", "shop/#", "shop/\u001b[2J"])("refuses the base topic %j", (topic) => {
    expect(refusal(() => readBaseTopic(topic))).toMatchObject({ code: "invalidValue", path: "topic" });
  });

  it("allows + in a prefix only as a whole level", () => {
    expect(readPrefix("acme/+/")).toBe("acme/+");
    for (const prefix of ["acme/#", "acme+"]) expect(() => readPrefix(prefix)).toThrow(/prefix/);
  });

  it("takes credentials from options, then the URL, then the environment", () => {
    vi.stubEnv("DYNAFLEX_MQTT_USERNAME", "env");
    vi.stubEnv("DYNAFLEX_MQTT_PASSWORD", "env secret");
    const given = { username: "option", password: "option secret" };
    expect(readBroker("mqtt://url:a%2Fb@broker", given).credentials()).toEqual(given);
    expect(readBroker("mqtt://url:a%2Fb@broker", {}).credentials()).toEqual({ username: "url", password: "a/b" });
    expect(readBroker("mqtt://broker", {}).credentials()).toEqual({ username: "env", password: "env secret" });
  });

  it("refuses a password with no user name", () => {
    expect(() => readBroker("mqtt://broker", { username: "", password: "x" }).credentials()).toThrow(/USERNAME/);
  });
});

describe("serial settings", () => {
  it.each([
    [{ path: " " }, "path"],
    [{ baudRate: 0 }, "baudRate"],
  ])("refuses %o", (change, path) => {
    const settings = { path: "COM3", baudRate: 9600, dataBits: 8, stopBits: 1, ...change } as const;
    expect(refusal(() => serial(settings.path, { baudRate: settings.baudRate }))).toMatchObject({
      code: "invalidValue",
      path,
    });
  });
});

describe("the MQTT packet size guard", () => {
  // A ping response, a packet of exactly 200 bytes that look like huge headers, then the header of one of 201.
  const stream = fromHex(`D000 30C801 ${"FF".repeat(200)} 30C901`);

  it.each([1, 2, 7, 1000])("refuses only the header that is over the limit, in chunks of %i", (step) => {
    const guard = new PacketSizeGuard(200);
    const allowed = stream.subarray(0, -1);
    for (let at = 0; at < allowed.length; at += step) expect(guard.accepts(allowed.subarray(at, at + step))).toBe(true);
    expect(guard.accepts(stream.subarray(-1))).toBe(false);
  });
});
