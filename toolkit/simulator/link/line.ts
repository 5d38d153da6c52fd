import { readHeader } from "../../../runtime/messages/envelope.js";
import type { SchemaInfo } from "../../../runtime/metadata/items.js";
import type { Cancel, Clock } from "../clock.js";
import type { Events } from "../events.js";
import type { Random } from "../random.js";
import { commandInfo } from "../schema-lookup.js";
import type { Fault, FaultBoard, Moment } from "./faults.js";
import { Pipe } from "./pipe.js";

/** A host's side of an attachment. These handlers must not throw. */
export interface MessageHost {
  /** A whole message from the reader. The bytes are the host's to keep. */
  message(bytes: Uint8Array): void;
  /** The reader was unplugged, has reset or dropped the link. Attach again once it is online. */
  dropped(): void;
}

/** The reader's side of an attachment. */
export interface Attachment {
  /** Hands the reader a message, a HID report without its report ID, or a Bluetooth LE packet, as attached. */
  receive(bytes: Uint8Array): void;
  /** Leaves. The reader carries on with whatever it was doing. */
  detach(): void;
}

type Interruption = Extract<Fault, { timing?: unknown; kind: "unplug" | "reset" | "disconnect" }>;

/** What a line needs of the reader. */
export interface LineOwner {
  settings: { schema: SchemaInfo };
  clock: Clock;
  random: Random;
  events: Events;
  faults: FaultBoard;
  hosts: { lines: ReadonlySet<Line> };
  /** Runs a message, unless its fault says to refuse or ignore it. */
  handle(bytes: Uint8Array, line: Line, fault?: Fault): void;
  /** The host withdrew a message that it had begun. */
  withdrawn(): void;
  interrupt(kind: Interruption["kind"]): void;
  left(line: Line): void;
}

/** The way between the reader and one host, where faults strike whole messages. */
export class Line implements Attachment {
  /** Subscriptions belong to an interface, so they outlast a line. */
  readonly interface: "usb" | "bluetooth" | "network" = "network";
  protected readonly owner: LineOwner;
  protected readonly inbound: Pipe;
  protected readonly outbound: Pipe;
  protected isOpen = true;
  readonly #host: MessageHost;
  readonly #postponed = new Set<Cancel>();

  constructor(owner: LineOwner, host: MessageHost) {
    this.owner = owner;
    this.#host = host;
    this.inbound = new Pipe(owner.clock);
    this.outbound = new Pipe(owner.clock);
  }

  receive(bytes: Uint8Array): void {
    if (this.isOpen) this.accept(new Uint8Array(bytes));
  }

  /** Sends what answers a command of this line's host. */
  answer(kind: "response" | "file", commandId: number, bytes: Uint8Array): void {
    const { events, faults, settings } = this.owner;
    events.emit("message", { direction: "toHost", bytes });
    const name = faults.armed > 0 ? commandInfo(settings.schema, commandId)?.name : undefined;
    this.send(bytes, { kind, toHost: true, name });
  }

  send(bytes: Uint8Array, moment: Moment): void {
    if (!this.isOpen) return;
    const fault = this.owner.faults.strike("message", moment);
    if (fault?.kind === "unplug" || fault?.kind === "reset" || fault?.kind === "disconnect") {
      const { timing = "before" } = fault;
      if (timing !== "before") this.transmit(bytes, moment, timing === "during");
      this.outbound.push(() => this.owner.interrupt(fault.kind));
      return;
    }
    if (fault?.kind === "late" && fault.overtaken) {
      this.#sendLater(fault.ms, bytes, moment);
      return;
    }
    if (fault?.kind === "late") this.outbound.push(() => {}, fault.ms);
    if (fault?.kind !== "silent") this.transmit(bytes, moment);
    this.#repeat(fault, () => this.transmit(bytes, moment));
  }

  /** What the host has already written still reaches the reader. */
  detach(): void {
    if (!this.isOpen) return;
    this.isOpen = false;
    this.outbound.clear();
    for (const cancel of this.#postponed) cancel();
    this.owner.left(this);
  }

  drop(): void {
    if (!this.isOpen) return;
    this.detach();
    this.empty();
    void Promise.resolve().then(() => this.#host.dropped());
  }

  /** Loses whatever is on its way, in both directions. */
  empty(): void {
    this.inbound.clear();
    this.outbound.clear();
    for (const cancel of this.#postponed) cancel();
    this.#postponed.clear();
  }

  /** Puts a message on the wire, or with `cutShort` only a first part that is not the whole. */
  protected transmit(bytes: Uint8Array, _moment: Moment, cutShort = false): void {
    if (!cutShort) this.outbound.push(() => this.#host.message(bytes.slice()));
  }

  /** Queues a whole message from the host. */
  protected accept(bytes: Uint8Array): void {
    const { owner, inbound } = this;
    const fault =
      owner.faults.armed > 0 ? owner.faults.strike("message", momentOf(owner.settings.schema, bytes)) : undefined;
    const run = (): void => owner.handle(bytes, this, fault);
    if (fault?.kind === "unplug" || fault?.kind === "reset" || fault?.kind === "disconnect") {
      inbound.push(() => {
        if (fault.timing === "after") run();
        owner.interrupt(fault.kind);
      });
      return;
    }
    if (fault?.kind === "late" && fault.overtaken) owner.clock.after(fault.ms, run);
    else if (fault?.kind !== "silent") inbound.push(run, fault?.kind === "late" ? fault.ms : 0);
    this.#repeat(fault, () => inbound.push(run));
  }

  /** Runs later, out of order, unless the line is gone by then. */
  protected postpone(ms: number, run: () => void): void {
    const cancel = this.owner.clock.after(ms, () => {
      this.#postponed.delete(cancel);
      run();
    });
    this.#postponed.add(cancel);
  }

  #sendLater(ms: number, bytes: Uint8Array, moment: Moment): void {
    const { clock, hosts } = this.owner;
    const served = new Set(hosts.lines);
    clock.after(ms, () => {
      const heirs = moment.kind === "notification" ? [...hosts.lines].filter((line) => !served.has(line)) : [];
      for (const line of this.isOpen ? [this] : heirs) line.transmit(bytes, moment);
    });
  }

  #repeat(fault: Fault | undefined, again: () => void): void {
    if (fault?.kind !== "repeatMessage" && fault?.kind !== "repeatArqc") return;
    if (fault.ms) this.postpone(fault.ms, again);
    else again();
  }
}

function momentOf(schema: SchemaInfo, bytes: Uint8Array): Moment {
  try {
    const { kind, id } = readHeader(bytes);
    return { kind, toHost: false, name: commandInfo(schema, id)?.name };
  } catch {
    return { kind: "request", toHost: false };
  }
}
