import { REPORT_SIZE, toHidPackets } from "../../../runtime/framing/hid.js";
import { HidReassembler } from "../../../runtime/framing/hid-reassembler.js";
import type { Moment } from "./faults.js";
import { Line, type LineOwner } from "./line.js";
import { Pipe } from "./pipe.js";

/** A host's side of an attachment at the level of HID reports. These handlers must not throw. */
export interface ReportHost {
  /** A 64-byte report from the reader. The bytes are the host's to keep. */
  report(report: Uint8Array): void;
  /** The reader was unplugged, has reset or dropped the link. Attach again once it is online. */
  dropped(): void;
}

const FROM_HOST: Moment = { kind: "request", toHost: false };

/** A line that moves 64-byte reports through the real framing, where faults strike single reports too. */
export class HidLine extends Line {
  override readonly interface = "usb";
  readonly #host: ReportHost;
  readonly #reports: Pipe;
  readonly #reassembler = new HidReassembler({
    message: (message): void => this.accept(message),
    // What a reader does with a broken message is not published. It has no header to answer to.
    error: (): void => {},
    cancelled: (): void => this.inbound.push(() => this.owner.withdrawn()),
  });

  constructor(owner: LineOwner, host: ReportHost) {
    super(owner, { message: () => {}, dropped: () => host.dropped() });
    this.#host = host;
    this.#reports = new Pipe(owner.clock);
  }

  override receive(bytes: Uint8Array): void {
    if (!this.isOpen) return;
    const padded = new Uint8Array(REPORT_SIZE);
    padded.set(bytes.subarray(0, REPORT_SIZE));
    this.#carry(padded, FROM_HOST, this.#reports, (report) => {
      this.owner.events.emit("report", { direction: "toReader", bytes: report });
      this.#reassembler.push(report);
    });
  }

  override empty(): void {
    this.#reports.clear();
    super.empty();
  }

  protected override transmit(bytes: Uint8Array, moment: Moment, cutShort = false): void {
    const packets = [...toHidPackets(bytes)];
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
