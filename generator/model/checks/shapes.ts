import { fieldsOf } from "../../../runtime/inspect/schema-index.js";
import type { TypeInfo } from "../../../runtime/metadata/items.js";
import { saysItsSize, sizePartOf } from "../../../runtime/metadata/parts.js";
import type {
  BitInfo,
  FieldInfo,
  MemberInfo,
  PartInfo,
  ShapeInfo,
  SlotInfo,
  ValueInfo,
} from "../../../runtime/metadata/values.js";
import { maskBits } from "../../../runtime/values/masks.js";
import type { FieldNode } from "../../load/documents.js";
import { flag, formatHex } from "../../load/literals.js";
import { isDamaged, placeOf } from "../../load/places.js";
import { originOf, whereIs } from "../origins.js";
import { isInteger } from "../scalars.js";
import { fixedSize } from "../sizes.js";
import type { View } from "../view.js";
import { type Claim, checkUnique, claimsOfNames } from "./names.js";

const MAX_ENUM_SIZE = 4;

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
export function checkMembers(members: MemberInfo[], view: View, isGroup = false): void {
  // Whoever knows the parent of a field that may stand anywhere can give it a field of their own there.
  const placed = members.filter((member) => !("anywhere" in member));
  checkUnique("tag", claimsOfNumbers(placed, "tag"), view.report);
  for (const member of members) {
    if ("members" in member) checkMembers(member.members, view, true);
    else checkField(member, isGroup, view);
  }
}

function checkField(field: FieldInfo, isInGroup: boolean, view: View): void {
  const { value, optional, repeated, anywhere, choice } = field;
  checkValueInfo(value, view);
  if (anywhere && (!optional || repeated || choice || !isInteger(value)) && !isDamaged(originOf(field).node)) {
    view.report(whereIs(field, "anywhere"), "anywhere needs an optional number that does not repeat");
  }
  if (choice && (repeated || isInGroup)) {
    view.report(whereIs(field, "chosenBy"), "a field with chosenBy can neither repeat nor stand in a group");
  }
}

/** Checks what a value asks of the type that it refers to. */
export function checkValueInfo(value: ValueInfo, view: View): void {
  if (value.kind === "list") {
    const item = value.item.kind === "named" ? view.type(value.item.name)?.shape : undefined;
    if (value.itemSize === 0 && !(item?.kind === "struct" && !item.hashed && saysItsSize(item.parts))) {
      const fault = "the items of a list need a fixed size, or parts that give their sizes";
      view.report(whereIs(value), `${fault}; for objects with tags, use repeated`);
    }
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
  for (const { columns } of type.tables ?? []) checkSlotNames(columns, [], view);
  switch (shape.kind) {
    case "container":
      checkMembers(shape.members, view);
      checkSlotNames(fieldsOf(shape.members), shape.frame ? ["bytes", "mac"] : [], view);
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
    if (part.sizeOf !== undefined) checkSizePart(part, parts, view);
    const next = parts.slice(index + 1).find((later) => !excludeEachOther(part, later));
    if (!next) continue;
    if (part.optional)
      view.report(whereIs(part, "optional"), `only the last part may be optional, but ${next.name} follows`);
    else if (fixedSize(part.value, view) === undefined && !sizePartOf(parts, part)) {
      view.report(whereIs(part), `${part.name} needs a fixed size, since ${next.name} follows it`);
    }
  }
}

function checkSizePart(part: PartInfo, parts: PartInfo[], view: View): void {
  const sized = parts.find(({ name }) => name === part.sizeOf) as PartInfo;
  const fault = [
    !/^uint\d/.test(part.value.kind) && `${part.name} must be a uint8, uint16 or uint32 to give a size`,
    (sized.value.kind !== "bytes" || sized.size !== undefined) && `${sized.name} must be bytes without a size`,
    [part, sized].some(({ optional, when }) => optional || when) && "a size and its part must always be there",
    sizePartOf(parts, sized) !== part && `an earlier part gives the size of ${sized.name} already`,
    parts.some(({ when }) => when?.part === part.name) && `when cannot test ${part.name}, which is a size`,
  ].find(Boolean);
  if (fault) view.report(whereIs(part, "sizeOf"), fault);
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
  if (size > MAX_ENUM_SIZE) view.report(whereIs(type, "size"), `an enum has at most ${MAX_ENUM_SIZE} bytes`);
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
  const overlapped = bits.slice(0, bits.indexOf(bit)).find((earlier) => maskBits(earlier.mask, bit.mask));
  if (bit.mask === 0) view.report(place, "a mask needs at least one bit");
  else if (overflows(bit.mask, type, size)) view.report(place, `mask ${mask} does not fit the size of ${size}`);
  else if (overlapped) view.report(place, `mask ${mask} shares bits with that of ${overlapped.name}`);
  else if (bit.isNumber && /10+1/.test(bit.mask.toString(2)))
    view.report(place, `the bits of a number must stand side by side, unlike those of mask ${mask}`);

  const shape = soundType(bit.type, view)?.shape;
  const outside =
    shape?.kind === "enum" && bit.mask > 0 && shape.values.find(({ code }) => code > maskBits(code, bit.mask));
  if (shape && shape.kind !== "enum")
    view.report(whereIs(bit, "type"), `the type of bits must be an enum or uint, and ${bit.type} is neither`);
  else if (outside) {
    const fault = `code ${formatHex(outside.code)} of ${bit.type}.${outside.name} lies outside mask ${mask}`;
    view.report(whereIs(bit, "type"), `${fault}; the codes are not shifted`);
  }
}
