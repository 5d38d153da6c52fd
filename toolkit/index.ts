export * from "../generated/index.js";
export {
  CommandFailedError,
  Connection,
  DynaFlexError,
  type ErrorCode,
  fromHex,
  type OidNode,
  type Progress,
  type PropertyReading,
  type Protocol,
  type Reply,
  type RequestOptions,
  type Status,
  type Transport,
  toHex,
  type UnknownTag,
} from "../runtime/index.js";
export * from "./decoder.js";
export type { BuiltInProtocol, ProtocolOption } from "./protocol/option.js";
export * from "./reader/index.js";
export * from "./receipt/index.js";
export * from "./transports/bluetooth.js";
