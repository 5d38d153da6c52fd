import { attachHidden, DynaFlexError } from "../errors.js";
import { type Command, type Reply, readReply } from "../messages/command.js";
import {
  type Header,
  type NotificationMessage,
  type Parsed,
  parseMessage,
  type RequestMessage,
  type ResponseMessage,
  readHeader,
} from "../messages/envelope.js";
import { type NotificationBase, type NotificationType, readNotification } from "../messages/notification.js";
import type { Payload } from "../messages/payload.js";
import { expectOptions, meantBy } from "../slips.js";
import type { LinkEvents, Transport } from "../transport/transport.js";
import { Channel } from "./channel.js";
import { commandRequest, rawRequest, runExchange } from "./exchange.js";
import { type Line, REQUEST_OPTIONS, type Requester, type RequestOptions } from "./line.js";
import { type ConnectionEvents, EVENT_NAMES, Listeners, type TracedMessage } from "./listeners.js";
import { References } from "./references.js";
import { type Limits, narrowLimits, type WaitOptions } from "./wait.js";

export interface ConnectionOptions {
  /** Aborts the opening. It has no effect on the connection afterwards. */
  signal?: AbortSignal;
  /** The time limit of the opening, and of every request that sets none. By default 10 seconds. */
  timeoutMs?: number;
  /** A `trace` listener that is in place before the first message. */
  trace?: (message: TracedMessage) => void;
  /** The first request's reference number, for runs that must repeat byte for byte. By default it is random. */
  firstReference?: number;
  /** Called before the transport opens, to add listeners that must not miss the first message. */
  prepare?: (connection: Connection) => void;
}

const DEFAULT_TIMEOUT_MS = 10_000;

/**
 * Requests, responses and notifications over one transport. It sends one request at a time, and none twice.
 *
 * A response must match by reference number and command ID. The number of an unanswered request is not used again
 * while another is free, so a late answer does not settle a newer request.
 *
 * An abort rejects at once. A waiting request is never sent, and over USB or Bluetooth a half-sent one stops there. One
 * that was sent cannot be taken back: the next request waits for its answer, for up to a second.
 */
export class Connection implements Requester {
  readonly #transport: Transport;
  readonly #limits: Limits;
  readonly #references: References;
  readonly #listeners = new Listeners();
  #channel: Channel;
  #reconnecting: Promise<void> | undefined;
  #closing: Promise<void> | undefined;

  private constructor(transport: Transport, { timeoutMs, trace, firstReference }: ConnectionOptions) {
    this.#transport = transport;
    this.#limits = narrowLimits({ timeoutMs: DEFAULT_TIMEOUT_MS, signals: [] }, { timeoutMs });
    this.#references = new References(firstReference);
    this.#channel = new Channel(this.#listeners, this.#references);
    if (trace) this.on("trace", trace);
  }

  /** Opens a transport, such as `usb()`. */
  static async open(transport: Transport, options: ConnectionOptions = {}): Promise<Connection> {
    if (!transport?.open) throw new DynaFlexError("invalidValue", "Expected a transport, such as usb().");
    expectOptions(options, { signal: 1, timeoutMs: 1, trace: 1, firstReference: 1, prepare: 1 });
    const connection = new Connection(transport, options);
    options.prepare?.(connection);
    await connection.#open(narrowLimits(connection.#limits, options));
    return connection;
  }

  /** False after `close()`, and from a disconnection until `reconnect()` succeeds. */
  get isOpen(): boolean {
    return this.#channel.link !== undefined && !this.#channel.ended;
  }

