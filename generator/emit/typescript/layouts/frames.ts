import { fromHex } from "../../../../runtime/hex.js";
import type { FrameInfo, HashedFrameInfo } from "../../../../runtime/metadata/values.js";
import { block, dataLiteral, hexLiteral, literalOf } from "../source/literals.js";
import type { Module } from "../source/module.js";

/** The bodies of a type's read and write functions. */
export interface Bodies {
  read: string[];
  write: string[];
}

/** Puts a frame around the bodies of a container. Its read body has the variable `bytes`. */
export function inFrame(module: Module, frame: FrameInfo, { read, write }: Bodies): Bodies {
  module.addConstant({ name: "frame", visibility: "private", type: module.useType("Frame"), value: literal(frame) });
  return {
    read: [`const bytes = ${module.use("readFrame")}(tlv, frame);`, ...read],
    write: [block(`${module.use("writeFrame")}(out, frame, value, () =>`, write, ");")],
  };
}

/** Puts a frame with a hash around the bodies of a container or struct, if it has one. */
export function inHashedFrame(module: Module, frame: HashedFrameInfo | undefined, bodies: Bodies): Bodies {
  if (!frame) return bodies;
  module.addConstant({ name: "frame", visibility: "private", value: `${literal(frame)} as const` });
  return {
    read: [`${module.use("enterHashed")}(tlv, frame);`, ...bodies.read],
    write: [block(`${module.use("wrapInHash")}(out, frame, () =>`, bodies.write, ");")],
  };
}

function literal({ marker, ...others }: FrameInfo | HashedFrameInfo): string {
  const bytes = Array.from(fromHex(marker ?? ""), (byte) => hexLiteral(byte));
  const entries = Object.entries(others).map(([key, value]) => `${key}: ${dataLiteral(value)}`);
  return literalOf("{}", marker === undefined ? entries : [`marker: ${literalOf("[]", bytes)}`, ...entries]);
}
