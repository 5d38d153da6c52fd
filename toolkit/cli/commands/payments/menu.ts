import { createInterface, type Interface } from "node:readline";
import type { Reader } from "../../../reader/index.js";
import { warn } from "../../output/failure.js";
import { note } from "../../output/print.js";

/**
 * Lets a person at the terminal answer the menus of a reader without a display. A menu cannot be told from a message, so
 * a number is taken at any time after the first of either. Returns the function that stops it.
 */
export function answerMenus(reader: Reader): () => void {
  let lines: Interface | undefined;
  const stopListening = reader.on("displayRequest", () => {
    if (lines || !process.stdin.isTTY) return;
    note("  If the reader asks to show a menu, type the item's number, from 1, and press Enter.");
    lines = createInterface({ input: process.stdin }).on("line", (line) => {
      if (!/^[1-9]\d?$/.test(line.trim())) return;
      reader.selectMenuItem(Number(line) - 1).catch(({ message }: Error) => warn(message));
    });
  });
  return (): void => {
    stopListening();
    lines?.close();
  };
}
