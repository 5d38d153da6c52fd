import { ScriptedCardholder } from "../cardholder/cardholder.js";
import type { Clock } from "../clock.js";
import type { Events } from "../events.js";
import type { FaultBoard } from "../link/faults.js";
import type { Hosts } from "../link/hosts.js";
import type { Settings } from "../options.js";
import type { Random } from "../random.js";
import { CardVault } from "./card-vault.js";
import { DeviceEvents } from "./device-events.js";
import { Display } from "./display.js";
import { FileStore } from "./file-store.js";
import { FirmwareStore } from "./firmware-store.js";
import { Lock } from "./lock.js";
import { Notifier } from "./notifier.js";
import type { Activity } from "./operation.js";
import { PropertyStore } from "./property-store.js";
import { Sensors } from "./sensors.js";

/** What handlers work with. It leaves out the lines, the faults and the other handlers. */
export interface Parts {
  readonly settings: Settings;
  readonly clock: Clock;
  readonly activity: Activity;
  readonly notifier: Notifier;
  readonly subscriptions: Pick<Hosts, "subscribe">;
  readonly dropBluetoothHosts: () => void;
  readonly properties: PropertyStore;
  readonly files: FileStore;
  readonly firmware: FirmwareStore;
  readonly lock: Lock;
  readonly vault: CardVault;
  readonly display: Display;
  readonly deviceEvents: DeviceEvents;
  readonly sensors: Sensors;
  readonly cardholder: ScriptedCardholder;
  readonly power: Power;
}

interface Power {
  readonly isOnline: boolean;
  /** Resets once what was just sent has had time to leave. */
  resetSoon(kind?: "reset" | "unplug"): void;
}

/** What the parts are built on. */
interface Board {
  settings: Settings;
  clock: Clock;
  random: Random;
  events: Events;
  hosts: Hosts;
  faults: FaultBoard;
}

/** Makes the parts of a reader. Each knows only those that are made before it. */
export function assembleParts(board: Board, power: Power): Parts {
  const { settings, clock, random, events, hosts } = board;
  const activity: Activity = {};
  const notifier = new Notifier(board);
  const properties = new PropertyStore(settings);
  const deviceEvents = new DeviceEvents({ settings, clock, properties, notifier });
  const cardholder = new ScriptedCardholder(
    {
      clock,
      delays: settings.delays,
      sense: (gesture): void => (power.isOnline ? sensors.sense(gesture) : undefined),
      prompted: (prompt): void => events.emit("prompt", prompt),
    },
    settings.cardholder,
  );
  const sensors: Sensors = new Sensors({ settings, activity, deviceEvents, cardholder });
  return {
    settings,
    clock,
    activity,
    notifier,
    subscriptions: hosts,
    dropBluetoothHosts: () => hosts.drop("bluetooth"),
    properties,
    files: new FileStore(),
    firmware: new FirmwareStore(),
    lock: new Lock({ settings, random, properties }),
    vault: new CardVault({ settings, random, events, properties }),
    display: new Display({ settings, events, notifier }),
    deviceEvents,
    sensors,
    cardholder,
    power,
  };
}
