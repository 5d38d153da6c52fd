import { isTag } from "../../../runtime/tlv/tags.js";
import { type FieldNode, LIMIT_KEYS, type ValueNode } from "../../load/documents.js";
import { hexDigits, hexNumber } from "../../load/literals.js";
import { isDamaged, markDamaged, placeOf, placeOfKey } from "../../load/places.js";
import type { Report } from "../../load/problems.js";
import { capacity, isScalarKind, SCALARS } from "../scalars.js";
import type { Catalog } from "../view.js";

const NARROWING_KEYS: (keyof ValueNode)[] = [...LIMIT_KEYS, "padded", "printable", "codeTable", "holds"];
const MAX_SIZES: Record<string, number> = { uint: 6, bcd: 7 };
const BOUNDS = [
  ["min", "max"],
  ["minSize", "maxSize"],
  ["minSize", "size"],
  ["minItems", "maxItems"],
] as const;

/** Checks that a node has exactly one of some keys, and returns it. A node that does not is marked as damaged. */
export function checkOneOf<Key extends string>(
  node: object,
  keys: Key[],
  what: string,
  report: Report,
): Key | undefined {
  const [first, ...others] = Object.keys(node).flatMap((key) => keys.filter((known) => known === key));
  const choice = `${keys.slice(0, -1).join(", ")} or ${keys.at(-1)}`;
  if (first === undefined && !isDamaged(node)) report(placeOf(node), `${what} needs one of ${choice}`);
  for (const other of others) report(placeOfKey(node, other), `${what} has ${first}, so it cannot have ${other} too`);
  if (first !== undefined && others.length === 0) return first;
  markDamaged(node);
  return undefined;
}

/** Reports the keys of a node that mean nothing where they stand, and takes them out. */
export function refuseKeys(node: object, keys: string[], what: string, report: Report): void {
  for (const key of keys.filter((candidate) => candidate in node)) {
    report(placeOfKey(node, key), `${key} does not apply to ${what}`);
    Reflect.deleteProperty(node, key);
  }
}

/** Checks that hex is one whole BER tag. */
export function checkTag<Key extends string>(node: { [K in Key]?: string }, key: Key, report: Report): void {
  const hex = hexDigits(node[key] ?? "");
  if (hex === "" || (!hex.startsWith("00") && isTag(hexNumber(hex)))) return;
  const rule = hex.startsWith("00")
    ? "no tag starts with 00"
    : "a tag goes on after a first byte whose low five bits are set, and then for as long as a byte's top bit is";
  report(placeOf(node, key), `${hex} is not a well-formed tag: ${rule}`);
}

/** Checks the keys that narrow a scalar or a list. With `shared`, the node adds them to that shared tag. */
function checkLimits(node: ValueNode, catalog: Catalog, report: Report, shared: ValueNode = {}): void {
  const { type, list } = { ...shared, ...node };
  const name = list ?? type ?? "";
  const rules = isScalarKind(name) ? SCALARS[name] : undefined;
  // An unknown type is reported as that, and what it takes is anyone's guess.
  if (!rules && !catalog.types.has(name)) return;
  if (!rules) refuseKeys(node, ["shownAs"], `${name}, which explains itself`, report);
  if (node.holds !== undefined) refuseKeys(node, ["shownAs"], "bytes that have holds", report);
  const takes = [...(rules?.takes ?? []), ...(list === undefined ? [] : ["minItems", "maxItems"])];
  const what = `${list === undefined ? "" : "a list of "}${name}${takes.length > 0 ? `, which takes ${takes.join(", ")}` : ""}`;
  refuseKeys(
    node,
    NARROWING_KEYS.filter((key) => !takes.includes(key)),
    what,
    report,
  );

  const all = { ...shared, ...node };
  const refuse = (keys: (keyof ValueNode)[], message: string): void => {
    const own = keys.find((key) => key in node);
    if (own === undefined) return;
    report(placeOf(node, own), message);
    markDamaged(node);
  };
  const missing = isDamaged(node) ? [] : (rules?.needs ?? []).filter((key) => !(key in all));
  if (missing.length > 0) refuse(["list", "type"], `${name} needs ${missing.join(" and ")}`);
  for (const [least, most] of BOUNDS) {
    if (Number(all[least]) > Number(all[most]))
      refuse([least, most], `${least} ${all[least]} is above ${most} ${all[most]}`);
  }
  for (const bound of all.padded ? (["maxSize"] as const) : (["minSize", "maxSize"] as const)) {
    if (all.size && all[bound]) refuse([bound, "size"], `size is exact, so it cannot stand with ${bound}`);
  }
  if (Number(all.size) > (MAX_SIZES[name] ?? Infinity)) {
    refuse(
      ["size"],
      `${name} has at most ${MAX_SIZES[name]} bytes, since more do not fit a number; use bytes or digits`,
    );
  }
  if (Number(all.digits) > 2 * Number(all.size))
    refuse(["digits", "size"], `${all.size} bytes cannot hold ${all.digits} digits`);
  const greatest = isScalarKind(name) ? capacity({ kind: name, size: all.size ? Number(all.size) : undefined }) : 0;
  for (const bound of ["min", "max"] as const) {
    if (Number(all[bound]) > greatest)
      refuse([bound], `${bound} ${all[bound]} is above ${greatest}, the most that fits`);
  }
}

/** Checks a value without a tag: it has a type, and keys that suit it. */
export function checkValue(node: ValueNode, what: string, catalog: Catalog, report: Report): void {
  if (checkOneOf(node, ["type", "list"], what, report)) checkLimits(node, catalog, report);
}

/** Checks that a field is one thing: a value, a group or a shared tag. */
export function checkFieldKeys(name: string, node: FieldNode, catalog: Catalog, report: Report): void {
  const form = checkOneOf(node, ["type", "list", "fields", "use"], `field ${name}`, report);
  const shared = form === "use" ? catalog.documents.tags?.[node.use ?? ""] : undefined;
  if (form === "use") refuseKeys(node, ["tag"], "a field that uses a shared tag", report);
  else if (form && node.tag === undefined && !isDamaged(node)) report(placeOf(node), `field ${name} needs a tag`);
  checkTag(node, "tag", report);
  if (form === "fields" || shared?.fields) {
    refuseKeys(
      node,
      [...NARROWING_KEYS, "repeated", "default", "formerTypes", "shownAs", "anywhere", "chosenBy", "cases"],
      "a group; give the container a type of its own",
      report,
    );
  } else if (form) checkLimits(node, catalog, report, shared);
  const all = { ...shared, ...node };
  if ("chosenBy" in all !== "cases" in all && !isDamaged(node)) {
    report(placeOf(node), `field ${name} needs both chosenBy and cases, or neither`);
    markDamaged(node);
  }
}
