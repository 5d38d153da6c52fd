import { schemaInfo } from "../generated/metadata/index.js";
import { DynaFlexError } from "../runtime/errors.js";
import type {
  BlobJson,
  Inspection,
  MessageJson,
  Redacted,
  RedactOptions,
  Source,
  SourceOptions,
} from "../runtime/inspect/index.js";
import * as inspect from "../runtime/inspect/index.js";
import type { Json, ValueInfo } from "../runtime/metadata/values.js";

export type {
  BlobJson,
  ByteRange,
  ErrorJson,
  FormatOptions,
  Inspection,
  MessageJson,
  PropertyJson,
  Redacted,
  RedactOptions,
  Source,
  SourceOptions,
  TreeNode,
  UnknownJson,
} from "../runtime/inspect/index.js";
export { formatTree } from "../runtime/inspect/index.js";

/** A message's annotated tree and its JSON. Broken bytes give `error`, and the part of the tree before it. */
export function inspectMessage(bytes: Uint8Array): Inspection<MessageJson> {
  return inspect.inspectMessage(schemaInfo, bytes);
}

/** A message as the JSON of `dynaflex decode --json`. It holds everything, so log `redactMessage` instead. */
export function decodeMessage(bytes: Uint8Array): MessageJson {
  return inspect.decodeMessage(schemaInfo, bytes);
}

/** The bytes of a message from that JSON. Anything unknown, missing or out of range is refused by its path. */
export function encodeMessage(json: unknown): Uint8Array {
  return inspect.encodeMessage(schemaInfo, json);
}

/** Any bytes, even broken ones, as hex, JSON and a tree without what is sensitive or cannot be read. */
export function redactMessage(bytes: Uint8Array, options?: RedactOptions): Redacted<MessageJson> {
  return inspect.redactMessage(schemaInfo, bytes, options);
}

/** Like `inspectMessage`, for a blob. `type` is a type's name in any case, or the start of a blob's, such as `batch`. */
export function inspectBlob(type: string, bytes: Uint8Array): Inspection<BlobJson> {
  return inspect.inspectBlob(schemaInfo, type, bytes);
}

/** A blob as the JSON of `dynaflex decode --type`. */
export function decodeBlob(type: string, bytes: Uint8Array): BlobJson {
  return inspect.decodeBlob(schemaInfo, type, bytes);
}

/** The bytes of a blob from that JSON. */
export function encodeBlob(json: unknown): Uint8Array {
  return inspect.encodeBlob(schemaInfo, json);
}

/** A property's value in the JSON mapping, or in hex if its format is not known. */
export function decodeProperty(nameOrOid: string, bytes: Uint8Array): Json {
  return inspect.decodeValue(schemaInfo, formatOf(nameOrOid), bytes);
}

/** The bytes of a property's value from that JSON. */
export function encodeProperty(nameOrOid: string, json: Json): Uint8Array {
  return inspect.encodeValue(schemaInfo, formatOf(nameOrOid), json);
}

/** What a message's builder or client method takes, from the message's JSON. */
export function toTypedFields(json: unknown): Record<string, unknown> {
  return inspect.toTypedFields(schemaInfo, json);
}

/** The TypeScript that sends or builds a message, from its JSON. */
export function messageSource(json: unknown, options?: SourceOptions): Source {
  return inspect.messageSource(schemaInfo, json, options);
}

/** The TypeScript that gets a property, or sets it to a value in the JSON mapping. */
export function propertySource(nameOrOid: string, value?: Json): Source {
  return inspect.propertySource(schemaInfo, nameOrOid, value);
}

function formatOf(nameOrOid: string): ValueInfo {
  try {
    return inspect.findProperty(schemaInfo, nameOrOid).value ?? { kind: "bytes" };
  } catch (error) {
    const isUnlistedOid = error instanceof DynaFlexError && error.code === "unknownName" && nameOrOid.includes(".");
    if (isUnlistedOid) return { kind: "bytes" };
    throw error;
  }
}
