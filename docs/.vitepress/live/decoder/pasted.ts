import { DynaFlexError } from "../../../../runtime/errors.js";
import { inspectBlob, inspectMessage } from "../../../../runtime/inspect/index.js";
import type { SchemaInfo } from "../../../../runtime/metadata/items.js";
import { parseHex, parseMessageHex, splitHex } from "../../../../toolkit/input/hex.js";
import { layOut, type MessageLayout } from "../message-layout.js";

const MAX_MESSAGES = 20;

/** One message or blob. Broken bytes have both: the error, and the part of the tree before it. */
export interface Reading {
  message?: MessageLayout;
  error?: string;
}

/** Reads pasted text as messages, or as blobs of `type`. `more` counts those that the page has no room for. */
export function readPasted(schema: SchemaInfo, text: string, type: string): { readings: Reading[]; more: number } {
  const pieces = splitHex(text);
  const readings = pieces.slice(0, MAX_MESSAGES).map((piece) => read(schema, piece, type));
  if (pieces.length > 1 && readings.some(({ error }) => error)) {
    // Manuals and hex dumps break one message over several lines.
    const whole = read(schema, pieces.join(" "), type);
    if (!whole.error) return { readings: [whole], more: 0 };
  }
  return { readings, more: pieces.length - readings.length };
}

function read(schema: SchemaInfo, text: string, type: string): Reading {
  try {
    const bytes = type ? parseHex(text) : parseMessageHex(text);
    const { tree, error } = type ? inspectBlob(schema, type, bytes) : inspectMessage(schema, bytes);
    return { message: layOut(tree, bytes), error: error?.message };
  } catch (error) {
    if (error instanceof DynaFlexError) return { error: error.message };
    throw error;
  }
}
