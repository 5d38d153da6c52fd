import { DisplayString, deviceLockStateAfterResetProperty, type Feature, LockState } from "../../generated/index.js";
import { DynaFlexError } from "../../runtime/errors.js";
import {
  buildNotification,
  type NotificationBase,
  type NotificationInput,
  type NotificationType,
} from "../../runtime/messages/notification.js";
import { ScriptedCardholder } from "./cardholder/cardholder.js";
import { Sensors } from "./cardholder/sensors.js";
import { Clock } from "./clock.js";
import { dispatch } from "./commands/dispatch.js";
import { FileStore } from "./commands/files.js";
import { FirmwareStore } from "./commands/firmware.js";
import { Lock } from "./commands/security.js";
import { DeviceEvents } from "./device-events.js";
import { Display } from "./display.js";
import { Events } from "./events.js";
import { FaultBoard, type Milestone } from "./link/faults.js";
import { Hosts } from "./link/hosts.js";
import type { Line, LineOwner } from "./link/line.js";
import type { Operation } from "./operation.js";
import type { Settings } from "./options.js";
import { CardVault } from "./payment/card-vault.js";
import { PropertyStore } from "./property-store.js";
import { Random } from "./random.js";

/** The simulated reader at the level of messages: its parts, and what power does to them. */
export class Device implements LineOwner {
  readonly settings: Settings;
  readonly clock = new Clock();
  readonly events = new Events();
  readonly hosts = new Hosts();
  readonly files = new FileStore();
  readonly firmware = new FirmwareStore();
  readonly faults = new FaultBoard((fault) => this.events.emit("fault", fault));
  readonly display: Display = new Display(this);
  readonly sensors: Sensors = new Sensors(this);
  readonly deviceEvents: DeviceEvents = new DeviceEvents(this);
  readonly random: Random;
  readonly properties: PropertyStore;
  readonly vault: CardVault;
  readonly lock: Lock;
  readonly cardholder: ScriptedCardholder;
  operation: Operation | undefined;
  /** Sends what the last transaction still owes, which must not fall into the next one. */
  settle: (() => void) | undefined;
  #power: "on" | "resetting" | "off" = "off";

  constructor(settings: Settings) {
    this.settings = settings;
    this.random = new Random(settings.seed);
    this.properties = new PropertyStore(settings);
    this.vault = new CardVault(this);
    this.lock = new Lock(this);
    this.cardholder = new ScriptedCardholder(
      {
        clock: this.clock,
        delays: settings.delays,
        sense: (gesture): void => (this.isOnline ? this.sensors.sense(gesture) : undefined),
        prompted: (prompt): void => this.events.emit("prompt", prompt),
      },
      settings.cardholder,
    );
    for (const fault of settings.faults) this.faults.add(fault);
    this.#boot();
  }

  get isOnline(): boolean {
    return this.#power === "on";
  }

  has(feature: Feature): boolean {
    return this.settings.features.has(feature);
  }

  /** Bytes whose number is known and whose meaning is not. */
  filler(size: number): Uint8Array {
    return new Uint8Array(size).fill(this.settings.placeholders.filler);
  }

  build<T extends NotificationBase>(
    type: NotificationType<T>,
    notification: NotificationInput<T>,
    depth: 1 | 2 = 1,
  ): Uint8Array {
    return buildNotification(type, notification, { longLengthDepth: this.settings.quirks.paddedLengths ? depth : 0 });
  }

  notify<T extends NotificationBase>(
    type: NotificationType<T>,
    notification: NotificationInput<T>,
    { milestone, depth }: { milestone?: Milestone; depth?: 1 | 2 } = {},
  ): void {
    const bytes = this.build(type, notification, depth);
    this.events.emit("message", { direction: "toHost", bytes });
    this.hosts.notify(type.id, bytes, { kind: "notification", toHost: true, name: type.name, milestone });
  }

  attach<L extends Line>(line: L): L {
    if (!this.isOnline) {
      const state = this.#power === "off" ? "is unplugged. Call plugIn()" : "is resetting. Try again in a moment";
      throw new DynaFlexError("noReader", `The simulated reader ${state}.`);
    }
    // Before the line is added: what ended while no host was there is not reported to this one.
    this.clock.attend(true);
    this.hosts.lines.add(line);
    this.deviceEvents.greet();
    return line;
  }

  left(line: Line): void {
    this.hosts.lines.delete(line);
    this.files.abandonUpload();
    this.clock.attend(this.hosts.lines.size > 0);
  }

  handle(bytes: Uint8Array, line: Line, refusal?: number): void {
    this.events.emit("message", { direction: "toReader", bytes });
    dispatch(this, line, bytes, refusal);
  }

  withdrawn(): void {
    this.files.abandonUpload();
  }

  interrupt(kind: "unplug" | "reset" | "disconnect"): void {
    if (kind === "disconnect") this.hosts.drop();
    else if (this.#power !== "off") this.#powerDown(kind === "reset" ? "resetting" : "off");
  }

  /** Resets once what was just sent has had time to leave. */
  resetSoon(kind: "reset" | "unplug" = "reset"): void {
    this.clock.after(this.settings.delays.beforeReset, () => this.interrupt(kind));
  }

  plugIn(): void {
    if (this.#power === "off") this.#boot();
  }

  #powerDown(state: "resetting" | "off"): void {
    if (this.isOnline) this.events.emit("offline", undefined);
    this.#power = state;
    this.hosts.drop();
    this.hosts.clearSubscriptions();
    this.clock.clear();
    this.operation = this.settle = undefined;
    this.cardholder.dismiss();
    this.sensors.forget();
    this.files.losePower();
    this.firmware.losePower();
    this.display.show(DisplayString.Blank);
    if (state === "resetting") this.clock.after(this.settings.delays.reset, () => this.#boot());
  }

  #boot(): void {
    this.#power = "on";
    this.properties.boot();
    this.lock.boot(this.properties.raw(deviceLockStateAfterResetProperty)?.[0] === LockState.Locked);
    this.deviceEvents.boot();
    this.display.idle();
    this.events.emit("online", undefined);
  }
}
