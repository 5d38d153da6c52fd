import { DynaFlexError } from "../../../../runtime/errors.js";
import { hexOf } from "../../../../runtime/hex.js";
import { isObject } from "../../../../runtime/inspect/json.js";
import { indexOf, type Shape, shapeOf } from "../../../../runtime/inspect/schema-index.js";
import type { SchemaInfo } from "../../../../runtime/metadata/items.js";
import { valueOfBit, valueParts } from "../../../../runtime/metadata/parts.js";
import type { Json, JsonObject, MemberInfo, SlotInfo } from "../../../../runtime/metadata/values.js";

/** What a control is made from: a field, a part of a struct, a bit or a property. */
export type Slot = SlotInfo & { tag?: number; repeated?: boolean };

/** One control of a form, with what has been entered in it. */
export type Control = { name: string; tag?: string; doc?: string; optional: boolean } & (
  | { kind: "group"; isOn: boolean; controls: Control[] }
  | { kind: "list"; controls: Control[]; newItem(): Control }
  | { kind: "choice"; text: string; choices: string[]; isBoolean?: boolean }
  | { kind: "input"; text: string; format: Format }
);

/** How typed text becomes a value. Each is also its own hint to the person typing. */
type Format = "number" | "text" | "hex" | "hex tags" | "JSON";

const FORMATS: Partial<Record<Shape["kind"], Format>> = {
  uint8: "number",
  uint16: "number",
  uint32: "number",
  uint: "number",
  bcd: "number",
  bytes: "hex",
  tagList: "hex tags",
  oidTree: "JSON",
};

/** The fields of a container. Those of an optional group are optional. */
export function slotsOf(members: MemberInfo[], optional = false): Slot[] {
  return members.flatMap((member) =>
    "members" in member
      ? slotsOf(member.members, optional || member.optional)
      : { ...member, optional: optional || member.optional },
  );
}

/** The controls of some slots, filled in from `values` in the JSON mapping. */
export function controlsOf(schema: SchemaInfo, slots: Slot[], values: Json | undefined): Control[] {
  return slots.map((slot) => controlOf(schema, slot, isObject(values) ? values[slot.name] : undefined));
}

function controlOf(schema: SchemaInfo, slot: Slot, json: Json | undefined): Control {
  const { name, doc, optional = false } = slot;
  const base = { name, doc, optional, tag: slot.tag === undefined ? undefined : hexOf(slot.tag) };
  const shape = shapeOf(indexOf(schema), slot.value);
  if (slot.repeated || shape.kind === "list") {
    const value = !slot.repeated && shape.kind === "list" ? shape.item : slot.value;
    const newItem = (item?: Json): Control => controlOf(schema, { name: "item", value }, item);
    return { ...base, kind: "list", controls: Array.isArray(json) ? json.map(newItem) : [], newItem };
  }
  const inner = slotsInside(shape);
  if (inner) {
    return { ...base, kind: "group", isOn: !optional || json !== undefined, controls: controlsOf(schema, inner, json) };
  }
  if (shape.kind === "enum" || shape.kind === "boolean" || shape.kind === "flag") {
    const isBoolean = shape.kind !== "enum";
    const names = shape.kind === "enum" ? shape.values.map((value) => value.name) : ["false", "true"];
    const choices = shape.kind === "flag" ? ["true"] : names;
    const text = String(json ?? (optional ? "" : (slot.default ?? choices[0] ?? "")));
    // An enum is open, so one that lacks a name for the value takes a number.
    if (choices.length === 0 || (text && !choices.includes(text)))
      return { ...base, kind: "input", text, format: "number" };
    return { ...base, kind: "choice", text, choices, isBoolean };
  }
  const format = FORMATS[shape.kind] ?? "text";
  return { ...base, kind: "input", format, text: textOf(json ?? (optional ? undefined : slot.default), format) };
}

function slotsInside(shape: Shape): Slot[] | undefined {
  if (shape.kind === "container") return slotsOf(shape.members);
  if (shape.kind === "struct")
    return valueParts(shape.parts).map((part) => ({ ...part, optional: part.optional || !!part.when }));
  if (shape.kind !== "bits") return undefined;
  return shape.bits.map((bit) => ({ name: bit.name, doc: bit.doc, value: valueOfBit(bit) }));
}

function textOf(json: Json | undefined, format: Format): string {
  if (json === undefined) return "";
  if (format === "hex tags" && Array.isArray(json)) return json.join(" ");
  return typeof json === "object" ? JSON.stringify(json) : String(json);
}

/** What has been entered, in the JSON mapping. The encoder checks it, and names the field that is wrong. */
export function valuesOf(controls: Control[]): JsonObject {
  const entries = controls.map((control) => [control.name, jsonOf(control)]);
  return Object.fromEntries(entries.filter(([, json]) => json !== undefined));
}

function jsonOf(control: Control): Json | undefined {
  if (control.kind === "group") return control.isOn ? valuesOf(control.controls) : undefined;
  if (control.kind === "list") {
    const items = control.controls.map((item) => jsonOf(item) ?? null);
    return control.optional && items.length === 0 ? undefined : items;
  }
  const { text, optional } = control;
  if (text === "" && optional) return undefined;
  if (control.kind === "choice") return control.isBoolean ? text === "true" : text;
  if (control.format === "hex tags") return text.split(/[\s,]+/).filter(Boolean);
  if (control.format === "JSON") return parseJson(text, control.name);
  if (control.format !== "number") return text;
  return /^\s*(-?\d+|0x[0-9a-f]+)\s*$/i.test(text) ? Number(text) : text.trim() || undefined;
}

function parseJson(text: string, name: string): Json {
  try {
    return JSON.parse(text);
  } catch (cause) {
    throw new DynaFlexError("invalidValue", `${name} must be JSON, such as [{ "arc": "1", "value": "" }].`, { cause });
  }
}
