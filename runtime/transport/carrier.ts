import { DynaFlexError } from "../errors.js";
import { MAX_MESSAGE_SIZE } from "../limits.js";
import { asAbsence } from "./absence.js";
import type { Link, LinkEvents, SendOptions } from "./transport.js";

/** A socket or port, from the moment that it starts to open. `openCarrier` makes a `Link` of it. */
export interface Carrier {
  /** It may stop in mid-message with the code `aborted`. Any other failure ends the link. */
  write(message: Uint8Array, options: SendOptions): Promise<void>;
  /** Called once, whether or not it ever opened. It is `polite` when the other end may still be listening. */
  release(polite: boolean): Promise<void>;
}

/** What a carrier reports. It may go on reporting after its end: nothing more is passed on. */
export interface CarrierEvents extends Omit<LinkEvents, "closed"> {
  opened(): void;
  /** It could not open, or is gone. A `DynaFlexError` is passed on as it is. */
  failed(cause: Error): void;
}

/** How to open a carrier, and how errors speak of it. */
export interface CarrierPlan {
  /** Such as "the serial port COM3". It is printed, so it holds no credentials. */
  name: string;
  /** What to do about a failure to open. */
  advise(cause: Error): string;
  /** Whether a failure to open means that the reader is not there yet. Silence always does. */
  isAbsent?(cause: Error): boolean;
  timeoutMs: number;
  /** Starts to open. It reports nothing before it returns. */
  start(events: CarrierEvents): Carrier;
}

/** A little under the time limit of a `Connection`, whose error cannot say what to check. */
export const OPEN_TIMEOUT_MS = 8000;

/** How long a polite goodbye may take before the socket is cut. */
export const GOODBYE_MS = 1000;

/** After a failed write, reading goes on for this long, unless it ends by itself. */
const LAST_READS_MS = 500;

/** Opens a carrier within its time limit. If that fails or is aborted, the carrier is released first. */
export function openCarrier(plan: CarrierPlan, events: LinkEvents, signal?: AbortSignal): Promise<Link> {
  return new Promise((resolve, reject) => {
    if (signal?.aborted) throw aborted(`Opening ${plan.name}`, signal);
    let isOpen = false;
    let ended: { reason: DynaFlexError; released: Promise<void> } | undefined;
    let lastReads: ReturnType<typeof setTimeout> | undefined;
    const writes = new Set<(reason: DynaFlexError) => void>();

    const carrier = start(plan, {
      message: (message) => ended || events.message(message),
      progress: (progress) => ended || events.progress(progress),
      error: (error) => ended || events.error(error),
      opened(): void {
        if (ended) return;
        isOpen = true;
        stopWaiting();
        resolve({ send, close });
      },
      failed,
    });
    const timer = setTimeout(() => {
      const silence = new Error(`no answer in ${plan.timeoutMs} ms`);
      failed(asAbsence(new DynaFlexError("timeout", openFailure(plan, silence).message)));
    }, plan.timeoutMs);
    const onAbort = (): void => failed(aborted(`Opening ${plan.name}`, signal));
    signal?.addEventListener("abort", onAbort);

    function stopWaiting(): void {
      clearTimeout(timer);
      signal?.removeEventListener("abort", onAbort);
    }

    function end(reason: DynaFlexError, polite: boolean): Promise<void> {
      stopWaiting();
      clearTimeout(lastReads);
      // Releasing can report a failure at once, so it starts only after the end is on record.
      const released = Promise.resolve().then(() => carrier.release(polite));
      ended = { reason, released: released.catch(() => {}) };
      for (const rejectWrite of writes) rejectWrite(reason);
      return ended.released;
    }

    function failed(cause: Error): void {
      if (ended) return;
      const reason = isOpen ? loss(plan, cause) : openFailure(plan, cause);
      const released = end(reason, false);
      if (isOpen) events.closed(reason);
      else void released.then(() => reject(reason));
    }

    /** A write's failure can overtake messages that arrived before it, and those may hold a card's data. */
    function failAfterLastReads(cause: Error): void {
      if (!ended) lastReads ??= setTimeout(() => failed(cause), LAST_READS_MS);
    }

    function close(): Promise<void> {
      return ended?.released ?? end(new DynaFlexError("closed", `The link to ${plan.name} is closed.`), true);
    }

    async function send(message: Uint8Array, options: SendOptions = {}): Promise<void> {
      if (ended) throw ended.reason;
      checkSendable(message, options.signal);
      // A library may never call back once its socket is gone, so the end of the link settles the write too.
      await new Promise<void>((written, rejectWrite) => {
        writes.add(rejectWrite);
        if (lastReads) return;
        carrier.write(message, options).then(
          () => writes.delete(rejectWrite) && written(),
          (cause) =>
            cause?.code === "aborted" ? writes.delete(rejectWrite) && rejectWrite(cause) : failAfterLastReads(cause),
        );
      });
      options.onProgress?.({ transferred: message.length, total: message.length });
    }
  });
}

function start(plan: CarrierPlan, events: CarrierEvents): Carrier {
  try {
    return plan.start(events);
  } catch (cause) {
    throw openFailure(plan, cause as Error);
  }
}

function checkSendable(message: Uint8Array, signal?: AbortSignal): void {
  if (signal?.aborted) throw aborted("Sending", signal);
  if (message.length > MAX_MESSAGE_SIZE) {
    const text = `The message has ${message.length} bytes, but the most that can be sent is ${MAX_MESSAGE_SIZE}.`;
    throw new DynaFlexError("limitExceeded", text);
  }
}

/** The error for an action, such as "Sending", that a signal has stopped. */
export function aborted(action: string, signal?: AbortSignal): DynaFlexError {
  return new DynaFlexError("aborted", `${action} was aborted.`, { cause: signal?.reason });
}

function openFailure(plan: CarrierPlan, cause: Error): DynaFlexError {
  if (cause instanceof DynaFlexError) return cause;
  const text = `Cannot open ${plan.name}: ${gist(cause)}. ${plan.advise(cause)}`;
  const error = new DynaFlexError("openFailed", text, { cause });
  return plan.isAbsent?.(cause) ? asAbsence(error) : error;
}

function loss(plan: CarrierPlan, cause: Error): DynaFlexError {
  if (cause instanceof DynaFlexError) return cause;
  return new DynaFlexError("disconnected", `Lost ${plan.name}: ${gist(cause)}. Open it again.`, { cause });
}

/** OpenSSL buries its reason among codes and paths. Node's error for a host of several addresses has only a `code`. */
function gist({ message, code }: Error & { code?: unknown }): string {
  const reason = /:error:\w+:[^:]*:[^:]*:([^:]+)/.exec(`:${message}`)?.[1];
  return (reason || message || String(code)).replace(/^Error:? |[.:\s]+$/g, "");
}
