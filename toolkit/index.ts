// Values pass only by `export *`. One by name would put the decoder and the metadata in a split page's first chunk.
export * from "../generated/index.js";
export * from "./core.js";
export * from "./decoder.js";
export type { BuiltInProtocol, ProtocolOption } from "./protocol/option.js";
export * from "./reader/index.js";
export * from "./receipt/index.js";
export * from "./transports/bluetooth.js";
