import type { ByName, FieldNode, TypeNode } from "../../load/documents.js";
import { markDamaged, type Place, placeOf } from "../../load/places.js";
import type { Report } from "../../load/problems.js";
import type { Catalog } from "../view.js";

/** A type or a shared tag, as another refers to it. */
export interface Reference {
  name: string;
  target: TypeNode | FieldNode;
  place: Place;
}

/** The types and shared tags that a type, a field or a layout refers to, directly or in its fields. */
export function referencesOf(node: TypeNode | FieldNode, catalog: Catalog): Reference[] {
  const { tags = {} } = catalog.documents;
  const { fields, struct, bits, base, include = [] } = node as TypeNode;
  const refer = (name: string | undefined, target: TypeNode | FieldNode | undefined, place: Place): Reference[] =>
    name !== undefined && target ? [{ name, target, place }] : [];
  // In a type's own document, `type` is its name.
  const field: FieldNode = catalog.isType(node) ? {} : (node as FieldNode);
  const inner = [fields, struct, bits].flatMap((map: ByName<FieldNode> = {}) => Object.values(map));
  return [
    ...(["type", "list", "holds", "shownAs"] as const).flatMap((key) =>
      refer(field[key], catalog.types.get(field[key] ?? ""), placeOf(node, key)),
    ),
    ...Object.entries(field.cases ?? {}).flatMap(([key, name]) =>
      refer(name, catalog.types.get(name), placeOf(field.cases ?? {}, key)),
    ),
    ...refer(field.use, field.use === undefined ? undefined : tags[field.use], placeOf(node, "use")),
    ...include.flatMap((name, index) => refer(name, tags[name], placeOf(include, index))),
    ...[...inner, ...(base ? [base] : []), ...(field.formerTypes ?? [])].flatMap((child) =>
      referencesOf(child, catalog),
    ),
  ];
}

/** Reports each circle of types and shared tags once, and marks those on it as damaged so that nothing follows it. */
export function checkCycles(catalog: Catalog, report: Report): void {
  const finished = new Set<object>();
  const trail: Omit<Reference, "place">[] = [];

  function visit(name: string, target: TypeNode | FieldNode): void {
    if (finished.has(target)) return;
    trail.push({ name, target });
    for (const reference of referencesOf(target, catalog)) {
      const start = trail.findIndex((step) => step.target === reference.target);
      if (start < 0) visit(reference.name, reference.target);
      else {
        const circle = trail.slice(start);
        report(reference.place, `circular reference: ${[...circle, reference].map((step) => step.name).join(" -> ")}`);
        for (const step of circle) markDamaged(step.target);
      }
    }
    trail.pop();
    finished.add(target);
  }

  for (const node of catalog.documents.type) visit(node.type ?? "", node);
  for (const [name, node] of Object.entries(catalog.documents.tags ?? {})) visit(name, node);
}
