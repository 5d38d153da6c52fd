import { DynaFlexError } from "../errors.js";
import { MAX_NESTING_DEPTH } from "../limits.js";
import type { TlvReader } from "../tlv/reader.js";
import { tagSize } from "../tlv/tags.js";
import type { TlvWriter } from "../tlv/writer.js";
import { writeBytes } from "./strings.js";

/** One arc of an OID tree: a branch with `children`, or a leaf with a `value`, which is empty when it is asked for. */
export interface OidNode {
  arc: number;
  value?: Uint8Array;
  children?: OidNode[];
}

const PRIVATE_CLASS = 0xc0;
const CONSTRUCTED = 0x20;
/** In a tag's first byte, the number that says the real one follows. */
const LONG_FORM = 0x1f;
const MAX_ARC = 0xff;

/** The arcs of an OID such as `2.1.2.3.B.1`. They are hex, in either case. */
export function parseOid(oid: string): number[] {
  const arcs = arcsOf(oid);
  if (arcs?.length) return arcs;
  throw new DynaFlexError(
    "invalidValue",
    "An OID is hex numbers up to FF with dots between them, such as 2.1.2.3.B.1.",
  );
}

export function formatOid(arcs: Iterable<number>): string {
  return Array.from(arcs, (arc) => arc.toString(16).toUpperCase()).join(".");
}

/** Reads an OID of one byte an arc. */
export function readOid(tlv: TlvReader): string {
  if (tlv.end - tlv.start > MAX_NESTING_DEPTH)
    tlv.fail("limitExceeded", `The OID has more than ${MAX_NESTING_DEPTH} arcs`);
  return formatOid(tlv.value());
}

export function writeOid(out: TlvWriter, oid: string): void {
  const arcs = arcsOf(oid) ?? out.refuse("must be hex numbers up to FF with dots between them, such as 1.2.B");
  for (const arc of arcs) out.byte(arc);
}

/** Reads an OID in its nested form, one object an arc. */
export function readOidTree(tlv: TlvReader): OidNode[] {
  const nodes: OidNode[] = [];
  tlv.enter();
  while (tlv.next()) {
    const { arc, isBranch } = readOidTag(tlv);
    nodes.push(isBranch ? { arc, children: readOidTree(tlv) } : { arc, value: tlv.value() });
  }
  return nodes;
}

/** What the current object's tag says as a node of an OID tree. */
export function readOidTag(tlv: TlvReader): { arc: number; isBranch: boolean } {
  const { tag } = tlv;
  let shift = 8 * (tagSize(tag) - 1);
  const first = tag >>> shift;
  let arc = shift === 0 ? first & LONG_FORM : 0;
  for (shift -= 8; shift >= 0; shift -= 8) arc = (arc << 7) | ((tag >>> shift) & 0x7f);
  if ((first & PRIVATE_CLASS) !== PRIVATE_CLASS || arc > MAX_ARC)
    tlv.fail("invalidTag", "The tag is not an arc of an OID");
  return { arc, isBranch: (first & CONSTRUCTED) !== 0 };
}

export function writeOidTree(out: TlvWriter, nodes: readonly OidNode[]): void {
  writeNodes(out, nodes, 1);
}

function writeNodes(out: TlvWriter, nodes: readonly OidNode[], depth: number): void {
  if (!Array.isArray(nodes)) out.refuse("must be an array of { arc, value } or { arc, children }");
  if (depth > MAX_NESTING_DEPTH) out.refuse(`nests deeper than ${MAX_NESTING_DEPTH} levels`);
  for (const [index, node] of nodes.entries()) out.part(index, node, writeNode, depth);
}

function writeNode(out: TlvWriter, node: OidNode, depth: number): void {
  out.expectObject(node);
  const { arc, value, children } = node;
  if (!Number.isInteger(arc) || arc < 0 || arc > MAX_ARC)
    out.refuseField("arc", `must be a whole number from 0 to ${MAX_ARC}`);
  const valueStart = out.open(oidTag(arc, children !== undefined));
  if (children !== undefined) {
    out.forbid("value", value, "of a node that has children");
    out.part("children", children, writeNodes, depth + 1);
  } else if (value !== undefined) {
    out.part("value", value, writeBytes);
  }
  out.close(valueStart);
}

function oidTag(arc: number, isBranch: boolean): number {
  const first = PRIVATE_CLASS | (isBranch ? CONSTRUCTED : 0);
  if (arc < LONG_FORM) return first | arc;
  return arc < 0x80 ? ((first | LONG_FORM) << 8) | arc : ((first | LONG_FORM) << 16) | 0x8100 | (arc & 0x7f);
}

function arcsOf(oid: string): number[] | undefined {
  if (typeof oid !== "string") return undefined;
  const arcs = oid.trim() === "" ? [] : oid.trim().split(".");
  const isValid = arcs.length <= MAX_NESTING_DEPTH && arcs.every((arc) => /^(0x)?[0-9a-f]{1,2}$/i.test(arc));
  return isValid ? arcs.map((arc) => Number.parseInt(arc, 16)) : undefined;
}
