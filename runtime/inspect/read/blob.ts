import { MAX_MESSAGE_SIZE } from "../../limits.js";
import type { SchemaInfo, TypeInfo } from "../../metadata/items.js";
import type { Json, ValueInfo } from "../../metadata/values.js";
import { type BlobJson, isObject } from "../json.js";
import { findType, indexOf, mayBeSensitive, named } from "../schema-index.js";
import { readValue } from "./value.js";
import { faultOf, type Inspection, summaryOf, Walk } from "./walk.js";

/** A blob's tree and JSON. `type` is a type's name, or the start of a blob's. Broken bytes do not throw. */
export function inspectBlob(schema: SchemaInfo, type: string, bytes: Uint8Array): Inspection<BlobJson> {
  return walkBlob(new Walk(indexOf(schema), bytes), findType(schema, type));
}

/** A blob in the JSON mapping. */
export function decodeBlob(schema: SchemaInfo, type: string, bytes: Uint8Array): BlobJson {
  const { json, error } = inspectBlob(schema, type, bytes);
  if (error) throw error;
  return json;
}

/** One value in the JSON mapping, such as that of a property. */
export function decodeValue(schema: SchemaInfo, info: ValueInfo, bytes: Uint8Array): Json {
  return walkValue(new Walk(indexOf(schema), bytes), info);
}

/** Reads a walk's bytes as one value. `path` is the tag path of the objects in it. */
export function walkValue(walk: Walk, info: ValueInfo, path = ""): Json {
  const tlv = walk.readerOn(walk.root);
  if (tlv.end > MAX_MESSAGE_SIZE) tlv.fail("limitExceeded", `The value has over ${MAX_MESSAGE_SIZE} bytes`);
  return readValue({ walk, tlv, node: walk.root, path }, info);
}

/** Reads a walk's bytes as a blob. */
export function walkBlob(walk: Walk, { name, doc, shape }: TypeInfo): Inspection<BlobJson> {
  const { root, unknown } = walk;
  const json: BlobJson = { type: name, fields: {}, unknown };
  Object.assign(root, { name, meaning: summaryOf(doc) });
  if (mayBeSensitive(walk.index, { value: named(name) })) walk.sensitiveFrom = 0;
  const error = faultOf(() => {
    const value = walkValue(walk, named(name));
    json.fields = isObject(value) ? value : { value };
  });
  if (error) return walk.failed(error);
  // Building it again could change a length form, and so break its MAC.
  if (shape.kind === "container" && shape.frame?.macSize) json.fields.bytes = walk.hex(root);
  return { tree: root, json };
}
