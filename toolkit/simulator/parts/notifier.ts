import {
  type TransactionInformationUpdateNotification,
  transactionInformationUpdateNotification,
} from "../../../generated/index.js";
import {
  buildNotification,
  type NotificationBase,
  type NotificationInput,
  type NotificationType,
} from "../../../runtime/messages/notification.js";
import type { Events } from "../events.js";
import type { FaultBoard, Milestone } from "../link/faults.js";
import type { Hosts } from "../link/hosts.js";
import type { Settings } from "../options.js";
import { filler } from "../placeholders.js";

interface Needs {
  settings: Settings;
  events: Events;
  hosts: Hosts;
  faults: FaultBoard;
}

interface Sending {
  /** What it is to a fault. */
  milestone?: Milestone;
  /** How many levels of lengths a reader writes as `82 hh ll`. By default that of the payload. */
  depth?: 0 | 1 | 2;
}

/** Sends notifications to the hosts that are subscribed. */
export class Notifier {
  readonly #parts: Needs;
  readonly #lastData = new Map<Milestone, Uint8Array>();

  constructor(parts: Needs) {
    this.#parts = parts;
  }

  #build<T extends NotificationBase>(
    type: NotificationType<T>,
    notification: NotificationInput<T>,
    { depth = 1 }: Sending = {},
  ): Uint8Array {
    const longLengthDepth = this.#parts.settings.quirks.paddedLengths ? depth : 0;
    return buildNotification(type, notification, { longLengthDepth });
  }

  send<T extends NotificationBase>(
    type: NotificationType<T>,
    notification: NotificationInput<T>,
    sending: Sending = {},
  ): void {
    const { events, hosts } = this.#parts;
    const bytes = this.#build(type, notification, sending);
    events.emit("message", { direction: "toHost", bytes });
    hosts.notify(type.id, bytes, { kind: "notification", toHost: true, name: type.name, milestone: sending.milestone });
  }

  /** Sends a notification of whose layout only this is known: the byte of the message at which its data starts. */
  sendAt(type: NotificationType, detail: number, offset: number, data: Uint8Array): void {
    const withLead = (size: number): NotificationBase => ({
      detail,
      parameters: Uint8Array.from([...filler(this.#parts.settings.placeholders, size), ...data]),
    });
    // The lead shrinks until the data stands where it must, whichever form the payload's length takes.
    let lead = offset;
    while (lead > 0 && this.#build(type, withLead(lead)).length > offset + data.length) lead--;
    this.send(type, withLead(lead));
  }

  /** Reports on a transaction. Programs find its data at a fixed offset, so the inner length has its long form too. */
  update(update: NotificationInput<TransactionInformationUpdateNotification>, milestone?: Milestone): void {
    this.send(transactionInformationUpdateNotification, update, { milestone, depth: 2 });
  }

  /** Sends an ARQC or batch data, as the faults of data leave it. */
  sendData(detail: number, milestone: "arqc" | "batchData", data: Uint8Array): void {
    const last = this.#lastData.get(milestone);
    const { name } = transactionInformationUpdateNotification;
    const fault = this.#parts.faults.strike("data", {
      kind: "notification",
      toHost: true,
      name,
      milestone,
      isFirst: !last,
    });
    const send = (bytes: Uint8Array): void => this.update({ detail, [milestone]: bytes }, milestone);
    const whole = (fault?.kind === "staleData" && last) || data;
    this.#lastData.set(milestone, whole);
    if (fault?.kind !== "cutData" || fault.asRepeat) send(whole);
    if (fault?.kind === "cutData") send(whole.subarray(0, fault.keep));
  }
}
