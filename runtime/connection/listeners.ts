import { DynaFlexError } from "../errors.js";
import type { Direction, NotificationMessage, Parsed } from "../messages/envelope.js";
import type { NotificationType } from "../messages/notification.js";

/** A whole message as it went out or came in. Nothing is redacted: it may hold card data or a passcode. */
export interface TracedMessage {
  direction: Direction;
  bytes: Uint8Array;
}

/** The events of a connection, and what each hands to its listeners. One that has no listener is not kept. */
export interface ConnectionEvents {
  /** Every notification, known or not, before the listeners of `onNotification` get it. */
  notification: Parsed<NotificationMessage>;
  /** A message that nothing waits for, such as a late response or a file that was not asked for. */
  stray: Parsed;
  /** A message was lost or does not parse (it is in `bytes`), or a listener failed. The connection goes on. */
  error: DynaFlexError;
  /** Every message in and out, before it is parsed. Nothing is redacted: for logs, use the trace of `Reader`. */
  trace: TracedMessage;
  /** The link is gone, and all that was pending is rejected. `close()` does not raise it. */
  disconnect: DynaFlexError;
  /** `close()` was called. */
  close: undefined;
}

export const EVENT_NAMES: (keyof ConnectionEvents)[] = [
  "notification",
  "stray",
  "error",
  "trace",
  "disconnect",
  "close",
];

/** What can be listened to: an event by its name, or a notification by its descriptor. */
type Topic = keyof ConnectionEvents | NotificationType;

/** Callers' listeners, called so that none can break the connection or another listener. */
export class Listeners {
  /** The lists are replaced, never changed, so a listener may add or remove listeners while it runs. */
  readonly topics = new Map<Topic, { listener?: (value: never) => unknown }[]>();

  add(topic: Topic, listener: (value: never) => unknown): () => void {
    const { topics } = this;
    const entry: { listener?: typeof listener } = { listener };
    topics.set(topic, [...(topics.get(topic) ?? []), entry]);
    return (): void => {
      entry.listener = undefined;
      const rest = topics.get(topic)?.filter((other) => other !== entry);
      if (rest?.length) topics.set(topic, rest);
      else topics.delete(topic);
    };
  }

  emit<T extends Topic>(topic: T, value: T extends keyof ConnectionEvents ? ConnectionEvents[T] : unknown): void {
    for (const { listener } of this.topics.get(topic) ?? []) this.call(listener, value as never, topic === "error");
  }

  /** Runs a caller's function, and reports it as an `error` event if it throws or rejects. */
  call<T>(listener: ((value: T) => unknown) | undefined, value: T, isErrorListener = false): void {
    if (!listener) return;
    const report = (cause: unknown): void => {
      if (!isErrorListener) this.emit("error", new DynaFlexError("listenerFailed", "A listener threw.", { cause }));
    };
    try {
      (listener(value) as Promise<unknown> | undefined)?.then?.(undefined, report);
    } catch (cause) {
      report(cause);
    }
  }
}
