import { describe } from "vitest";
import { mqtt } from "../../../toolkit/transports/mqtt.js";
import { serial } from "../../../toolkit/transports/serial.js";
import { transportSuite } from "../../toolkit/transports/transport-suite.js";
import { bridgeMqtt, bridgeSerial } from "./bridges.js";
import { startBroker } from "./mosquitto.js";
import { lacks } from "./processes.js";

const NEARLY_THE_LARGEST_FILE = 3_990_000;

describe.skipIf(lacks("socat"))("over serial", () => {
  transportSuite(async (device) => {
    const bridge = await bridgeSerial(device);
    return { ...bridge, transport: serial(bridge.path) };
  }, NEARLY_THE_LARGEST_FILE);
});

describe.skipIf(lacks("mosquitto"))("over MQTT", () => {
  transportSuite(async (device) => {
    const { url } = await startBroker();
    await bridgeMqtt(device, url, "shop/B1");
    async function mend() {
      device.plugIn();
      await bridgeMqtt(device, url, "shop/B1");
    }
    return { transport: mqtt(`${url}/shop/B1`), cut: () => device.unplug(), mend };
  }, NEARLY_THE_LARGEST_FILE);
});
