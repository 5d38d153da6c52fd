import type { MemberInfo, ShapeInfo, ValueInfo } from "../../../../runtime/metadata/values.js";
import { valuesOf } from "../../../model/references.js";
import { type Comment, comment } from "../source/comments.js";
import { type Member, type Module, pathOf } from "../source/module.js";

/**
 * A required field that was renamed is given under either name, and comes back under both. No one TypeScript type says
 * that, so whatever holds such a field has two: the input of builders, and the output of parsers.
 */
export type Form = "input" | "output";

/** The name of each form. Most types have one name for both. */
export type Forms = Record<Form, string>;

/** The form that a till uses most keeps the plain name. */
export function formsOf(name: string, usual: Form, areTwo: boolean): Forms {
  if (!areTwo) return { input: name, output: name };
  return usual === "input" ? { input: name, output: `${name}Output` } : { input: `${name}Input`, output: name };
}

export function formsOfType(module: Module, name: string): Forms {
  return formsOf(name, module.isSent(name) ? "input" : "output", hasTwoForms(module, module.typeNamed(name).shape));
}

/** Imports one form of a named type, and returns its name. */
export function useForm(module: Module, name: string, form: Form): string {
  return module.useType(formsOfType(module, name)[form], pathOf("types", name));
}

export function hasTwoForms(module: Module, shape: ShapeInfo): boolean {
  if (shape.kind === "container" && requiresRenamed(shape.members)) return true;
  if (shape.kind === "struct" && shape.parts.some((part) => part.formerNames && !part.optional && !part.when))
    return true;
  return valuesOf(shape).some((value) => holdsTwoForms(module, value));
}

export function holdsTwoForms(module: Module, value: ValueInfo): boolean {
  if (value.kind === "list") return holdsTwoForms(module, value.item);
  return value.kind === "named" && hasTwoForms(module, module.typeNamed(value.name).shape);
}

function requiresRenamed(members: MemberInfo[]): boolean {
  return members.some(
    (member) => !member.optional && ("members" in member ? requiresRenamed(member.members) : member.formerNames),
  );
}

/** Declares an object's type in each of its forms. */
export function declareForms(
  module: Module,
  { input, output }: Forms,
  doc: Comment,
  contents: (form: Form) => { bases: string[]; members: Member[] },
): void {
  module.addInterface({ name: output, visibility: "public", doc, ...contents("output") });
  if (input === output) return;
  const { bases, members } = contents("input");
  const fields = `${input}Fields`;
  module.addInterface({ name: fields, visibility: "private", bases: [], members });
  const choices = members.flatMap(({ oneOf }) =>
    oneOf ? `(${oneOf.map((name) => `Required<Pick<${fields}, "${name}">>`).join(" | ")})` : [],
  );
  module.addAlias({
    name: input,
    visibility: "public",
    doc: `${doc}\n\n${comment(`A renamed field takes either of its names here. ${output} has both.`)}` as Comment,
    type: [...bases, fields, ...choices].join("\n& "),
  });
}
