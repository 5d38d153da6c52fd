import { DynaFlexError } from "../../../runtime/errors.js";
import { REPORT_SIZE } from "../../../runtime/framing/hid.js";
import type { HidDevice } from "../../../runtime/transport/hid-link.js";
import type { Attachment } from "./line.js";
import type { ReportHost } from "./packet-line.js";

/** An open handle on the simulated reader that behaves as node-hid's does. */
export class SimulatedHidDevice implements HidDevice {
  readonly #attachment: Attachment;
  readonly #listeners = { data: [] as ((report: Uint8Array) => void)[], error: [] as ((reason: unknown) => void)[] };
  #isGone = false;

  constructor(attach: (host: ReportHost) => Attachment) {
    this.#attachment = attach({
      report: (report): void => {
        for (const listener of this.#listeners.data) listener(report);
      },
      dropped: (): void => {
        this.#isGone = true;
        for (const listener of this.#listeners.error) listener("could not read from HID device");
      },
    });
  }

  on(event: "data", listener: (report: Uint8Array) => void): void;
  on(event: "error", listener: (reason: unknown) => void): void;
  on(event: "data" | "error", listener: (value: never) => void): void {
    this.#listeners[event].push(listener as (value: unknown) => void);
  }

  async write(report: Uint8Array): Promise<number> {
    if (this.#isGone) throw new DynaFlexError("disconnected", "The simulated reader is gone. Open it again.");
    if (report.length !== REPORT_SIZE + 1 || report[0] !== 0) {
      throw new DynaFlexError("invalidValue", `A write is the report ID 00 and then ${REPORT_SIZE} bytes.`);
    }
    this.#attachment.receive(report.subarray(1));
    return report.length;
  }

  async close(): Promise<void> {
    this.#isGone = true;
    this.#attachment.detach();
  }
}
