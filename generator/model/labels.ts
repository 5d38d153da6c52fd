import type { DetailPattern } from "../../runtime/metadata/items.js";
import type { ValueInfo } from "../../runtime/metadata/values.js";
import { formatHex } from "../load/literals.js";

/** What a message calls a value's type. */
export function labelOf(value: ValueInfo): string {
  return value.kind === "named" ? value.name : value.kind === "list" ? `list of ${labelOf(value.item)}` : value.kind;
}

/** A detail code as the schema writes it, such as `-- 08 02 02`. */
export function formatPattern({ code, mask }: DetailPattern): string {
  const byteAt = (shift: number): string => ((mask >>> shift) & 0xff ? formatHex((code >>> shift) & 0xff) : "--");
  return [24, 16, 8, 0].map(byteAt).join(" ");
}
