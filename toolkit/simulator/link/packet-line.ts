import type { Moment } from "./faults.js";
import { Line, type LineOwner } from "./line.js";
import { Pipe } from "./pipe.js";

/** A host's side of an attachment at the level of HID reports or Bluetooth LE packets. These handlers must not throw. */
export interface ReportHost {
  /** A 64-byte report from the reader, or over Bluetooth a notification's value. The bytes are the host's to keep. */
  report(report: Uint8Array): void;
  /** The reader was unplugged, has reset or dropped the link. Attach again once it is online. */
  dropped(): void;
}

const FROM_HOST: Moment = { kind: "request", toHost: false };

/** A line that moves packets through a real framing, where faults strike single packets too. */
export abstract class PacketLine extends Line {
  readonly #host: ReportHost;
  readonly #reports: Pipe;

  constructor(owner: LineOwner, host: ReportHost) {
    super(owner, { message: () => {}, dropped: () => host.dropped() });
    this.#host = host;
    this.#reports = new Pipe(owner.clock);
  }

  protected abstract frame(message: Uint8Array): Uint8Array[];

  /** Takes a packet from the host, and calls `accept` with each message that is whole. */
  protected abstract reassemble(packet: Uint8Array): void;

  override receive(bytes: Uint8Array): void {
    if (!this.isOpen) return;
    this.#carry(new Uint8Array(bytes), FROM_HOST, this.#reports, (report) => {
      this.owner.events.emit("report", { direction: "toReader", bytes: report });
      this.reassemble(report);
    });
  }

  override empty(): void {
    this.#reports.clear();
    super.empty();
  }

  protected override transmit(bytes: Uint8Array, moment: Moment, cutShort = false): void {
    const packets = this.frame(bytes);
    for (const packet of cutShort ? packets.slice(0, Math.min(1, packets.length - 1)) : packets) {
      this.#carry(packet, moment, this.outbound, this.#deliver);
    }
  }

  readonly #deliver = (report: Uint8Array): void => {
    this.owner.events.emit("report", { direction: "toHost", bytes: report });
    this.#host.report(report.slice());
  };

  #carry(report: Uint8Array, moment: Moment, pipe: Pipe, arrive: (report: Uint8Array) => void): void {
    const { faults, random } = this.owner;
    const fault = faults.strike("report", moment);
    const deliver = (): void => arrive(report);
    switch (fault?.kind) {
      case "dropReport":
        return;
      case "delayReport":
        if (fault.overtaken) this.postpone(fault.ms, () => pipe.push(deliver));
        else pipe.push(deliver, fault.ms);
        return;
      case "repeatReport":
        pipe.push(deliver);
        break;
      case "corruptReport": {
        // By default among the bytes before the padding, where it matters.
        const offset = fault.offset ?? random.below(report.findLastIndex((byte) => byte !== 0) + 1);
        report[offset] = (report[offset] as number) ^ (fault.mask ?? 1 + random.below(0xff));
        break;
      }
    }
    pipe.push(deliver);
  }
}
