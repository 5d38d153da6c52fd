import { fieldsOf } from "../../runtime/inspect/schema-index.js";
import type { SchemaInfo } from "../../runtime/metadata/items.js";
import { namedIn, valuesOf } from "./references.js";

/** The names of the types that a till builds: those that a request or a settable property leads to. */
export function sentTypes({ commands, properties, types }: SchemaInfo): Set<string> {
  const shapes = new Map(types.map(({ name, shape }) => [name, shape]));
  const sent = new Set([
    ...commands.flatMap(
      ({ request }) => request.type ?? fieldsOf(request.members).flatMap(({ value }) => namedIn(value)),
    ),
    ...properties.flatMap(({ value, readOnly, secured }) => (value && !readOnly && !secured ? namedIn(value) : [])),
  ]);
  for (const name of sent) {
    const shape = shapes.get(name);
    for (const inner of shape ? valuesOf(shape).flatMap(namedIn) : []) sent.add(inner);
  }
  return sent;
}
