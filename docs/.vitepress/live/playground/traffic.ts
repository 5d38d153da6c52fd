import type { TracedMessage } from "../../../../runtime/connection/listeners.js";
import { inspectMessage, redactMessage } from "../../../../toolkit/decoder.js";
import { layOut, type MessageLayout } from "../message-layout.js";
import { protocol } from "../protocol.js";

/** One message of the playground's traffic. */
export interface TrafficEntry {
  isFromReader: boolean;
  /** The name of its detail code, or what its status means. */
  summary: string;
  /** Whether it brings the card's data. */
  hasArqc: boolean;
  message: MessageLayout;
}

/** Decodes a message. From a real reader, what is sensitive or cannot be read never reaches the page. */
export function trafficEntry({ direction, bytes }: TracedMessage, isSimulated: boolean): TrafficEntry {
  const { json, tree, ranges } = isSimulated
    ? { ...inspectMessage(bytes, { protocol }), ranges: [] }
    : redactMessage(bytes, { protocol });
  const decoded = json && "fields" in json ? json : undefined;
  return {
    isFromReader: direction === "toHost",
    summary: decoded ? (decoded.event ?? decoded.meaning ?? "") : "It does not parse.",
    hasArqc: decoded?.fields.arqc !== undefined,
    message: layOut(tree, bytes, ranges),
  };
}
