import { buildMessage } from "../../messages/envelope.js";
import { buildPayload, emptyLayout, type Layout, withRawParameters } from "../../messages/payload.js";
import type { SchemaInfo } from "../../metadata/items.js";
import type { Json, ValueInfo } from "../../metadata/values.js";
import { fieldsOf, findType, indexOf, type SchemaIndex } from "../schema-index.js";
import { refuse, takeKeys } from "./json-input.js";
import { type TypedMessage, typedMessage } from "./typed-message.js";
import { buildTyped, heldBytes, type Spot, typedValue } from "./typed-value.js";
import { UnknownPool } from "./unknown-pool.js";
import { type Fields, writeContainer } from "./value.js";

/** The bytes of a message in the JSON mapping. Anything unknown, missing or out of range is refused by its path. */
export function encodeMessage(schema: SchemaInfo, json: unknown): Uint8Array {
  const index = indexOf(schema);
  return buildTypedMessage(index, typedMessage(index, json));
}

/** What a message's generated builder or client method takes, from its JSON. It is checked as by `encodeMessage`. */
export function toTypedFields(schema: SchemaInfo, json: unknown): Record<string, unknown> {
  const index = indexOf(schema);
  const message = typedMessage(index, json);
  buildTypedMessage(index, message);
  return message.value;
}

/** The bytes of a blob from `{ type, fields, unknown }`. */
export function encodeBlob(schema: SchemaInfo, json: unknown): Uint8Array {
  const keys = ["type", "fields", "unknown", "mac", "decrypted"].map((name) => ({ name }));
  const { type, fields = {}, unknown } = Object.fromEntries(takeKeys(json, keys, ""));
  if (typeof type !== "string") refuse("type", "must be the name of a type");
  const spot = topSpot(schema, unknown);
  const bytes = heldBytes(spot, findType(schema, type).name, fields);
  spot.unknown.finish();
  return bytes;
}

/** The bytes of one value in the JSON mapping, such as that of a property. */
export function encodeValue(schema: SchemaInfo, info: ValueInfo, json: Json): Uint8Array {
  const spot = topSpot(schema);
  return buildTyped(spot, info, typedValue(spot, info, json));
}

/** What generated code takes for one value, from its JSON. It is checked as by `encodeValue`. */
export function toTypedValue(schema: SchemaInfo, info: ValueInfo, json: Json): unknown {
  const spot = topSpot(schema);
  const typed = typedValue(spot, info, json);
  buildTyped(spot, info, typed);
  return typed;
}

/** Writes a message whose JSON has been resolved. */
export function buildTypedMessage(index: SchemaIndex, { envelope, layout, value }: TypedMessage): Uint8Array {
  if (envelope.kind === "file") return buildMessage(envelope);
  const { members, raw, opensWith, maxTotalSize } = layout;
  const isEmpty = !value.unknownTags && fieldsOf(members).every(({ name }) => value[name] === undefined);
  // A response or notification may come without its parameters, as every failure does.
  const written = isEmpty && envelope.kind !== "request" ? [] : members;
  const fields: Layout<Fields> = {
    read: emptyLayout.read as Layout<Fields>["read"],
    write: (out, payload) => writeContainer(out, index, written, payload),
    opensWith,
    maxTotalSize,
  };
  return buildMessage({
    ...envelope,
    payload: buildPayload(envelope, raw ? withRawParameters(fields) : fields, value),
  });
}

function topSpot(schema: SchemaInfo, unknown?: Json): Spot {
  return { index: indexOf(schema), unknown: new UnknownPool(unknown), field: "", tags: "" };
}
