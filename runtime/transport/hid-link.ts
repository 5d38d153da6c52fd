import { DynaFlexError } from "../errors.js";
import { HEAD, HEAD_SIZE, hidCancelPacket, MIDDLE, MIDDLE_SIZE, REPORT_SIZE, toHidPackets } from "../framing/hid.js";
import { HidReassembler } from "../framing/hid-reassembler.js";
import { soon } from "../soon.js";
import type { Link, LinkEvents, SendOptions } from "./transport.js";

/** The part of node-hid's `HIDAsync` that the SDK uses. WebHID and the simulator stand behind it too. */
export interface HidDevice {
  /** Writes 65 bytes: the report ID 00, then the report. */
  write(report: Uint8Array): Promise<unknown>;
  /** A 64-byte report arrived. It has no report ID in front. */
  on(event: "data", listener: (report: Uint8Array) => void): unknown;
  /** The device is gone. node-hid gives a string here, not an Error. */
  on(event: "error", listener: (reason: unknown) => void): unknown;
  close(): Promise<void>;
}

/** A half-received message expires after this many seconds without a packet. */
const EXPIRY_SECONDS = 3;
/** After a failed write, reading goes on for this many ticks, unless it ends by itself. */
const LAST_READS = { ticks: 10, tickMs: 50 };

/** Makes a link of an open HID device, which it then owns. */
export function hidLink(device: HidDevice, events: LinkEvents): Link {
  let ended: DynaFlexError | undefined;
  let closing: Promise<void> | undefined;
  let isMidMessage = false;
  let expiry: ReturnType<typeof setInterval> | undefined;
  let silentSeconds = 0;
  let lastReads: Promise<void> | undefined;
  let stopLastReads: (() => void) | undefined;

  // The owner is called from a microtask, since node-hid takes an exception in its `data` listener for a device error.
  const error = (fault: DynaFlexError): void => soon(() => events.error(fault));
  const reassembler = new HidReassembler({
    message: (message): void => soon(() => events.message(message)),
    progress: (progress): void => soon(() => events.progress(progress)),
    cancelled: (): void => error(new DynaFlexError("brokenFrame", "A message was lost: the reader cancelled it.")),
    error,
  });

  function watchExpiry(): void {
    if (reassembler.isReceiving) {
      // Counting ticks, not time, keeps a blocked event loop from expiring a message whose packets are waiting.
      expiry ??= setInterval(() => {
        if (++silentSeconds > EXPIRY_SECONDS) expire();
      }, 1000);
    } else {
      clearInterval(expiry);
      expiry = undefined;
    }
  }

  function expire(): void {
    reassembler.expire();
    watchExpiry();
  }

  function end(reason: DynaFlexError): Promise<void> {
    if (!ended) {
      ended = reason;
      stopLastReads?.();
      expire();
      if (isMidMessage) void write(hidCancelPacket());
      // A handle whose device is gone may fail to close, and there is nothing more to do about it.
      closing = device.close().catch(() => {});
    }
    return closing as Promise<void>;
  }

  function lose(cause: unknown): void {
    if (ended) return;
    const isExplained = cause instanceof DynaFlexError && cause.code === "openFailed";
    const reason = isExplained
      ? cause
      : new DynaFlexError("disconnected", "The reader was unplugged or has reset. Reconnect.", { cause });
    isMidMessage = false;
    void end(reason);
    soon(() => events.closed(reason));
  }

  /** A write's failure can overtake reports that arrived before it, and those may hold a card's data. */
  function loseAfterLastReads(cause: unknown): Promise<void> {
    return new Promise((resolve) => {
      let ticks = 0;
      const timer = setInterval(() => {
        if (++ticks === LAST_READS.ticks) lose(cause);
      }, LAST_READS.tickMs);
      stopLastReads = (): void => {
        clearInterval(timer);
        resolve();
      };
    });
  }

  async function write(packet: Uint8Array): Promise<void> {
    const report = new Uint8Array(REPORT_SIZE + 1);
    report.set(packet, 1);
    try {
      if (!lastReads) await device.write(report);
    } catch (cause) {
      if (!ended) lastReads ??= loseAfterLastReads(cause);
    }
    if (lastReads) await lastReads;
  }

  device.on("error", lose);
  device.on("data", (report) => {
    if (ended) return;
    silentSeconds = 0;
    reassembler.push(report);
    watchExpiry();
  });

  return {
    async send(message: Uint8Array, { signal, onProgress }: SendOptions = {}): Promise<void> {
      const total = message.length;
      let packets = 0;
      for (const packet of toHidPackets(message)) {
        if (ended) throw ended;
        if (signal?.aborted) {
          isMidMessage = false;
          if (packets > 0) await write(hidCancelPacket());
          throw new DynaFlexError("aborted", "Sending was aborted.", { cause: signal.reason });
        }
        isMidMessage = packet[0] === HEAD || packet[0] === MIDDLE;
        await write(packet);
        if (ended) throw ended;
        onProgress?.({ transferred: isMidMessage ? HEAD_SIZE + MIDDLE_SIZE * packets++ : total, total });
      }
    },
    close: (): Promise<void> => end(new DynaFlexError("closed", "The link is closed.")),
  };
}
