import { DynaFlexError } from "../../../../runtime/errors.js";
import type { SchemaInfo } from "../../../../runtime/metadata/items.js";
import { inspectFinding, scanText } from "../../../../toolkit/input/pasted/readings.js";
import { layOut, type MessageLayout } from "../message-layout.js";

const MAX_MESSAGES = 20;

/** The choice of "Read as" that is no type. No type's name starts in lower case. */
export const PACKETS = "packets";

/** One message or blob. Broken bytes have both: the error, and the part of the tree before it. */
interface Reading {
  message?: MessageLayout;
  error?: string;
}

/** `more` counts the readings that the page has no room for, and `passedOver` the lines that hold none. */
export interface Pasted {
  readings: Reading[];
  more: number;
  passedOver: number;
}

/** Reads pasted text as whatever it holds, as HID reports, or as blobs of a type. */
export function readPasted(schema: SchemaInfo, text: string, readAs: string): Pasted {
  try {
    const options = readAs === PACKETS ? { packets: true } : { type: readAs || undefined };
    const { findings, passedOver } = scanText(schema, text, options);
    const isOneLine = !/[\r\n]/.test(text.trim());
    const readings = findings.slice(0, MAX_MESSAGES).map((finding): Reading => {
      const { line, tree, bytes, error } = inspectFinding(schema, finding);
      const where = isOneLine ? "" : `Line ${line}: `;
      return { message: tree && bytes && layOut(tree, bytes), error: error && where + error.message };
    });
    return { readings, more: findings.length - readings.length, passedOver };
  } catch (error) {
    if (error instanceof DynaFlexError) return { readings: [{ error: error.message }], more: 0, passedOver: 0 };
    throw error;
  }
}
