import { DynaFlexError } from "../errors.js";
import { hexOf } from "../hex.js";
import { MAX_QUEUED_REQUESTS } from "../limits.js";
import {
  buildMessage,
  type FileMessage,
  type Header,
  type Parsed,
  type RequestMessage,
  type ResponseMessage,
} from "../messages/envelope.js";
import type { Link, LinkEvents, Progress, Transport } from "../transport/transport.js";
import type { RequestOptions } from "./line.js";
import type { Listeners } from "./listeners.js";
import type { References } from "./references.js";
import { type Limits, Wait } from "./wait.js";

/** How long the answer to an aborted request is still awaited, since a reader takes one request at a time. */
const ABORT_GRACE_MS = 1000;

/** How long an urgent request waits for a line that is held. */
const PATIENCE_MS = 1000;

const TURN = "the line. Nothing was sent";

/** The message on the wire. */
interface Outstanding {
  id: number;
  reference: number;
  wait: Wait<Parsed<ResponseMessage>>;
  onResponse: RequestOptions["onResponse"];
  isWritten: boolean;
  /** Lets the next message go, once this one is also written. */
  release(): void;
}

/** The life of one link: whose turn it is, what is on the wire, and all that waits on it. */
export class Channel {
  /** Why the link is gone. */
  ended: DynaFlexError | undefined;
  link: Link | undefined;
  /** Set by the exchange that holds the line. `offer` says whether it keeps the file. */
  inbox: { offer(file: Parsed<FileMessage>): boolean; progress(progress: Progress): void } | undefined;
  readonly #listeners: Listeners;
  readonly #references: References;
  readonly #queue = new Set<Wait<unknown>>();
  readonly #urgent = new Set<Wait<unknown>>();
  /** Requests that an urgent one did not wait for. Their responses are still taken. */
  readonly #overtaken = new Set<Outstanding>();
  readonly #waits = new Set<Wait<unknown>>();
  /** Counts the parts of the long message now arriving. */
  #parts = 0;
  #isHeld = false;
  #outstanding: Outstanding | undefined;
  #wireFree: Promise<unknown> = Promise.resolve();
  #closing: Promise<void> | undefined;

  constructor(listeners: Listeners, references: References) {
    this.#listeners = listeners;
    this.#references = references;
  }

