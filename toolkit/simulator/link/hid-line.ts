import { REPORT_SIZE, toHidPackets } from "../../../runtime/framing/hid.js";
import { HidReassembler } from "../../../runtime/framing/hid-reassembler.js";
import { PacketLine } from "./packet-line.js";

/** A line that moves 64-byte reports. */
export class HidLine extends PacketLine {
  override readonly interface = "usb";
  readonly #reassembler = new HidReassembler({
    message: (message): void => this.accept(message),
    // What a reader does with a broken message is not published. It has no header to answer to.
    error: (): void => {},
    cancelled: (): void => this.inbound.push(() => this.owner.withdrawn()),
  });

  override receive(bytes: Uint8Array): void {
    const padded = new Uint8Array(REPORT_SIZE);
    padded.set(bytes.subarray(0, REPORT_SIZE));
    super.receive(padded);
  }

  protected frame(message: Uint8Array): Uint8Array[] {
    return [...toHidPackets(message)];
  }

  protected reassemble(report: Uint8Array): void {
    this.#reassembler.push(report);
  }
}
