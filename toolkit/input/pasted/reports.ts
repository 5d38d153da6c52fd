import { DynaFlexError } from "../../../runtime/errors.js";
import { HEAD, MIDDLE, REPORT_SIZE, SINGLE, TAIL } from "../../../runtime/framing/hid.js";
import { HidReassembler } from "../../../runtime/framing/hid-reassembler.js";
import { startsAsMessage } from "./shapes.js";

/** Each may hold a message of the largest size. */
const MAX_SENDERS = 16;

/** The first column of tshark's `-e usb.src`. */
const USB_SOURCE = /^(?:host|\d+\.\d+(?:\.\d+)?)(?=\t)/;
const DIRECTION = /\b(?:tx|rx|in|out|sent|received)\b/i;

/** Who sent the report on a line, if it says so, and the line without tshark's column. */
export function senderOf(text: string): { sender: string; rest: string } {
  const [source = ""] = USB_SOURCE.exec(text) ?? [];
  const sender = source || (DIRECTION.exec(text.slice(0, 80))?.[0].toLowerCase() ?? "");
  return { sender, rest: " ".repeat(source.length) + text.slice(source.length) };
}

/** Whether the bytes start as the first report of a message does, with or without the report number. */
export function startsAsReport(bytes: Uint8Array): boolean {
  const startsAt = (start: number): boolean =>
    bytes[start] === SINGLE
      ? bytes[start + 1] !== 0 && startsAsMessage(bytes, start + 2)
      : bytes[start] === HEAD && startsAsMessage(bytes, start + 5);
  return startsAt(0) || (bytes[0] === 0 && startsAt(1));
}

/** Whether the bytes start as a later report of a message does. */
export function continuesAsReport(bytes: Uint8Array): boolean {
  const [type] = withoutNumber(bytes, false);
  return type === MIDDLE || type === TAIL;
}

/** Whether a report that was cut short has lost nothing but padding. */
export function lacksOnlyPadding(bytes: Uint8Array): boolean {
  const report = withoutNumber(bytes, true);
  const [type, size = 0] = report;
  return (type === SINGLE || type === TAIL) && size + 2 <= report.length;
}

/** Whether the bytes are the start of a report whose rest may be on the next lines. */
export function isPartOfReport(bytes: Uint8Array): boolean {
  if (bytes.length >= REPORT_SIZE || !(startsAsReport(bytes) || continuesAsReport(bytes))) return false;
  const report = withoutNumber(bytes, true);
  return !lacksOnlyPadding(bytes) || report.length > (report[1] as number) + 2;
}

/** Whether the bytes are as long as some number of reports with their padding. */
export function fillsReports(bytes: Uint8Array): boolean {
  return bytes.length % REPORT_SIZE === 0 || areNumbered(bytes);
}

/** The reports in some bytes: one, or in a dump any number of whole ones. */
export function reportsIn(bytes: Uint8Array, isDump: boolean): Uint8Array[] {
  const isNumbered = areNumbered(bytes);
  const size = isNumbered ? REPORT_SIZE + 1 : REPORT_SIZE;
  const count = isDump && bytes.length % size === 0 ? bytes.length / size : 1;
  if (bytes.length === 0 || (count === 1 && bytes.length > size)) {
    const advice = isDump ? " Of a USB frame, copy only the HID data." : "";
    throw new DynaFlexError(
      "wrongSize",
      `A HID report has ${REPORT_SIZE} bytes, but this has ${bytes.length}.${advice}`,
    );
  }
  return Array.from({ length: count }, (_, index) =>
    withoutNumber(bytes.subarray(index * size, (index + 1) * size), !isNumbered && bytes.length < REPORT_SIZE),
  );
}

function areNumbered(bytes: Uint8Array): boolean {
  return bytes[0] === 0 && bytes.length % (REPORT_SIZE + 1) === 0;
}

/** Captures on the host's side have the report number, which is always 0, in front. */
function withoutNumber(bytes: Uint8Array, isShort: boolean): Uint8Array {
  const hasNumber = isShort ? !startsAsMessage(bytes, 2) && startsAsReport(bytes) : bytes.length > REPORT_SIZE;
  return hasNumber && bytes[0] === 0 ? bytes.subarray(1) : bytes;
}

/** Puts reports together, each sender's apart, since the reader may send in the middle of the host's message. */
export class Reports {
  readonly #reassemblers = new Map<string, HidReassembler>();
  readonly #results: (Uint8Array | DynaFlexError)[] = [];

  /** Returns the messages that the reports complete, and the faults that they show. */
  push(sender: string, reports: Uint8Array[]): (Uint8Array | DynaFlexError)[] {
    const reassembler =
      this.#reassemblers.get(sender) ??
      new HidReassembler({
        message: (message): void => void this.#results.push(message),
        error: (error): void => void this.#results.push(error),
      });
    this.#reassemblers.delete(sender);
    this.#reassemblers.set(sender, reassembler);
    const [longestSilent] = this.#reassemblers;
    if (longestSilent && this.#reassemblers.size > MAX_SENDERS) {
      longestSilent[1].expire();
      this.#reassemblers.delete(longestSilent[0]);
    }
    for (const report of reports) reassembler.push(report);
    return this.#results.splice(0);
  }

  /** Returns an error for each message that is unfinished. */
  end(): (Uint8Array | DynaFlexError)[] {
    for (const reassembler of this.#reassemblers.values()) reassembler.expire();
    return this.#results.splice(0);
  }
}
