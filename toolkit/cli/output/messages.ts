import { errorToJson } from "../../../runtime/inspect/json.js";
import { type ErrorJson, inspectMessage, type MessageJson, redactMessage, type TreeNode } from "../../decoder.js";
import type { ReaderFlags } from "../arguments/flags.js";
import { chosen } from "../chosen-protocol.js";
import { paint, printIrreplaceable, printJson, printTree, terminalSafe } from "./print.js";

/** A message as JSON and as a tree, without what is sensitive unless that is to be revealed. */
export function showMessage(
  bytes: Uint8Array,
  { reveal, keepUnreadable }: { reveal?: boolean; keepUnreadable?: boolean },
): { json: MessageJson | ErrorJson; tree: TreeNode } {
  if (!reveal) return redactMessage(bytes, { ...chosen, keepUnreadable });
  const { json, tree, error } = inspectMessage(bytes, chosen);
  return { json: error ? errorToJson(error) : json, tree };
}

/** Prints an answer as `decode` does. What the schema cannot read stays, since seeing it is why one asks. */
export function printAnswer(bytes: Uint8Array, { json: isJson, reveal }: ReaderFlags): void {
  const { json, tree } = showMessage(bytes, { reveal, keepUnreadable: true });
  printMessage(bytes, { reveal }, () => (isJson ? printJson(json) : printTree(tree)));
}

/** Runs what prints a message. A card is read once, so the secrets that are revealed of it must not be lost with the output. */
export function printMessage(bytes: Uint8Array, { reveal }: { reveal?: boolean }, show: () => void): void {
  const redacted = reveal ? redactMessage(bytes, { ...chosen, keepUnreadable: true }) : undefined;
  if (redacted?.ranges.length) printIrreplaceable(show);
  else show();
}

/** A message on one line, for `printStyled`. */
export function describeMessage(message: MessageJson | ErrorJson): string {
  if ("error" in message) return `${paint("red", "Broken message")}  ${terminalSafe(message.error.message)}`;
  const { name, id, kind, event, detail, fields, excerpts } = message;
  const values = Object.entries({ ...fields, ...excerpts }).map(([key, value]) => `${key}=${JSON.stringify(value)}`);
  return [paint("bold", name ?? id), paint("cyan", event ?? detail ?? kind), ...values.map(terminalSafe)].join("  ");
}
