import type { Json, SlotInfo, ValueInfo } from "../../../../runtime/metadata/values.js";
import { comment, deprecated, provenance, sentences } from "../source/comments.js";
import { literalOf } from "../source/literals.js";
import type { Member, Module } from "../source/module.js";
import { typeOf } from "./codecs.js";
import type { Form } from "./forms.js";

/** How a slot shows in its interface. */
export interface SlotUse {
  optional: boolean;
  repeated?: boolean;
  /** Where it travels, such as `Tag 81`. */
  place?: string;
  form?: Form;
  /** Its TypeScript type, where that is not its value's. */
  type?: string;
}

/** The interface member of a field or part, and those of its former names. */
export function slotMembers(module: Module, slot: SlotInfo, use: SlotUse): Member[] {
  const type = use.type ?? typeOf(module, slot.value, use.form) + (use.repeated ? "[]" : "");
  const formerNames = slot.formerNames ?? [];
  const isChoice = !use.optional && formerNames.length > 0 && use.form === "input";
  const optional = use.optional || isChoice;
  const oneOf = isChoice ? [slot, ...formerNames].map(({ name }) => name) : undefined;
  const doc = comment(sentences(slot.doc, use.place, ...valueNotes(slot), ...provenance(slot)));
  return [
    { name: slot.name, type, optional, oneOf, doc },
    ...formerNames.map(({ name }) => ({ name, type, optional, doc: deprecated(slot.name) })),
  ];
}

/** The sentences on a value's limits, default and sensitivity. */
export function valueNotes(slot: { value?: ValueInfo; default?: Json; sensitive?: boolean }): string[] {
  return [
    ...(slot.value ? limitNotes(slot.value) : []),
    ...(slot.default === undefined ? [] : [`The reader's default is ${defaultText(slot.default)}`]),
    ...(slot.sensitive ? ["Sensitive: keep it out of logs"] : []),
  ];
}

/** The expression for a slot's value in `owner`, under whichever name it was given. */
export function slotValue(owner: string, slot: Pick<SlotInfo, "name" | "formerNames">): string {
  // The old name comes first: a program that sets it on a copy of a parsed value means it.
  return [...(slot.formerNames ?? []), slot].map(({ name }) => `${owner}.${name}`).join(" ?? ");
}

/** The condition that a slot is given in `owner`, under any of its names. */
export function givenTest(owner: string, slot: Pick<SlotInfo, "name" | "formerNames">): string {
  const value = slotValue(owner, slot);
  return `${slot.formerNames?.length ? `(${value})` : value} !== undefined`;
}

export function namesOfSlot(slot: Pick<SlotInfo, "name" | "formerNames">): string[] {
  return [slot, ...(slot.formerNames ?? [])].map(({ name }) => name);
}

/** The statement that refuses a `value` which is no object, or has a key that is a slip for one of the slots. */
export function expectNames(slots: Pick<SlotInfo, "name" | "formerNames">[]): string {
  const names = slots.flatMap(namesOfSlot).map((name) => `"${name}"`);
  return `out.expectObject(value, ${literalOf("[]", names)});`;
}

/** Statements that let a parsed value answer to its slots' former names. */
export function aliasStatements(
  module: Module,
  owner: string,
  slots: Pick<SlotInfo, "name" | "formerNames">[],
): string[] {
  return slots.flatMap((slot) =>
    (slot.formerNames ?? []).map(({ name }) => `${module.use("addAlias")}(${owner}, "${name}", "${slot.name}");`),
  );
}

function limitNotes(value: ValueInfo): string[] {
  if (value.kind === "named") return [];
  if (value.kind === "list") return span(value.minItems, value.maxItems, " items");
  const { kind, size, minSize, maxSize, padded } = value;
  const notes = [
    ...span(value.min, value.max, ""),
    ...(value.holds ? [`Holds a blob that parse${value.holds} reads`] : []),
    ...(value.shownAs ? [`It is laid out as ${value.shownAs}`] : []),
  ];
  if (kind === "hexDigits") return [`${value.digits} hex digits`];
  if (kind === "bcd" || kind === "uint") return notes;
  if (kind === "digits") return span(size && size * 2, size && size * 2, " digits");
  const unit = kind === "text" ? " characters" : " bytes";
  return [...span(padded ? minSize : (size ?? minSize), size ?? maxSize, unit), ...notes];
}

function span(min: number | undefined, max: number | undefined, unit: string): string[] {
  if (min === undefined) return max === undefined ? [] : [`At most ${max}${unit}`];
  if (max === undefined) return [`At least ${min}${unit}`];
  return [min === max ? `Exactly ${min}${min === 1 ? unit.replace(/s$/, "") : unit}` : `From ${min} to ${max}${unit}`];
}

function defaultText(value: Json): string {
  return typeof value === "string" && value !== "" ? value : JSON.stringify(value);
}
