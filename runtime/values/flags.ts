import type { TlvReader } from "../tlv/reader.js";
import type { TlvWriter } from "../tlv/writer.js";
import { readUint8 } from "./integers.js";
import { expectSize } from "./sizes.js";

export function readBoolean(tlv: TlvReader): boolean {
  const value = readUint8(tlv);
  if (value > 1) tlv.fail("invalidEncoding", "The value is neither 00 nor 01");
  return value === 1;
}

export function writeBoolean(out: TlvWriter, value: boolean): void {
  if (typeof value !== "boolean") out.refuse("must be true or false");
  out.byte(value ? 1 : 0);
}

/** Reads an empty object, whose presence is the message. */
export function readFlag(tlv: TlvReader): true {
  expectSize(tlv, 0);
  return true;
}

export function writeFlag(out: TlvWriter, value: true): void {
  if (value !== true) out.refuse("must be true, or left out");
}
