import { DynaFlexError } from "../../errors.js";
import { hexOf, toHex } from "../../hex.js";
import { MAX_OBJECTS } from "../../limits.js";
import type { Json } from "../../metadata/values.js";
import { TlvReader } from "../../tlv/reader.js";
import type { UnknownJson } from "../json.js";
import type { SchemaIndex } from "../schema-index.js";
import { quote, type TreeNode } from "../tree.js";
import { type ByteRange, findOverlap } from "./ranges.js";

/** What stands in place of a value that is left out. */
export const REDACTED = "[redacted]";

/** Room for the longest list, and a bound on memory whatever the input. */
export const MAX_NODES = 400_000;

/** What reading some bytes gave. If they are broken, `tree` holds the part that was read. */
export type Inspection<T> = { tree: TreeNode } & (
  | { json: T; error?: undefined }
  | { json?: undefined; error: DynaFlexError }
);

/** One pass over some bytes, which grows their tree beside their JSON. */
export class Walk {
  readonly index: SchemaIndex;
  readonly bytes: Uint8Array;
  readonly root: TreeNode;
  readonly unknown: UnknownJson[] = [];
  /** The leaves of OID trees, whose meaning depends on fields that may come after them. */
  readonly leaves: { arcs: number[]; node: TreeNode }[] = [];
  /** Where the last thing that was read ends. */
  readTo = 0;
  /** From here on the bytes could be sensitive, so none of them is safe to show if they turn out to be broken. */
  sensitiveFrom = Number.POSITIVE_INFINITY;
  /** The message is marked sensitive, so what the schema cannot read of it is never safe to show. */
  isUnreadableSensitive = false;
  readonly #hidden: readonly ByteRange[];
  #nodes = 0;

  /** No value that has a byte in `hidden` reaches the JSON. */
  constructor(index: SchemaIndex, bytes: Uint8Array, hidden: readonly ByteRange[] = []) {
    this.index = index;
    this.bytes = new TlvReader(bytes).bytes;
    this.#hidden = hidden;
    this.root = { offset: 0, size: bytes.length, valueOffset: 0, valueSize: bytes.length, name: null, children: [] };
  }

  /** Whether there is room for nodes that the JSON does not need, so that they never cost a valid message. */
  get hasRoom(): boolean {
    return this.#nodes < MAX_OBJECTS;
  }

  /** Adds a node for bytes that have no tag. */
  span(parent: TreeNode, name: string | null, start: number, end: number): TreeNode {
    if (++this.#nodes > MAX_NODES) {
      throw new DynaFlexError("limitExceeded", `There are more than ${MAX_NODES} values to show.`, { offset: start });
    }
    const size = end - start;
    const node: TreeNode = { offset: start, size, valueOffset: start, valueSize: size, name, children: [] };
    if (parent.sensitive) node.sensitive = true;
    parent.children.push(node);
    this.readTo = start;
    return node;
  }

  /** Adds a node for the reader's current object. */
  object(parent: TreeNode, name: string | null, tlv: TlvReader): TreeNode {
    const node = this.span(parent, name, tlv.start, tlv.end);
    return Object.assign(node, { offset: tlv.offset, size: tlv.end - tlv.offset, tag: hexOf(tlv.tag) });
  }

  /** Gives a node its value, and returns what the JSON may say of it. */
  show<T extends Json>(node: TreeNode, json: T, shown = String(json)): T | typeof REDACTED {
    node.value = shown;
    this.readTo = node.valueOffset + node.valueSize;
    return this.hiddenPart(node) ? REDACTED : json;
  }

  /** Like `show`, for a node's bytes. Those that are text get it as their meaning. */
  showBytes(node: TreeNode): string {
    const bytes = this.valueOf(node);
    const isText = bytes.length > 2 && bytes.length <= 256 && bytes.every((byte) => byte >= 0x20 && byte < 0x7f);
    if (isText) node.meaning = [quote(String.fromCharCode(...bytes)), node.meaning].join(" ").trimEnd();
    return this.show(node, toHex(bytes));
  }

  /** A node's bytes for the JSON alone. */
  hex(node: TreeNode): string {
    return this.hiddenPart(node) ? REDACTED : toHex(this.valueOf(node));
  }

  valueOf({ valueOffset, valueSize }: TreeNode): Uint8Array {
    return this.bytes.subarray(valueOffset, valueOffset + valueSize);
  }

  /** A reader of its own that stands on a node's value. */
  readerOn({ valueOffset, valueSize, tag = "0" }: TreeNode): TlvReader {
    const tlv = new TlvReader(this.bytes, valueOffset, valueOffset + valueSize);
    tlv.tag = Number.parseInt(tag, 16);
    return tlv;
  }

  hiddenPart({ valueOffset, valueSize }: TreeNode): ByteRange | undefined {
    return findOverlap(this.#hidden, valueOffset, valueSize);
  }

  /** Ends the walk of broken bytes with a node for all that was not read. */
  failed(error: DynaFlexError): Inspection<never> {
    const { bytes, root } = this;
    const start = Math.min(this.readTo, bytes.length);
    this.#nodes = 0;
    if (start < bytes.length) {
      const rest = this.span(root, "(not read)", start, bytes.length);
      Object.assign(rest, { value: toHex(this.valueOf(rest)), unreadable: true });
      if (this.sensitiveFrom < bytes.length) rest.sensitive = true;
    }
    return { tree: root, error };
  }
}

/** Runs a step, and returns the coded error that stopped it, if one did. */
export function faultOf(step: () => void): DynaFlexError | undefined {
  try {
    step();
    return undefined;
  } catch (error) {
    if (error instanceof DynaFlexError) return error;
    throw error;
  }
}

/** The first sentence of a description, which is all that fits beside a value. */
export function summaryOf(doc: string | undefined): string | undefined {
  return doc
    ?.replace(/\s+/g, " ")
    .trim()
    .split(/(?<=\.) (?=[A-Z])/, 1)[0];
}

/** Where a value is being read: its node, and the tag path of any objects inside it. */
export interface Place {
  walk: Walk;
  tlv: TlvReader;
  node: TreeNode;
  path: string;
}
