import type { ScalarInfo, ScalarKind, ValueInfo } from "../../../../runtime/metadata/values.js";
import { upperFirst } from "../../names.js";
import { dataLiteral, hexLiteral, literalOf } from "../source/literals.js";
import { type Module, pathOf } from "../source/module.js";
import { type Form, useForm } from "./forms.js";

interface ScalarCodec {
  type: string;
  /** The limits that its reader takes after the `TlvReader`. */
  readWith?: (keyof ScalarInfo)[];
}

const SCALARS: Record<ScalarKind, ScalarCodec> = {
  uint8: { type: "number" },
  uint16: { type: "number" },
  uint32: { type: "number" },
  uint: { type: "number" },
  boolean: { type: "boolean" },
  flag: { type: "true" },
  bcd: { type: "number", readWith: ["size"] },
  digits: { type: "string", readWith: ["size"] },
  paddedDigits: { type: "string" },
  hexDigits: { type: "string", readWith: ["size", "digits"] },
  text: { type: "string", readWith: ["size"] },
  bytes: { type: "Uint8Array", readWith: ["size"] },
  tagList: { type: "number[]" },
  oid: { type: "string" },
  oidTree: { type: "OidNode[]" },
};

/** The TypeScript type of a value. */
export function typeOf(module: Module, value: ValueInfo, form: Form = "output"): string {
  if (value.kind === "named") return useForm(module, value.name, form);
  if (value.kind === "list") return `${typeOf(module, value.item, form)}[]`;
  if (value.kind === "oidTree") module.useType("OidNode");
  return SCALARS[value.kind].type;
}

/** The unsigned integer that carries an enum or a bit field of `size` bytes. */
export function integerOfSize(size: number): ScalarInfo {
  return size === 3 || size > 4 ? { kind: "uint", size } : { kind: `uint${size * 8}` as ScalarKind };
}

/** An expression that reads a value from the `TlvReader` that `source` gives. */
export function readCall(module: Module, value: ValueInfo, source: string): string {
  const [name, ...limits] = readerOf(module, value);
  return `${name}(${[source, ...limits].join(", ")})`;
}

/** A function of a `TlvReader` that reads a value. */
export function readFunction(module: Module, value: ValueInfo): string {
  const [name, ...limits] = readerOf(module, value);
  return limits.length === 0 ? name : `(tlv) => ${readCall(module, value, "tlv")}`;
}

/** The arguments that tell a `TlvWriter` how to write a value: its function, and its limits if it has any. */
export function writeArguments(module: Module, value: ValueInfo): string {
  return writerOf(module, value).join(", ");
}

/** The same for text in the code table that the expression `index` gives. */
export function writeArgumentsInTable(module: Module, { size, minSize, maxSize }: ScalarInfo, index: string): string {
  const limits = Object.entries({ size, minSize, maxSize, index }).flatMap(([key, limit]) =>
    limit === undefined ? [] : `${key}: ${limit}`,
  );
  return `${module.use("encodeTextInTable")}, ${literalOf("{}", limits)}`;
}

/** A statement that writes `source` to `out`. */
export function writeCall(module: Module, value: ValueInfo, source: string): string {
  const [name, ...limits] = writerOf(module, value);
  return `${name}(${["out", source, ...limits].join(", ")})`;
}

/** A function of a `TlvWriter` and a value that writes it. */
export function writeFunction(module: Module, value: ValueInfo): string {
  const [name, ...limits] = writerOf(module, value);
  return limits.length === 0 ? name : `(out, value) => ${writeCall(module, value, "value")}`;
}

/** An enum has no functions of its own: it is its number. */
function carrierOf(module: Module, value: ValueInfo): ValueInfo {
  const shape = value.kind === "named" ? module.typeNamed(value.name).shape : undefined;
  return shape?.kind === "enum" ? integerOfSize(shape.size) : value;
}

function readerOf(module: Module, declared: ValueInfo): [string, ...string[]] {
  const value = carrierOf(module, declared);
  if (value.kind === "named") return [module.use(`read${value.name}`, pathOf("types", value.name))];
  if (value.kind === "uint" && value !== declared) return [module.use("uintOfSize"), `${value.size}`];
  if (value.kind === "list" && value.itemSize === 0 && value.item.kind === "named") {
    return [module.use("takeItems"), module.use(`take${value.item.name}`, pathOf("types", value.item.name))];
  }
  if (value.kind === "list") return [module.use("readList"), `${value.itemSize}`, readFunction(module, value.item)];
  if (value.padded) return [module.use("readPaddedText")];
  if (value.codeTable) {
    return [
      module.use("decodeTextInTable"),
      hexLiteral(value.codeTable.tag),
      ...("size" in value ? [`${value.size}`] : []),
    ];
  }
  const limits = (SCALARS[value.kind].readWith ?? []).flatMap((key) => (key in value ? `${value[key]}` : []));
  return [module.use(`read${upperFirst(value.kind)}`), ...limits];
}

function writerOf(module: Module, declared: ValueInfo): [string, ...string[]] {
  const value = carrierOf(module, declared);
  if (value.kind === "named") return [module.use(`write${value.name}`, pathOf("types", value.name))];
  if (value.kind === "list") {
    const counts = (["minItems", "maxItems"] as const).flatMap((key) => (key in value ? `${key}: ${value[key]}` : []));
    const limits = literalOf("{}", [`item: ${writeFunction(module, value.item)}`, ...counts]);
    return [`${module.use("writeList")}<${typeOf(module, value.item, "input")}>`, limits];
  }
  const { kind, holds: _, shownAs: __, codeTable: ___, ...limits } = value;
  const name = module.use(`write${upperFirst(kind)}`);
  return Object.keys(limits).length === 0 ? [name] : [name, dataLiteral(limits)];
}
