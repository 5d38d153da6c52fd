import { sha256 } from "@noble/hashes/sha2.js";
import { DynaFlexError } from "../../runtime/errors.js";
import { toHex } from "../../runtime/hex.js";
import { escapeControls } from "../../runtime/inspect/tree.js";
import { expectOptions } from "../../runtime/slips.js";
import type { Link, LinkEvents, Transport } from "../../runtime/transport/transport.js";
import { PROTOCOL_CHOICE, type ProtocolOption, protocolIn } from "../protocol/option.js";
import { schemaOf } from "../protocol/schema.js";
import { type TraceDetail, traceEntry } from "../reader/trace.js";
import { type FaultLine, FORMAT, type HeaderLine, type LinkLine, type MessageLine, VERSION } from "./format.js";
import { parseGappedHex } from "./gapped-hex.js";

export interface RecordOptions extends ProtocolOption {
  /** By default `safe`, which leaves out sensitive fields and all that the schema cannot read. */
  detail?: TraceDetail;
}

const DETAILS: readonly TraceDetail[] = ["safe", "unreadable", "everything"];
/** Shorter values have so few possibilities that to know which are equal is to know too much. */
const MIN_NUMBERED_SIZE = 16;
const REMEMBERED_CONTENTS = 1000;

/**
 * Wraps a transport so that all that passes is recorded. `write` gets each line, with its line break, before the message
 * goes on. If it fails, the recording stops and the connection reports a `listenerFailed` error, but keeps working.
 */
export function record(transport: Transport, write: (line: string) => unknown, options?: RecordOptions): Transport {
  if (!transport?.open) throw new DynaFlexError("invalidValue", "Expected a transport to record, such as usb().");
  expectOptions(options, { detail: 1, protocol: 1 });
  return new Recorder(write, options).wrap(transport);
}

/** Writes one recording. */
export class Recorder {
  readonly #write: (line: string) => unknown;
  readonly #detail: TraceDetail;
  readonly #choice: ProtocolOption;
  readonly #start = performance.now();
  /** By the hash of the left-out bytes, which itself is never written. Oldest first. */
  readonly #contentIds = new Map<string, number>();
  #contentCount = 0;
  #hasFailed = false;
  #events: LinkEvents | undefined;

  constructor(write: (line: string) => unknown, options: RecordOptions = {}) {
    const { detail = "safe" } = options;
    if (typeof write !== "function") {
      throw new DynaFlexError("invalidValue", "Expected a function that takes each line of the recording.");
    }
    if (!DETAILS.includes(detail)) {
      throw new DynaFlexError("invalidValue", `detail must be one of ${DETAILS.join(", ")}.`, { path: "detail" });
    }
    this.#write = write;
    this.#detail = detail;
    this.#choice = { protocol: protocolIn(options) };
    const created = new Date().toISOString();
    // Unguarded, so that a file that cannot be written is known before a card is asked for.
    this.#put({
      format: FORMAT,
      version: VERSION,
      created,
      revision: schemaOf(options).revision,
      detail,
      strictCancels: true,
    } satisfies HeaderLine);
  }

  /** Whether a line could not be written. */
  get hasFailed(): boolean {
    return this.#hasFailed;
  }

  wrap(transport: Transport): Transport {
    const open: Transport["open"] = (events, options) => this.#open(transport, events, options);
    return Object.assign({ open }, { [PROTOCOL_CHOICE]: this.#choice });
  }

  /** Adds a line. It never throws, since a full disk must not cost a card read. */
  add<Line extends { type: string }>({ type, ...rest }: Line): void {
    if (this.#hasFailed) return;
    try {
      this.#put({ type, ms: Math.round(performance.now() - this.#start), ...rest });
    } catch (error) {
      this.#stop(error);
    }
  }

  async #open(transport: Transport, events: LinkEvents, options: Parameters<Transport["open"]>[1]): Promise<Link> {
    this.#events = events;
    let hasOpened = false;
    let hasEnded = false;
    // A reader may speak before the opening resolves.
    const noteOpen = (): void => {
      if (!hasOpened) this.add<LinkLine>({ type: "open" });
      hasOpened = true;
    };
    const recorded: LinkEvents = {
      message: (bytes): void => {
        noteOpen();
        this.#addMessage("toHost", bytes);
        events.message(bytes);
      },
      progress: (progress): void => events.progress(progress),
      error: (error): void => {
        noteOpen();
        this.#addFault("linkError", error);
        events.error(error);
      },
      closed: (reason): void => {
        noteOpen();
        hasEnded = true;
        this.#addFault("linkLost", reason);
        events.closed(reason);
      },
    };
    let link: Link;
    try {
      link = await transport.open(recorded, options);
    } catch (error) {
      if (!hasEnded) this.#addFault(hasOpened ? "linkLost" : "openFailed", error);
      throw error;
    }
    noteOpen();
    return {
      send: async (bytes, sending): Promise<void> => {
        if (hasEnded) return link.send(bytes, sending);
        this.#addMessage("toReader", bytes);
        try {
          await link.send(bytes, sending);
        } catch (error) {
          if (!hasEnded) this.#addFault("sendFailed", error);
          throw error;
        }
      },
      close: (): Promise<void> => {
        if (!hasEnded) this.add<LinkLine>({ type: "close" });
        hasEnded = true;
        return link.close();
      },
    };
  }

  #addMessage(type: MessageLine["type"], bytes: Uint8Array): void {
    if (this.#hasFailed) return;
    const { hex, message } = traceEntry({ direction: type, bytes }, this.#detail, this.#choice);
    const mayRepeat = type === "toHost" && ("error" in message || message.kind === "notification");
    this.add<MessageLine>({ type, hex, contentId: mayRepeat ? this.#contentIdOf(bytes, hex) : undefined, message });
  }

  #contentIdOf(bytes: Uint8Array, hex: string): number | undefined {
    const { gaps } = parseGappedHex(hex);
    if (!gaps.some(({ start, end }) => end - start >= MIN_NUMBERED_SIZE)) return undefined;
    const hash = sha256.create();
    for (const { start, end } of gaps) hash.update(bytes.subarray(start, end));
    const key = toHex(hash.digest());
    const id = this.#contentIds.get(key) ?? ++this.#contentCount;
    const [oldest] = this.#contentIds.set(key, id).keys();
    if (this.#contentIds.size > REMEMBERED_CONTENTS) this.#contentIds.delete(oldest as string);
    return id;
  }

  #addFault(type: FaultLine["type"], error: unknown): void {
    // Only the SDK's own errors promise a message without card data.
    if (error instanceof DynaFlexError) this.add<FaultLine>({ type, code: error.code, reason: error.message });
    else
      this.add<FaultLine>({
        type,
        code: type === "openFailed" ? type : "disconnected",
        reason: "The transport failed.",
      });
  }

  #put(line: object): void {
    const written = this.#write(`${escapeControls(JSON.stringify(line))}\n`) as Promise<unknown> | undefined;
    written?.then?.(undefined, (error: unknown) => this.#stop(error));
  }

  /** For good, since a recording with a line missing would mislead. */
  #stop(cause: unknown): void {
    if (this.#hasFailed) return;
    this.#hasFailed = true;
    this.#events?.error(
      new DynaFlexError("listenerFailed", "The recording stopped: it could not be written.", { cause }),
    );
  }
}
