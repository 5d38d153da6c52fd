import { DisplayString, deviceLockStateAfterResetProperty, LockState } from "../../generated/index.js";
import { DynaFlexError } from "../../runtime/errors.js";
import { Clock } from "./clock.js";
import { dispatch, type HandlerTable } from "./commands/dispatch.js";
import { Events } from "./events.js";
import { type Fault, FaultBoard } from "./link/faults.js";
import { Hosts } from "./link/hosts.js";
import type { Line, LineOwner } from "./link/line.js";
import type { Settings } from "./options.js";
import { assembleParts, type Parts } from "./parts/parts.js";
import { Random } from "./random.js";

/** The simulated reader at the level of messages: its parts, and what power does to them. */
export class Device implements LineOwner {
  readonly settings: Settings;
  readonly clock = new Clock();
  readonly events = new Events();
  readonly hosts = new Hosts();
  readonly faults: FaultBoard;
  readonly random: Random;
  readonly parts: Parts;
  readonly #handlers: HandlerTable;
  #power: "on" | "resetting" | "off" = "off";

  constructor(settings: Settings, handlers: HandlerTable) {
    this.settings = settings;
    this.#handlers = handlers;
    this.random = new Random(settings.seed);
    this.faults = new FaultBoard(settings.schema, (fault) => this.events.emit("fault", fault));
    this.parts = assembleParts(this, this);
    for (const fault of settings.faults) this.faults.add(fault);
    this.#boot();
  }

  get isOnline(): boolean {
    return this.#power === "on";
  }

  attach<L extends Line>(line: L): L {
    if (!this.isOnline) {
      const state = this.#power === "off" ? "is unplugged. Call plugIn()" : "is resetting. Try again in a moment";
      throw new DynaFlexError("noReader", `The simulated reader ${state}.`);
    }
    // Before the line is added: what ended while no host was there is not reported to this one.
    this.clock.attend(true);
    this.hosts.lines.add(line);
    this.parts.deviceEvents.greet();
    return line;
  }

  left(line: Line): void {
    this.hosts.lines.delete(line);
    this.parts.files.abandonUpload();
    this.clock.attend(this.hosts.lines.size > 0);
  }

  handle(bytes: Uint8Array, line: Line, fault?: Fault): void {
    if (!this.isOnline) return;
    this.events.emit("message", { direction: "toReader", bytes });
    dispatch(this.#handlers, this.parts, { bytes, line, fault });
  }

  withdrawn(): void {
    this.parts.files.abandonUpload();
  }

  interrupt(kind: "unplug" | "reset" | "disconnect"): void {
    if (kind === "disconnect") this.hosts.drop();
    else if (this.#power !== "off") this.#powerDown(kind === "reset" ? "resetting" : "off");
  }

  resetSoon(kind: "reset" | "unplug" = "reset"): void {
    this.clock.after(this.settings.delays.beforeReset, () => this.interrupt(kind));
  }

  plugIn(): void {
    if (this.#power === "off") this.#boot();
  }

  #powerDown(state: "resetting" | "off"): void {
    const { activity, cardholder, sensors, files, firmware, display } = this.parts;
    if (this.isOnline) this.events.emit("offline", undefined);
    this.#power = state;
    if (state === "off" || this.settings.quirks.resetLink === "drops") this.hosts.drop();
    for (const line of this.hosts.lines) line.empty();
    this.hosts.clearSubscriptions();
    this.clock.clear();
    activity.operation = activity.settle = undefined;
    cardholder.dismiss();
    sensors.forget();
    files.losePower();
    firmware.losePower();
    display.show(DisplayString.Blank);
    if (state === "resetting") this.clock.after(this.settings.delays.reset, () => this.#boot());
  }

  #boot(): void {
    const { properties, lock, deviceEvents, display } = this.parts;
    this.#power = "on";
    properties.boot();
    lock.boot(properties.raw(deviceLockStateAfterResetProperty)?.[0] === LockState.Locked);
    deviceEvents.boot();
    if (this.hosts.lines.size > 0) deviceEvents.greet();
    display.idle();
    this.events.emit("online", undefined);
  }
}
