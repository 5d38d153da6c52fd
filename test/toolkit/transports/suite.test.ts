import { describe, onTestFinished } from "vitest";
import type { Transport } from "../../../toolkit/index.js";
import type { Simulator } from "../../../toolkit/simulator/index.js";
import { serveWebSocket } from "../../../toolkit/simulator/server.js";
import { usb } from "../../../toolkit/transports/usb.js";
import { webhid } from "../../../toolkit/transports/webhid.js";
import { webSocket } from "../../../toolkit/transports/websocket.js";
import { simulatedNodeHid, simulatedWebHid } from "./simulated-hid.js";
import { poweredRig, transportSuite } from "./transport-suite.js";

const transports: Record<string, (device: Simulator) => Transport | Promise<Transport>> = {
  "the simulator's HID": (device) => device,
  USB: (device) => usb({ hid: simulatedNodeHid(device) }),
  WebHID: (device) => webhid({ hid: simulatedWebHid(device) }),
  async WebSocket(device) {
    const { url, close } = await serveWebSocket(device);
    onTestFinished(close);
    return webSocket(url);
  },
};

describe.each(Object.entries(transports))("over %s", (_, connect) => {
  transportSuite(async (device) => poweredRig(device, await connect(device)), 70_000);
});
