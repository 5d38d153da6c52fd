import { escapeControls } from "../../../runtime/inspect/tree.js";
import type { TraceEntry } from "../../reader/index.js";
import { note, paint, printStyled } from "./print.js";

/** The listener that writes each message to standard error. `dynaflex decode` reads a line that is not redacted. */
export function tracer({ json }: { json?: boolean }): (entry: TraceEntry) => void {
  const start = performance.now();
  return (entry: TraceEntry): void => {
    const ms = Math.round(performance.now() - start);
    const { direction, message, hex } = entry;
    if (json) {
      note(escapeControls(JSON.stringify({ ms, ...entry })));
      return;
    }
    const title = "error" in message ? "(broken)" : `${message.name ?? message.id} ${message.event ?? message.kind}`;
    const heading = `${(ms / 1000).toFixed(3).padStart(7)} ${direction === "toReader" ? "->" : "<-"} ${title}`;
    printStyled(`${paint("cyan", heading, process.stderr)}  ${paint("dim", hex, process.stderr)}`, process.stderr);
  };
}
