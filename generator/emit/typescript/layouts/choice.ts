import { OTHER_CASE } from "../../../../runtime/metadata/parts.js";
import type { ChoiceInfo, FieldInfo, MemberInfo, PartInfo, ValueInfo } from "../../../../runtime/metadata/values.js";
import { upperFirst } from "../../names.js";
import { block, hexLiteral } from "../source/literals.js";
import type { Module } from "../source/module.js";
import { readCall, typeOf, writeFunction } from "./codecs.js";
import type { Form } from "./forms.js";
import { slotValue } from "./slots.js";

/** A field whose layout a sibling chooses. */
export type ChosenField = FieldInfo & { choice: ChoiceInfo };

export function isChosen(member: MemberInfo): member is ChosenField {
  return "choice" in member;
}

/** The union of a field's layouts. It narrows by `case`, since the sibling's enum is open and so cannot. */
export function choiceType(module: Module, field: ChosenField, form: Form | undefined): string {
  return casesOf(field)
    .map(({ name, value }) => `\n| { case: "${name}"; value: ${typeOf(module, value, form)} }`)
    .join("");
}

/** The variable that keeps the field's place until its siblings are read, since they may come after it. */
export function placeVariable({ name }: ChosenField): string {
  return `${name}Object`;
}

/** Adds the function that reads the field, and returns the statement that calls it. */
export function readChosen(module: Module, owner: string, type: string, field: ChosenField): string {
  const name = module.unusedName(`read${upperFirst(field.name)}Choice`);
  module.addFunction({
    name,
    visibility: "private",
    parameters: [{ name: "tlv", type: module.useType("TlvReader") }, CODE],
    returns: `${type}["${field.name}"]`,
    body: [switchOn(field, (one) => `return { case: "${one.name}", value: ${readCall(module, one.value, "tlv")} };`)],
  });
  const [place, code] = [placeVariable(field), `${owner}.${field.choice.by.join("?.")}`];
  return `if (${place}) ${owner}.${field.name} = tlv.revisit(${place}, (tlv) => ${name}(tlv, ${code}));`;
}

/** Adds the function that writes the field, and returns the arguments that tell a `TlvWriter` to use it. */
export function writeChosen(module: Module, owner: string, siblings: MemberInfo[], field: ChosenField): string {
  const name = module.unusedName(`write${upperFirst(field.name)}Choice`);
  const { by } = field.choice;
  const write = (one: Case): string =>
    `${module.use("putCase")}<${typeOf(module, one.value, "input")}>(out, given, "${one.name}", "${by.join(".")}", ${writeFunction(module, one.value)}); break;`;
  module.addFunction({
    name,
    visibility: "private",
    parameters: [
      { name: "out", type: module.useType("TlvWriter") },
      { name: "given", type: "{ case: string; value: unknown }" },
      CODE,
    ],
    returns: "void",
    body: [switchOn(field, write)],
  });
  return `${name}, ${deciderIn(module, owner, siblings, by)}`;
}

const CODE = { name: "code", type: "number | undefined" };

interface Case {
  name: string;
  code?: number;
  value: ValueInfo;
}

function casesOf({ choice, value }: ChosenField): Case[] {
  return [...choice.cases, { name: OTHER_CASE, value }];
}

function switchOn(field: ChosenField, statement: (one: Case) => string): string {
  const label = ({ code }: Case): string => (code === undefined ? "default:" : `case ${hexLiteral(code)}:`);
  return block(
    "switch (code)",
    casesOf(field).map((one) => `${label(one)} ${statement(one)}`),
  );
}

/** The expression for the deciding code in a value that is being built, under whichever names it was given. */
function deciderIn(module: Module, owner: string, slots: (MemberInfo | PartInfo)[], [step, ...rest]: string[]): string {
  const slot = slots.find(({ name }) => name === step) as FieldInfo;
  const value = slot.formerNames ? `(${slotValue(owner, slot)})` : slotValue(owner, slot);
  const shape = slot.value.kind === "named" ? module.typeNamed(slot.value.name).shape : undefined;
  return shape?.kind === "struct" ? deciderIn(module, `${value}?`, shape.parts, rest) : value;
}
