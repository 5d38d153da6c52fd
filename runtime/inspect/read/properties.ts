import type { JsonObject } from "../../metadata/values.js";
import { formatOid, parseOid } from "../../values/oid.js";
import type { PropertyJson } from "../json.js";
import { mayBeSensitive, type SchemaIndex } from "../schema-index.js";
import type { TreeNode } from "../tree.js";
import { markSensitive, tryValue } from "./value.js";
import { REDACTED, type Walk } from "./walk.js";

/** Reads the leaves of a payload's OID tree as the properties that its address makes them. */
export function readProperties(walk: Walk, fields: JsonObject, isAsking: boolean): PropertyJson[] {
  const { propertyType, treePrefix = "" } = fields;
  const leaves = walk.leaves.splice(0);
  if (typeof propertyType !== "number" || typeof treePrefix !== "string" || treePrefix === REDACTED) {
    // Without a whole address a leaf could be any property.
    for (const { node } of leaves) markSensitive(node);
    return [];
  }
  const above = [propertyType, ...(treePrefix ? parseOid(treePrefix) : [])];
  return leaves.map(({ arcs, node }) => readProperty(walk, node, formatOid([...above, ...arcs]), isAsking));
}

function readProperty(walk: Walk, node: TreeNode, oid: string, isAsking: boolean): PropertyJson {
  const property = walk.index.properties.get(oid);
  const entry: PropertyJson = { oid, name: property?.name ?? null };
  const title = `Property ${oid}, ${property?.title ?? "which the schema lacks"}.`;
  node.name = property?.name ?? node.name;
  node.meaning = undefined;
  if (property ? property.sensitive : isNearSensitive(walk.index, oid)) markSensitive(node);
  if (!isAsking || node.valueSize > 0) {
    const listed = walk.unknown.length;
    if (property?.value) Object.assign(node, { value: undefined, unreadable: undefined });
    else walk.showBytes(node);
    entry.value = (property?.value && tryValue(walk, node, "", property.value)) ?? walk.hex(node);
    // The leaf in `fields` already holds all its bytes.
    walk.unknown.length = listed;
  }
  node.meaning = [title, node.meaning].join(" ").trimEnd();
  return entry;
}

/** Whether an OID that the schema lacks lies above or below a sensitive property, and so could hold its value. */
function isNearSensitive(index: SchemaIndex, oid: string): boolean {
  return index.schema.properties.some(
    ({ oid: other, sensitive, value }) =>
      (other.startsWith(`${oid}.`) || oid.startsWith(`${other}.`)) &&
      (sensitive || (value && mayBeSensitive(index, { value }))),
  );
}
