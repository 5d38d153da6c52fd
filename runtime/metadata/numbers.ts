import type { TypeInfo } from "./items.js";
import type { FieldInfo, ValueInfo } from "./values.js";

const NUMBERS = ["uint", "uint8", "uint16", "uint32", "bcd", "boolean", "enum", "bits"];

/** Whether a value is one number on the wire. Unlike text, bytes or a list, it has no empty form. */
export function isNumber(value: ValueInfo, typeNamed: (name: string) => TypeInfo | undefined): boolean {
  const shape = value.kind === "named" ? typeNamed(value.name)?.shape : value;
  return shape?.kind === "base" ? isNumber(shape.value, typeNamed) : NUMBERS.includes(shape?.kind ?? "");
}

const DIGITS = ["digits", "paddedDigits", "hexDigits"];

/** Whether a field of an `anySize` container is kept as unknown if its bytes do not fit it. */
export function mayMisfit(field: FieldInfo, typeNamed: (name: string) => TypeInfo | undefined): boolean {
  const hasFormat = (value: ValueInfo): boolean => {
    if (value.kind !== "named")
      return DIGITS.includes(value.kind) || (value.kind === "text" && Boolean(value.codeTable));
    const shape = typeNamed(value.name)?.shape;
    return shape?.kind === "base" && hasFormat(shape.value);
  };
  return Boolean(field.optional) && !field.repeated && (isNumber(field.value, typeNamed) || hasFormat(field.value));
}
