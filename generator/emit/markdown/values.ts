import { valueParts } from "../../../runtime/metadata/parts.js";
import type { Json, MemberInfo, ScalarInfo, ScalarKind, ValueInfo } from "../../../runtime/metadata/values.js";
import type { Catalog } from "./catalog.js";
import { code, counted, type Markdown, sentences } from "./markup.js";

/** What each scalar is in TypeScript, and on the wire. */
const SCALARS: Record<ScalarKind, [typescript: string, wire: string]> = {
  uint8: ["number", "1 byte"],
  uint16: ["number", "2 bytes"],
  uint32: ["number", "4 bytes"],
  uint: ["number", "big-endian"],
  boolean: ["boolean", ""],
  flag: ["true", "an empty object"],
  bcd: ["number", "BCD"],
  digits: ["string", "BCD digits"],
  paddedDigits: ["string", "BCD digits padded with F"],
  hexDigits: ["string", "hex digits"],
  text: ["string", "ASCII"],
  bytes: ["Uint8Array", ""],
  tagList: ["number[]", "a list of tags"],
  oid: ["string", "an OID"],
  oidTree: ["OidNode[]", "a tree of arcs"],
};

/** The rest are left to the type's own page. */
const MAX_LISTED_NAMES = 8;

/** A value's type, with its size and its form on the wire. */
export function typeOf(value: ValueInfo, catalog: Catalog): Markdown {
  if (value.kind === "named") return catalog.typeLink(value.name);
  if (value.kind === "list") {
    const count = range(value.minItems, value.maxItems);
    return `List of ${typeOf(value.item, catalog)}${count && `, ${count} items`}`;
  }
  const [typescript, wire] = SCALARS[value.kind];
  const details = [
    value.printable ? `printable ${wire}` : wire,
    sizeOf(value),
    value.digits !== undefined && counted(value.digits, "digit"),
    value.padded && "padded with zeros",
    value.codeTable && `or in the part of ISO 8859 that ${code(value.codeTable.name)} gives`,
    value.holds && `holds ${catalog.typeLink(value.holds)}`,
    value.shownAs && `laid out as ${catalog.typeLink(value.shownAs)}`,
  ];
  return [code(typescript), ...details].filter(Boolean).join(", ");
}

/** The values that it may take, or the fields that it has, as a sentence. Empty if its type says it all. */
export function valuesOf(value: ValueInfo, catalog: Catalog): Markdown {
  if (value.kind === "list") return valuesOf(value.item, catalog);
  if (value.kind !== "named") {
    const bounds = range(value.min, value.max);
    return bounds && `Values: ${bounds}.`;
  }
  const shape = catalog.type(value.name)?.shape;
  switch (shape?.kind) {
    case "enum":
      return listed("Values:", shape.values);
    case "container":
      return listed("Fields:", fieldsIn(shape.members));
    case "struct":
      return listed("Fields:", valueParts(shape.parts));
    case "bits":
      return listed("Fields:", shape.bits);
    default:
      return "";
  }
}

function fieldsIn(members: MemberInfo[]): MemberInfo[] {
  return members.flatMap((member) => ("members" in member ? fieldsIn(member.members) : member));
}

function listed(label: string, all: { name: string }[]): Markdown {
  if (all.length === 0) return "";
  const names = all.slice(0, MAX_LISTED_NAMES).map(({ name }) => code(name));
  const more = all.length - names.length;
  return `${sentences(label, names.join(", "), more > 0 && `and ${more} more`)}.`;
}

/** A default or another value of the schema, as it is written there. */
export function literal(json: Json | undefined): Markdown {
  if (json === undefined) return "";
  if (Array.isArray(json) && json.length > 0) return json.map(literal).join(", ");
  if (json !== null && typeof json === "object" && Object.keys(json).length > 0) {
    const fields = Object.entries(json).map(([name, field]) => `${code(name)}: ${literal(field)}`);
    return `(${fields.join("; ")})`;
  }
  return code(typeof json === "string" && /^\S+$/.test(json) ? json : JSON.stringify(json));
}

function sizeOf({ size, minSize, maxSize }: ScalarInfo): string {
  if (size !== undefined) return counted(size, "byte");
  const bounds = range(minSize, maxSize);
  return bounds && `${bounds} bytes`;
}

function range(min: number | undefined, max: number | undefined): string {
  if (min === undefined) return max === undefined ? "" : `up to ${max}`;
  if (max === undefined) return `at least ${min}`;
  return min === max ? `${min}` : `${min} to ${max}`;
}
