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
import { inspectFinding, scanText, type TextReading } from "./input/pasted/readings.js";
import type { TextOptions } from "./input/pasted/scanner.js";
import type { ProtocolOption } from "./protocol/option.js";
import { schemaOf } from "./protocol/schema.js";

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
export type { TextOptions, TextReading };

// A function of one argument has that as a signature of its own, so that `messages.map(decodeMessage)` compiles.

/** A message's annotated tree and its JSON. Broken bytes give `error`, and the part of the tree before it. */
export function inspectMessage(bytes: Uint8Array, options?: ProtocolOption): Inspection<MessageJson>;
/** A message's annotated tree and its JSON. Broken bytes give `error`, and the part of the tree before it. */
export function inspectMessage(bytes: Uint8Array): Inspection<MessageJson>;
export function inspectMessage(bytes: Uint8Array, options?: ProtocolOption): Inspection<MessageJson> {
  return inspect.inspectMessage(schemaOf(options), bytes);
}

/** A message as the JSON of `dynaflex decode --json`. It holds everything, so log `redactMessage` instead. */
export function decodeMessage(bytes: Uint8Array, options?: ProtocolOption): MessageJson;
/** A message as the JSON of `dynaflex decode --json`. It holds everything, so log `redactMessage` instead. */
export function decodeMessage(bytes: Uint8Array): MessageJson;
export function decodeMessage(bytes: Uint8Array, options?: ProtocolOption): MessageJson {
  return inspect.decodeMessage(schemaOf(options), bytes);
}

/** The bytes of a message from that JSON. Anything unknown, missing or out of range is refused by its path. */
export function encodeMessage(json: unknown, options?: ProtocolOption): Uint8Array;
/** The bytes of a message from that JSON. Anything unknown, missing or out of range is refused by its path. */
export function encodeMessage(json: unknown): Uint8Array;
export function encodeMessage(json: unknown, options?: ProtocolOption): Uint8Array {
  return inspect.encodeMessage(schemaOf(options), json);
}

/** Any bytes, even broken ones, as hex, JSON and a tree without what is sensitive or cannot be read. */
export function redactMessage(bytes: Uint8Array, options?: RedactOptions & ProtocolOption): Redacted<MessageJson> {
  return inspect.redactMessage(schemaOf(options), bytes, options, schemaOf(undefined));
}

/** Like `inspectMessage`, for a blob. `type` is a type's name in any case, or the start of a blob's, such as `batch`. */
export function inspectBlob(type: string, bytes: Uint8Array, options?: ProtocolOption): Inspection<BlobJson> {
  return inspect.inspectBlob(schemaOf(options), type, bytes);
}

/** A blob as the JSON of `dynaflex decode --type`. */
export function decodeBlob(type: string, bytes: Uint8Array, options?: ProtocolOption): BlobJson {
  return inspect.decodeBlob(schemaOf(options), type, bytes);
}

/** The bytes of a blob from that JSON. */
export function encodeBlob(json: unknown, options?: ProtocolOption): Uint8Array;
/** The bytes of a blob from that JSON. */
export function encodeBlob(json: unknown): Uint8Array;
export function encodeBlob(json: unknown, options?: ProtocolOption): Uint8Array {
  return inspect.encodeBlob(schemaOf(options), json);
}

/**
 * The messages and blobs in text as people have it: hex, Base64, byte lists, dumps and logs, as `dynaflex decode` reads
 * them. A piece that cannot be read gives an `error` in its place. `passedOver` counts the lines that hold no message.
 */
export function inspectText(
  text: string,
  options?: TextOptions & ProtocolOption,
): { readings: TextReading[]; passedOver: number } {
  const schema = schemaOf(options);
  const { findings, passedOver } = scanText(schema, text, options);
  return { readings: findings.map((finding) => inspectFinding(schema, finding)), passedOver };
}

/** A property's value in the JSON mapping, or in hex if its format is not known. */
export function decodeProperty(nameOrOid: string, bytes: Uint8Array, options?: ProtocolOption): Json {
  return inspect.decodeValue(schemaOf(options), formatOf(nameOrOid, options), bytes);
}

/** The bytes of a property's value from that JSON. */
export function encodeProperty(nameOrOid: string, json: Json, options?: ProtocolOption): Uint8Array {
  return inspect.encodeValue(schemaOf(options), formatOf(nameOrOid, options), json);
}

/** What a message's builder or client method takes, from the message's JSON. */
export function toTypedFields(json: unknown, options?: ProtocolOption): Record<string, unknown>;
/** What a message's builder or client method takes, from the message's JSON. */
export function toTypedFields(json: unknown): Record<string, unknown>;
export function toTypedFields(json: unknown, options?: ProtocolOption): Record<string, unknown> {
  return inspect.toTypedFields(schemaOf(options), json);
}

/** The TypeScript that sends or builds a message, from its JSON. */
export function messageSource(json: unknown, options?: SourceOptions & ProtocolOption): Source {
  return inspect.messageSource(schemaOf(options), json, options);
}

/** The TypeScript that gets a property, or sets it to a value in the JSON mapping. */
export function propertySource(nameOrOid: string, value?: Json, options?: ProtocolOption): Source {
  return inspect.propertySource(schemaOf(options), nameOrOid, value);
}

function formatOf(nameOrOid: string, options: ProtocolOption | undefined): ValueInfo {
  try {
    return inspect.findProperty(schemaOf(options), nameOrOid).value ?? { kind: "bytes" };
  } catch (error) {
    const isUnlistedOid = error instanceof DynaFlexError && error.code === "unknownName" && nameOrOid.includes(".");
    if (isUnlistedOid) return { kind: "bytes" };
    throw error;
  }
}
