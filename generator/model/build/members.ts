import type { MemberInfo, ScalarInfo, SlotInfo, ValueInfo } from "../../../runtime/metadata/values.js";
import type { ByName, DescribedNode, FieldNode, ValueNode } from "../../load/documents.js";
import { flag, hexNumber, integer } from "../../load/literals.js";
import {
  copyEntry,
  isDamaged,
  markDamaged,
  type Place,
  placed,
  placeOf,
  placeOfKey,
  wasRemoved,
} from "../../load/places.js";
import { quote, suggest } from "../../load/problems.js";
import { readDefault } from "../examples/examples.js";
import { madeFrom } from "../origins.js";
import { isScalarKind } from "../scalars.js";
import { fixedSize } from "../sizes.js";
import type { View } from "../view.js";
import { addChoices } from "./choices.js";

/** What the members of a container take from their surroundings. */
interface Surroundings {
  owner: DescribedNode;
  optional?: true;
  sensitive?: true;
  /** The shared tags that are being expanded, so that one that uses itself comes to an end. */
  using?: string[];
}

/** The type of a field, part or property. */
export function buildValue(written: ValueNode, view: View): ValueInfo {
  const node = view.typing(written);
  if (node.list === undefined) return buildSingle(node, "type", view);
  const item = buildSingle(node, "list", view);
  return madeFrom(node as FieldNode, "", placeOf(node, "list"), {
    kind: "list",
    item,
    itemSize: fixedSize(item, view) ?? 0,
    minItems: integer(node.minItems),
    maxItems: integer(node.maxItems),
  });
}

function buildSingle(node: ValueNode, key: "type" | "list", view: View): ValueInfo {
  const kind = node[key] ?? "";
  const value: ValueInfo = isScalarKind(kind)
    ? {
        kind,
        size: integer(node.size),
        minSize: integer(node.minSize),
        maxSize: integer(node.maxSize),
        min: integer(node.min),
        max: integer(node.max),
        digits: integer(node.digits),
        padded: flag(node.padded),
        printable: flag(node.printable),
        codeTable: codeTableOf(node, view),
        holds: view.refer("type", node, "holds"),
        shownAs: view.refer("type", node, "shownAs"),
      }
    : { kind: "named", name: view.refer("type", node, key) ?? "" };
  return madeFrom(node as FieldNode, "", placeOf(node, key), value);
}

function codeTableOf(node: ValueNode, view: View): ScalarInfo["codeTable"] {
  const name = node.codeTable;
  if (name === undefined) return undefined;
  const { tags = {}, unread } = view.catalog.documents;
  const place = placeOf(node, "codeTable");
  if (flag(node.padded)) view.report(place, "codeTable does not apply to padded text");
  if (Object.hasOwn(tags, name)) return { name, tag: hexNumber(tags[name]?.tag) };
  if (!unread.has("tags")) view.report(place, `unknown shared tag ${quote(name)}${suggest(name, Object.keys(tags))}`);
  return undefined;
}

/** What every named value has, with or without a tag. */
export function describeSlot(name: string, node: FieldNode, owner: DescribedNode, view: View): SlotInfo {
  const value = buildValue(node, view);
  return {
    ...view.describe(name, node, owner),
    value,
    optional: flag(node.optional),
    default: readDefault(node, value, view),
    sensitive: flag(node.sensitive),
  };
}

/** The fields and groups of a container that this revision has. */
export function buildMembers(fields: ByName<FieldNode> | undefined, around: Surroundings, view: View): MemberInfo[] {
  if (!fields) return [];
  const members = Object.entries(fields).flatMap(([name, node]) =>
    buildMember(name, node, placeOfKey(fields, name), around, view),
  );
  addChoices(members, view);
  return members;
}

/** The shared tags that a container includes. */
export function includeMembers(names: string[] | undefined, owner: DescribedNode, view: View): MemberInfo[] {
  return (names ?? []).flatMap((name, index, list) => {
    const place = placeOf(list, index);
    const node = placed<FieldNode>({}, place);
    copyEntry(list, index, node, "use");
    return buildMember(name, node, place, { owner, optional: true }, view);
  });
}

function buildMember(name: string, written: FieldNode, place: Place, around: Surroundings, view: View): MemberInfo[] {
  if (!view.has(written)) return [];
  const node = withSharedTag(name, written, around, view);
  if (!view.has(node)) return [];
  const tag = hexNumber(node.tag);
  const optional = around.optional ?? flag(node.optional);
  const sensitive = around.sensitive ?? flag(node.sensitive);
  if (!node.fields) {
    const slot = describeSlot(name, node, around.owner, view);
    const own = { tag, optional, sensitive, repeated: flag(node.repeated), anywhere: flag(node.anywhere) };
    return [madeFrom(node, name, place, { ...slot, ...own })];
  }
  const using = written.use === undefined ? around.using : [...(around.using ?? []), written.use];
  const members = buildMembers(node.fields, { owner: around.owner, sensitive, using }, view);
  return [
    madeFrom(node, name, place, { ...view.describe(name, node, around.owner), tag, members, optional, sensitive }),
  ];
}

/** A field that uses a shared tag, with that tag's keys under its own. */
function withSharedTag(name: string, node: FieldNode, { using }: Surroundings, view: View): FieldNode {
  if (node.use === undefined) return node;
  const { tags = {}, unread } = view.catalog.documents;
  const shared = Object.hasOwn(tags, node.use) ? tags[node.use] : undefined;
  const merged = placed<FieldNode>({}, placeOf(node));
  const place = placeOf(node, "use");
  const circular = using?.includes(node.use);
  if (shared && !circular) {
    for (const key of Object.keys(shared))
      if (key !== "formerNames" || name === node.use) copyEntry(shared, key, merged);
    // A clash of tags is the fault of the container that brings them together.
    if (shared.tag) placeTagAt(merged, node);
  } else if (!shared && !unread.has("tags") && !wasRemoved(tags, node.use)) {
    view.report(place, `unknown shared tag ${quote(node.use)}${suggest(node.use, Object.keys(tags))}`);
  }
  for (const key of Object.keys(node)) copyEntry(node, key, merged);
  // Using a sensitive tag cannot make it public.
  if (flag(shared?.sensitive)) merged.sensitive = "true";
  if (!shared || circular || isDamaged(shared) || isDamaged(node)) markDamaged(merged);
  return merged;
}

function placeTagAt(merged: FieldNode, user: FieldNode): void {
  const { tag } = merged;
  copyEntry(user, "use", merged, "tag");
  merged.tag = tag;
}