  async send<Request extends Payload, Response extends Payload>(
    command: Command<Request, Response, Payload, Payload>,
    request: Request,
    options?: RequestOptions,
  ): Promise<Reply<Response>> {
    return readReply(command, await this.#transact(commandRequest(command, request), options));
  }

  request(id: number, payload: Uint8Array, options?: RequestOptions): Promise<Parsed<ResponseMessage>> {
    return this.#transact(rawRequest(id, payload), options);
  }

  /**
   * Holds the line until `work` settles, so that no other request comes between its messages. Inside it use `line`:
   * a request on the connection itself would wait for the exchange to end.
   */
  async exchange<T>(work: (line: Line) => Promise<T>, options?: WaitOptions): Promise<T> {
    const channel = this.#channel;
    const limits = narrowLimits(this.#limits, options);
    return channel.hold(limits, () => runExchange(work, channel, this.#listeners, limits));
  }

  /** Listens to an event. Returns the function that stops listening. */
  on<Event extends keyof ConnectionEvents>(
    event: Event,
    listener: (value: ConnectionEvents[Event]) => void,
  ): () => void {
    const meant = meantBy(String(event), EVENT_NAMES);
    if (meant && meant !== event) {
      throw new DynaFlexError("unknownName", `There is no event named "${event}". Did you mean ${meant}?`);
    }
    return this.#listeners.add(event, listener);
  }

  /** Listens to one notification, parsed. Returns the function that stops listening. */
  onNotification<T extends NotificationBase>(
    type: NotificationType<T>,
    listener: (notification: T) => void,
  ): () => void {
    if (!type?.layoutFor) throw new DynaFlexError("invalidValue", "To listen by a notification's name, use client.on.");
    return this.#listeners.add(type, listener);
  }

  /**
   * Makes one attempt to open the transport again, after dropping the link if it is still up. Listeners stay, and no
   * request is sent again. A call during an attempt shares that attempt.
   */
  async reconnect(options?: WaitOptions): Promise<void> {
    if (this.#closing) throw closedError();
    const limits = narrowLimits(this.#limits, options);
    if (!this.#reconnecting) {
      const old = this.#channel;
      const reason = new DynaFlexError("disconnected", "The link was dropped to reconnect.");
      const wasOpen = this.isOpen;
      this.#channel = new Channel(this.#listeners, this.#references);
      this.#reconnecting = this.#open(limits, old.end(reason)).finally(() => {
        this.#reconnecting = undefined;
      });
      if (wasOpen) this.#listeners.emit("disconnect", reason);
    }
    return this.#reconnecting;
  }

  /** Rejects all that is pending and releases the reader, for good. Closing twice is harmless. */
  close(): Promise<void> {
    if (!this.#closing) {
      const reason = closedError();
      this.#closing = this.#channel.end(reason);
      this.#channel.ended = reason;
      this.#listeners.emit("close", undefined);
    }
    return this.#closing;
  }

  async #transact(message: RequestMessage, options?: RequestOptions): Promise<Parsed<ResponseMessage>> {
    expectOptions(options, REQUEST_OPTIONS);
    const channel = this.#channel;
    const limits = narrowLimits(this.#limits, options);
    return channel.hold(limits, () => channel.transact(message, limits, options), options?.urgent);
  }

  #open(limits: Limits, previous?: Promise<void>): Promise<void> {
    const channel = this.#channel;
    const events: LinkEvents = {
      message: (bytes): void => channel.messageEnded(this.#receive(channel, bytes)),
      progress: (progress): void => channel.progress(progress),
      error: (fault): void => {
        this.#listeners.emit("error", fault);
        channel.messageEnded(fault);
      },
      closed: (reason): void => {
        const wasOpen = channel.link && !channel.ended;
        void channel.end(reason);
        if (wasOpen) this.#listeners.emit("disconnect", reason);
      },
    };
    return channel.open(this.#transport, events, limits, previous);
  }

  /** Hands out a message. Returns the error if it does not parse. */
  #receive(channel: Channel, bytes: Uint8Array): DynaFlexError | undefined {
    const listeners = this.#listeners;
    listeners.emit("trace", { direction: "toHost", bytes });
    let header: Header | undefined;
    let message: Parsed;
    try {
      header = readHeader(bytes);
      message = parseMessage(bytes);
    } catch (error) {
      const fault = withBytes(error, bytes);
      if (!header || !channel.answer(header, fault)) listeners.emit("error", fault);
      return fault;
    }
    if (message.kind === "notification") this.#notify(message);
    else if (!(message.kind === "file" ? channel.inbox?.offer(message) : channel.answer(message, message))) {
      listeners.emit("stray", message);
    }
    return undefined;
  }

  #notify(message: Parsed<NotificationMessage>): void {
    const listeners = this.#listeners;
    const topics = [...listeners.topics.keys()];
    listeners.emit("notification", message);
    for (const topic of topics) {
      if (typeof topic === "string" || topic.id !== message.id) continue;
      try {
        listeners.emit(topic, readNotification(topic, message));
      } catch (error) {
        listeners.emit("error", withBytes(error, message.bytes));
      }
    }
  }
}

function closedError(): DynaFlexError {
  return new DynaFlexError("closed", "The connection is closed. Open a new one.");
}

/** Puts the whole message on a parser's error, since it may be a card read that must not be lost. */
function withBytes(error: unknown, bytes: Uint8Array): DynaFlexError {
  attachHidden(error as DynaFlexError, "bytes", bytes);
  return error as DynaFlexError;
}
