import type { ScalarInfo, ScalarKind, ValueInfo } from "../../runtime/metadata/values.js";
import type { ValueNode } from "../load/documents.js";

interface ScalarRules {
  /** The keys that may narrow it. */
  takes: (keyof ValueNode)[];
  needs?: (keyof ValueNode)[];
  /** Its size, where the kind alone fixes it. */
  size?: number;
}

/** The scalars of the language. */
export const SCALARS: Record<ScalarKind, ScalarRules> = {
  uint8: { takes: ["min", "max"], size: 1 },
  uint16: { takes: ["min", "max"], size: 2 },
  uint32: { takes: ["min", "max"], size: 4 },
  uint: { takes: ["size", "min", "max"] },
  boolean: { takes: [], size: 1 },
  flag: { takes: [], size: 0 },
  bcd: { takes: ["size", "min", "max"], needs: ["size"] },
  digits: { takes: ["size"], needs: ["size"] },
  paddedDigits: { takes: ["maxSize"] },
  hexDigits: { takes: ["size", "digits"], needs: ["size", "digits"] },
  text: { takes: ["size", "minSize", "maxSize", "padded", "printable", "codeTable"] },
  bytes: { takes: ["size", "minSize", "maxSize", "holds"] },
  tagList: { takes: ["maxSize"] },
  oid: { takes: [] },
  oidTree: { takes: [] },
};

/** Whether a type's name is that of a scalar. */
export function isScalarKind(name: string): name is ScalarKind {
  return Object.hasOwn(SCALARS, name);
}

/** Whether a value is a number on the wire and in TypeScript. */
export function isInteger(value: ValueInfo): boolean {
  return value.kind === "bcd" || value.kind.startsWith("uint");
}

/** The greatest number that the bytes of an integer scalar can hold. */
export function capacity({ kind, size }: ScalarInfo): number {
  const bytes = SCALARS[kind].size ?? size ?? 6;
  return Math.min((kind === "bcd" ? 100 : 256) ** bytes - 1, Number.MAX_SAFE_INTEGER);
}
