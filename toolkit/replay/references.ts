import { faultOf } from "../../runtime/inspect/read/walk.js";
import { HEADER_TAG, PREFIX_SIZE, readHeader } from "../../runtime/messages/envelope.js";
import { TlvReader } from "../../runtime/tlv/reader.js";

/** Where a message's reference number stands. A notification answers no request, and a broken header has none. */
function referenceOffset(bytes: Uint8Array): number | undefined {
  let offset: number | undefined;
  faultOf(() => {
    if (readHeader(bytes).kind === "notification") return;
    const tlv = new TlvReader(bytes, PREFIX_SIZE);
    tlv.enter();
    while (tlv.next() && tlv.tag !== HEADER_TAG);
    offset = tlv.start + 1;
  });
  return offset;
}

/** How far the reference number of `sent` is ahead of that of `recorded`. */
export function referenceShift(recorded: Uint8Array, sent: Uint8Array): number | undefined {
  const [from, to] = [recorded, sent].map((bytes) => bytes[referenceOffset(bytes) ?? -1]);
  return from === undefined || to === undefined ? undefined : to - from;
}

/** Moves a message's reference number in place. A host counts up, so one shift also fits a late or stray answer. */
export function shiftReference(bytes: Uint8Array, shift: number): Uint8Array {
  const offset = referenceOffset(bytes);
  if (offset !== undefined) bytes[offset] = (bytes[offset] as number) + shift;
  return bytes;
}
