import type { TypeInfo } from "../../../runtime/metadata/items.js";
import type {
  BitInfo,
  MemberInfo,
  PartInfo,
  ShapeInfo,
  SlotInfo,
  ValueInfo,
} from "../../../runtime/metadata/values.js";
import type { FieldNode } from "../../load/documents.js";
import { flag, formatHex } from "../../load/literals.js";
import { isDamaged, placeOf } from "../../load/places.js";
import { flatten } from "../flatten.js";
import { originOf, whereIs } from "../origins.js";
import { fixedSize } from "../sizes.js";
import type { View } from "../view.js";
import { type Claim, checkUnique, claimsOfNames } from "./names.js";

/** The type of this name, unless it is missing or has a problem that hides what it is. */
export function soundType(name: string | undefined, view: View): TypeInfo | undefined {
  const type = view.type(name);
  return type && !isDamaged(originOf(type).node) ? type : undefined;
}

/** Claims to a number, such as an ID or a tag. One that could not be read claims nothing. */
export function claimsOfNumbers<Key extends string>(
  entries: ({ name: string } & Record<Key, number>)[],
  key: Key,
  size = 1,
): Claim[] {
  return entries
    .filter((entry) => !Number.isNaN(entry[key]))
    .map((entry) => ({ key: formatHex(entry[key], size), place: whereIs(entry, key), owner: entry.name }));
}

/** Checks that the names in one object differ, and that none is one that the SDK puts there itself. */
export function checkSlotNames(slots: Pick<SlotInfo, "name" | "formerNames">[], reserved: string[], view: View): void {
  const claims = slots.flatMap(claimsOfNames);
  checkUnique("name", claims, view.report);
  for (const { key, place } of claims) {
    if (key === "unknownTags" || reserved.includes(key)) {
      view.report(place, `the name "${key}" is reserved: the SDK has a field of its own by that name here`);
    }
  }
}

/** Checks the tags and values of a container, at every level of its groups. */
export function checkMembers(members: MemberInfo[], view: View): void {
  checkUnique("tag", claimsOfNumbers(members, "tag"), view.report);
  for (const member of members) {
    if ("members" in member) checkMembers(member.members, view);
    else checkValueInfo(member.value, view);
  }
}

/** Checks what a value asks of the type that it refers to. */
export function checkValueInfo(value: ValueInfo, view: View): void {
  if (value.kind === "list") {
    if (value.itemSize === 0)
      view.report(whereIs(value), "the items of a list need a fixed size; for objects with tags, use repeated");
    checkValueInfo(value.item, view);
  } else if (value.kind === "bytes") {
    const held = soundType(value.holds, view);
    if (held && !held.blob)
      view.report(whereIs(value, "holds"), `holds needs a type with blob: true, which ${held.name} lacks`);
  }
}

/** Checks what a type is made of. */
export function checkType(type: TypeInfo, view: View): void {
  const { shape } = type;
  switch (shape.kind) {
    case "container":
      checkMembers(shape.members, view);
      checkSlotNames(flatten(shape.members), shape.frame ? ["bytes", "mac"] : [], view);
      break;
    case "struct":
      checkParts(shape.parts, !isDamaged(originOf(type).node), view);
      break;
    case "enum":
      checkEnum(type, shape, view);
      break;
    case "bits":
      checkSlotNames(shape.bits, ["otherBits"], view);
      for (const bit of shape.bits) checkBit(bit, type, shape, view);
      break;
    case "base":
      checkValueInfo(shape.value, view);
  }
}

function checkParts(parts: PartInfo[], sound: boolean, view: View): void {
  checkSlotNames(parts, [], view);
  for (const [index, part] of parts.entries()) {
    checkValueInfo(part.value, view);
    if (!sound) continue;
    if (!part.when && flag((originOf(part).node as FieldNode).otherwise)) {
      view.report(whereIs(part, "otherwise"), "otherwise needs an earlier part with a when");
    }
    const next = parts.slice(index + 1).find((later) => !excludeEachOther(part, later));
    if (!next) continue;
    if (part.optional)
      view.report(whereIs(part, "optional"), `only the last part may be optional, but ${next.name} follows`);
    else if (fixedSize(part.value, view) === undefined) {
      view.report(whereIs(part), `${part.name} needs a fixed size, since ${next.name} follows it`);
    }
  }
}

function excludeEachOther({ when: a }: PartInfo, { when: b }: PartInfo): boolean {
  if (!a || !b || a.part !== b.part || (a.negated && b.negated)) return false;
  const [listed, other] = a.negated ? [b, a] : [a, b];
  return listed.codes.every((code) => other.codes.includes(code) === (other.negated ?? false));
}

/** Whether a number is too great for the size of its enum or bit field. A size that could not be read hides that. */
function overflows(value: number, type: TypeInfo, size: number): boolean {
  const { node } = originOf(type);
  return value >= 256 ** size && ("size" in node || !isDamaged(node));
}

function checkEnum(type: TypeInfo, { values, size, reserved = [] }: ShapeInfo & { kind: "enum" }, view: View): void {
  checkUnique("code", claimsOfNumbers(values, "code", size), view.report);
  checkUnique("name", values.flatMap(claimsOfNames), view.report);
  const list: object = Reflect.get(originOf(type).node, "reserved");
  const codes = [
    ...values.map((value) => ({ code: value.code, place: whereIs(value, "code") })),
    ...reserved.map((code, index) => ({ code, place: placeOf(list, index) })),
  ];
  for (const { code, place } of codes) {
    if (overflows(code, type, size))
      view.report(place, `code ${formatHex(code)} does not fit the enum's size of ${size}`);
  }
}

function checkBit(bit: BitInfo, type: TypeInfo, { bits, size }: ShapeInfo & { kind: "bits" }, view: View): void {
  const [place, mask] = [whereIs(bit, "mask"), formatHex(bit.mask, size)];
  const overlapped = bits.slice(0, bits.indexOf(bit)).find((earlier) => earlier.mask & bit.mask);
  if (bit.mask === 0) view.report(place, "a mask needs at least one bit");
  else if (overflows(bit.mask, type, size)) view.report(place, `mask ${mask} does not fit the size of ${size}`);
  else if (overlapped) view.report(place, `mask ${mask} shares bits with that of ${overlapped.name}`);

  const shape = soundType(bit.type, view)?.shape;
  const outside = shape?.kind === "enum" && bit.mask > 0 && shape.values.find(({ code }) => code & ~bit.mask);
  if (shape && shape.kind !== "enum")
    view.report(whereIs(bit, "type"), `the type of bits must be an enum, and ${bit.type} is not`);
  else if (outside) {
    const fault = `code ${formatHex(outside.code)} of ${bit.type}.${outside.name} lies outside mask ${mask}`;
    view.report(whereIs(bit, "type"), `${fault}; the codes are not shifted`);
  }
}
