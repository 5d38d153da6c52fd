import { hexOf } from "../../hex.js";
import { ADDITIONAL_DETAIL_TAG, type Message, type MessageKind, PAYLOAD_TAG } from "../../messages/envelope.js";
import type { CommandInfo, NotificationInfo } from "../../metadata/items.js";
import type { Described, Json } from "../../metadata/values.js";
import { isObject } from "../json.js";
import { ADDITIONAL_DETAIL, itemFor, layoutFor, type MessageLayout, PARAMETERS, PAYLOAD_ID } from "../layouts.js";
import { adviseName, findNamed } from "../names.js";
import { joinPath } from "../read/unknown.js";
import { fieldsOf, type SchemaIndex } from "../schema-index.js";
import { refuse, takeBytes, takeCode, takeKeys, takeNumber, takeObject } from "./json-input.js";
import { buildTyped, type Spot, typedMembers, typedValue } from "./typed-value.js";
import { UnknownPool } from "./unknown-pool.js";
import type { Fields } from "./value.js";

/** A message from its JSON, with all but its parameters in the form that the envelope takes. */
export interface TypedMessage {
  envelope: Message;
  item: CommandInfo | NotificationInfo | undefined;
  layout: MessageLayout;
  /** What the message's generated builder takes. */
  value: Fields;
}

const namesOf = (names: string): Described[] => names.split(" ").map((name) => ({ name }));
/** The first keys are built from. The others only explain, and are ignored. */
const KEYS = "kind id name reference status detail fields unknown version reserved direction";
const EXPLAINING_KEYS = "properties event meaning excerpts explained";

/** Checks the shape of a message's JSON, and resolves its names and hex. */
export function typedMessage(index: SchemaIndex, json: unknown): TypedMessage {
  if (!isObject(json)) refuse("", "must be an object with kind, id and fields");
  if ("error" in json) refuse("error", "marks a line that could not be decoded, so there is nothing to build");
  const given = Object.fromEntries(takeKeys(json, namesOf(`${KEYS} ${EXPLAINING_KEYS}`), ""));
  const envelope = typedEnvelope(index, given);
  const item = itemFor(index, envelope);
  const fields = takeObject(given.fields ?? {}, "fields");
  if (envelope.kind === "file") return { ...typedFile(index, envelope, fields, given.unknown), item };

  const payloadId = fields[PAYLOAD_ID] === undefined ? undefined : takeCode(fields[PAYLOAD_ID], 2, PAYLOAD_ID);
  const layout = { ...(layoutFor(index, { ...envelope, payloadId }) ?? { members: [], raw: true }) };
  // A notification's payload may always be given raw, so that filling a hole breaks no script.
  if (envelope.kind === "notification") layout.raw = true;
  const opensWith = payloadId === undefined ? layout.opensWith : undefined;
  const payloadPath = hexOf(PAYLOAD_TAG);
  const tags = opensWith === undefined ? payloadPath : joinPath(payloadPath, opensWith);
  const unknown = new UnknownPool(given.unknown, (path = tags) => (path === payloadPath ? tags : path));
  const spot = { index, unknown, field: "", tags };
  const slot = envelope.kind === "notification" ? (layout.additionalDetail ?? ADDITIONAL_DETAIL) : undefined;
  const known = [...fieldsOf(layout.members), ...(layout.raw ? [PARAMETERS] : []), ...(slot ? [slot] : [])];
  const values = takeKeys({ ...fields, [PAYLOAD_ID]: undefined }, known, "");
  const value = typedParameters(spot, layout, values);
  if (envelope.kind === "notification" && slot && values.has(slot.name)) {
    const here = { ...spot, field: slot.name, tags: hexOf(ADDITIONAL_DETAIL_TAG) };
    value[slot.name] = typedValue(here, slot.value, values.get(slot.name) as Json);
    envelope.additionalDetail = buildTyped(here, slot.value, value[slot.name]);
  }
  if (payloadId !== undefined) value[PAYLOAD_ID] = payloadId;
  envelope.envelopeTags = unknown.take("");
  if (envelope.envelopeTags.length > 0) value.envelopeTags = envelope.envelopeTags;
  unknown.finish();
  return {
    envelope,
    item,
    layout,
    value: envelope.kind === "notification" ? { detail: envelope.detail, ...value } : value,
  };
}

function typedParameters(spot: Spot, layout: MessageLayout, values: Map<string, Json>): Fields {
  const value = typedMembers(spot, layout.members, values);
  if (!layout.raw || !values.has(PARAMETERS.name)) return value;
  if (Object.keys(value).length > 0) refuse(PARAMETERS.name, "is the whole payload, so no field or tag can be added");
  return { parameters: takeBytes(values.get(PARAMETERS.name), PARAMETERS.name) };
}

function typedEnvelope(index: SchemaIndex, given: Record<string, Json>): Message {
  const kind = takeChoice(given.kind, "request response notification file", "kind") as MessageKind;
  const { reference = 0, version, reserved, direction } = given;
  const header = {
    kind,
    id: typedId(index, kind, given),
    reference: takeNumber(reference, "reference"),
    version,
  } as Message;
  if (reserved !== undefined) header.reserved = takeBytes(reserved, "reserved");
  if (direction !== undefined) header.direction = takeDirection(direction);
  if (header.kind === "response") header.status = takeCode(given.status ?? "00000000", 4, "status");
  else if (given.status != null) refuse("status", "belongs only in a response");
  if (header.kind === "notification") {
    const codes = index.notifications.get(header.id)?.codes ?? [];
    const event = typeof given.detail === "string" ? findNamed(codes, given.detail) : undefined;
    header.detail = event?.code ?? takeCode(given.detail, 4, "detail");
  } else if (given.detail != null) {
    refuse("detail", "belongs only in a notification");
  }
  return header;
}

function typedId({ schema }: SchemaIndex, kind: MessageKind, { id, name }: Record<string, Json>): number {
  if (id !== undefined || typeof name !== "string") return takeCode(id, 2, "id");
  const items: (CommandInfo | NotificationInfo)[] = kind === "notification" ? schema.notifications : schema.commands;
  const noun = kind === "notification" ? kind : "command";
  return findNamed(items, name)?.id ?? refuse("name", `is not that of a ${noun}. ${adviseName(name, items)}`);
}

function typedFile(
  index: SchemaIndex,
  envelope: Message & { kind: "file" },
  fields: Json,
  entries: Json | undefined,
): Omit<TypedMessage, "item"> {
  const { fileId, direction, data } = Object.fromEntries(takeKeys(fields, namesOf("fileId direction data"), ""));
  const { fileMessage } = index.schema;
  const unknown = new UnknownPool(entries);
  const spot = { index, unknown, field: "fileId", tags: hexOf(PAYLOAD_TAG) };
  envelope.fileId = typedValue(spot, fileMessage.fileId.value, fileId ?? refuse("fileId", "is required")) as number;
  if (direction !== undefined) envelope.direction = takeDirection(direction);
  if (data !== undefined) envelope.payload = takeBytes(data, "data");
  envelope.envelopeTags = unknown.take("");
  unknown.finish();
  return { envelope, layout: { members: [] }, value: { fileId: envelope.fileId, data: envelope.payload } };
}

function takeDirection(json: Json): Message["direction"] {
  return takeChoice(json, "toReader toHost", "direction") as Message["direction"];
}

function takeChoice(json: Json | undefined, names: string, path: string): string {
  const choice = typeof json === "string" ? findNamed(namesOf(names), json) : undefined;
  return choice?.name ?? refuse(path, `must be one of ${names.replaceAll(" ", ", ")}`);
}
