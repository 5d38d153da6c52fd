import type { ConstantInfo, ItemInfo, Sourced, TypeInfo } from "../../../runtime/metadata/items.js";
import type { Evidence, HashedFrameInfo, PartInfo, ShapeInfo } from "../../../runtime/metadata/values.js";
import type { ByName, ConstantNode, FieldNode, ItemNode, SourcedNode, TypeNode } from "../../load/documents.js";
import { flag, hexDigits, hexNumber, INTEGER, integer } from "../../load/literals.js";
import { isDamaged, markDamaged, placeOf, placeOfKey } from "../../load/places.js";
import { quote, suggest } from "../../load/problems.js";
import { compact, findNamed, madeFrom, namesOf, originOf } from "../origins.js";
import { isInteger } from "../scalars.js";
import { fixedSize } from "../sizes.js";
import type { View } from "../view.js";
import { buildMembers, buildValue, describeSlot, includeMembers } from "./members.js";

/** A list, unless it is empty. */
export function unlessEmpty<T>(list: T[] | undefined): T[] | undefined {
  return list?.length ? [...list] : undefined;
}

/** What is known of a topic, and what is not. */
export function describeSources(node: SourcedNode): Sourced {
  return {
    doc: node.doc?.trim() || undefined,
    evidence: node.evidence as Evidence | undefined,
    gaps: unlessEmpty(node.gaps?.map((gap) => gap.trim())),
    errata: unlessEmpty(node.errata?.map((erratum) => erratum.trim())),
  };
}

/** The constants of an item or of the devices. */
export function buildConstants(constants: ByName<ConstantNode> | undefined): ConstantInfo[] | undefined {
  return unlessEmpty(
    Object.entries(constants ?? {}).map(([name, { value, text, doc }]) =>
      compact({ name, value: integer(value) ?? text ?? "", doc: doc?.trim() }),
    ),
  );
}

/** What every item has. */
export function describeItem(name: string, node: ItemNode, view: View): ItemInfo {
  return {
    ...view.describe(name, node),
    ...describeSources(node),
    title: view.naming(name, node).title?.trim() ?? "",
    since: node.since ?? view.catalog.revisions[0] ?? "",
    evidence: node.evidence as Evidence,
    section: node.section,
    unofficialName: flag(node.unofficialName),
    requires: unlessEmpty(node.requires),
    constants: buildConstants(node.constants),
  };
}

/** A named type, without its examples: they can be read only once it stands. */
export function buildType(node: TypeNode, view: View): TypeInfo {
  const name = node.type ?? "";
  const type = { ...describeItem(name, node, view), shape: compact(buildShape(node, view)), blob: flag(node.blob) };
  return madeFrom(node, name, placeOf(node, "type"), type);
}

function buildShape(node: TypeNode, view: View): ShapeInfo {
  const size = integer(node.size) ?? 1;
  if (node.enum) {
    const values = view.entries(node.enum).map(([name, value]) => {
      return madeFrom(value, name, placeOf(value), {
        ...view.describe(name, value, node),
        code: hexNumber(value.code),
      });
    });
    return { kind: "enum", size, values, reserved: unlessEmpty(node.reserved?.map(hexNumber)) };
  }
  if (node.bits) {
    const bits = view.entries(node.bits).map(([name, bit]) => {
      const kind = bit.type === "uint" ? { isNumber: true } : { type: view.refer("type", bit, "type") };
      const own = { mask: hexNumber(bit.mask), ...kind };
      return madeFrom(bit, name, placeOf(bit), { ...view.describe(name, bit, node), ...own });
    });
    return { kind: "bits", size, bits };
  }
  const marker = node.frame?.marker && hexDigits(node.frame.marker);
  const hashed = node.frame?.sha1 ? compact({ marker, sha1: node.frame.sha1 as HashedFrameInfo["sha1"] }) : undefined;
  if (node.struct) return { kind: "struct", parts: buildParts(node, view), hashed };
  if (node.base) return { kind: "base", value: buildValue(node.base, view) };
  const frame = hashed ? undefined : node.frame;
  return {
    kind: "container",
    members: [...buildMembers(node.fields, { owner: node }, view), ...includeMembers(node.include, node, view)],
    anySize: flag(node.anySize),
    hashed,
    frame:
      frame &&
      compact({
        marker,
        lengthSize: integer(frame.lengthSize),
        alignTo: integer(frame.alignTo),
        macSize: integer(frame.macSize),
      }),
  };
}

function buildParts(type: TypeNode, view: View): PartInfo[] {
  const parts: PartInfo[] = [];
  for (const [name, node] of view.entries(type.struct)) {
    const slot = describeSlot(name, node, type, view);
    const when = flag(node.otherwise) ? buildOtherwise(parts) : buildWhen(node, parts, type, view);
    parts.push(madeFrom(node, name, placeOf(node), { ...slot, size: fixedSize(slot.value, view), when }));
  }
  for (const [index, part] of parts.entries()) linkSize(part, parts.slice(index + 1), type, view);
  return parts;
}

/** Ties a part with `sizeOf` to the later part whose size it gives. */
function linkSize(part: PartInfo, later: PartInfo[], type: TypeNode, view: View): void {
  const node: FieldNode = originOf(part).node;
  if (node.sizeOf === undefined) return;
  const sized = findNamed(later, node.sizeOf);
  if (sized) part.sizeOf = sized.name;
  else if (!isDamaged(type)) {
    const names = later.map(({ name }) => name);
    view.report(placeOf(node, "sizeOf"), `${quote(node.sizeOf)} is not a later part${suggest(node.sizeOf, names)}`);
    markDamaged(type);
  }
}

/** The case that none of the earlier conditions on the last tested part covers. */
function buildOtherwise(earlier: PartInfo[]): PartInfo["when"] {
  const cases = earlier.flatMap(({ when }) => (when && !when.negated ? when : []));
  const part = cases.at(-1)?.part;
  if (part === undefined) return undefined;
  return { part, codes: [...new Set(cases.flatMap((when) => (when.part === part ? when.codes : [])))], negated: true };
}

function buildWhen({ when }: FieldNode, earlier: PartInfo[], type: TypeNode, view: View): PartInfo["when"] {
  const [name, values] = Object.entries(when ?? {})[0] ?? [];
  if (!when || name === undefined || !values) return undefined;
  const part = findNamed(earlier, name);
  if (!part) {
    const hint = suggest(
      name,
      earlier.map((candidate) => candidate.name),
    );
    if (!isDamaged(type)) view.report(placeOfKey(when, name), `${quote(name)} is not an earlier part${hint}`);
    return { part: name, codes: [] };
  }
  const tested = part.value.kind === "named" ? view.catalog.types.get(part.value.name) : undefined;
  if (part.value.kind === "named" && (!tested || isDamaged(tested))) return { part: part.name, codes: [] };
  if (!tested?.enum && !isInteger(part.value)) {
    view.report(placeOfKey(when, name), `when can test only an enum or an integer, and ${name} is neither`);
    return { part: part.name, codes: [] };
  }
  // A code selects its part in every revision, even one that has no name for it yet.
  const codes = new Map(
    Object.entries(tested?.enum ?? {}).flatMap(([key, value]) =>
      namesOf(key, value).map((alias): [string, number] => [alias, hexNumber(value.code)]),
    ),
  );
  return {
    part: part.name,
    codes: values.flatMap((value, index) => {
      const code = INTEGER.test(value) ? Number(value) : codes.get(value);
      if (code !== undefined) return code;
      view.report(placeOf(values, index), `${quote(value)} is not a value of ${name}${suggest(value, codes.keys())}`);
      return [];
    }),
  };
}
