/** A fixed list, so that a schema is valid or not whichever version of Node reads it. */
const JAVASCRIPT = `AbortController AbortSignal AggregateError Array ArrayBuffer Atomics BigInt Blob Boolean Buffer DataView
  Date Error Event EventTarget File Function Infinity Intl Iterator JSON Map Math NaN Number Object Promise Proxy RangeError
  Reflect RegExp Request Response Set String Symbol SyntaxError TypeError URL Uint8Array Uint16Array Uint32Array WeakMap
  WeakRef WeakSet WebSocket parseFloat parseInt`;

const TYPESCRIPT = "Awaited Exclude Extract Omit Partial Pick Readonly ReadonlyArray Record Required ReturnType";

/** The runtime has a read and a write function for each. New codecs take other verbs, since a schema may use any other name. */
const CODECS = `Bcd Boolean Bytes Digits Flag Frame HexDigits List Oid OidTree PaddedDigits PaddedText TagList Text Uint
  Uint8 Uint16 Uint32`;

const RUNTIME = `BuildOptions Command CommandFailedError CommandInfo Connection ConnectionEvents ConnectionOptions
  DynaFlexError ErrorCode Extensible FileMessage Frame Framed HidDevice HidReassembler Layout Line Link LinkEvents Message
  Notification NotificationBase NotificationInfo NotificationInput NotificationMessage NotificationType OidNode OpenEnum
  Parsed PartReader Payload Progress Properties Property PropertyInfo PropertyOptions PropertyReading RawPayload
  RawProperty ReassemblyEvents Reply RequestMessage RequestOptions Requester ResponseMessage ResponseOptions SchemaInfo
  SendOptions SettableProperty Status StatusTable TlvReader TlvWriter TracedMessage TransferOptions Transport TypeInfo
  Unframed UnknownTag WaitOptions buildMessage buildNotification buildProperty buildRequest buildResponse buildValue
  parseMessage parseProperty parseRequest readNotification readReply wrapCommand`;

const SDK = `Client Feature Model ModelName Notifications Payment Reader StatusDetail StatusSummary deviceConstants
  findProperty`;

const words = (text: string): string[] => text.split(/\s+/);

/** The identifiers that generated code shares its scope with, so that no item may give rise to one. */
export const RESERVED_EXPORTS: readonly string[] = [
  ...[JAVASCRIPT, TYPESCRIPT, RUNTIME, SDK].flatMap(words),
  ...words(CODECS).flatMap((codec) => [`read${codec}`, `write${codec}`]),
];
