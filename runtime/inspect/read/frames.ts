import { fromHex } from "../../hex.js";
import type { FrameInfo, JsonObject } from "../../metadata/values.js";
import { readFrame } from "../../values/frame.js";
import { checkHash, openHashed, SHA1_SIZE } from "../../values/hashed.js";
import { mayBeSensitive, type ShapeOf } from "../schema-index.js";
import { readRaw } from "./unknown.js";
import type { Place } from "./walk.js";

/** A frame as the codecs take it. */
export function frameOf<T extends { marker?: string }>({
  marker,
  ...rest
}: T): Omit<T, "marker"> & { marker?: number[] } {
  return { ...rest, marker: marker === undefined ? undefined : [...fromHex(marker)] };
}

/** Reads a frame's own bytes around what `readContent` reads. */
export function readFramed({ walk, tlv, node }: Place, frame: FrameInfo, readContent: () => JsonObject): JsonObject {
  const { start, end } = tlv;
  readFrame(tlv, frameOf(frame));
  const contentEnd = tlv.end;
  const lengthStart = tlv.start - (frame.lengthSize ?? 0);
  const macStart = end - (frame.macSize ?? 0);
  if (start < lengthStart) walk.showBytes(walk.span(node, "marker", start, lengthStart));
  if (lengthStart < tlv.start) walk.show(walk.span(node, "length", lengthStart, tlv.start), contentEnd - tlv.start);
  const fields = readContent();
  if (contentEnd < macStart) {
    const padding = walk.span(node, "padding", contentEnd, macStart);
    if (walk.valueOf(padding).every((byte) => byte === 0)) walk.showBytes(padding);
    else readRaw(walk, padding, false);
  }
  if (macStart < end) fields.mac = walk.showBytes(walk.span(node, "mac", macStart, end));
  return fields;
}

/** The same for a frame with a hash, if there is one. It is checked last, so that the tree shows what a wrong one covers. */
export function readHashedFrame(
  { walk, tlv, node }: Place,
  shape: ShapeOf<"container" | "struct">,
  readContent: () => JsonObject,
): JsonObject {
  const frame = shape.hashed;
  if (!frame) return readContent();
  const { start, end } = tlv;
  const offset = openHashed(tlv, frameOf(frame));
  const contents = tlv.value();
  const showHash = (): void => {
    const hash = walk.span(node, "sha1", offset, offset + SHA1_SIZE);
    // A short secret can be found by trying values against its hash.
    const slots = shape.kind === "struct" ? shape.parts : shape.members;
    if (slots.some((slot) => mayBeSensitive(walk.index, slot))) hash.sensitive = true;
    walk.showBytes(hash);
  };
  if (frame.marker) walk.showBytes(walk.span(node, "marker", start, start + frame.marker.length / 2));
  if (frame.sha1 === "before") showHash();
  const fields = readContent();
  if (frame.sha1 === "after") showHash();
  walk.readTo = end;
  checkHash(tlv, offset, contents);
  return fields;
}
