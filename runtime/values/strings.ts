import { isBytes, type TlvReader } from "../tlv/reader.js";
import type { TlvWriter } from "../tlv/writer.js";
import { checkSize, expectSize, type SizeLimits } from "./sizes.js";

/** Reads bytes as a view of the input. */
export function readBytes(tlv: TlvReader, size?: number): Uint8Array {
  expectSize(tlv, size);
  return tlv.value();
}

export function writeBytes(out: TlvWriter, value: Uint8Array, limits?: SizeLimits): void {
  if (!isBytes(value)) out.refuse("must be a Uint8Array");
  checkSize(out, value.length, limits);
  out.bytes(value);
}

/** Reads text. A byte outside ASCII becomes the character of that number, so that none is lost. */
export function readText(tlv: TlvReader, size?: number): string {
  expectSize(tlv, size);
  return characters(tlv.bytes, tlv.start, tlv.end);
}

/** Reads text of any size, without the 00 bytes that pad it. */
export function readPaddedText(tlv: TlvReader): string {
  let { end } = tlv;
  while (end > tlv.start && tlv.bytes[end - 1] === 0) end--;
  return characters(tlv.bytes, tlv.start, end);
}

export interface TextLimits extends SizeLimits {
  /** Shorter text is filled up to `size` with 00. */
  padded?: boolean;
  /** Control characters are refused. */
  printable?: boolean;
}

export function writeText(out: TlvWriter, value: string, limits?: TextLimits): void {
  if (typeof value !== "string") out.refuse("must be a string");
  const paddedSize = limits?.padded ? limits.size : undefined;
  const bounds = paddedSize === undefined ? limits : { minSize: limits?.minSize, maxSize: paddedSize };
  checkSize(out, value.length, bounds, "characters");
  for (let index = 0; index < value.length; index++) {
    const code = value.charCodeAt(index);
    if (code > 0x7f || (limits?.printable && (code < 0x20 || code === 0x7f))) {
      out.refuse(`must be ${limits?.printable ? "printable " : ""}ASCII, but character ${index + 1} is not`);
    }
    out.byte(code);
  }
  for (let size = value.length; size < (paddedSize ?? 0); size++) out.byte(0);
}

/** Under every engine's limit on the arguments of one call. */
const CHUNK_SIZE = 4096;

function characters(bytes: Uint8Array, start: number, end: number): string {
  let text = "";
  for (let chunk = start; chunk < end; chunk += CHUNK_SIZE) {
    // A plain array: spreading a typed one is several times slower.
    const codes: number[] = new Array(Math.min(CHUNK_SIZE, end - chunk));
    for (let index = 0; index < codes.length; index++) codes[index] = bytes[chunk + index] as number;
    text += String.fromCharCode(...codes);
  }
  return text;
}
