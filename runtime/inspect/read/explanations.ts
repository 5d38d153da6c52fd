import type { FieldInfo, Json, JsonObject, ValueInfo } from "../../metadata/values.js";
import { seekNumber } from "../../tlv/anywhere.js";
import { readBcd } from "../../values/digits.js";
import { readUint } from "../../values/integers.js";
import { named } from "../schema-index.js";
import type { TreeNode } from "../tree.js";
import { faultOf, type Place, REDACTED, summaryOf, type Walk } from "./walk.js";

// Second readings of bytes that have their place in the JSON already. One that does not fit is left out, and costs nothing.

type ReadValue = (place: Place, info: ValueInfo) => Json;

/** Reads a node's bytes again as `type`, into a node that is not in the tree. */
export function reread(
  walk: Walk,
  original: TreeNode,
  type: string,
  read: ReadValue,
): { node: TreeNode; json: Json } | undefined {
  if (!walk.hasRoom) return undefined;
  const { readTo, unknown } = walk;
  const listed = unknown.length;
  const node: TreeNode = { ...original, children: [] };
  let json: Json = null;
  const fault = faultOf(() => {
    json = read({ walk, tlv: walk.readerOn(node), node, path: "" }, named(type));
  });
  unknown.length = listed;
  walk.readTo = readTo;
  return fault ? undefined : { node, json };
}

/** Explains a scalar by the type that it is shown as. Of a bit field, only the flags that are set get a line. */
export function explain(walk: Walk, node: TreeNode, type: string, read: ReadValue): void {
  const explained = reread(walk, node, type, read)?.node;
  if (!explained) return;
  if (explained.children.length === 0) Object.assign(node, { value: explained.value, meaning: explained.meaning });
  node.children = withoutClearFlags(explained.children);
}

function withoutClearFlags(nodes: TreeNode[]): TreeNode[] {
  return nodes.flatMap((node) =>
    node.value === "false" ? [] : { ...node, children: withoutClearFlags(node.children) },
  );
}

/** Seeks a field that may stand anywhere among the unknown objects below a container's node, and names its node. */
export function readAnywhereField(walk: Walk, container: TreeNode, field: FieldInfo, fields: JsonObject): void {
  const read = field.value.kind === "bcd" ? readBcd : readUint;
  for (const unknown of nodesBelow(container, isUnknownObject)) {
    const found = seekNumber(walk.readerOn(unknown), field.tag, read);
    if (!found) continue;
    const [node] = nodesBelow({ children: [unknown] }, ({ valueOffset }) => valueOffset === found.start);
    fields[field.name] = walk.hiddenPart(node ?? unknown) ? REDACTED : found.value;
    if (field.sensitive) unknown.sensitive = true;
    if (node) Object.assign(node, { name: field.name, value: String(found.value), meaning: summaryOf(field.doc) });
    return;
  }
}

function isUnknownObject({ name, tag }: TreeNode): boolean {
  return name === null && tag !== undefined;
}

/** The outermost nodes below one that pass a test, in order. */
function nodesBelow({ children }: Pick<TreeNode, "children">, test: (node: TreeNode) => boolean): TreeNode[] {
  return children.flatMap((child) => (test(child) ? child : nodesBelow(child, test)));
}
