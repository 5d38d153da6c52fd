import type { PartInfo } from "../../../runtime/metadata/values.js";
import { readCall, writeArguments } from "./codecs.js";
import type { Form } from "./forms.js";
import { hexLiteral, literalOf } from "./literals.js";
import type { Member, Module } from "./module.js";
import { aliasStatements, givenTest, slotMembers, slotValue } from "./slots.js";

export function structMembers(module: Module, parts: PartInfo[], form: Form): Member[] {
  return parts.flatMap((part) =>
    slotMembers(module, part, {
      optional: Boolean(part.optional || part.when),
      place: part.when && `There only if ${conditionOf(part.when, part.when.part)}`,
      form,
    }),
  );
}

export function readStructBody(module: Module, type: string, parts: PartInfo[]): string[] {
  const read = (part: PartInfo): string => readCall(module, part.value, `parts.take(${part.size ?? ""})`);
  const firstUncertain = parts.findIndex((part) => part.optional || part.when);
  const leading = firstUncertain < 0 ? parts : parts.slice(0, firstUncertain);
  const rest = parts.slice(leading.length);
  const isPartial = rest.some((part) => !part.optional && !part.when) || leading.some((part) => part.formerNames);
  const initial = literalOf(
    "{}",
    leading.map((part) => `${part.name}: ${read(part)}`),
    40,
  );
  return [
    `const parts = new ${module.use("PartReader")}(tlv);`,
    `const value: ${isPartial ? `Partial<${type}>` : type} = ${initial};`,
    ...rest.map((part) =>
      guarded(part, `value.${part.when?.part}`, "parts.remaining > 0", `value.${part.name} = ${read(part)};`),
    ),
    "parts.finish();",
    ...aliasStatements(module, "value", parts),
    `return value${isPartial ? ` as ${type}` : ""};`,
  ];
}

export function writeStructBody(module: Module, parts: PartInfo[]): string[] {
  return [
    "out.expectObject(value);",
    ...parts.flatMap((part) => {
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
