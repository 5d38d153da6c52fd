import { DynaFlexError } from "../../../runtime/errors.js";
import { faultOf } from "../../../runtime/inspect/read/walk.js";
import { codeFor } from "../../../runtime/inspect/schema-index.js";
import {
  buildMessage,
  CODE_TAG,
  HEADER_TAG,
  PAYLOAD_TAG,
  PREFIX_SIZE,
  parseMessage,
  START_OF_MESSAGE,
} from "../../../runtime/messages/envelope.js";
import type { SchemaInfo } from "../../../runtime/metadata/items.js";
import type { MemberInfo } from "../../../runtime/metadata/values.js";
import { TlvReader } from "../../../runtime/tlv/reader.js";

/** A detail code or status with its tag and length. */
const CODE_OBJECT_SIZE = 6;
const PAYLOAD_ID_SIZE = 2;

export function startsAsMessage(bytes: Uint8Array, start = 0): boolean {
  return bytes[start] === START_OF_MESSAGE && bytes[start + PREFIX_SIZE] === HEADER_TAG;
}

/** Whether the bytes are a response or notification from its code on, which is how the vendor's sample logs them. */
export function startsAsBody(bytes: Uint8Array): boolean {
  return bytes[0] === CODE_TAG && bytes[1] === CODE_OBJECT_SIZE - 2 && bytes.length >= CODE_OBJECT_SIZE;
}

export function headerIsMissing(): DynaFlexError {
  const problem = "The header is missing: this is a response or a notification from its status or detail code on";
  return new DynaFlexError("invalidMessage", `${problem}, and nothing says which.`, { offset: 0 });
}

/** A body with the header of the notification that it belongs to. Of several, the one that knows its code counts. */
export function withHeader(schema: SchemaInfo, names: string[], body: Uint8Array): Uint8Array {
  const detail = body.subarray(2, CODE_OBJECT_SIZE).reduce((code, byte) => code * 256 + byte, 0);
  const named = schema.notifications.filter(({ name }) => names.includes(name));
  const [only, another] = named.length > 1 ? named.filter((one) => codeFor(one, detail)) : named;
  if (!only || another) throw headerIsMissing();
  const start = buildMessage({ kind: "notification", id: only.id, reference: 0, detail });
  return joinBytes([start, body.subarray(CODE_OBJECT_SIZE)]);
}

/** The blob types whose length prefix and containers the bytes have. There are several if the bytes end too soon. */
export function blobTypesOf(schema: SchemaInfo, bytes: Uint8Array): string[] {
  const depths = schema.types.flatMap(({ name, blob, shape }) => {
    if (!blob || shape.kind !== "container" || shape.frame?.lengthSize !== 2 || shape.frame.marker) return [];
    if (bytes[2] !== shape.members[0]?.tag) return [];
    // Zeros in place of what a log has cut off let the containers be entered all the same.
    const content = new Uint8Array((bytes[0] as number) * 256 + (bytes[1] as number));
    content.set(bytes.subarray(2, 2 + content.length));
    return { name, depth: depthOf(new TlvReader(content), shape.members) };
  });
  const deepest = Math.max(1, ...depths.map(({ depth }) => depth));
  return depths.filter(({ depth }) => depth === deepest).map(({ name }) => name);
}

/** The blob inside a payload object, or else the bytes as they are. */
export function outOfPayload(schema: SchemaInfo, bytes: Uint8Array): Uint8Array {
  let blob = bytes;
  if (bytes[0] !== PAYLOAD_TAG) return blob;
  faultOf(() => {
    const tlv = new TlvReader(bytes);
    tlv.enter();
    tlv.next();
    tlv.start += PAYLOAD_ID_SIZE;
    tlv.enter();
    while (tlv.next()) if (blobTypesOf(schema, tlv.value()).length > 0) blob = tlv.value();
  });
  return blob;
}

/** Whether the envelope is sound and nothing is missing from its end. */
export function isWholeMessage(bytes: Uint8Array): boolean {
  let isWhole = false;
  faultOf(() => {
    const { kind, payload } = parseMessage(bytes);
    isWhole = kind !== "request" || payload !== undefined;
  });
  return isWhole;
}

/** The messages in bytes where one may follow another, as in the dump of a file. */
export function messagesIn(bytes: Uint8Array): Uint8Array[] {
  const messages: Uint8Array[] = [];
  let rest = bytes;
  for (let next = secondMessageIn(rest); next !== undefined; next = secondMessageIn(rest)) {
    messages.push(rest.subarray(0, next));
    rest = rest.subarray(next);
  }
  return [...messages, rest];
}

export function joinBytes(parts: Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(parts.reduce((size, part) => size + part.length, 0));
  let position = 0;
  for (const part of parts) {
    whole.set(part, position);
    position += part.length;
  }
  return whole;
}

function secondMessageIn(bytes: Uint8Array): number | undefined {
  let start: number | undefined;
  if (!startsAsMessage(bytes)) return start;
  faultOf(() => {
    const tlv = new TlvReader(bytes, PREFIX_SIZE);
    tlv.enter();
    while (start === undefined && tlv.next()) if (startsAsMessage(bytes, tlv.end)) start = tlv.end;
  });
  return start;
}

/** How many of the groups that must be there are found, one inside the other. */
function depthOf(tlv: TlvReader, members: MemberInfo[]): number {
  let depth = 0;
  faultOf(() => {
    tlv.enter();
    while (depth === 0 && tlv.next()) {
      const group = members.find(({ tag, optional }) => tag === tlv.tag && !optional);
      if (group && "members" in group) depth = 1 + depthOf(tlv, group.members);
    }
  });
  return depth;
}
