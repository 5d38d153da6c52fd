import { DynaFlexError } from "../../errors.js";
import { aborted } from "../carrier.js";
import { claim } from "../claim.js";
import { unlessAborted } from "../deadline.js";
import { invalid, readMilliseconds } from "../network-options.js";
import type { Transport } from "../transport.js";
import { explainRefusal, outOfReach } from "./errors.js";
import { nobleForm, type Peripheral } from "./noble.js";
import { Radio } from "./radio.js";
import {
  type BluetoothConnection,
  type BluetoothOptions,
  type BluetoothProfile,
  type BluetoothSession,
  gattTransport,
} from "./transport.js";

/** Which reader to open. With neither `name` nor `id`, it is the only one that is found. */
export interface BleOptions extends BluetoothOptions {
  /** The reader's whole name, such as "DF II Go-B603226", or the serial number that ends it. In either case. */
  name?: string;
  /** The reader's `id` from `listReaders()`, or its Bluetooth address. */
  id?: string;
  /** How long to look for the reader. It is part of `connectTimeoutMs`. Default 3,000. */
  scanMs?: number;
}

/** How to scan for readers. */
export interface BleScanOptions {
  /** How long to look. Default 3,000. */
  scanMs?: number;
  signal?: AbortSignal;
}

/** A reader that a scan found. */
export interface BleReader {
  /** Its address, without colons. On macOS it is a name that holds only on this computer. */
  id: string;
  name?: string;
  /** The strength of its signal, in dBm. A reader that Linux remembers but did not hear has none. */
  rssi?: number;
}

type Choice = Pick<BleOptions, "name" | "id">;

const SCAN_MS = 3000;

/** What is claimed for each reader, by ID. The system lets two links share a connection, and either can end it. */
const tokens = new Map<string, object>();

/** The readers within reach. None is connected to. */
export async function scanForReaders(profile: BluetoothProfile, options: BleScanOptions): Promise<BleReader[]> {
  const scanMs = readMilliseconds("scanMs", options.scanMs ?? SCAN_MS, 0);
  let radio: Radio | undefined;
  try {
    radio = await Radio.start(options.signal);
    const found = await radio.scan(profile.bluetoothService, scanMs, () => false);
    return found.map(describe).sort((one, other) => one.id.localeCompare(other.id));
  } catch (error) {
    throw options.signal?.aborted ? aborted("Looking for readers", options.signal) : error;
  } finally {
    radio?.stop();
  }
}

/** The transport to one reader through the system's Bluetooth stack. Once it has opened a reader, it opens no other. */
export function bleTransport(profile: BluetoothProfile, options: BleOptions): Transport {
  let choice = readChoice(options);
  const scanMs = readMilliseconds("scanMs", options.scanMs ?? SCAN_MS, 0);

  async function connect({ uuids, received, disconnected, signal }: BluetoothSession): Promise<BluetoothConnection> {
    const radio = await Radio.start(signal);
    let peripheral: Peripheral | undefined;
    let release: (() => void) | undefined;
    const close = async (): Promise<void> => (peripheral ? radio.hangUp(peripheral).finally(release) : radio.stop());
    try {
      const hasChoice = choice.id !== undefined || choice.name !== undefined;
      const found = choose(
        await radio.scan(uuids.service, scanMs, (one) => hasChoice && isChosen(describe(one), choice)),
        choice,
      );
      tokens.set(found.id, tokens.get(found.id) ?? {});
      release = await claim(tokens.get(found.id) as object, signal);
      peripheral = found;
      await unlessAborted(found.connectAsync(), radio.signal).catch((cause) => {
        throw explainRefusal(cause) ?? outOfReach(cause);
      });
      // When the radio goes off, noble says so only after this event.
      found.once("disconnect", () => queueMicrotask(() => disconnected(lossOf(radio))));
      radio.signal.addEventListener("abort", () => disconnected(lossOf(radio)));

      const wanted = [uuids.write, uuids.notify].map(nobleForm);
      const discovery = found.discoverSomeServicesAndCharacteristicsAsync([nobleForm(uuids.service)], wanted);
      const { characteristics } = await unlessAborted(discovery, radio.signal);
      const [fromHost, toHost] = wanted.map((uuid) => characteristics.find((one) => one.uuid === uuid));
      if (!fromHost || !toHost) throw new Error("it lacks a reader's characteristics");
      toHost.on("data", (value) => value && received(value));
      await unlessAborted(toHost.subscribeAsync(), radio.signal);
      choice = { id: found.id };
      return { write: (bytes) => fromHost.writeAsync(Buffer.from(bytes), false), close };
    } catch (error) {
      await close();
      throw error;
    }
  }
  return gattTransport(profile, connect, options);
}

/** A link that was up is `disconnected`, whatever the reason. */
function lossOf({ signal }: Radio): string | undefined {
  return signal.reason?.code === "bluetoothOff" ? "Bluetooth was switched off" : undefined;
}

/** A choice that was ignored would send a payment to whichever reader is near. */
function readChoice(options: BleOptions): Choice {
  if (typeof options !== "object" || !options) throw invalid("options", 'must be an object, as in ble({ name: "…" })');
  const { name, id } = options;
  for (const [key, value] of Object.entries({ name, id })) {
    if (value !== undefined && (typeof value !== "string" || value.trim() === "")) {
      throw invalid(key, "must be text, as listReaders() gives it");
    }
  }
  return { name, id };
}

/** Whether a reader has the name and the ID that a choice gives. */
export function isChosen(reader: BleReader, { name, id }: Choice): boolean {
  const [own, wanted] = [reader.name, name].map((text) => text?.trim().toUpperCase());
  const hasName = wanted === undefined || own === wanted || own?.endsWith(`-${wanted}`) === true;
  return hasName && (id === undefined || nobleForm(id) === nobleForm(reader.id));
}

function choose(found: Peripheral[], choice: Choice): Peripheral {
  const matches = found.filter((peripheral) => isChosen(describe(peripheral), choice));
  const heard = matches.filter(({ rssi }) => rssi);
  const candidates = heard.length > 0 ? heard : matches;
  if (candidates.length === 1) return candidates[0] as Peripheral;
  if (candidates.length > 1) {
    const problem = `${candidates.length} Bluetooth readers were found: ${list(candidates)}.`;
    throw new DynaFlexError("severalReaders", `${problem} Choose one by its name or ID.`);
  }
  const wanted = choice.name ?? choice.id;
  const others = found.length > 0 ? ` Found: ${list(found)}.` : "";
  const advice = "Check that it is on, awake, in range and not connected to another device.";
  const which = wanted === undefined ? "" : ` ${JSON.stringify(wanted)}`;
  throw new DynaFlexError("noReader", `No reader${which} was found over Bluetooth. ${advice}${others}`);
}

function describe({ id, rssi, advertisement }: Peripheral): BleReader {
  // The reader pads its name with zeros.
  const name = advertisement.localName?.split("\0")[0];
  return { id, ...(name ? { name } : {}), ...(rssi ? { rssi } : {}) };
}

/** Names are quoted, since anyone in range can choose one. */
function list(peripherals: Peripheral[]): string {
  return peripherals
    .map(describe)
    .map(({ id, name }) => (name ? `${JSON.stringify(name)} (${id})` : id))
    .join(", ");
}
