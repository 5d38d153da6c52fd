import { errorToJson } from "../../../runtime/inspect/json.js";
import { type ErrorJson, inspectMessage, type MessageJson, redactMessage, type TreeNode } from "../../decoder.js";
import type { ReaderFlags } from "../arguments/flags.js";
import { chosen } from "../chosen-protocol.js";
import { printJson, printTree } from "./print.js";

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
  if (isJson) printJson(json);
  else printTree(tree);
}
