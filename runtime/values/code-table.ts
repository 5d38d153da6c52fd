import { hexOf } from "../hex.js";
import type { TlvReader } from "../tlv/reader.js";
import type { TlvWriter } from "../tlv/writer.js";
import { checkSize } from "./sizes.js";
import { readText, type TextLimits, writeText } from "./strings.js";

/** Below this, every part of ISO 8859 has the characters of the same numbers. */
const FIRST_OWN_BYTE = 0xa0;
const OWN_BYTES = /[\xa0-\xff]/g;
const UNDEFINED = "\ufffd";

/** Reads text in the part of ISO 8859 that the object beside it with `tag` gives. Without one it is read as any text. */
export function decodeTextInTable(tlv: TlvReader, tag: number, size?: number): string {
  const text = readText(tlv, size);
  const index = text.search(OWN_BYTES) < 0 ? undefined : tlv.sibling(tag);
  if (!index?.length) return text;
  const characters = index.length === 1 ? charactersOf(index[0] as number) : "";
  const decoded = text.replace(OWN_BYTES, (byte) => characters[byte.charCodeAt(0) - FIRST_OWN_BYTE] ?? UNDEFINED);
  if (decoded.includes(UNDEFINED)) tlv.fail("invalidEncoding", "The text cannot be read in its part of ISO 8859");
  return decoded;
}

/** Writes text in the part of ISO 8859 that the byte `index` gives. Without one it must be ASCII. */
export function encodeTextInTable(
  out: TlvWriter,
  value: string,
  limits: TextLimits & { index?: number | undefined },
): void {
  const { index } = limits;
  if (typeof value !== "string" || typeof index !== "number" || /^\p{ASCII}*$/u.test(value)) {
    writeText(out, value, limits);
    return;
  }
  checkSize(out, value.length, limits, "characters");
  const characters = charactersOf(index);
  for (const [position, character] of [...value].entries()) {
    const own = character === UNDEFINED ? -1 : characters.indexOf(character);
    const code = character.charCodeAt(0);
    if (own < 0 && code >= FIRST_OWN_BYTE)
      out.refuse(`has a character ${position + 1} that its part of ISO 8859 lacks`);
    out.byte(own < 0 ? code : FIRST_OWN_BYTE + own);
  }
}

/**
 * A part's own characters, or none if this engine lacks it. The index is BCD. `TextDecoder` takes some parts for Windows
 * code pages, which differ only below these bytes.
 */
function charactersOf(index: number): string {
  const bytes = Uint8Array.from({ length: 0x100 - FIRST_OWN_BYTE }, (_, offset) => FIRST_OWN_BYTE + offset);
  try {
    return new TextDecoder(`iso-8859-${hexOf(index, 1)}`).decode(bytes);
  } catch {
    return "";
  }
}
