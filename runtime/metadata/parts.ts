import { lowestBit } from "../values/masks.js";
import type { BitInfo, FieldInfo, PartInfo, ValueInfo } from "./values.js";

type Choosable = Pick<FieldInfo, "value" | "choice">;

/** The case of a chosen field when its sibling has none of the listed codes. */
export const OTHER_CASE = "Other";

/** What a part of a bit field holds. */
export function valueOfBit({ type, isNumber, mask }: BitInfo): ValueInfo {
  if (type !== undefined) return { kind: "named", name: type };
  return isNumber ? { kind: "uint", max: mask / lowestBit(mask) } : { kind: "boolean" };
}

/** The parts of a struct that a program gives and gets: all but those that are another's size. */
export function valueParts(parts: PartInfo[]): PartInfo[] {
  return parts.filter((part) => part.sizeOf === undefined);
}

/** The earlier part that gives a part's size, if one does. */
export function sizePartOf(parts: PartInfo[], { name }: PartInfo): PartInfo | undefined {
  return parts.find(({ sizeOf }) => sizeOf === name);
}

/** Whether a struct varies in size and says itself where it ends, so that a list can hold it. */
export function saysItsSize(parts: PartInfo[]): boolean {
  const isBounded = (part: PartInfo): boolean => part.size !== undefined || sizePartOf(parts, part) !== undefined;
  return parts.some(({ sizeOf }) => sizeOf !== undefined) && parts.every((part) => !part.optional && isBounded(part));
}

/** Every type that a field can have. */
export function possibleValues({ value, choice }: Choosable): ValueInfo[] {
  return [...(choice?.cases.map((one) => one.value) ?? []), value];
}

/** The layout of a field among `siblings`, which may be typed values or JSON: an enum is its code or its name. */
export function chosenCase({ value, choice }: Choosable, siblings: object): { name: string; value: ValueInfo } {
  const decider = choice?.by.reduce<unknown>((owner, name) => Object(owner)[name], siblings);
  return choice?.cases.find(({ name, code }) => code === decider || name === decider) ?? { name: OTHER_CASE, value };
}
