import {
  Client,
  type DisplayString,
  type FileId,
  type GetChallengeResponse,
  type GetKeyInfoResponse,
  type KeySlot,
  LockState,
  SelectionOutcome,
  type StoredFile,
  showImageConstants,
  type Tone,
} from "../../generated/index.js";
import { Connection } from "../../runtime/connection/connection.js";
import type { TransferOptions } from "../../runtime/connection/line.js";
import { DynaFlexError } from "../../runtime/errors.js";
import type { Transport } from "../../runtime/transport/transport.js";
import { type DeviceInfo, getDeviceInfo } from "./device-info.js";
import { ReaderEmitter, type ReaderEvents } from "./events.js";
import { getFile, type ReaderFile, type SendFileOptions, sendFile } from "./files.js";
import { closedError, type FlowOptions, runFlow, type Session } from "./flow.js";
import { type DisplayMessageOptions, displayMessage, playTones } from "./interaction.js";
import { changeLockState } from "./lock.js";
import { type NfcOptions, type NfcTag, withNfcTag } from "./nfc.js";
import type { ReaderOpenOptions } from "./options.js";
import type { CancelOutcome } from "./payment/cancellation.js";
import { collectPayment, type PaymentOptions } from "./payment/collect.js";
import type { Payment } from "./payment/result.js";
import { Transactions } from "./payment/transactions.js";
import { backOffOf, Reconnection } from "./reconnection.js";
import { type FirmwareOptions, reset, updateFirmware } from "./restart.js";
import { captureSignature, type NoSignature, type Signature } from "./signature.js";
import { type NotificationChoice, Subscriptions } from "./subscriptions.js";
import { traceEntry } from "./trace.js";

/** A card reader, with a method for each flow of several messages. Single commands are on `client`. */
export class Reader {
  /** Every command, property and notification, typed. Its `connection` sends raw messages. */
  readonly client: Client;
  readonly #session: Session;
  readonly #transactions: Transactions;
  readonly #subscriptions: Subscriptions;
  readonly #reconnection: Reconnection;
  #isRestarting = false;
  #closing: Promise<void> | undefined;

  private constructor(connection: Connection, { reconnect }: ReaderOpenOptions) {
    const events = new ReaderEmitter();
    this.client = new Client(connection);
    this.#session = { client: this.client, events };
    this.#transactions = new Transactions(this.#session);
    this.#subscriptions = new Subscriptions(this.#session);
    this.#reconnection = new Reconnection(this.#session, this.#subscriptions, backOffOf(reconnect), Boolean(reconnect));
    connection.on("error", (error) => events.emit("error", error));
    this.client.on("DeviceInformationUpdate", (update) => {
      events.emit("device", update.event === "LowBattery" ? { ...update, batteryPercent: update.parts.extra } : update);
    });
  }

  /** Opens a transport, such as `usb()` or `simulator()`. */
  static async open(transport: Transport, options: ReaderOpenOptions = {}): Promise<Reader> {
    const { signal, timeoutMs, firstReference, trace, traceDetail, reconnect } = options;
    let reader!: Reader;
    const connection = await Connection.open(transport, {
      signal,
      timeoutMs,
      firstReference,
      trace: trace && ((message): void => trace(traceEntry(message, traceDetail))),
      // A reader may be sending a card's data already.
      prepare: (unopened): void => {
        reader = new Reader(unopened, options);
      },
    });
    try {
      if (reconnect) await reader.#reconnection.identify(signal);
    } catch (error) {
      await connection.close();
      throw error;
    }
    return reader;
  }

  /** False after `close()`, and from a disconnection until the reader is back. */
  get isConnected(): boolean {
    return !this.#closing && this.#reconnection.isReady && this.client.connection.isOpen;
  }

