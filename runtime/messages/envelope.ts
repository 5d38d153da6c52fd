import { MAX_MESSAGE_SIZE } from "../limits.js";
import { refuseSlips } from "../slips.js";
import { TlvReader } from "../tlv/reader.js";
import type { Extensible, UnknownTag } from "../tlv/unknown-tags.js";
import { TlvWriter, type WriteValue } from "../tlv/writer.js";
import { readUint32, writeUint8, writeUint16, writeUint32 } from "../values/integers.js";
import { writeBytes } from "../values/strings.js";

export type MessageKind = "request" | "response" | "notification" | "file";
export type Direction = "toReader" | "toHost";

/** What says which message this is. */
export interface Header<Kind extends MessageKind = MessageKind> {
  kind: Kind;
  /** The command or notification. In a file message, the command that opened the transfer. */
  id: number;
  reference: number;
  /** Always set by the parser. Requests and files go to the reader unless it says otherwise, and the rest to the host. */
  direction?: Direction;
  /** The framework version, if it is not 0. */
  version?: number;
  /** Bytes of the header beyond those that are defined. */
  reserved?: Uint8Array;
}

interface Envelope<Kind extends MessageKind> extends Header<Kind> {
  /** A bare two-byte ID and the parameters; in a file message, the file. */
  payload?: Uint8Array;
  /** Objects beside the header and the payload that have no defined meaning. */
  envelopeTags?: UnknownTag[];
}

export interface RequestMessage extends Envelope<"request"> {}

export interface ResponseMessage extends Envelope<"response"> {
  /** The summary byte and the three bytes of detail. */
  status: number;
}

export interface NotificationMessage extends Envelope<"notification"> {
  detail: number;
  additionalDetail?: Uint8Array;
}

export interface FileMessage extends Envelope<"file"> {
  fileId: number;
}

export type Message = RequestMessage | ResponseMessage | NotificationMessage | FileMessage;

/** A message with the bytes that it came in. */
export type Parsed<M extends Message = Message> = M & { bytes: Uint8Array };

export const START_OF_MESSAGE = 0xaa;
export const HEADER_TAG = 0x81;
/** A response's status, or a notification's detail code. */
export const CODE_TAG = 0x82;
export const ADDITIONAL_DETAIL_TAG = 0x83;
export const PAYLOAD_TAG = 0x84;
/** The start byte and the version, which come before the TLV. */
export const PREFIX_SIZE = 2;

/** In the order of their type numbers, from 1. */
const KINDS: readonly MessageKind[] = ["request", "response", "notification", "file"];
const TO_HOST = 0x80;

/** Reads the envelope of a message and leaves its payload as bytes. */
export function parseMessage(bytes: Uint8Array): Parsed {
  const message = readHeader(bytes) as Parsed;
  const { kind } = message;
  const extras: Extensible = {};
  let code: number | undefined;
  const tlv = new TlvReader(bytes, PREFIX_SIZE);
  tlv.enter(extras);
  while (tlv.nextField()) {
    if (tlv.tag === PAYLOAD_TAG) message.payload = tlv.value();
    else if (tlv.tag === CODE_TAG && (kind === "response" || kind === "notification")) code = readUint32(tlv);
    else if (tlv.tag === ADDITIONAL_DETAIL_TAG && kind === "notification") message.additionalDetail = tlv.value();
    else if (tlv.tag !== HEADER_TAG) tlv.keepUnknown();
  }
  if (kind === "response" || kind === "notification") {
    const name = kind === "response" ? "status" : "detail";
    tlv.require(code, name);
    Object.assign(message, { [name]: code });
  }
  if (extras.unknownTags) message.envelopeTags = extras.unknownTags;
  message.bytes = tlv.bytes;
  return message;
}

