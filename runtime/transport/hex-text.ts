import { DynaFlexError } from "../errors.js";
import { fromHex } from "../hex.js";
import { MAX_MESSAGE_SIZE } from "../limits.js";
import type { LinkEvents } from "./transport.js";

/** The longest message as hex text, with room for a line ending. */
export const MAX_HEX_TEXT_SIZE = MAX_MESSAGE_SIZE * 2 + 2;

/** The slowest that a living peer is taken to read, in bytes a millisecond. */
export const SLOWEST_RATE = 16;

/** The error for a WebSocket message or MQTT packet that no message could fill. */
export function oversized(): DynaFlexError {
  return new DynaFlexError("limitExceeded", `The other end sent more than a message's ${MAX_MESSAGE_SIZE} bytes.`);
}

/** Hands on one whole message that came as hex text or as bytes, or reports why not. An empty one is ignored. */
export function deliverWhole(data: string | Uint8Array, events: Pick<LinkEvents, "message" | "error">): void {
  const result = readWhole(data);
  if (result instanceof DynaFlexError) events.error(result);
  else if (result.length > 0) events.message(result);
}

function readWhole(data: string | Uint8Array): Uint8Array | DynaFlexError {
  // Bytes are copied, as Node's buffers share their memory with whatever else the socket read.
  if (typeof data !== "string") return data.length > MAX_MESSAGE_SIZE ? oversized() : new Uint8Array(data);
  if (data.length > MAX_HEX_TEXT_SIZE) return oversized();
  try {
    const message = fromHex(data);
    return message.length > MAX_MESSAGE_SIZE ? oversized() : message;
  } catch (cause) {
    const text = `A message that came as text was dropped, as it is not hex. ${(cause as Error).message}`;
    return new DynaFlexError("invalidHex", text, { bytes: new TextEncoder().encode(data) });
  }
}
