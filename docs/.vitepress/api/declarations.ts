import {
  type DeclarationReflection,
  makeRecursiveVisitor,
  type ReferenceType,
  type SignatureReflection,
  type SomeType,
} from "typedoc";

/** The file that declares it, from the project's root. */
export function sourceOf({ sources }: DeclarationReflection): string {
  return sources?.[0]?.fileName ?? "";
}

/** Its properties and methods. Of the classes, a program makes only a `DynaFlexError` itself. */
export function membersOf({ children = [], name }: DeclarationReflection): DeclarationReflection[] {
  return children.filter((member) => member.name !== "constructor" || name === "DynaFlexError");
}

/** The types that a declaration or a signature is written with, and those of its members. */
export function typesIn(one: DeclarationReflection | SignatureReflection): SomeType[] {
  const parts = [one, ...(one.typeParameters ?? []), ...(one.isSignature() ? (one.parameters ?? []) : [])];
  const inner = one.isDeclaration() ? [...one.getAllSignatures(), ...membersOf(one)] : [];
  return [...parts.flatMap(({ type }) => type ?? []), ...inner.flatMap(typesIn)];
}

/** The named types within these, at any depth. */
export function referencesIn(types: (SomeType | undefined)[]): ReferenceType[] {
  const found: ReferenceType[] = [];
  const visitor = makeRecursiveVisitor({
    reference: (type) => void found.push(type),
    reflection: ({ declaration }) => void found.push(...referencesIn(typesIn(declaration))),
  });
  for (const type of types) type?.visit(visitor);
  return found;
}
