import { hexOf } from "../../../../runtime/hex.js";
import { fieldsOf } from "../../../../runtime/inspect/schema-index.js";
import { isNumber, mayMisfit } from "../../../../runtime/metadata/numbers.js";
import type { FieldInfo, GroupInfo, MemberInfo } from "../../../../runtime/metadata/values.js";
import { upperFirst } from "../../names.js";
import { block, hexLiteral, indent } from "../source/literals.js";
import type { Member, Module } from "../source/module.js";
import { choiceType, isChosen, placeVariable, readChosen, writeChosen } from "./choice.js";
import { readCall, readFunction, writeArguments, writeArgumentsInTable } from "./codecs.js";
import type { Form, Forms } from "./forms.js";
import { aliasStatements, namesOfSlot, slotMembers, slotValue } from "./slots.js";

/** A TLV container to emit: a type, or the parameters of a message. */
export interface Container {
  /** Its interfaces. */
  type: Forms;
  /** What its functions are named after. */
  name: string;
  /** What its functions call the value. */
  variable: string;
  members: MemberInfo[];
  anySize?: boolean;
  /** Its required fields are required only if it is there at all, as in a notification's payload. */
  mayBeAbsent?: boolean;
  /** The properties that a parsed value starts with. */
  initial?: string;
}

/** A field with the groups that stand around it. */
interface PlacedField {
  field: FieldInfo;
  groups: GroupInfo[];
}

export function placedFields(members: MemberInfo[], groups: GroupInfo[] = []): PlacedField[] {
  return members.flatMap((member) =>
    "members" in member ? placedFields(member.members, [...groups, member]) : [{ field: member, groups }],
  );
}

/** The interface members of a container, with its groups flattened. */
export function containerMembers(
  module: Module,
  members: MemberInfo[],
  use: { optional?: boolean; form?: Form } = {},
): Member[] {
  return placedFields(members).flatMap(({ field, groups }) =>
    slotMembers(module, field, {
      optional: Boolean(use.optional || field.optional || groups.some((group) => group.optional)),
      repeated: field.repeated,
      place: placeOf(field, groups),
      type: isChosen(field) ? choiceType(module, field, use.form) : undefined,
      form: use.form,
    }),
  );
}

function placeOf(field: FieldInfo, groups: GroupInfo[]): string {
  const path = [...groups, field].map(({ tag }) => hexOf(tag)).join("/");
  if (field.anywhere)
    return `Tag ${hexOf(field.tag)} under any parent. It stays in unknownTags too, or is built as ${path}`;
  return field.choice ? `Tag ${path}. Its case follows from ${field.choice.by.join(".")}` : `Tag ${path}`;
}

/** The body of a container's read function. The functions of its groups are added to the module. */
export function readContainerBody(module: Module, container: Container): string[] {
  const { variable, members, initial } = container;
  const type = container.type.output;
  const checks = container.mayBeAbsent ? [] : requireStatements(variable, members);
  const isPartial = checks.length > 0;
  const chosen = members.filter(isChosen);
  const sought = placedFields(members).flatMap(({ field }) =>
    field.anywhere
      ? `${module.use("fillFromUnknown")}(${variable}, "${field.name}", ${seekArguments(module, field)});`
      : [],
  );
  return [
    `const ${variable}: ${isPartial ? `Partial<${type}>` : type} = ${initial ?? "{}"};`,
    `tlv.enter(${variable});`,
    ...(container.anySize ? ["tlv.ignoreSizes();"] : []),
    ...chosen.map((field) => `let ${placeVariable(field)}: TlvReader | undefined;`),
    readLoop(module, container, members),
    ...chosen.map((field) => readChosen(module, variable, type, field)),
    ...(sought.length > 0 ? [block("if (tlv.keptUnknown)", sought)] : []),
    ...checks,
    ...aliasStatements(module, variable, fieldsOf(members)),
    `return ${variable}${isPartial ? ` as ${type}` : ""};`,
  ];
}

/** The statements that write a container's fields to `out`. */
export function writeContainerBody(module: Module, { variable, members, mayBeAbsent }: Container): string[] {
  const fields = placedFields(members);
  // Where every field is required, a slip shows as a field that is missing.
  const maySlip =
    mayBeAbsent || fields.some(({ field, groups }) => [field, ...groups].some(({ optional }) => optional));
  const names = fields.flatMap(({ field }) => namesOfSlot(field)).join(" ");
  return [
    `out.begin(${variable});`,
    ...writeMembers(module, variable, members),
    maySlip ? `out.end(${Boolean(mayBeAbsent)}, ${variable}, "${names}");` : "out.end();",
  ];
}

