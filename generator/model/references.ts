import { fieldsOf } from "../../runtime/inspect/schema-index.js";
import { possibleValues } from "../../runtime/metadata/parts.js";
import type { ShapeInfo, ValueInfo } from "../../runtime/metadata/values.js";
import { inherit } from "./origins.js";

/** The values that a type is made of. */
export function valuesOf(shape: ShapeInfo): ValueInfo[] {
  switch (shape.kind) {
    case "container":
      return fieldsOf(shape.members).flatMap(possibleValues);
    case "struct":
      return shape.parts.map(({ value }) => value);
    case "bits":
      return shape.bits.flatMap((bit) => (bit.type ? inherit(bit, { kind: "named", name: bit.type } as const) : []));
    case "base":
      return [shape.value];
    case "enum":
      return [];
  }
}

/** The name of the type that a value is, lists or holds, if there is one. */
export function namedIn(value: ValueInfo): string[] {
  if (value.kind === "list") return namedIn(value.item);
  if (value.kind === "named") return [value.name];
  return value.holds === undefined ? [] : [value.holds];
}
