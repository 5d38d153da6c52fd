import type { TypeInfo } from "./items.js";
import type { ValueInfo } from "./values.js";

const NUMBERS = ["uint", "uint8", "uint16", "uint32", "bcd", "boolean", "enum", "bits"];

/** Whether a value is one number on the wire. Unlike text, bytes or a list, it has no empty form. */
export function isNumber(value: ValueInfo, typeNamed: (name: string) => TypeInfo | undefined): boolean {
  const shape = value.kind === "named" ? typeNamed(value.name)?.shape : value;
  return shape?.kind === "base" ? isNumber(shape.value, typeNamed) : NUMBERS.includes(shape?.kind ?? "");
}