  /** Listens to an event, also across reconnections. Returns the function that stops listening. */
  on<Event extends keyof ReaderEvents>(event: Event, listener: (value: ReaderEvents[Event]) => void): () => void {
    const stop = this.#session.events.on(event, listener);
    if (event === "strayArqc") queueMicrotask(() => this.#transactions.ledger.offerStrays());
    return stop;
  }

  /**
   * Asks for a card and returns its data. The result never says "approved": hand `arqc.bytes` to your processor. If the
   * payment breaks off after the card was read, it rejects with an `InterruptedPaymentError` that carries the data.
   */
  async collectPayment(options: PaymentOptions): Promise<Payment> {
    return collectPayment(this.#readyForTransaction(), this.#transactions, options);
  }

  /** Cancels the payment that is running on the reader, even one that an earlier process left there. */
  async cancelPayment(options?: FlowOptions): Promise<CancelOutcome> {
    const limits = { ...options, subject: "the cancellation", defaultTimeoutMs: 30_000 };
    return runFlow(this.#ready(), limits, () => this.#transactions.cancel());
  }

  /** Resolves once no card is known to be in the slot, at once if there is none. The default limit is a minute. */
  async waitForCardRemoval(options?: FlowOptions): Promise<void> {
    this.#ready("TransactionInformationUpdate");
    return this.#transactions.slot.waitForRemoval(options);
  }

  /** Answers the menu of a `displayRequest`. Items count from 0. */
  async selectMenuItem(index: number, options?: FlowOptions): Promise<void> {
    if (index === undefined) throw new DynaFlexError("invalidValue", "index is required.", { path: "index" });
    await this.#ready().client.reportCardholderSelection({ outcome: SelectionOutcome.Completed, index }, options);
  }

  /** Tells the reader that the cardholder chose nothing from its menu, which ends the payment. */
  async dismissMenu(reason: "cancelled" | "timedOut" = "cancelled", options?: FlowOptions): Promise<void> {
    const outcome = reason === "timedOut" ? SelectionOutcome.TimedOut : SelectionOutcome.Cancelled;
    await this.#ready().client.reportCardholderSelection({ outcome }, options);
  }

  /** Waits for an NFC tag, runs `work` on it, and ends the session. */
  async withNfcTag<T>(work: (tag: NfcTag) => Promise<T>, options?: NfcOptions): Promise<T> {
    return withNfcTag(this.#readyForTransaction(), this.#transactions, work, options);
  }

  /** Asks for a signature on the touchscreen. No command is known that takes the prompt away, so an abort leaves it. */
  async captureSignature(options?: FlowOptions): Promise<Signature | NoSignature> {
    return captureSignature(this.#ready("UserInterfaceOperationComplete"), options);
  }

  /** Shows one of the built-in messages, such as `DisplayString.Approved`. */
  async displayMessage(message: DisplayString, options?: DisplayMessageOptions): Promise<void> {
    return displayMessage(
      options?.seconds ? this.#ready("UserInterfaceOperationComplete") : this.#ready(),
      message,
      options,
    );
  }

  /** Shows a stored image. They count from 1. */
  async showImage(image: number, options?: FlowOptions): Promise<void> {
    await this.#ready().client.showImage({ image, tag83: showImageConstants.usualTag83 }, options);
  }

  /** Plays tones on the buzzer, and resolves when they have ended. */
  async playTones(tones: readonly Tone[], options?: FlowOptions): Promise<void> {
    return playTones(this.#ready("UserInterfaceOperationComplete"), tones, options);
  }

  /** Reads every information property that this model has. */
  async getDeviceInfo(options?: FlowOptions): Promise<DeviceInfo> {
    return getDeviceInfo(this.#ready(), options);
  }

  /** Switches notifications on for this link. The choice is set again after a reconnection. */
  async subscribe(notifications: NotificationChoice, options?: FlowOptions): Promise<void> {
    this.#ready();
    return this.#subscriptions.set(true, notifications, options);
  }

  /** Switches notifications off for this link. A flow that needs one of them is then refused. */
  async unsubscribe(notifications: NotificationChoice, options?: FlowOptions): Promise<void> {
    this.#ready();
    this.#transactions.expectIdle();
    return this.#subscriptions.set(false, notifications, options);
  }

  /** What a key slot holds. The key itself never leaves the reader. */
  async getKeyInfo(keySlot: KeySlot, options?: FlowOptions): Promise<GetKeyInfoResponse> {
    return this.#ready().client.getKeyInfo({ keySlot }, options);
  }

  /** A token for securing one command, named by its ID. */
  async getChallenge(commandId: number, options?: FlowOptions): Promise<GetChallengeResponse> {
    return this.#ready().client.getChallenge({ commandId }, options);
  }

  /** Locks the reader, so that it refuses payments and most other commands. */
  async lock(passcode: string, options?: FlowOptions): Promise<void> {
    return changeLockState(this.#ready(), LockState.Locked, passcode, options);
  }

  async unlock(passcode: string, options?: FlowOptions): Promise<void> {
    return changeLockState(this.#ready(), LockState.Unlocked, passcode, options);
  }

  /** Sends a file, and resolves once the reader has checked it. `timeoutMs` limits each silence, not the transfer. */
  async sendFile(fileId: FileId, data: Uint8Array, options?: SendFileOptions): Promise<void> {
    return sendFile(this.#ready(), fileId, data, options);
  }

  /** Gets a file, and checks its length and SHA-256. `timeoutMs` limits each silence, not the transfer. */
  async getFile(fileId: FileId, options?: TransferOptions): Promise<ReaderFile> {
    return getFile(this.#ready(), fileId, options);
  }

  /** A file's length, hash and description, without the file. */
  async getFileInfo(fileId: FileId, options?: FlowOptions): Promise<StoredFile> {
    return this.#ready().client.getFileInfo({ fileId }, options);
  }

  async deleteFile(fileId: FileId, options?: FlowOptions): Promise<void> {
    await this.#ready().client.deleteFile({ fileId }, options);
  }

  /** Loads and commits a signed image, and resolves when the reader is back. An abort cannot stop a commit. */
  async updateFirmware(image: Uint8Array, options?: FirmwareOptions): Promise<"updated" | "upToDate"> {
    const session = this.#ready("FirmwareUpdateSuccessful", "FirmwareUpdateFailed", "FirmwareIsUpToDate");
    return this.#restart(() => updateFirmware(session, this.#reconnection, image, options));
  }

  /** Restarts the reader, and resolves when it is back. */
  async reset(options?: FlowOptions): Promise<void> {
    const session = this.#ready();
    return this.#restart(() => reset(session, this.#reconnection, options));
  }

  /** Resolves once the same reader is connected again, at once if it still is. The default limit is a minute. */
  async reconnect(options?: FlowOptions): Promise<void> {
    if (this.#closing) throw closedError();
    if (this.isConnected) return;
    const limits = { ...options, subject: "the reader to come back", defaultTimeoutMs: 60_000, outlivesLink: true };
    return runFlow(this.#session, limits, (flow) => this.#reconnection.comeBack(flow.signal));
  }

  /** Cancels a running payment, rejects all that is pending and releases the reader. Closing twice is harmless. */
  close(): Promise<void> {
    this.#closing ??= this.#transactions.prepareToClose().then(() => this.client.connection.close());
    return this.#closing;
  }

  /** The session, if the reader is there and sends the notifications that a flow needs. */
  #ready(...needed: Parameters<Subscriptions["expect"]>): Session {
    if (this.#closing) throw closedError();
    if (!this.#reconnection.isReady) {
      throw new DynaFlexError("disconnected", "The reader is not connected. Await reconnect(), then try again.");
    }
    this.#subscriptions.expect(...needed);
    return this.#session;
  }

  #readyForTransaction(): Session {
    this.#expectNoRestart();
    return this.#ready("TransactionInformationUpdate", "TransactionOperationComplete");
  }

  #expectNoRestart(): void {
    if (this.#isRestarting)
      throw new DynaFlexError("busy", "The reader is being updated or reset. Wait for that to end.");
  }

  /** A restart would cut off a card read, so the two never overlap. */
  async #restart<T>(run: () => Promise<T>): Promise<T> {
    this.#transactions.expectIdle();
    this.#expectNoRestart();
    this.#isRestarting = true;
    try {
      return await run();
    } finally {
      this.#isRestarting = false;
    }
  }
}
