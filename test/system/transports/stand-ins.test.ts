import { describe, onTestFinished } from "vitest";
import { deviceConstants } from "../../../generated/devices.js";
import { webBluetoothTransport } from "../../../runtime/transport/bluetooth/browser.js";
import type { Transport } from "../../../toolkit/index.js";
import type { Simulator } from "../../../toolkit/simulator/index.js";
import { serveWebSocket } from "../../../toolkit/simulator/server.js";
import { ble } from "../../../toolkit/transports/ble.js";
import { usb } from "../../../toolkit/transports/usb.js";
import { webhid } from "../../../toolkit/transports/webhid.js";
import { webSerial } from "../../../toolkit/transports/webserial.js";
import { webSocket } from "../../../toolkit/transports/websocket.js";
import { simulatedBluetoothDevice, simulateNoble } from "../../toolkit/transports/simulated-bluetooth.js";
import { simulatedNodeHid, simulatedWebHid } from "../../toolkit/transports/simulated-hid.js";
import { SerialPortStandIn } from "../../toolkit/transports/simulated-serial.js";
import { poweredRig, transportSuite } from "../../toolkit/transports/transport-suite.js";

const transports: Record<string, (device: Simulator) => Transport | Promise<Transport>> = {
  "the simulator's HID": (device) => device,
  USB: (device) => usb({ hid: simulatedNodeHid(device) }),
  WebHID: (device) => webhid({ hid: simulatedWebHid(device) }),
  "Web Serial": (device) => webSerial({ port: new SerialPortStandIn(device) }),
  // Without the half second that each opening waits.
  "Web Bluetooth": (device) =>
    webBluetoothTransport({ ...deviceConstants, bluetoothSettleMs: 0 }, { device: simulatedBluetoothDevice(device) }),
  "Bluetooth in Node"(device) {
    simulateNoble({ reader: device, id: "00aa01000001" });
    return ble({ scanMs: 0 });
  },
  async WebSocket(device) {
    const { url, close } = await serveWebSocket(device);
    onTestFinished(close);
    return webSocket(url);
  },
};

describe.each(Object.entries(transports))("over %s", (_, connect) => {
  transportSuite(async (device) => poweredRig(device, await connect(device)), 70_000);
});
