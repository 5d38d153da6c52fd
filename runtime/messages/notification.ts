import { TlvReader } from "../tlv/reader.js";
import { TlvWriter } from "../tlv/writer.js";
import { type BuildOptions, buildMessage, type NotificationMessage, type Parsed } from "./envelope.js";
import { buildPayload, expectMessage, type Layout, type Payload, readPayload } from "./payload.js";

/** What every parsed notification has. */
export interface NotificationBase extends Payload {
  /** The raw four-byte detail code. */
  detail: number;
  /** The message's additional detail object, as it came. */
  additionalDetail?: Uint8Array;
}

/** All that the runtime needs to know of a notification. The generated SDK has one for each. */
export interface NotificationType<T extends NotificationBase = NotificationBase> {
  id: number;
  name: string;
  /** The layout of the payload that comes with a detail code. */
  layoutFor(detail: number): Layout<Omit<T, "detail">>;
  /** Adds what comes from outside the payload: the code's name and parts, excerpts and additional detail. */
  annotate?(notification: T, message: Parsed<NotificationMessage>): void;
  /** Refuses fields that the detail code has no place for, and writes the additional detail if a field gives it. */
  prepare?(out: TlvWriter, notification: T): void;
}

/** Whether a detail code equals `code` in the bits of `mask`. */
export function matchesDetail(detail: number, code: number, mask: number): boolean {
  return (detail & mask) >>> 0 === code;
}

/** A reader that stands on the four bytes of a detail code. */
export function detailReader(detail: number): TlvReader {
  return new TlvReader(Uint8Array.of(detail >>> 24, detail >>> 16, detail >>> 8, detail));
}

export function readNotification<T extends NotificationBase>(type: NotificationType<T>, message: Parsed): T {
  expectMessage(message, "notification", type.id);
  const { detail, additionalDetail } = message;
  const notification = Object.assign(readPayload(message, type.layoutFor(detail)), { detail }) as T;
  if (additionalDetail) notification.additionalDetail = additionalDetail;
  type.annotate?.(notification, message);
  return notification;
}

export function buildNotification<T extends NotificationBase>(
  type: NotificationType<T>,
  notification: T,
  options?: BuildOptions,
): Uint8Array {
  const out = new TlvWriter();
  out.expectObject(notification);
  type.prepare?.(out, notification);
  const additionalDetail = out.size > 0 ? out.finish() : notification.additionalDetail;
  const { detail, envelopeTags } = notification;
  const header = { kind: "notification", id: type.id, reference: 0, detail } as const;
  const payload = buildPayload(header, type.layoutFor(detail), notification, options);
  return buildMessage({ ...header, additionalDetail, payload, envelopeTags }, options);
}
