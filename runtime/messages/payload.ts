import { DynaFlexError } from "../errors.js";
import { hexOf } from "../hex.js";
import { TlvReader } from "../tlv/reader.js";
import type { Extensible, UnknownTag } from "../tlv/unknown-tags.js";
import { TlvWriter } from "../tlv/writer.js";
import { writeUint16 } from "../values/integers.js";
import { writeBytes } from "../values/strings.js";
import { type BuildOptions, type Message, type MessageKind, PAYLOAD_TAG, type Parsed } from "./envelope.js";

/** What the parameters of every request, response and notification have in common. */
export interface Payload extends Extensible {
  /** The ID that opens the payload. Set only where that is unusual, so that the message builds again as it came. */
  payloadId?: number;
  /** Objects beside the header and the payload that have no defined meaning. */
  envelopeTags?: UnknownTag[];
}

/** Parameters whose layout is not known. */
export interface RawPayload extends Payload {
  /** Everything after the payload's ID. If given, it is sent in place of any fields. */
  parameters?: Uint8Array;
}

/** How one payload's parameters are read and written. `Input` differs once a required field is renamed. */
export interface Layout<T, Input = T> {
  read(tlv: TlvReader): T;
  write(out: TlvWriter, value: Input): void;
  /** The tag of a container that stands around the parameters, in place of the ID. */
  opensWith?: number;
  /** The most bytes that the values of all parameters may hold together. */
  maxTotalSize?: number;
}

const ID_SIZE = 2;

/** The layout of a payload that has no parameters. */
export const emptyLayout: Layout<Payload> = {
  read(tlv: TlvReader): Payload {
    const payload: Payload = {};
    tlv.enter(payload);
    while (tlv.nextField()) tlv.keepUnknown();
    return payload;
  },
  write(out: TlvWriter, payload: Payload): void {
    out.begin(payload);
    out.end();
  },
};

/** The layout of a payload that is not known, and so need not even be TLV. */
export const rawLayout: Layout<RawPayload> = {
  read: (tlv: TlvReader): RawPayload => (tlv.start < tlv.end ? { parameters: tlv.value() } : {}),
  write(out: TlvWriter, payload: RawPayload): void {
    out.expectObject(payload, ["parameters"]);
    if (payload.parameters === undefined) emptyLayout.write(out, payload);
    else out.part("parameters", payload.parameters, writeBytes);
  },
};

/** The layout of a raw payload that has since gained fields. Programs that use its `parameters` keep working. */
export function withRawParameters<T extends RawPayload, Input extends RawPayload = T>(
  layout: Layout<T, Input>,
): Layout<T, Input> {
  return {
    ...layout,
    read(tlv: TlvReader): T {
      const raw = rawLayout.read(tlv);
      return Object.assign(layout.read(tlv), raw);
    },
    write: (out: TlvWriter, payload: Input): void => (payload.parameters ? rawLayout : layout).write(out, payload),
  };
}

/** A reader that stands on part of a message, such as its payload, and gives offsets from the message's start. */
export function readerOn(message: Parsed, tag: number, value: Uint8Array | undefined): TlvReader {
  const start = value ? value.byteOffset - message.bytes.byteOffset : message.bytes.length;
  const tlv = new TlvReader(message.bytes, start, start + (value?.length ?? 0));
  tlv.tag = tag;
  return tlv;
}

/** Stands a reader on a message's parameters. `payloadId` is set if building them again needs it. */
export function openPayload(message: Parsed, opensWith?: number): { tlv: TlvReader; payloadId?: number } {
  const { payload, id, kind } = message;
  const tlv = readerOn(message, PAYLOAD_TAG, payload);
  if (!payload?.length) return { tlv };
  if (payload.length < ID_SIZE) tlv.fail("truncated", "The payload ends inside its ID");
  const payloadId = ((payload[0] as number) << 8) | (payload[1] as number);
  if (payloadId !== id && payload[0] === opensWith) {
    const { end } = tlv;
    tlv.enter();
    tlv.next();
    if (tlv.end < end) tlv.fail("invalidMessage", `Bytes follow the container ${hexOf(opensWith as number)}`, tlv.end);
    return { tlv };
  }
  tlv.start += ID_SIZE;
  const isUsual = payloadId === id && opensWith === undefined && (kind === "request" || tlv.start < tlv.end);
  return isUsual ? { tlv } : { tlv, payloadId };
}

/** Reads a message's parameters. */
export function readPayload<T extends Payload>(message: Parsed, layout: Layout<T>): T {
  const { tlv, payloadId } = openPayload(message, layout.opensWith);
  const payload = layout.read(tlv);
  if (payloadId !== undefined) payload.payloadId = payloadId;
  if (message.envelopeTags) payload.envelopeTags = message.envelopeTags;
  return payload;
}

/** The bytes of a payload, or nothing for a response or notification that has no parameters. */
export function buildPayload<T extends Payload>(
  { kind, id }: Pick<Message, "kind" | "id">,
  layout: Layout<T>,
  payload: T,
  options?: BuildOptions,
): Uint8Array | undefined {
  const out = new TlvWriter();
  out.longLengths = options?.longLengthDepth === 2;
  const isNeeded = writePayload(out, id, layout, payload) || kind === "request";
  const bytes = out.finish();
  return isNeeded ? bytes : undefined;
}

/** Writes a payload's ID and parameters. Returns whether they say anything that the header does not. */
export function writePayload<T extends Payload>(out: TlvWriter, id: number, layout: Layout<T>, payload: T): boolean {
  out.expectObject(payload);
  const { payloadId } = payload;
  const container = payloadId === undefined ? layout.opensWith : undefined;
  if (container === undefined) out.part("payloadId", payloadId ?? id, writeUint16);
  const start = container === undefined ? out.size : out.open(container);
  layout.write(out, payload);
  if (out.valuesSize > (layout.maxTotalSize ?? out.valuesSize)) {
    out.refuse(`may hold ${layout.maxTotalSize} bytes in all its fields together, but holds ${out.valuesSize}`);
  }
  const hasContent = out.size > start || payloadId !== undefined;
  if (container !== undefined) out.close(start);
  return hasContent;
}

/** Fails unless a message is of the kind and ID that a parser is for. */
export function expectMessage<Kind extends MessageKind>(
  message: Parsed,
  kind: Kind,
  id: number,
): asserts message is Parsed<Extract<Message, { kind: Kind }>> {
  if (message.kind === kind && message.id === id) return;
  const problem = `Expected ${kind} ${hexOf(id, 4)}, but this is ${message.kind} ${hexOf(message.id, 4)}.`;
  throw new DynaFlexError("unexpectedMessage", problem, { bytes: message.bytes });
}
