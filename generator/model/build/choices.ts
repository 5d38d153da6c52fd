import { OTHER_CASE } from "../../../runtime/metadata/parts.js";
import type { ChoiceInfo, FieldInfo, MemberInfo, SlotInfo, ValueInfo } from "../../../runtime/metadata/values.js";
import type { ByName, FieldNode } from "../../load/documents.js";
import { isDamaged, placeOf, placeOfKey } from "../../load/places.js";
import { quote, suggest } from "../../load/problems.js";
import { findNamed, madeFrom, namesOf, originOf } from "../origins.js";
import type { View } from "../view.js";

/** Gives the fields that have `chosenBy` their choice of layouts. Their siblings must stand first. */
export function addChoices(members: MemberInfo[], view: View): void {
  const fields = members.filter((member): member is FieldInfo => !("members" in member));
  const deciders = fields.filter((field) => !field.repeated && !("chosenBy" in originOf(field).node));
  for (const field of fields) {
    const node: FieldNode = originOf(field).node;
    if (node.chosenBy === undefined || !node.cases || isDamaged(node)) continue;
    const decider = findDecider(node, deciders, view);
    if (decider) field.choice = { by: decider.by, cases: buildCases(node.cases, decider.type, view) };
  }
}

/** Follows `chosenBy` through a sibling and the parts of its structs, to an enum. */
function findDecider(node: FieldNode, siblings: SlotInfo[], view: View): { by: string[]; type: string } | undefined {
  const place = placeOf(node, "chosenBy");
  const by: string[] = [];
  let candidates = siblings;
  let enumName: string | undefined;
  for (const step of (node.chosenBy ?? "").split(".")) {
    const slot = findNamed(candidates, step);
    if (!slot) {
      const owner = by.length === 0 ? "a sibling that can choose" : `a part of ${by.join(".")}`;
      const names = candidates.map(({ name }) => name);
      view.report(place, `${quote(step)} is not ${owner}${suggest(step, names)}`);
      return undefined;
    }
    by.push(slot.name);
    const type = slot.value.kind === "named" ? view.type(slot.value.name) : undefined;
    if (slot.value.kind === "named" && (!type || isDamaged(originOf(type).node))) return undefined;
    candidates = type?.shape.kind === "struct" ? type.shape.parts : [];
    enumName = type?.shape.kind === "enum" ? type.name : undefined;
  }
  if (enumName !== undefined) return { by, type: enumName };
  view.report(place, `chosenBy must lead to an enum, and ${by.join(".")} is none`);
  return undefined;
}

function buildCases(cases: ByName<string>, enumName: string, view: View): ChoiceInfo["cases"] {
  const shape = view.type(enumName)?.shape;
  const everNamed = Object.entries(view.catalog.types.get(enumName)?.enum ?? {}).flatMap((entry) => namesOf(...entry));
  const built: ChoiceInfo["cases"] = [];
  for (const key of Object.keys(cases)) {
    const place = placeOfKey(cases, key);
    const value = shape?.kind === "enum" ? findNamed(shape.values, key) : undefined;
    if (!everNamed.includes(key)) {
      view.report(place, `${quote(key)} is not a value of ${enumName}${suggest(key, everNamed)}`);
    } else if (value?.name === OTHER_CASE) {
      view.report(place, `the case ${OTHER_CASE} is reserved for the codes that have none`);
    } else if (built.some(({ name }) => name === value?.name)) {
      view.report(place, `${value?.name} is given twice, once by a former name`);
    } else if (value) {
      const layout: ValueInfo = { kind: "named", name: view.refer("type", cases, key) ?? "" };
      built.push({ name: value.name, code: value.code, value: madeFrom({}, "", placeOf(cases, key), layout) });
    }
  }
  return built;
}
