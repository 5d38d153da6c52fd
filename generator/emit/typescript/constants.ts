import type { ConstantInfo, ItemInfo } from "../../../runtime/metadata/items.js";
import type { Described } from "../../../runtime/metadata/values.js";
import { lowerFirst } from "../names.js";
import { type Comment, comment, commentSource, deprecated, provenance, sentences } from "./source/comments.js";
import { block, dataLiteral, hexLiteral } from "./source/literals.js";
import type { Module } from "./source/module.js";

export interface Entry {
  name: string;
  value: string;
  doc: Comment;
}

/** An object literal with a doc comment on each entry. */
export function documentedObject(entries: Entry[]): string {
  if (entries.length === 0) return "{}";
  return block(
    "",
    entries.flatMap(({ name, value, doc }) => [...(doc ? [commentSource(doc)] : []), `${name}: ${value},`]),
  );
}

/** An entry under its name and under each former one. */
export function withFormerNames(item: Described, value: string, doc: Comment): Entry[] {
  const aliases = (item.formerNames ?? []).map(({ name }) => ({ name, value, doc: deprecated(item.name) }));
  return [{ name: item.name, value, doc }, ...aliases];
}

export interface EnumDeclaration {
  name: string;
  doc: Comment;
  size: number;
  values: (Described & { code: number })[];
}

/** Adds named numbers and their type, which is open: any other number fits it too. */
export function addEnum(module: Module, { name, doc, size, values }: EnumDeclaration): void {
  const entries = values.flatMap((value) =>
    withFormerNames(
      value,
      hexLiteral(value.code, size),
      comment(sentences(value.doc ?? value.name, ...provenance(value))),
    ),
  );
  module.addConstant({ name, visibility: "public", doc, value: `${documentedObject(entries)} as const` });
  module.addAlias({
    name,
    visibility: "public",
    doc: comment(`One of the values of ${name}, or a number that has no name yet.`),
    type: `${module.useType("OpenEnum")}<typeof ${name}>`,
  });
}

export function addConstants(module: Module, name: string, doc: string, constants: ConstantInfo[] = []): void {
  const entries = constants.map(({ name, value, doc }) => ({ name, value: dataLiteral(value), doc: comment(doc) }));
  module.addConstant({ name, visibility: "public", doc: comment(doc), value: `${documentedObject(entries)} as const` });
}

/** Ends an item's file with its constants, and with the aliases of its former names. */
export function finishItem(module: Module, item: ItemInfo): void {
  const stem = lowerFirst(item.name);
  if (item.constants?.length)
    addConstants(module, `${stem}Constants`, `Figures that belong to ${item.title}.`, item.constants);
  module.addFormerNames(
    (item.formerNames ?? []).map(({ name: former }) => (name: string): string => {
      const isCamelCase = name.startsWith(stem) && !new RegExp(`^(build|parse)${item.name}`).test(name);
      return isCamelCase ? lowerFirst(former) + name.slice(stem.length) : name.replace(item.name, former);
    }),
  );
}
