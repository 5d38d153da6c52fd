import { schemaInfo } from "../../generated/metadata/index.js";
import { applyChanges } from "../../runtime/metadata/changes.js";
import type { SchemaInfo } from "../../runtime/metadata/items.js";
import type { Protocol } from "../../runtime/protocol.js";
import { type ProtocolOption, protocolIn } from "./option.js";

const schemas = new WeakMap<Protocol, SchemaInfo>();

/** The metadata of the protocol among options. This file loads the built-in metadata, so `Reader` imports it only to trace. */
export function schemaOf(options: ProtocolOption | undefined): SchemaInfo {
  const protocol = protocolIn(options);
  if (!protocol) return schemaInfo;
  const schema = schemas.get(protocol) ?? applyChanges(schemaInfo, protocol.changes);
  schemas.set(protocol, schema);
  return schema;
}
