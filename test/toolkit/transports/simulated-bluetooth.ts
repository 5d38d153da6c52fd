import { EventEmitter } from "node:events";
import { onTestFinished, vi } from "vitest";
import * as nobleLoader from "../../../runtime/transport/bluetooth/noble.js";
import type { Attachment, Simulator } from "../../../toolkit/simulator/index.js";

// From the manual, not from the schema.
export const SERVICE = "0cba14b7-ff24-47b0-be09-26440538530c";
export const FROM_HOST = "47f05ffa-5909-4969-bc57-250d47e874e5";
export const TO_HOST = "fed49118-c7e2-4a61-9ed5-e6dd65c3071b";

/**
 * A `BluetoothDevice` as the Web Bluetooth specification has it: it outlasts its connections, its characteristics do
 * not, and `disconnect()` fires the same event as a loss.
 */
export function simulatedBluetoothDevice(reader: Simulator) {
  let attachment: Attachment | undefined;
  const gatt = {
    connected: false,
    async connect() {
      if (!reader.isOnline) throw new DOMException("Bluetooth Device is no longer in range.", "NetworkError");
      gatt.connected = true;
    },
    disconnect() {
      if (!gatt.connected) return;
      gatt.connected = false;
      attachment?.detach();
      attachment = undefined;
      queueMicrotask(() => device.dispatchEvent(new Event("gattserverdisconnected")));
    },
    async getPrimaryService(uuid: string) {
      if (!gatt.connected) throw new DOMException("GATT Server is disconnected.", "NetworkError");
      if (uuid !== SERVICE) throw new DOMException("No Services matching UUID.", "NotFoundError");
      return { getCharacteristic: async (wanted: string) => characteristic(wanted) };
    },
  };
  const device = Object.assign(new EventTarget(), { id: "x", gatt, refusal: undefined as Error | undefined });

  function characteristic(uuid: string) {
    const target = Object.assign(new EventTarget(), {
      value: undefined as DataView | undefined,
      async startNotifications() {
        if (uuid !== TO_HOST) throw new DOMException("GATT Error: Not supported.", "NotSupportedError");
        attachment = reader.attachBluetooth({
          report(bytes) {
            target.value = new DataView(Uint8Array.of(0, ...bytes).buffer, 1);
            target.dispatchEvent(new Event("characteristicvaluechanged"));
          },
          dropped: gatt.disconnect,
        });
      },
      async writeValueWithResponse(value: Uint8Array) {
        if (device.refusal) throw device.refusal;
        if (uuid !== FROM_HOST || value.length > 244) throw new DOMException("Not supported.", "NotSupportedError");
        if (!attachment) throw new DOMException("GATT Server is disconnected.", "NetworkError");
        attachment.receive(value);
      },
    });
    return target;
  }
  return device;
}

interface Neighbour {
  reader: Simulator;
  id: string;
  name?: string;
  rssi?: number;
  service?: string;
}

const short = (uuid: string) => uuid.replaceAll("-", "");

function peripheralOf({ reader, id, name, rssi = -60, service = SERVICE }: Neighbour) {
  let attachment: Attachment | undefined;
  const toHost = Object.assign(new EventEmitter(), {
    uuid: short(TO_HOST),
    async subscribeAsync() {
      attachment = reader.attachBluetooth({
        report: (bytes) => toHost.emit("data", Buffer.from(bytes)),
        dropped: hangUp,
      });
    },
  });
  const fromHost = { uuid: short(FROM_HOST), writeAsync: async (value: Buffer) => attachment?.receive(value) };
  const peripheral = Object.assign(new EventEmitter(), {
    id,
    rssi,
    state: "disconnected",
    advertisement: { localName: name, serviceUuids: [short(service)] },
    async connectAsync() {
      peripheral.state = "connected";
    },
    disconnectAsync: async () => hangUp(),
    discoverSomeServicesAndCharacteristicsAsync: async () => ({ characteristics: [toHost, fromHost] }),
  });
  function hangUp() {
    attachment?.detach();
    peripheral.state = "disconnected";
    peripheral.emit("disconnect");
  }
  return peripheral;
}

/** Puts a stand-in in the place of @stoprocent/noble for one test. `running` counts those that were not stopped. */
export function simulateNoble(...neighbours: Neighbour[]) {
  const system = { neighbours, state: "poweredOn", running: 0, scanRefusal: "" };
  function withBindings() {
    system.running++;
    const noble = Object.assign(new EventEmitter(), {
      state: system.state,
      _bindings: new EventEmitter(),
      async startScanningAsync() {
        if (system.scanRefusal) {
          // As on Linux: only the binding says so, and the promise never settles.
          noble._bindings.emit("warning", `startScanning failed: ${system.scanRefusal}`);
          await new Promise(() => {});
        }
        for (const one of system.neighbours) if (one.reader.isOnline) noble.emit("discover", peripheralOf(one));
      },
      async stopScanningAsync() {},
      stop: () => void system.running--,
    });
    return noble;
  }
  const spy = vi.spyOn(nobleLoader, "loadNoble").mockResolvedValue({ withBindings } as never);
  onTestFinished(() => spy.mockRestore());
  return system;
}
