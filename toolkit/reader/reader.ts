import {
  Client,
  type DisplayString,
  type FileId,
  type GetChallengeResponse,
  type GetKeyInfoResponse,
  type KeySlot,
  LockState,
  type StoredFile,
  showImageConstants,
  type Tone,
} from "../../generated/index.js";
import { Connection } from "../../runtime/connection/connection.js";
import type { TransferOptions } from "../../runtime/connection/line.js";
import type { DynaFlexError } from "../../runtime/errors.js";
import type { Protocol } from "../../runtime/protocol.js";
import { soon } from "../../runtime/soon.js";
import type { Transport } from "../../runtime/transport/transport.js";
import { type BuiltInProtocol, lendProtocol } from "../protocol/option.js";
import { type FlowOptions, runFlow, type Session } from "./calls/flow.js";
import { Guards } from "./calls/guards.js";
import { NEEDS } from "./calls/needs.js";
import { Prompts } from "./calls/prompts.js";
import { ReaderEmitter, type ReaderEvents } from "./events.js";
import { waitForCardRemoval } from "./flows/card-removal.js";
import { type DeviceInfo, getDeviceInfo } from "./flows/device-info.js";
import { getFile, type ReaderFile, type SendFileOptions, sendFile } from "./flows/files.js";
import { type FirmwareOptions, updateFirmware } from "./flows/firmware.js";
import {
  type DisplayMessageOptions,
  dismissMenu,
  displayMessage,
  playTones,
  selectMenuItem,
} from "./flows/interaction.js";
import { changeLockState } from "./flows/lock.js";
import { type NfcOptions, type NfcTag, withNfcTag } from "./flows/nfc.js";
import { type PinEntry, type PinEntryOptions, requestPin } from "./flows/pin.js";
import { reset } from "./flows/reset.js";
import { captureSignature, type NoSignature, type Signature } from "./flows/signature.js";
import { InterruptedOpenError } from "./interrupted-open.js";
import { backOffOf, Reconnection } from "./link/reconnection.js";
import { type NotificationChoice, Subscriptions } from "./link/subscriptions.js";
import { waitForReader } from "./link/waiting.js";
import { checkOpenOptions, type ReaderOpenOptions, tracerOf } from "./options.js";
import { type CancelOutcome, cancelPayment, prepareToClose } from "./payment/cancel.js";
import { collectPayment, type PaymentOptions } from "./payment/collect.js";
import { Driver } from "./payment/driver/driver.js";
import type { EndEvent } from "./payment/end-event.js";
import { type ReaderStatus, statusOf } from "./payment/machine/status.js";
import type { Payment } from "./payment/result.js";

declare global {
  // For a project whose TypeScript libraries lack it.
  interface SymbolConstructor {
    readonly asyncDispose: unique symbol;
  }
}

/** A card reader, with a method for each flow of several messages. Single commands are on `client`. */
export class Reader<P extends Protocol = BuiltInProtocol> {
  /** Every command, property and notification, as the protocol types them. Its `connection` sends raw messages. */
  readonly client: InstanceType<P["Client"]>;
  readonly #events = new ReaderEmitter();
  readonly #session: Session;
  readonly #driver: Driver;
  readonly #subscriptions: Subscriptions;
  readonly #reconnection: Reconnection;
  readonly #guards: Guards;
  #closing: Promise<void> | undefined;

  private constructor(connection: Connection, { protocol, reconnect, onCardRead }: ReaderOpenOptions<P>) {
    const events = this.#events;
    const client = new Client(connection);
    this.client = (protocol ? new protocol.Client(connection) : client) as InstanceType<P["Client"]>;
    const session: Session = { client, protocol, events, prompts: new Prompts(client) };
    this.#session = session;
    this.#driver = new Driver(session, onCardRead);
    this.#subscriptions = new Subscriptions(session);
    this.#reconnection = new Reconnection(session, this.#subscriptions, backOffOf(reconnect), Boolean(reconnect));
    this.#guards = new Guards(session, this.#driver, this.#subscriptions, this.#reconnection);
    connection.on("error", (error) => events.emit("error", error));
    client.on("DeviceInformationUpdate", (update) => {
      events.emit("device", update.event === "LowBattery" ? { ...update, batteryPercent: update.parts.extra } : update);
    });
  }

