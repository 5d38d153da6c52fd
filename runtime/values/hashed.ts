import { sha1 } from "@noble/hashes/legacy.js";
import { toHex } from "../hex.js";
import type { TlvReader } from "../tlv/reader.js";
import type { TlvWriter } from "../tlv/writer.js";
import { readFrame } from "./frame.js";

/** A frame with the SHA-1 of its contents. */
export interface HashedFrame {
  /** Fixed leading bytes, which the hash does not cover. */
  marker?: readonly number[];
  sha1: "before" | "after";
}

export const SHA1_SIZE = 20;

/** Stands the reader on the contents of the current value, and returns where their hash starts. */
export function openHashed(tlv: TlvReader, { marker, sha1: place }: HashedFrame): number {
  readFrame(tlv, { marker, macSize: SHA1_SIZE });
  if (place === "after") return tlv.end;
  tlv.start += SHA1_SIZE;
  tlv.end += SHA1_SIZE;
  return tlv.start - SHA1_SIZE;
}

/** Fails unless the hash at `offset` is that of `contents`. */
export function checkHash(tlv: TlvReader, offset: number, contents: Uint8Array): void {
  if (toHex(tlv.bytes.subarray(offset, offset + SHA1_SIZE)) === toHex(sha1(contents))) return;
  tlv.fail("fileMismatch", "The SHA-1 is not that of the contents, so they are damaged or were edited", offset);
}

/** Checks the frame and the hash of the current value, and stands the reader on its contents. */
export function enterHashed(tlv: TlvReader, frame: HashedFrame): void {
  const offset = openHashed(tlv, frame);
  checkHash(tlv, offset, tlv.value());
}

/** Writes a frame with a new hash around what `writeContent` writes. */
export function wrapInHash(out: TlvWriter, { marker = [], sha1: place }: HashedFrame, writeContent: () => void): void {
  for (const byte of marker) out.byte(byte);
  if (place === "before") out.extend(SHA1_SIZE);
  const start = out.size;
  writeContent();
  const end = out.size;
  const buffer = out.extend(place === "after" ? SHA1_SIZE : 0);
  buffer.set(sha1(buffer.subarray(start, end)), place === "after" ? end : start - SHA1_SIZE);
}
