import { attachHidden } from "../errors.js";
import { TlvReader } from "../tlv/reader.js";
import { TlvWriter } from "../tlv/writer.js";
import {
  ADDITIONAL_DETAIL_TAG,
  type BuildOptions,
  buildMessage,
  type NotificationMessage,
  type Parsed,
} from "./envelope.js";
import {
  buildPayload,
  expectMessage,
  type Layout,
  type RawPayload,
  rawLayout,
  readerOn,
  readPayload,
} from "./payload.js";

/** What every notification has. */
export interface NotificationBase extends RawPayload {
  /** The raw four-byte detail code. */
  detail: number;
  /** The message's additional detail object, as it came. */
  additionalDetail?: Uint8Array;
}

/** A notification as it is built: what follows from the detail code may be left out. */
export type NotificationInput<T extends NotificationBase> = Partial<T> & NotificationBase;

/** All that the runtime needs to know of a notification. The generated SDK has one for each. */
export interface NotificationType<T extends NotificationBase = NotificationBase> {
  id: number;
  name: string;
  /** The name of a detail code, if it has one. */
  eventOf?(detail: number): string | undefined;
  /** The layout of the payload that comes with a detail code. */
  layoutFor(detail: number): Layout<RawPayload>;
  /** Adds what comes from outside the payload: the code's name and parts, excerpts and additional detail. */
  annotate?(notification: T, message: Parsed<NotificationMessage>): void;
  /** Refuses fields that the detail code has no place for, and writes the additional detail if a field gives it. */
  prepare?(out: TlvWriter, notification: NotificationInput<T>): void;
}

/** Whether a detail code equals `code` in the bits of `mask`. */
export function matchesDetail(detail: number, code: number, mask: number): boolean {
  return (detail & mask) >>> 0 === code;
}

/** A reader that stands on the four bytes of a detail code. */
export function detailReader(detail: number): TlvReader {
  return new TlvReader(Uint8Array.of(detail >>> 24, detail >>> 16, detail >>> 8, detail));
}

/** A reader that stands on a message's additional detail. */
export function additionalDetailReader(message: Parsed<NotificationMessage>): TlvReader {
  return readerOn(message, ADDITIONAL_DETAIL_TAG, message.additionalDetail);
}

export function readNotification<T extends NotificationBase>(type: NotificationType<T>, message: Parsed): T {
  expectMessage(message, "notification", type.id);
  const { detail, additionalDetail } = message;
  const layout = type.layoutFor(detail);
  const notification = Object.assign(readPayload(message, layout), { detail }) as T;
  // A program that read a raw payload keeps working once the schema has learnt its layout.
  if (layout !== rawLayout) attachHidden(notification, "parameters", readPayload(message, rawLayout).parameters);
  if (additionalDetail) notification.additionalDetail = additionalDetail;
  type.annotate?.(notification, message);
  return notification;
}

export function buildNotification<T extends NotificationBase>(
  type: NotificationType<T>,
  notification: NotificationInput<T>,
  options?: BuildOptions,
): Uint8Array {
  const out = new TlvWriter();
  out.expectObject(notification);
  type.prepare?.(out, notification);
  const written = out.finish();
  const additionalDetail = written.length > 0 ? written : notification.additionalDetail;
  const { detail, envelopeTags } = notification;
  const header = { kind: "notification", id: type.id, reference: 0, detail } as const;
  // The copy has only the `parameters` that the caller gave, not those that parsing hid there.
  const layout = { ...notification }.parameters ? rawLayout : type.layoutFor(detail);
  const payload = buildPayload(header, layout, notification, options);
  return buildMessage({ ...header, additionalDetail, payload, envelopeTags }, options);
}