/** Reads no further than the header, so it also tells which request a damaged response belongs to. */
export function readHeader(bytes: Uint8Array): Header {
  const tlv: TlvReader = new TlvReader(bytes, PREFIX_SIZE);
  if (bytes.length > MAX_MESSAGE_SIZE) tlv.fail("limitExceeded", `The message has over ${MAX_MESSAGE_SIZE} bytes`, 0);
  if (bytes[0] !== START_OF_MESSAGE) tlv.fail("invalidMessage", "A message must start with AA", 0);
  tlv.enter();
  do {
    if (!tlv.next()) tlv.fail("invalidMessage", "The message has no header", bytes.length);
  } while (tlv.tag !== HEADER_TAG);
  const { start, end } = tlv;
  const type = bytes[start] as number;
  const kind = KINDS[(type & ~TO_HOST) - 1];
  const size = kind === "file" ? 8 : 4;
  if (end - start < size) tlv.fail("wrongSize", `The header has ${end - start} bytes where ${size} are expected`);
  if (kind === undefined)
    tlv.fail("invalidMessage", "The message is not a request, response, notification or file", start);
  const id = ((bytes[start + 2] as number) << 8) | (bytes[start + 3] as number);
  const reference = bytes[start + 1] as number;
  const header: Header & { fileId?: number } = {
    kind,
    id,
    reference,
    direction: type & TO_HOST ? "toHost" : "toReader",
  };
  if (bytes[1] !== 0) header.version = bytes[1];
  if (end > start + size) header.reserved = tlv.bytes.subarray(start + size, end);
  if (kind === "file") {
    tlv.start += 4;
    tlv.end = start + size;
    header.fileId = readUint32(tlv);
  }
  return header;
}

export interface BuildOptions {
  /**
   * Writes lengths as `82 hh ll`, the way that readers do: 1 for the payload's length, 2 for those of its parameters too.
   * By default every length is in its shortest form.
   */
  longLengthDepth?: 0 | 1 | 2;
}

const MESSAGE_KEYS =
  "kind id reference payload status detail envelopeTags additionalDetail bytes fileId direction version reserved".split(
    " ",
  );

/** Writes a message around a payload that is already bytes. */
export function buildMessage(message: Message, options?: BuildOptions): Uint8Array {
  const out = new TlvWriter();
  out.expectObject(message, MESSAGE_KEYS);
  refuseSlips<BuildOptions & { status?: number }>(options, { longLengthDepth: 1, status: 1 });
  out.byte(START_OF_MESSAGE);
  out.part("version", message.version ?? 0, writeUint8);
  out.begin({ unknownTags: message.envelopeTags });
  out.optional(HEADER_TAG, "", message, writeHeader);
  if (message.kind === "response") out.required(CODE_TAG, "status", message.status, writeUint32);
  if (message.kind === "notification") {
    out.required(CODE_TAG, "detail", message.detail, writeUint32);
    out.optional(ADDITIONAL_DETAIL_TAG, "additionalDetail", message.additionalDetail, writeBytes);
  }
  out.longLengths = Boolean(options?.longLengthDepth);
  // Without an empty payload in front of it, a repeat of the tag would be read as the payload.
  const empty = message.envelopeTags?.some(({ tag }) => tag === PAYLOAD_TAG) ? new Uint8Array(0) : undefined;
  out.optional(PAYLOAD_TAG, "payload", message.payload ?? empty, writeBytes);
  out.longLengths = false;
  out.end();
  return out.finish();
}

/** Writes a request up to its payload, so that this need not be built apart and copied. Returns where it begins. */
export function openRequest(out: TlvWriter, id: number, reference: number): number {
  out.byte(START_OF_MESSAGE);
  out.byte(0);
  const headerStart = out.open(HEADER_TAG);
  writeHeader(out, { kind: "request", id, reference }, undefined);
  out.close(headerStart);
  return out.open(PAYLOAD_TAG);
}

/** The way that a kind of message normally travels. */
export function usualDirection(kind: MessageKind): Direction {
  return kind === "request" || kind === "file" ? "toReader" : "toHost";
}

const writeHeader: WriteValue<Message> = (out, message) => {
  const type = KINDS.indexOf(message.kind) + 1;
  if (type === 0) out.refuseField("kind", `must be one of ${KINDS.join(", ")}`);
  out.byte(type | ((message.direction ?? usualDirection(message.kind)) === "toHost" ? TO_HOST : 0));
  out.part("reference", message.reference, writeUint8);
  out.part("id", message.id, writeUint16);
  if (message.kind === "file") out.part("fileId", message.fileId, writeUint32);
  if (message.reserved !== undefined) out.part("reserved", message.reserved, writeBytes);
};
