// What of the runtime a till needs, and so gets from the package itself.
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