  /** Opens the transport once `previous` has let go of it. */
  async open(transport: Transport, events: LinkEvents, limits: Limits, previous?: Promise<void>): Promise<void> {
    const wait = new Wait<void>("the reader to open", limits, this.#waits);
    const opening = new AbortController();
    const attempt = async (): Promise<void> => {
      await previous;
      if (wait.isSettled) return;
      const link = await transport.open(events, { signal: opening.signal });
      if (wait.isSettled) return link.close();
      this.link = link;
      wait.resolve();
    };
    wait.onFailure = (error): void => opening.abort(error);
    attempt().catch((error) => wait.reject(error));
    await wait.promise;
    if (this.ended) throw this.ended;
  }

  /** Rejects all that is pending and releases the link. */
  end(reason: DynaFlexError): Promise<void> {
    this.ended ??= reason;
    for (const wait of [...this.#waits, ...this.#urgent, ...this.#queue]) wait.reject(reason);
    this.#closing ??= this.link?.close().catch(() => {});
    return this.#closing ?? Promise.resolve();
  }

  /** Runs `work` alone on the line, after all that asked before it unless it is urgent. */
  async hold<T>(limits: Limits, work: () => Promise<T>, isUrgent = false): Promise<T> {
    this.#expectOpen();
    const queue = isUrgent ? this.#urgent : this.#queue;
    if (queue.size >= MAX_QUEUED_REQUESTS) {
      throw new DynaFlexError("limitExceeded", `${MAX_QUEUED_REQUESTS} requests are waiting already.`);
    }
    const turn = new Wait<unknown>(TURN, limits, queue);
    let hasLine = true;
    const breakIn = (): void => {
      hasLine = false;
      this.#freeWire();
      turn.resolve(undefined);
    };
    const patience = isUrgent && this.#isHeld ? setTimeout(breakIn, PATIENCE_MS) : undefined;
    if (!this.#isHeld) this.#passLine();
    try {
      await turn.promise;
    } finally {
      clearTimeout(patience);
    }
    try {
      return await work();
    } finally {
      if (hasLine) this.#passLine();
    }
  }

  /** Starts a wait for something from the reader. */
  expect<T>(subject: string, limits: Limits): Wait<T> {
    this.#expectOpen();
    const wait = new Wait<T>(subject, limits, this.#waits);
    let parts = 0;
    // A long message that is still arriving may be the awaited one, so it gets to end.
    wait.extend = (): boolean => {
      const isMoving = this.#parts > parts;
      parts = this.#parts;
      return isMoving;
    };
    return wait;
  }

  /** Sends a message under a fresh reference, when the wire is free, and waits for the response to it. */
  transact(
    message: RequestMessage | FileMessage,
    limits: Limits,
    options: RequestOptions = {},
  ): Promise<Parsed<ResponseMessage>> {
    const wait = this.expect<Parsed<ResponseMessage>>(TURN, limits);
    this.#wireFree = this.#wireFree.then(() => this.#transmit(message, wait, limits, options));
    return wait.promise;
  }

  /** Hands a response, or the error from parsing it, to its request. False if nothing waits for it. */
  answer({ kind, direction, id, reference }: Header, outcome: Parsed | DynaFlexError): boolean {
    if (kind !== "response" || direction !== "toHost") return false;
    this.#references.release(reference, id);
    const outstanding = [this.#outstanding, ...this.#overtaken].find((sent) => sent?.reference === reference);
    if (outstanding?.id !== id) return false;
    const { wait, onResponse, release } = outstanding;
    if (!this.#overtaken.delete(outstanding)) this.#outstanding = undefined;
    release();
    if (wait.isSettled) return false;
    if (outcome instanceof DynaFlexError) {
      wait.reject(outcome);
    } else {
      wait.resolve(outcome as Parsed<ResponseMessage>);
      this.#listeners.call(onResponse, outcome as Parsed<ResponseMessage>);
    }
    return true;
  }

  /** Notes that part of a long message arrived. */
  progress(progress: Progress): void {
    this.#parts++;
    this.inbox?.progress(progress);
  }

  /** Notes that a message has been handed out, or was lost to `fault`. */
  messageEnded(fault?: DynaFlexError): void {
    this.#parts = 0;
    for (const wait of this.#waits) {
      wait.fault = fault ?? wait.fault;
      if (wait.isOverdue) wait.giveUp("timeout");
    }
  }

  #expectOpen(): void {
    if (this.ended) throw this.ended;
    if (!this.link) throw new DynaFlexError("disconnected", "The reader is not connected. Reconnect first.");
  }

  #passLine(): void {
    const [next] = this.#urgent.size > 0 ? this.#urgent : this.#queue;
    this.#isHeld = next !== undefined;
    next?.resolve(undefined);
  }

  #freeWire(): void {
    const outstanding = this.#outstanding;
    if (outstanding?.isWritten) {
      this.#outstanding = undefined;
      this.#overtaken.add(outstanding);
      outstanding.wait.promise.catch(() => this.#overtaken.delete(outstanding));
      outstanding.release();
    } else {
      outstanding?.wait.reject(
        new DynaFlexError("busy", "Sending was broken off to make way for a cancel. Try again."),
      );
    }
  }

  async #transmit(
    message: RequestMessage | FileMessage,
    wait: Wait<Parsed<ResponseMessage>>,
    limits: Limits,
    { onSent, onProgress, onResponse }: RequestOptions,
  ): Promise<void> {
    if (wait.isSettled) return;
    const { id } = message;
    const listeners = this.#listeners;
    const reference = this.#references.take(id);
    const writing = new AbortController();
    let release!: () => void;
    const released = new Promise<void>((resolve) => {
      release = resolve;
    });
    let wasAborted = false;
    wait.onFailure = (error): void => {
      wasAborted = error.code === "aborted";
      writing.abort(error);
      release();
    };
    try {
      const bytes = buildMessage({ ...message, reference });
      wait.subject = `the response to ${hexOf(id, 4)}. The reader may have acted on it`;
      wait.restart();
      const outstanding = { id, reference, wait, onResponse, release, isWritten: false };
      this.#outstanding = outstanding;
      listeners.call(onSent, undefined);
      listeners.emit("trace", { direction: "toReader", bytes });
      await this.link?.send(bytes, {
        signal: writing.signal,
        onProgress: (progress): void => {
          wait.restart();
          listeners.call(onProgress, progress);
        },
      });
      outstanding.isWritten = true;
      await released;
      if (wasAborted && this.#outstanding) {
        const grace = this.expect<void>("", { timeoutMs: Math.min(limits.timeoutMs, ABORT_GRACE_MS), signals: [] });
        this.#outstanding.release = (): void => grace.resolve();
        await grace.promise;
      }
    } catch (error) {
      wait.reject(error);
    }
    this.#outstanding = undefined;
  }
}
