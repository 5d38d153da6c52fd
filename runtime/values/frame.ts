import { toHex } from "../hex.js";
import type { TlvReader } from "../tlv/reader.js";
import type { TlvWriter } from "../tlv/writer.js";
import { writeBytes } from "./strings.js";

/** Bytes around a container that are not TLV. */
export interface Frame {
  /** Fixed leading bytes. */
  marker?: readonly number[];
  /** The size of a prefix that gives the length of the TLV. */
  lengthSize?: number;
  /** Zeros after the TLV bring all before the MAC to a multiple of this. Readers differ in it, so it is not checked. */
  alignTo?: number;
  macSize?: number;
}

/** A value that travels in a frame. */
export interface Framed {
  /** The original bytes. Hand these on: building the value again may change them, which breaks a MAC. */
  bytes: Uint8Array;
}

/** A framed value as it is built: without its bytes, and with zeros for a MAC that is not given. */
export type Unframed<T extends Framed> = Omit<T, "bytes" | "mac"> & { mac?: Uint8Array };

/** Checks the frame of the current value, stands the reader on the TLV inside, and returns the whole. */
export function readFrame(tlv: TlvReader, { marker, lengthSize = 0, macSize = 0 }: Frame): Uint8Array {
  const { bytes, start, end } = tlv;
  const whole = start === 0 && end === bytes.length ? bytes : tlv.value();
  const lengthStart = start + (marker?.length ?? 0);
  const contentStart = lengthStart + lengthSize;
  const macStart = end - macSize;
  if (contentStart > macStart)
    tlv.fail("truncated", `The value has only ${end - start} bytes, too few for its frame`, start);
  if (marker?.some((byte, index) => bytes[start + index] !== byte)) {
    tlv.fail("invalidEncoding", `The value does not start with ${toHex(Uint8Array.from(marker))}`, start);
  }
  let length = lengthSize === 0 ? macStart - contentStart : 0;
  for (let position = lengthStart; position < contentStart; position++)
    length = length * 256 + (bytes[position] as number);
  if (contentStart + length > macStart) {
    tlv.fail(
      "truncated",
      `The prefix announces ${length} bytes, but only ${macStart - contentStart} are left`,
      lengthStart,
    );
  }
  tlv.start = contentStart;
  tlv.end = contentStart + length;
  return whole;
}

/** Writes a frame around what `writeContent` writes. */
export function writeFrame(out: TlvWriter, frame: Frame, value: { mac?: Uint8Array }, writeContent: () => void): void {
  const { marker = [], lengthSize = 0, alignTo = 1, macSize = 0 } = frame;
  const start = out.size;
  for (const byte of marker) out.byte(byte);
  out.uint(0, lengthSize);
  const contentStart = out.size;
  writeContent();
  if (lengthSize > 0) {
    const length = out.size - contentStart;
    if (length >= 256 ** lengthSize) out.refuse(`has ${length} bytes, more than its length prefix can say`);
    out.size = contentStart - lengthSize;
    out.uint(length, lengthSize);
    out.size += length;
  }
  while ((out.size - start) % alignTo !== 0) out.byte(0);
  out.part("mac", value.mac ?? new Uint8Array(macSize), writeBytes, { size: macSize });
}
