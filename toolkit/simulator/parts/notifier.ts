import {
  buildNotification,
  type NotificationBase,
  type NotificationInput,
  type NotificationType,
} from "../../../runtime/messages/notification.js";
import type { Events } from "../events.js";
import type { Milestone } from "../link/faults.js";
import type { Hosts } from "../link/hosts.js";
import type { Settings } from "../options.js";

interface Sending {
  /** What it is to a fault. */
  milestone?: Milestone;
  /** How many levels of lengths a reader writes as `82 hh ll`. By default that of the payload. */
  depth?: 0 | 1 | 2;
}

/** Sends notifications to the hosts that are subscribed. */
export class Notifier {
  readonly #parts: { settings: Settings; events: Events; hosts: Hosts };

  constructor(parts: { settings: Settings; events: Events; hosts: Hosts }) {
    this.#parts = parts;
  }

  build<T extends NotificationBase>(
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
    const bytes = this.build(type, notification, sending);
    events.emit("message", { direction: "toHost", bytes });
    hosts.notify(type.id, bytes, { kind: "notification", toHost: true, name: type.name, milestone: sending.milestone });
  }
}