  /** Opens a transport with the `protocol` of an SDK that you generated, which then types `client` and payments. */
  static open<P extends Protocol>(
    transport: Transport,
    options: ReaderOpenOptions<P> & { protocol: P },
  ): Promise<Reader<P>>;
  /** Opens a transport, such as `usb()`. If that fails after card data came, an `InterruptedOpenError` carries it. */
  static open(transport: Transport, options?: ReaderOpenOptions): Promise<Reader>;
  static async open(transport: Transport, options: ReaderOpenOptions<Protocol> = {}): Promise<Reader<Protocol>> {
    checkOpenOptions(options);
    lendProtocol(transport, options.protocol);
    const { signal, timeoutMs, firstReference, reconnect } = options;
    const trace = options.trace && (await tracerOf(options));
    let reader!: Reader<Protocol>;
    try {
      await Connection.open(transport, {
        signal,
        timeoutMs,
        firstReference,
        trace,
        // A reader may be sending a card's data already.
        prepare: (unopened): void => {
          reader = new Reader(unopened, options);
        },
      })
        .then(() => (reconnect ? reader.#reconnection.identify(signal) : undefined))
        .catch((error: unknown) => {
          if (!reader) throw error;
          return waitForReader(reader.#session, reader.#reconnection, error, options);
        });
      return reader;
    } catch (error) {
      // There is none if the arguments were refused.
      if (!reader) throw error;
      await reader.#session.client.connection.close();
      const strays = reader.#driver.doors.strays.takeAll();
      throw strays.length === 0 ? error : new InterruptedOpenError(error as DynaFlexError, strays);
    }
  }

  /** False after `close()`, and from a disconnection until the reader is back. */
  get isConnected(): boolean {
    return !this.#guards.isClosed && this.#reconnection.isReady && this.#session.client.connection.isOpen;
  }

  /** What the reader is doing, to draw a screen from. The `status` event reports each change. */
  get status(): ReaderStatus {
    return statusOf(this.#driver.state);
  }

  /**
   * Whether a card was seen to go into the slot and not to leave it. No command asks that, so it is false for a card
   * that was in before the link was. The `cardInSlot` event reports each change.
   */
  get isCardInSlot(): boolean {
    return this.#driver.state.slot.hasCard;
  }

  /** Listens to an event, also across reconnections. Returns the function that stops listening. */
  on<Event extends keyof ReaderEvents>(event: Event, listener: (value: ReaderEvents[Event]) => void): () => void {
    const stop = this.#events.on(event, listener);
    if (event === "strayArqc") soon(() => this.#driver.doors.strays.offer());
    return stop;
  }

  /**
   * Asks for a card and returns its data. The result never says "approved": hand `arqc.bytes` to your processor. If the
   * payment breaks off after the card was read, it rejects with an `InterruptedPaymentError` that carries the data.
   */
  async collectPayment(options: PaymentOptions<P>): Promise<Payment<EndEvent<P>>> {
    return collectPayment(this.#guards.forSale(options, NEEDS.payment), this.#driver, options);
  }

  /** Cancels the payment that is running on the reader, even one that an earlier process left there. */
  async cancelPayment(options?: FlowOptions): Promise<CancelOutcome> {
    return cancelPayment(this.#guards.ready(options), this.#driver, options);
  }

  /** Resolves once no card is known to be in the slot, at once if there is none. The default limit is a minute. */
  async waitForCardRemoval(options?: FlowOptions): Promise<void> {
    return waitForCardRemoval(this.#guards.ready(options, NEEDS.cardRemoval), this.#driver, options);
  }

  /** Answers the menu of a `displayRequest`. Items count from 0. */
  async selectMenuItem(index: number, options?: FlowOptions): Promise<void> {
    return selectMenuItem(this.#guards.ready(options), index, options);
  }

  /** Tells the reader that the cardholder chose nothing from its menu, which ends the payment. */
  async dismissMenu(reason: "cancelled" | "timedOut" = "cancelled", options?: FlowOptions): Promise<void> {
    return dismissMenu(this.#guards.ready(options), reason, options);
  }

  /** Waits for an NFC tag, runs `work` on it, and ends the session. */
  async withNfcTag<T>(work: (tag: NfcTag) => Promise<T>, options?: NfcOptions): Promise<T> {
    return withNfcTag(this.#guards.forSale(options, NEEDS.nfc), this.#driver, work, options);
  }

  /** Asks for a signature on the touchscreen. No command is known that takes the prompt away, so an abort leaves it. */
  async captureSignature(options?: FlowOptions): Promise<Signature | NoSignature> {
    return captureSignature(this.#guards.ready(options, NEEDS.interaction), options);
  }

  /** Asks for a PIN, hands its encrypted block to `verify`, and tells the reader whether it was right. */
  async requestPin(options: PinEntryOptions): Promise<PinEntry> {
    return requestPin(this.#guards.idle(options, NEEDS.pin), options);
  }

  /** Shows one of the built-in messages, such as `DisplayString.Approved`. */
  async displayMessage(message: DisplayString, options?: DisplayMessageOptions): Promise<void> {
    const needs = options?.seconds ? NEEDS.timedMessage : NEEDS.message;
    return displayMessage(this.#guards.ready(options, needs), message, options);
  }

  /** Shows a stored image. They count from 1. */
  async showImage(image: number, options?: FlowOptions): Promise<void> {
    await this.#guards.ready(options).client.showImage({ image, tag83: showImageConstants.usualTag83 }, options);
  }

  /** Plays tones on the buzzer, and resolves when they have ended. */
  async playTones(tones: readonly Tone[], options?: FlowOptions): Promise<void> {
    return playTones(this.#guards.ready(options, NEEDS.interaction), tones, options);
  }

  /** Reads every information property that this model has. */
  async getDeviceInfo(options?: FlowOptions): Promise<DeviceInfo> {
    return getDeviceInfo(this.#guards.ready(options), options);
  }

  /** Switches notifications on for this link. The choice is set again after a reconnection. */
  async subscribe(notifications: NotificationChoice<P>, options?: FlowOptions): Promise<void> {
    this.#guards.ready(options);
    return this.#subscriptions.set(true, notifications, options);
  }

  /** Switches notifications off for this link. A flow that needs one of them is then refused. */
  async unsubscribe(notifications: NotificationChoice<P>, options?: FlowOptions): Promise<void> {
    this.#guards.idle(options);
    return this.#subscriptions.set(false, notifications, options);
  }

  /** What a key slot holds. The key itself never leaves the reader. */
  async getKeyInfo(keySlot: KeySlot, options?: FlowOptions): Promise<GetKeyInfoResponse> {
    return this.#guards.ready(options).client.getKeyInfo({ keySlot }, options);
  }

  /** A token for securing one command, named by its ID. */
  async getChallenge(commandId: number, options?: FlowOptions): Promise<GetChallengeResponse> {
    return this.#guards.ready(options).client.getChallenge({ commandId }, options);
  }

  /** Locks the reader, so that it refuses payments and most other commands. */
  async lock(passcode: string, options?: FlowOptions): Promise<void> {
    return changeLockState(this.#guards.ready(options), LockState.Locked, passcode, options);
  }

  async unlock(passcode: string, options?: FlowOptions): Promise<void> {
    return changeLockState(this.#guards.ready(options), LockState.Unlocked, passcode, options);
  }

  /** Sends a file, and resolves once the reader has checked it. `timeoutMs` limits each silence, not the transfer. */
  async sendFile(fileId: FileId, data: Uint8Array, options?: SendFileOptions): Promise<void> {
    return sendFile(this.#guards.ready(options, NEEDS.sendFile), fileId, data, options);
  }

  /** Gets a file, and checks its length and SHA-256. `timeoutMs` limits each silence, not the transfer. */
  async getFile(fileId: FileId, options?: TransferOptions): Promise<ReaderFile> {
    return getFile(this.#guards.ready(options, NEEDS.getFile), fileId, options);
  }

  /** A file's length, hash and description, without the file. */
  async getFileInfo(fileId: FileId, options?: FlowOptions): Promise<StoredFile> {
    return this.#guards.ready(options).client.getFileInfo({ fileId }, options);
  }

  async deleteFile(fileId: FileId, options?: FlowOptions): Promise<void> {
    await this.#guards.ready(options).client.deleteFile({ fileId }, options);
  }

  /** Loads and commits a signed image, and resolves when the reader is back. An abort cannot stop a commit. */
  async updateFirmware(image: Uint8Array, options?: FirmwareOptions): Promise<"updated" | "upToDate"> {
    return this.#guards.restart(options, NEEDS.firmware, (session) =>
      updateFirmware(session, this.#reconnection, image, options),
    );
  }

  /** Restarts the reader, and resolves when it is back. */
  async reset(options?: FlowOptions): Promise<void> {
    return this.#guards.restart(options, {}, (session) => reset(session, this.#reconnection, options));
  }

  /** Resolves once the same reader is connected again, at once if it still is. The default limit is a minute. */
  async reconnect(options?: FlowOptions): Promise<void> {
    const session = this.#guards.notClosed(options);
    if (this.isConnected) return;
    const limits = { ...options, subject: "the reader to come back", defaultTimeoutMs: 60_000, outlivesLink: true };
    return runFlow(session, limits, (flow) => this.#reconnection.comeBack(flow.signal));
  }

  /** Cancels a running payment, rejects all that is pending and releases the reader. Closing twice is harmless. */
  close(): Promise<void> {
    this.#guards.isClosed = true;
    this.#closing ??= prepareToClose(this.#session, this.#driver).then(() => this.#session.client.connection.close());
    return this.#closing;
  }

  /** Closes the reader at the end of a block that holds it with `await using`. */
  declare [Symbol.asyncDispose]: () => Promise<void>;

  static {
    // Compilers that rewrite `await using` look under the second key on a platform that lacks the first.
    Object.defineProperty(Reader.prototype, Symbol.asyncDispose ?? Symbol.for("Symbol.asyncDispose"), {
      value(this: Reader): Promise<void> {
        return this.close();
      },
      writable: true,
      configurable: true,
    });
  }
}
