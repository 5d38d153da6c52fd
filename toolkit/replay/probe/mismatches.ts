import { hexOf } from "../../../runtime/hex.js";
import { isObject } from "../../../runtime/inspect/json.js";
import { OTHER_BITS } from "../../../runtime/inspect/read/codes.js";
import { named, type SchemaIndex, shapeOf } from "../../../runtime/inspect/schema-index.js";
import { stepInto } from "../../../runtime/inspect/write/json-input.js";
import type { Json, JsonObject, MemberInfo, ValueInfo } from "../../../runtime/metadata/values.js";

/** A code that an enum or a bit field has no name for. */
export interface UnnamedCode {
  type?: string;
  text: string;
}

/** The unnamed codes in a value of the JSON mapping. A value that was redacted has none. */
export function unnamedCodes(index: SchemaIndex, info: ValueInfo, json: Json | undefined, path: string): UnnamedCode[] {
  const shape = shapeOf(index, info);
  const found = (what: string, code: number, size: number): UnnamedCode[] => [
    { type: shape.name, text: `${path} has the ${what} ${hexOf(code, size * 2)}, which ${shape.name} does not name.` },
  ];
  if (shape.kind === "enum") return typeof json === "number" ? found("code", json, shape.size) : [];
  if (shape.kind === "list" && Array.isArray(json)) {
    return json.flatMap((item, position) => unnamedCodes(index, shape.item, item, stepInto(path, position)));
  }
  if (!isObject(json)) return [];
  if (shape.kind === "container") return unnamedCodesIn(index, shape.members, json, path);
  if (shape.kind === "struct") {
    return shape.parts.flatMap(({ name, value }) => unnamedCodes(index, value, json[name], stepInto(path, name)));
  }
  if (shape.kind !== "bits") return [];
  const other = json[OTHER_BITS];
  return shape.bits
    .flatMap(({ name, type }) => (type ? unnamedCodes(index, named(type), json[name], stepInto(path, name)) : []))
    .concat(typeof other === "number" ? found("bits", other, shape.size) : []);
}

export function unnamedCodesIn(
  index: SchemaIndex,
  members: readonly MemberInfo[],
  fields: JsonObject,
  path = "",
): UnnamedCode[] {
  return members.flatMap((member) => {
    if ("members" in member) return unnamedCodesIn(index, member.members, fields, path);
    const here = stepInto(path, member.name);
    const values = member.repeated ? [fields[member.name] ?? []].flat() : [fields[member.name]];
    return values.flatMap((value) => unnamedCodes(index, member.value, value, here));
  });
}

/** The paths of the required fields that are not there. */
export function missingFields(
  index: SchemaIndex,
  members: readonly MemberInfo[],
  fields: JsonObject,
  path = "",
): string[] {
  return members.flatMap((member) => {
    if ("members" in member) return member.optional ? [] : missingFields(index, member.members, fields, path);
    const [here, value] = [stepInto(path, member.name), fields[member.name]];
    if (value === undefined) return member.optional || member.repeated ? [] : [here];
    const shape = shapeOf(index, member.value);
    return shape.kind === "container" && isObject(value) ? missingFields(index, shape.members, value, here) : [];
  });
}
