import type { MessageKind } from "../messages/envelope.js";
import type { CommandInfo, LayoutInfo, NotificationInfo } from "../metadata/items.js";
import type { SlotInfo } from "../metadata/values.js";
import { payloadFor, type SchemaIndex } from "./schema-index.js";

/** What picks the layout of a payload. */
export interface LayoutKey {
  kind: MessageKind;
  id: number;
  detail?: number;
  payloadId?: number;
}

/** The layout of a payload, and for a notification the field that reads its additional detail. */
export type MessageLayout = LayoutInfo & { additionalDetail?: SlotInfo };

/** Fields that any payload may have beside those of its layout. */
export const PAYLOAD_ID = "payloadId";
export const PARAMETERS: SlotInfo = { name: "parameters", value: { kind: "bytes" } };
export const ADDITIONAL_DETAIL: SlotInfo = { name: "additionalDetail", value: { kind: "bytes" } };

/** The command or notification that a header names. */
export function itemFor(index: SchemaIndex, { kind, id }: LayoutKey): CommandInfo | NotificationInfo | undefined {
  return (kind === "notification" ? index.notifications : index.commands).get(id);
}

/** The layout of a payload, or nothing if the schema lacks its ID. */
export function layoutFor(index: SchemaIndex, key: LayoutKey): MessageLayout | undefined {
  const { kind, id, detail = 0, payloadId = id } = key;
  if (kind === "notification") {
    const notification = index.notifications.get(id);
    return notification && (payloadFor(notification, detail) ?? { members: [], raw: true });
  }
  // A wrapper's request stands under the ID of the command that it carries.
  if (kind === "request") return index.commands.get(payloadId)?.request;
  return (index.commands.get(payloadId) ?? index.commands.get(id))?.response;
}
