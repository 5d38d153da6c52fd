import { DynaFlexError } from "../../errors.js";
import { claim, isClaimed } from "../claim.js";
import { pause, unlessAborted } from "../deadline.js";
import { invalid } from "../network-options.js";
import type { Transport } from "../transport.js";
import { explainRefusal, outOfReach, radioOff, reasonOf } from "./errors.js";
import {
  type BluetoothConnection,
  type BluetoothOptions,
  type BluetoothProfile,
  type BluetoothSession,
  gattTransport,
} from "./transport.js";

/** The part of the browser's `BluetoothDevice` that the SDK uses. */
export interface WebBluetoothDevice extends EventTarget {
  readonly id: string;
  readonly name?: string | undefined;
  readonly gatt?: {
    readonly connected: boolean;
    connect(): Promise<unknown>;
    disconnect(): void;
    getPrimaryService(uuid: string): Promise<{
      getCharacteristic(uuid: string): Promise<
        EventTarget & {
          readonly value?: DataView | undefined;
          startNotifications(): Promise<unknown>;
          writeValueWithResponse(value: Uint8Array<ArrayBuffer>): Promise<void>;
        }
      >;
    }>;
  };
}

export interface WebBluetoothOptions extends BluetoothOptions {
  /** The reader to use, from `requestReader()`. */
  device: WebBluetoothDevice;
}

interface WebBluetooth {
  requestDevice(options: { filters: { services: string[] }[] }): Promise<WebBluetoothDevice>;
}

const NO_ADAPTER = /adapter|low energy not available/i;

/** Shows the browser's chooser. */
export async function askForReader({ bluetoothService }: BluetoothProfile): Promise<WebBluetoothDevice> {
  const { bluetooth } = (globalThis.navigator ?? {}) as { bluetooth?: WebBluetooth };
  if (!bluetooth) {
    throw new DynaFlexError(
      "unsupported",
      "Web Bluetooth needs Chrome or Edge, and https or localhost. Safari has none.",
    );
  }
  return bluetooth.requestDevice({ filters: [{ services: [bluetoothService] }] }).catch((cause: Error) => {
    if (NO_ADAPTER.test(cause.message)) throw radioOff(cause);
    // Chrome gives this name also where Web Bluetooth is disabled or blocked.
    if (cause.name === "NotFoundError" && !/disabled|denied|permission/i.test(cause.message)) {
      throw new DynaFlexError("noReader", "No reader was chosen.", { cause });
    }
    const advice = "Ask from a click, on a page that may use Bluetooth.";
    throw new DynaFlexError("permissionDenied", `The browser refused to ask: ${reasonOf(cause)}. ${advice}`, { cause });
  });
}

/** The transport to one reader through Web Bluetooth. A device outlasts its connections, so no chooser is needed again. */
export function webBluetoothTransport(profile: BluetoothProfile, options: WebBluetoothOptions): Transport {
  const device = options?.device;
  const gatt = device?.gatt;
  if (!gatt)
    throw invalid("device", "must be a BluetoothDevice, as in webBluetooth({ device: await requestReader() })");

  const connect = async (session: BluetoothSession): Promise<BluetoothConnection> => {
    const { uuids, signal } = session;
    const release = await claim(device, signal);
    const listening = new AbortController();
    function close(): void {
      listening.abort();
      // This also ends an attempt to connect, and the notifications.
      gatt?.disconnect();
      release();
    }

    try {
      const connecting = gatt.connect();
      // Not every browser stops connecting when told to.
      connecting.then(() => isClaimed(device) || gatt.disconnect(), noop);
      await unlessAborted(connecting, signal).catch((cause) => Promise.reject(explainConnectFailure(cause)));
      // An earlier link's own disconnection fires this event too, and may do so late.
      device.addEventListener("gattserverdisconnected", () => gatt.connected || session.disconnected(), listening);
      await pause(profile.bluetoothSettleMs, signal);
      const service = await unlessAborted(gatt.getPrimaryService(uuids.service), signal);
      const fromHost = await unlessAborted(service.getCharacteristic(uuids.write), signal);
      const toHost = await unlessAborted(service.getCharacteristic(uuids.notify), signal);
      const onValue = (): void => {
        const { value } = toHost;
        if (value) session.received(new Uint8Array(value.buffer, value.byteOffset, value.byteLength));
      };
      toHost.addEventListener("characteristicvaluechanged", onValue, listening);
      await unlessAborted(toHost.startNotifications(), signal);
      return { write: (bytes) => fromHost.writeValueWithResponse(bytes), close };
    } catch (error) {
      close();
      throw error;
    }
  };
  return gattTransport(profile, connect, options);
}

function explainConnectFailure(cause: Error): Error {
  if (NO_ADAPTER.test(cause.message)) return radioOff(cause);
  return explainRefusal(cause) ?? (cause.name === "NetworkError" ? outOfReach(cause) : cause);
}

function noop(): void {}
