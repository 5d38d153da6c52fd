import type { ByName, FieldNode, TypeNode } from "../../load/documents.js";
import { markDamaged, type Place, placeOf } from "../../load/places.js";
import type { Report } from "../../load/problems.js";
import type { Catalog } from "../view.js";

/** The most types and shared tags inside one another. */
export const MAX_TYPE_LEVELS = 64;
/** The most of them in one type, at all levels. Thirty types that each hold the next twice would make a billion. */
export const MAX_INNER_TYPES = 10_000;

/** How deep the types in a type go, and how many they are. */
interface Extent {
  levels: number;
  count: number;
}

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

/**
 * Reports each circle of types and shared tags once, and marks those on it as damaged so that nothing follows it. Returns
 * whether the types keep to the limits, without which no walk through them is sure to end soon.
 */
export function checkNesting(catalog: Catalog, report: Report): boolean {
  const extents = new Map<object, Extent>();
  const trail: Omit<Reference, "place">[] = [];

  function measure(name: string, target: TypeNode | FieldNode): Extent | undefined {
    const extent = { levels: 0, count: 0 };
    trail.push({ name, target });
    for (const reference of referencesOf(target, catalog)) {
      const start = trail.findIndex((step) => step.target === reference.target);
      if (start >= 0) {
        const circle = trail.slice(start);
        report(reference.place, `circular reference: ${[...circle, reference].map((step) => step.name).join(" -> ")}`);
        for (const step of circle) markDamaged(step.target);
        continue;
      }
      const known = extents.get(reference.target);
      if (trail.length + (known?.levels ?? 0) > MAX_TYPE_LEVELS) {
        report(reference.place, `the types in ${trail[0]?.name} are nested more than ${MAX_TYPE_LEVELS} levels deep`);
        return undefined;
      }
      const inner = known ?? measure(reference.name, reference.target);
      if (!inner) return undefined;
      extent.levels = Math.max(extent.levels, inner.levels + 1);
      extent.count += inner.count + 1;
      if (extent.count > MAX_INNER_TYPES) {
        report(reference.place, `${name} holds over ${MAX_INNER_TYPES} types, if each is counted wherever it stands`);
        return undefined;
      }
    }
    trail.pop();
    extents.set(target, extent);
    return extent;
  }

  const { type: types, tags = {} } = catalog.documents;
  const all = [...types.map((node) => [node.type ?? "", node] as const), ...Object.entries(tags)];
  return all.every(([name, node]) => extents.has(node) || measure(name, node));
}
