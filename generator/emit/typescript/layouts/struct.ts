import { saysItsSize, sizePartOf, valueParts } from "../../../../runtime/metadata/parts.js";
import type { PartInfo } from "../../../../runtime/metadata/values.js";
import { upperFirst } from "../../names.js";
import { comment } from "../source/comments.js";
import { hexLiteral, literalOf } from "../source/literals.js";
import type { Member, Module } from "../source/module.js";
import { readCall, writeArguments } from "./codecs.js";
import type { Form } from "./forms.js";
import { aliasStatements, expectNames, givenTest, slotMembers, slotValue } from "./slots.js";

export function structMembers(module: Module, parts: PartInfo[], form: Form): Member[] {
  return valueParts(parts).flatMap((part) =>
    slotMembers(module, part, {
      optional: Boolean(part.optional || part.when),
      place: part.when && `There only if ${conditionOf(part.when, part.when.part)}`,
      form,
    }),
  );
}

/** The body of a struct's read function. One that says its own size also gets a function that takes it from a list. */
export function readStructBody(module: Module, name: string, type: string, parts: PartInfo[]): string[] {
  const open = `const parts = new ${module.use("PartReader")}(tlv);`;
  const { statements, result } = takeParts(module, type, parts);
  if (!saysItsSize(parts)) return [open, ...statements, "parts.finish();", result];
  module.addFunction({
    name: `take${name}`,
    visibility: "shared",
    doc: comment(`Reads ${name} from the next bytes, and leaves those after it.`),
    parameters: [{ name: "parts", type: "PartReader" }],
    returns: type,
    body: [...statements, result],
  });
  return [open, `const value = take${name}(parts);`, "parts.finish();", "return value;"];
}

function takeParts(module: Module, type: string, parts: PartInfo[]): { statements: string[]; result: string } {
  const sizeName = (sized: string): string => `sizeOf${upperFirst(sized)}`;
  const read = (part: PartInfo): string =>
    readCall(module, part.value, `parts.take(${sizePartOf(parts, part) ? sizeName(part.name) : (part.size ?? "")})`);
  const firstApart = parts.findIndex((part) => part.optional || part.when || part.sizeOf);
  const leading = firstApart < 0 ? parts : parts.slice(0, firstApart);
  const rest = parts.slice(leading.length);
  const isPartial = rest.some((part) => !part.optional && !part.when) || leading.some((part) => part.formerNames);
  const initial = literalOf(
    "{}",
    leading.map((part) => `${part.name}: ${read(part)}`),
    40,
  );
  const statements = [
    `const value: ${isPartial ? `Partial<${type}>` : type} = ${initial};`,
    ...rest.map((part) =>
      part.sizeOf
        ? `const ${sizeName(part.sizeOf)} = ${read(part)};`
        : guarded(part, `value.${part.when?.part}`, "parts.remaining > 0", `value.${part.name} = ${read(part)};`),
    ),
    ...aliasStatements(module, "value", valueParts(parts)),
  ];
  return { statements, result: `return value${isPartial ? ` as ${type}` : ""};` };
}

export function writeStructBody(module: Module, parts: PartInfo[]): string[] {
  return [
    // Where every part is required, a slip shows as a part that is missing.
    parts.some(({ optional }) => optional) ? expectNames(valueParts(parts)) : "out.expectObject(value);",
    ...parts.flatMap((part) => {
      const sized = parts.find(({ name }) => name === part.sizeOf);
      if (sized) {
        const write = `${module.use("putSizeOf")}, { size: ${part.size} }`;
        return `out.part("${sized.name}", ${slotValue("value", sized)}, ${write});`;
      }
      const value = slotValue("value", part);
      const tested = parts.find(({ name }) => name === part.when?.part);
      const write = guarded(
        part,
        tested?.formerNames ? `(${slotValue("value", tested)})` : `value.${tested?.name}`,
        givenTest("value", part),
        `out.part("${part.name}", ${value}, ${writeArguments(module, part.value)});`,
      );
      return part.when ? [write, `else out.forbid("${part.name}", ${value}, "with this ${part.when.part}");`] : write;
    }),
  ];
}

/** A statement that runs only if its part is there. `tested` gives the part that `when` tests, and `isThere` tells it of an optional part. */
function guarded({ when, optional }: PartInfo, tested: string, isThere: string, statement: string): string {
  const condition = when && conditionOf(when, tested);
  const conditions = [condition && optional ? `(${condition})` : condition, optional && isThere].filter(Boolean);
  return conditions.length === 0 ? statement : `if (${conditions.join(" && ")}) ${statement}`;
}

function conditionOf({ codes, negated }: NonNullable<PartInfo["when"]>, tested: string): string {
  const comparisons = codes.map((code) => `${tested} ${negated ? "!==" : "==="} ${hexLiteral(code)}`);
  return comparisons.join(negated ? " && " : " || ") || `${Boolean(negated)}`;
}
