export { Connection, type ConnectionOptions } from "./connection/connection.js";
export type { Line, Requester, RequestOptions, TransferOptions } from "./connection/line.js";
export type { ConnectionEvents, TracedMessage } from "./connection/listeners.js";
export type { WaitOptions } from "./connection/wait.js";
export { DynaFlexError, type ErrorCode } from "./errors.js";
export { hidCancelPacket, toHidPackets } from "./framing/hid.js";
export { HidReassembler, type ReassemblyEvents } from "./framing/hid-reassembler.js";
export { fromHex, toHex } from "./hex.js";
export {
  buildRequest,
  buildResponse,
  type Command,
  parseRequest,
  type Reply,
  type ResponseOptions,
  readReply,
  wrapCommand,
} from "./messages/command.js";
export {
  type BuildOptions,
  buildMessage,
  type FileMessage,
  type Message,
  type NotificationMessage,
  type Parsed,
  parseMessage,
  type RequestMessage,
  type ResponseMessage,
} from "./messages/envelope.js";
export {
  additionalDetailReader,
  buildNotification,
  detailReader,
  matchesDetail,
  type NotificationBase,
  type NotificationInput,
  type NotificationType,
  readNotification,
} from "./messages/notification.js";
export {
  emptyLayout,
  type Layout,
  type Payload,
  type RawPayload,
  rawLayout,
  withRawParameters,
} from "./messages/payload.js";
export { CommandFailedError, type Status, type StatusTable } from "./messages/status.js";
export type { SchemaChanges } from "./metadata/changes.js";
export type { CommandInfo, NotificationInfo, PropertyInfo, SchemaInfo, TypeInfo } from "./metadata/items.js";
export { findNamed } from "./names.js";
export { Properties, type PropertyOptions, type PropertyReading } from "./properties/properties.js";
export {
  buildProperty,
  type Property,
  parseProperty,
  type RawProperty,
  type SettableProperty,
} from "./properties/property.js";
export type { Protocol } from "./protocol.js";
export { fillFromUnknown, unlessHeld } from "./tlv/anywhere.js";
export { TlvReader } from "./tlv/reader.js";
export type { Extensible, UnknownTag } from "./tlv/unknown-tags.js";
export { TlvWriter } from "./tlv/writer.js";
export { type HidDevice, hidLink } from "./transport/hid-link.js";
export type { Link, LinkEvents, Progress, SendOptions, Transport } from "./transport/transport.js";
export { addAlias } from "./values/aliases.js";
export { buildValue } from "./values/blob.js";
export { putCase } from "./values/choice.js";
export { decodeTextInTable, encodeTextInTable } from "./values/code-table.js";
export {
  readBcd,
  readDigits,
  readHexDigits,
  readPaddedDigits,
  writeBcd,
  writeDigits,
  writeHexDigits,
  writePaddedDigits,
} from "./values/digits.js";
export type { OpenEnum } from "./values/enums.js";
export { readBoolean, readFlag, writeBoolean, writeFlag } from "./values/flags.js";
export type { Unframed } from "./values/frame.js";
export { type Frame, type Framed, readFrame, writeFrame } from "./values/frame.js";
export { enterHashed, wrapInHash } from "./values/hashed.js";
export {
  readUint,
  readUint8,
  readUint16,
  readUint32,
  uintOfSize,
  writeUint,
  writeUint8,
  writeUint16,
  writeUint32,
} from "./values/integers.js";
export { joinBits, maskBits, packBit, packBits, packBooleans, packNumber, unpackBooleans } from "./values/masks.js";
export { type OidNode, readOid, readOidTree, writeOid, writeOidTree } from "./values/oid.js";
export {
  PartReader,
  putSizeOf,
  readList,
  readTagList,
  takeItems,
  writeList,
  writeTagList,
} from "./values/packed.js";
export { readBytes, readPaddedText, readText, writeBytes, writeText } from "./values/strings.js";
