import { deviceConstants } from "../../../generated/devices.js";
import { BluetoothFramer, BluetoothReassembler } from "../../../runtime/framing/bluetooth.js";
import { PacketLine } from "./packet-line.js";

/** A line that moves the values of the two Bluetooth LE characteristics. */
export class BluetoothLine extends PacketLine {
  override readonly interface = "bluetooth";
  readonly #framer = new BluetoothFramer(deviceConstants.bluetoothPacketSize);
  readonly #reassembler = new BluetoothReassembler({
    message: (message): void => this.accept(message),
    // What a reader does with a broken message is not published. A host withdraws one by beginning the next.
    error: (): void => this.inbound.push(() => this.owner.withdrawn()),
  });

  protected frame(message: Uint8Array): Uint8Array[] {
    return Array.from(this.#framer.frame(message), ({ bytes }) => bytes);
  }

  protected reassemble(packet: Uint8Array): void {
    this.#reassembler.push(packet);
  }
}
