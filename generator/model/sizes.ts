import type { ShapeInfo, ValueInfo } from "../../runtime/metadata/values.js";
import { isDamaged } from "../load/places.js";
import { originOf } from "./origins.js";
import { SCALARS } from "./scalars.js";
import type { View } from "./view.js";

/** The size of a value in bytes: undefined if it varies, and NaN if a problem elsewhere hides it. */
export function fixedSize(value: ValueInfo, view: View): number | undefined {
  const size = sizeOfValue(value, view);
  return size === undefined && isDamaged(originOf(value).node) ? Number.NaN : size;
}

function sizeOfValue(value: ValueInfo, view: View): number | undefined {
  if (value.kind === "list") {
    return value.maxItems !== undefined && value.minItems === value.maxItems && value.itemSize !== 0
      ? value.maxItems * value.itemSize
      : undefined;
  }
  if (value.kind !== "named") return SCALARS[value.kind].size ?? value.size;
  const type = view.type(value.name);
  return !type || isDamaged(originOf(type).node) ? Number.NaN : sizeOfShape(type.shape, view);
}

function sizeOfShape(shape: ShapeInfo, view: View): number | undefined {
  switch (shape.kind) {
    case "container":
      return undefined;
    case "base":
      return fixedSize(shape.value, view);
    case "struct":
      if (shape.hashed) return undefined;
      if (shape.parts.some((part) => part.size === undefined || part.optional || part.when)) return undefined;
      return shape.parts.reduce((sum, part) => sum + (part.size ?? 0), 0);
    default:
      return shape.size;
  }
}
