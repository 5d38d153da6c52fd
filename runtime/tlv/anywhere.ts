import { DynaFlexError } from "../errors.js";
import { isBytes, TlvReader } from "./reader.js";
import { isConstructed } from "./tags.js";
import type { Extensible, UnknownTag } from "./unknown-tags.js";
import type { TlvWriter } from "./writer.js";

// A field whose parent is not known is sought among the unknown tags, and stays there so that it is built again in place.

type ReadNumber = (tlv: TlvReader) => number;

/** The first object with this tag that can be read, in or inside the reader's current object, and where it starts. */
export function seekNumber(
  tlv: TlvReader,
  tag: number,
  read: ReadNumber,
): { value: number; start: number } | undefined {
  try {
    if (tlv.tag === tag) return { start: tlv.start, value: read(tlv) };
    if (!isConstructed(tlv.tag)) return undefined;
    tlv.enter();
    while (tlv.next()) {
      const found = tlv.tag === tag || isConstructed(tlv.tag) ? seekNumber(tlv.fork(), tag, read) : undefined;
      if (found) return found;
    }
  } catch (error) {
    // Nothing says that an unknown object is well formed, and it must not cost the value around it.
    if (!(error instanceof DynaFlexError)) throw error;
  }
  return undefined;
}

/** Sets a field of a parsed value from the unknown tags in and below it, if they hold it. */
export function fillFromUnknown(owner: Extensible, name: string, tag: number, read: ReadNumber): void {
  const value = heldNumber(owner, tag, read);
  if (value !== undefined) Object.assign(owner, { [name]: value });
}

/** What is left to write of such a field: nothing if the unknown tags hold it already. */
export function unlessHeld(
  out: TlvWriter,
  owner: Extensible,
  name: string,
  given: number | undefined,
  tag: number,
  read: ReadNumber,
): number | undefined {
  const held = given === undefined ? undefined : heldNumber(owner, tag, read);
  if (held === undefined) return given;
  if (held !== given) out.refuseField(name, "differs from the object with its tag among the unknown tags");
  return undefined;
}

function heldNumber(owner: Extensible, tag: number, read: ReadNumber): number | undefined {
  // Parsed values are views of one input, so this is their order on the wire.
  for (const unknown of unknownTagsIn(owner).sort((a, b) => a.value.byteOffset - b.value.byteOffset)) {
    if (unknown.tag !== tag && !isConstructed(unknown.tag)) continue;
    const found = seekNumber(Object.assign(new TlvReader(unknown.value), { tag: unknown.tag }), tag, read);
    if (found) return found.value;
  }
  return undefined;
}

function unknownTagsIn(owner: object, found: UnknownTag[] = []): UnknownTag[] {
  for (const [key, value] of Object.entries(owner)) {
    if (typeof value !== "object" || value === null || isBytes(value)) continue;
    if (key !== "unknownTags") unknownTagsIn(value, found);
    else for (const unknown of Object.values<UnknownTag>(value)) if (isBytes(unknown?.value)) found.push(unknown);
  }
  return found;
}
