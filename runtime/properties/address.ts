import { DynaFlexError } from "../errors.js";
import type { Payload } from "../messages/payload.js";
import { formatOid, type OidNode, parseOid } from "../values/oid.js";

/** An OID as the property commands carry it, cut in three. */
export interface PropertyAddress extends Payload {
  /** The first arc. */
  propertyType: number;
  /** The arcs after it that are not in `remainder`. */
  treePrefix?: string;
  remainder: OidNode[];
}

/** `prefix` puts all middle arcs in the tree prefix, as the manual recommends. `nested` nests them in the remainder. */
export type AddressForm = "prefix" | "nested";

/** One property's OID and value. */
export interface PropertyEntry {
  oid: string;
  value: Uint8Array;
}

/** The address of an OID, with `value` in its leaf. An empty value asks for the property, or for all below a partial OID. */
export function addressOf(
  oid: string,
  value: Uint8Array = new Uint8Array(),
  form: AddressForm = "prefix",
): PropertyAddress {
  const [propertyType, ...middle] = parseOid(oid) as [number, ...number[]];
  const arc = middle.pop();
  if (arc === undefined)
    throw new DynaFlexError("invalidValue", "A property's OID needs at least two arcs, such as 1.2.");
  if (form !== "prefix" && form !== "nested")
    throw new DynaFlexError("invalidValue", 'The form of an address must be "prefix" or "nested".');
  const leaf: OidNode[] = [{ arc, value }];
  if (form === "prefix" && middle.length > 0) return { propertyType, treePrefix: formatOid(middle), remainder: leaf };
  return {
    propertyType,
    remainder: middle.reduceRight((children, branch): OidNode[] => [{ arc: branch, children }], leaf),
  };
}

/** Every leaf of an address, in either form, with its whole OID. */
export function entriesOf({ propertyType, treePrefix, remainder = [] }: Partial<PropertyAddress>): PropertyEntry[] {
  if (propertyType === undefined) return [];
  return leavesOf(remainder, [propertyType, ...(treePrefix ? parseOid(treePrefix) : [])]);
}

function leavesOf(nodes: OidNode[], above: number[]): PropertyEntry[] {
  return nodes.flatMap(({ arc, children, value = new Uint8Array() }) =>
    children ? leavesOf(children, [...above, arc]) : [{ oid: formatOid([...above, arc]), value }],
  );
}
