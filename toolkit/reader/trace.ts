import type { TracedMessage } from "../../runtime/connection/listeners.js";
import { toHex } from "../../runtime/hex.js";
import { errorToJson } from "../../runtime/inspect/json.js";
import { type ErrorJson, inspectMessage, type MessageJson, redactMessage } from "../decoder.js";
import type { ProtocolOption } from "../protocol/option.js";

/** One message to or from the reader. */
export interface TraceEntry {
  direction: "toReader" | "toHost";
  /** The whole message's size in bytes. */
  size: number;
  /** Its bytes, with a note such as `[52 bytes]` for each run that is left out. */
  hex: string;
  /** Its fields as `dynaflex decode --json` gives them, or why it does not parse. */
  message: MessageJson | ErrorJson;
}

/**
 * What a trace shows. `safe` leaves out sensitive fields and all that the schema cannot read. `unreadable` shows the
 * latter, which may hold card data. `everything` is for test cards only.
 */
export type TraceDetail = "safe" | "unreadable" | "everything";

export function traceEntry(
  { direction, bytes }: TracedMessage,
  detail: TraceDetail = "safe",
  { protocol }: ProtocolOption = {},
): TraceEntry {
  if (detail === "everything") {
    const { json, error } = inspectMessage(bytes, { protocol });
    return { direction, size: bytes.length, hex: toHex(bytes), message: error ? errorToJson(error) : json };
  }
  const { hex, json } = redactMessage(bytes, { protocol, keepUnreadable: detail === "unreadable" });
  return { direction, size: bytes.length, hex, message: json };
}