/** Adds the private functions that read and write a payload, and returns their names. */
export function addPayloadFunctions(module: Module, container: Container): { read: string; write: string } {
  const { type, name, variable } = container;
  const [read, write] = [`read${name}`, `write${name}`];
  module.addFunction({
    name: read,
    visibility: "private",
    parameters: [{ name: "tlv", type: module.useType("TlvReader") }],
    returns: type.output,
    body: readContainerBody(module, container),
  });
  module.addFunction({
    name: write,
    visibility: "private",
    parameters: [
      { name: "out", type: module.useType("TlvWriter") },
      { name: variable, type: type.input },
    ],
    returns: "void",
    body: writeContainerBody(module, container),
  });
  return { read, write };
}

/** The tag of a field that may stand anywhere, and its reader. Its size is no better known than its parent. */
function seekArguments(module: Module, { tag, value }: FieldInfo): string {
  return `${hexLiteral(tag)}, ${readFunction(module, { kind: value.kind === "bcd" ? "bcd" : "uint" })}`;
}

function readLoop(module: Module, container: Container, all: MemberInfo[]): string {
  const members = all.filter((member) => !("anywhere" in member));
  if (members.length === 0) return "while (tlv.nextField()) tlv.keepUnknown();";
  const cases = members.map((member) => {
    const label = `case ${hexLiteral(member.tag)}:`;
    const statements = [...readMember(module, container, member), "break;"];
    return statements.length === 2 ? [label, ...statements].join(" ") : [label, ...indent(statements)].join("\n");
  });
  return block("while (tlv.nextField())", [block("switch (tlv.tag)", [...cases, "default: tlv.keepUnknown();"])]);
}

function readMember(module: Module, container: Container, member: MemberInfo): string[] {
  const { variable } = container;
  if ("members" in member) return [`${addGroupReader(module, container, member)}(tlv, ${variable});`];
  if (isChosen(member)) return [`${placeVariable(member)} = tlv.fork();`];
  const [target, read] = [`${variable}.${member.name}`, readCall(module, member.value, "tlv")];
  if (member.repeated) return ["tlv.allowRepeat();", `${target} ??= [];`, `${target}.push(${read});`];
  const mayBeEmpty = container.anySize && isNumber(member.value, (name) => module.typeNamed(name));
  const statement = `${mayBeEmpty ? "if (tlv.hasValue()) " : ""}${target} = ${read};`;
  const isLenient = container.anySize && mayMisfit(member, (name) => module.typeNamed(name));
  return [isLenient ? `try { ${statement} } catch (error) { tlv.keepMisfit(error); }` : statement];
}

function addGroupReader(module: Module, container: Container, group: GroupInfo): string {
  const { variable, type } = container;
  const name = module.unusedName(`read${upperFirst(group.name)}Group`);
  const isUsed = group.members.some((member) => !("anywhere" in member));
  module.addFunction({
    name,
    visibility: "private",
    parameters: [
      { name: "tlv", type: module.useType("TlvReader") },
      { name: isUsed ? variable : `_${variable}`, type: `Partial<${type.output}>` },
    ],
    returns: "void",
    body: [
      `tlv.enterGroup(${group.optional ? "true" : ""});`,
      readLoop(module, container, group.members),
      ...(group.optional ? requireStatements(variable, group.members) : []),
    ],
  });
  return name;
}

/** Checks for the fields that must be there whenever the members' parent is. */
function requireStatements(variable: string, members: MemberInfo[]): string[] {
  return placedFields(members)
    .filter(({ field, groups }) => ![field, ...groups].some((member) => member.optional))
    .map(({ field }) => `tlv.require(${variable}.${field.name}, "${field.name}");`);
}

function writeMembers(module: Module, variable: string, members: MemberInfo[]): string[] {
  return members.flatMap((member) => {
    const tag = hexLiteral(member.tag);
    if ("members" in member) {
      const inside = writeMembers(module, variable, member.members);
      return [`out.openGroup(${tag});`, ...inside, `out.closeGroup(${member.optional ? "true" : ""});`];
    }
    const given = slotValue(variable, member);
    const value = member.anywhere
      ? `${module.use("unlessHeld")}(out, ${variable}, "${member.name}", ${given}, ${seekArguments(module, member)})`
      : given;
    const field = `${tag}, "${member.name}", ${value}`;
    const write = isChosen(member)
      ? writeChosen(module, variable, members, member)
      : writeField(module, variable, members, member);
    if (member.repeated) return `out.repeated(${field}, ${!member.optional}, ${write});`;
    return `out.${member.optional ? "optional" : "required"}(${field}, ${write});`;
  });
}

function writeField(module: Module, variable: string, siblings: MemberInfo[], { value }: FieldInfo): string {
  if (value.kind !== "text") return writeArguments(module, value);
  const table = siblings.find(({ name }) => name === value.codeTable?.name);
  if (!table || "members" in table) return writeArguments(module, value);
  return writeArgumentsInTable(module, value, slotValue(variable, table));
}
