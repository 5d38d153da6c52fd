import { fromHex, toHex } from "../../runtime/hex.js";
import { readVectors } from "./vectors.js";

/** The published messages, each with its `bytes`. */
export const messages = (readVectors("messages.json") ?? []).map((vector) => ({
  ...vector,
  bytes: fromHex(vector.hex),
}));

export function messageNamed(id: string) {
  const vector = messages.find((candidate) => candidate.id === id);
  if (!vector) throw new Error(`There is no vector ${id}.`);
  return vector;
}

/** Whether the header names another command than the payload does. */
export const hasMixedIds = (vector) => toHex(vector.bytes.subarray(6, 8)) !== vector.code;

/**
 * The objects of some TLV as nested `[tag, contents]`, whatever their length forms, or hex where it is not TLV. It shares
 * no code with the SDK's reader.
 */
export function objectsOf(bytes: Uint8Array) {
  const objects = [];
  for (let at = 0; at < bytes.length; ) {
    const tagStart = at;
    if ((bytes[at++] & 0x1f) === 0x1f) while (bytes[at++] & 0x80);
    const tag = toHex(bytes.subarray(tagStart, at));
    let length = bytes[at++];
    if (length > 0x80) {
      const end = at + length - 0x80;
      for (length = 0; at < end; at++) length = length * 256 + bytes[at];
    }
    if (!(at + length <= bytes.length)) return toHex(bytes);
    const value = bytes.subarray(at, at + length);
    objects.push([tag, bytes[tagStart] & 0x20 ? objectsOf(value) : toHex(value)]);
    at += length;
  }
  return objects;
}

/** Like `objectsOf`, for a message, whose payload starts with a bare ID unless it is a file or opens with a container. */
export function objectsOfMessage(bytes: Uint8Array) {
  const isFile = (bytes[4] & 0x7f) === 4;
  const objects = objectsOf(bytes.subarray(2)).map(([tag, value]) => {
    if (tag !== "84" || isFile) return [tag, value];
    const idSize = value.startsWith("A2") ? 0 : 4;
    return [tag, value.slice(0, idSize), objectsOf(fromHex(value.slice(idSize)))];
  });
  return [toHex(bytes.subarray(0, 2)), ...objects];
}
