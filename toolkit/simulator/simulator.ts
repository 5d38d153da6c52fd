import { DynaFlexError } from "../../runtime/errors.js";
import type { Protocol } from "../../runtime/protocol.js";
import { type HidDevice, hidLink } from "../../runtime/transport/hid-link.js";
import type { Link, Transport } from "../../runtime/transport/transport.js";
import type { BuiltInProtocol } from "../protocol/option.js";
import type { Cardholder } from "./cardholder/cardholder.js";
import { customHandlers } from "./commands/custom.js";
import { handlerTable } from "./commands/table.js";
import { Device } from "./device.js";
import type { IssuedArqc, SimulatorEvents } from "./events.js";
import { BluetoothLine } from "./link/bluetooth-line.js";
import type { Faults } from "./link/faults.js";
import { SimulatedHidDevice } from "./link/hid-device.js";
import { HidLine } from "./link/hid-line.js";
import { type Attachment, Line, type MessageHost } from "./link/line.js";
import type { ReportHost } from "./link/packet-line.js";
import { checkChoice, checkNumber, refuseOption } from "./option-checks.js";
import { type SimulatorOptions, settingsOf } from "./options.js";
import type { FirmwareStep } from "./parts/firmware-store.js";
import { type LocalSale, startLocalSale } from "./payment/local-start.js";

/** A simulated reader: a transport to open, and the controls of everything around the reader. */
export interface Simulator extends Transport {
  readonly serialNumber: string;
  readonly cardholder: Cardholder;
  readonly faults: Faults;
  /** What the screen shows. A sale's last message stays until the card is taken. It is empty on a model without one. */
  readonly displayText: string;
  /** The last 4,096 ARQCs that the reader made, oldest first. */
  readonly arqcs: readonly IssuedArqc[];
  /** False while it is unplugged or resetting, when opening or attaching fails with `noReader`. */
  readonly isOnline: boolean;
  /** Whether a transaction or another long operation is running. */
  readonly isBusy: boolean;
  /** Listens until the function that it returns is called. */
  on<Name extends keyof SimulatorEvents>(name: Name, listener: (value: SimulatorEvents[Name]) => void): () => void;
  /** Cuts the link and the power. It leaves no timer behind, so it also serves to clean up. */
  unplug(): void;
  plugIn(): void;
  /**
   * Drops every host and is back after `delays.reset`. Like an unplug it loses the transaction, the subscriptions and
   * the signature, and keeps properties and files.
   */
  reset(): void;
  /** Drops every host, while the reader keeps running and can be opened again at once. */
  disconnect(): void;
  /**
   * Starts a sale on the reader itself (Local Start), which the cardholder then pays. The property `Mode1BSwitch` must
   * be `Mode1B`, and the reader idle.
   */
  startSale(sale: LocalSale): void;
  /** Sends the warning that precedes the daily reset. That happens only when you call `reset()`. */
  warnOfReset(): void;
  /** Warns at 15 percent and reports 100. At 5 or less the reader refuses transactions and firmware. */
  setBattery(percent: number): void;
  /** Makes the next load or commit of firmware report a failure. Otherwise any image passes, and is up to date the second time. */
  failFirmware(step: FirmwareStep): void;
  /** The reader's copy of a file. It starts with four small EMV files, and takes 64 more from a host. */
  getFile(fileId: number): Uint8Array | undefined;
  setFile(fileId: number, data: Uint8Array): void;
  /** Sends any bytes to every host as one message, whatever its subscriptions. */
  inject(message: Uint8Array): void;
  /**
   * Attaches a host that moves whole messages, such as a WebSocket server. Several hosts may be attached: a response
   * goes to the one that asked, and a notification to all that are subscribed.
   */
  attach(host: MessageHost): Attachment;
  /** Attaches a host that moves 64-byte reports, such as a USB gadget. */
  attachHid(host: ReportHost): Attachment;
  /** Attaches a host that moves the values of the two Bluetooth LE characteristics, such as a GATT server. */
  attachBluetooth(host: ReportHost): Attachment;
  /** Opens a handle that behaves as node-hid's does. */
  openHidDevice(): HidDevice;
}

/** Makes a simulated reader. Open it like any other transport: `Reader.open(simulator())`. */
export function simulator<P extends Protocol = BuiltInProtocol>(options: SimulatorOptions<P> = {}): Simulator {
  const settings = settingsOf(options);
  const device = new Device(settings, handlerTable(customHandlers(settings)));
  const { parts } = device;
  const attachHid = (host: ReportHost): Attachment => device.attach(new HidLine(device, host));
  const openHidDevice = (): HidDevice => new SimulatedHidDevice(attachHid);
  return {
    serialNumber: settings.serialNumber,
    cardholder: parts.cardholder,
    faults: device.faults,
    get displayText(): string {
      return parts.display.text;
    },
    get arqcs(): readonly IssuedArqc[] {
      return [...parts.vault.issued];
    },
    get isOnline(): boolean {
      return device.isOnline;
    },
    get isBusy(): boolean {
      return parts.activity.operation !== undefined;
    },
    async open(events, { signal } = {}): Promise<Link> {
      if (signal?.aborted) throw new DynaFlexError("aborted", "Opening was aborted.", { cause: signal.reason });
      return hidLink(openHidDevice(), events);
    },
    on: (name, listener) => device.events.on(name, listener),
    unplug: () => device.interrupt("unplug"),
    plugIn: () => device.plugIn(),
    reset: () => device.interrupt("reset"),
    disconnect: () => device.interrupt("disconnect"),
    startSale: (sale) => startLocalSale(parts, sale),
    warnOfReset: () => parts.deviceEvents.warnOfReset(),
    setBattery(percent): void {
      if (!settings.features.has("battery")) refuseOption("features.battery", "true for a reader whose battery is set");
      checkNumber("percent", percent, 100);
      parts.deviceEvents.setBattery(percent);
    },
    failFirmware(step): void {
      checkChoice("step", step, ["load", "commit"]);
      parts.firmware.failing.add(step);
    },
    getFile: (fileId) => parts.files.stored.get(fileId)?.data.slice(),
    setFile: (fileId, data) => parts.files.put(fileId, data),
    inject(message): void {
      for (const line of device.hosts.lines) line.send(new Uint8Array(message), { kind: "notification", toHost: true });
    },
    attach: (host) => device.attach(new Line(device, host)),
    attachHid,
    attachBluetooth: (host) => device.attach(new BluetoothLine(device, host)),
    openHidDevice,
  };
}
