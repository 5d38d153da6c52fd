import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Ajv, type ErrorObject, type SchemaObject, type ValidateFunction } from "ajv";
import { type Document, isYamlMap, type Kind, type YamlMap } from "./documents.js";
import { BOOLEAN, INTEGER, INTEGER_FORMS } from "./literals.js";
import { packageRoot } from "./package-root.js";
import { copyEntry, markDamaged, placeOf, placeOfKey } from "./places.js";
import { isSlip, nearest, quote, type Report, suggest } from "./problems.js";

const FORMS: Record<string, string> = { object: "a map of keys and values", array: "a list", string: "a text" };
const OVERLAY_KEYS = ["replace", "filledGaps"];

let language: Ajv | undefined;

/** Checks a document against schema.json. What is faulty is reported and taken out, so the rest can be trusted. */
export function validate({ kind, root }: Document, report: Report): void {
  const check = validatorOf(kind);
  if (check(root)) return;
  const errors = check.errors ?? [];
  const faults = errors.map((error) => ({ error, ...locate(root, error.instancePath) }));
  const misspelt = findMisspelt(errors);
  const faulty = new Map<object, Set<string>>();

  for (const { error, ancestors, parent, key } of faults) {
    for (const node of ancestors) markDamaged(node);
    const node = error.data as YamlMap;
    if (error.keyword === "required") {
      const missing: string = error.params.missingProperty;
      if (!misspelt.has(`${error.instancePath}/${missing}`)) report(placeOf(node), `the key "${missing}" is missing`);
    } else if (error.keyword === "additionalProperties") {
      const unknown: string = error.params.additionalProperty;
      report(placeOfKey(node, unknown), describeUnknownKey(unknown, error));
      faulty.set(node, (faulty.get(node) ?? new Set<string>()).add(unknown));
    } else if (!faulty.get(parent)?.has(key)) {
      const subject = Array.isArray(parent) ? "this entry" : key;
      report(placeOf(parent, key), `${subject} ${describeValue(error)}`);
      faulty.set(parent, (faulty.get(parent) ?? new Set<string>()).add(key));
    }
  }
  for (const [node, keys] of faulty) remove(node, keys);
}

/** The keys that every document of a kind must have. */
export function requiredKeys(kind: Kind): string[] {
  return (validatorOf(kind).schema as SchemaObject).required;
}

function validatorOf(kind: Kind): ValidateFunction {
  language ??= loadLanguage();
  return language.getSchema(`language#/definitions/${kind}Document`) as ValidateFunction;
}

function loadLanguage(): Ajv {
  const source = readFileSync(join(packageRoot(), "schema", "schema.json"), "utf8");
  const { definitions } = JSON.parse(source, (_, value) => (isYamlMap(value) ? asText(value) : value));
  // Each run compiles the schema once and uses it briefly, so compiling fast matters more than running fast.
  const ajv = new Ajv({
    allErrors: true,
    verbose: true,
    strict: false,
    meta: false,
    validateSchema: false,
    inlineRefs: false,
    messages: false,
    code: { optimize: false },
  });
  ajv.addKeyword({
    keyword: "range",
    type: "string",
    errors: false,
    validate: ([least, most]: [number, number], text: string): boolean => Number(text) >= least && Number(text) <= most,
  });
  return ajv.addSchema({ definitions }, "language");
}

/** Editors see numbers and booleans, but the loader keeps every scalar as typed, so their rules become patterns. */
function asText(rule: SchemaObject): SchemaObject {
  if (rule.type === "boolean") return { type: "string", pattern: BOOLEAN.source, patternErrorMessage: "true or false" };
  if (rule.type !== "integer") return rule;
  if (rule.enum) return { type: "string", enum: rule.enum.map(String) };
  const range = [rule.minimum ?? 0, rule.maximum ?? Number.MAX_SAFE_INTEGER];
  return { type: "string", pattern: INTEGER.source, patternErrorMessage: INTEGER_FORMS, range };
}

/** Follows a JSON pointer, collecting every map and list on the way. */
function locate(root: YamlMap, pointer: string): { ancestors: object[]; parent: object; key: string } {
  const ancestors: object[] = [root];
  let found = { parent: root as object, key: "" };
  for (const step of pointer.split("/").slice(1)) {
    found = { parent: ancestors.at(-1) ?? root, key: step.replaceAll("~1", "/").replaceAll("~0", "~") };
    const value: unknown = Reflect.get(found.parent, found.key);
    if (typeof value === "object" && value) ancestors.push(value);
  }
  return { ancestors, ...found };
}

function validKeys(error: ErrorObject): string[] {
  return Object.keys(error.parentSchema?.properties ?? {});
}

/** The paths of keys that are there, but misspelt. They are not missing as well. */
function findMisspelt(errors: ErrorObject[]): Set<string> {
  const paths = new Set<string>();
  for (const error of errors.filter(({ keyword }) => keyword === "additionalProperties")) {
    const typed: string = error.params.additionalProperty;
    const meant = nearest(typed, validKeys(error));
    if (meant && isSlip(typed, meant)) paths.add(`${error.instancePath}/${meant}`);
  }
  return paths;
}

function describeUnknownKey(key: string, error: ErrorObject): string {
  const value = (error.data as YamlMap)[key];
  const valid = validKeys(error);
  const unknown = `unknown key ${quote(key)}`;
  if (value === "" && /^\w+:\S/.test(key)) return `${unknown}; put a space after the colon`;
  if (value === "" && !isSlip(key, nearest(key, valid) ?? "")) {
    return `${unknown}; inside { }, a text that holds a comma needs quotes`;
  }
  if (isYamlMap(value) && ("tag" in value || "use" in value) && valid.includes("fields")) {
    return `${unknown}; a field goes under "fields"`;
  }
  if (OVERLAY_KEYS.includes(key)) return `${unknown}; only an overlay has it`;
  return unknown + suggest(key, [...valid, ...OVERLAY_KEYS.filter((other) => isSlip(key, other))]);
}

function describeValue({ keyword, data, parentSchema: rule = {} }: ErrorObject): string {
  const found = data === "" ? "but it is empty" : `not ${quote(data)}`;
  if (rule.enum) {
    return `must be one of ${rule.enum.join(", ")}, ${found}${typeof data === "string" ? suggest(data, rule.enum) : ""}`;
  }
  if (keyword === "range") return `must be from ${rule.range[0]} to ${rule.range[1]}, ${found}`;
  if (keyword === "minItems" || keyword === "minProperties" || keyword === "minLength") return "must not be empty";
  if (keyword === "maxItems") return `must have no more than ${rule.maxItems} entries`;
  if (keyword === "maxProperties") return `must have no more than ${rule.maxProperties} entry`;
  return `must be ${rule.patternErrorMessage ?? FORMS[[rule.type].flat()[0]]}, ${found}`;
}

function remove(node: object, keys: Set<string>): void {
  if (Array.isArray(node)) {
    const kept = [...node.keys()].filter((index) => !keys.has(String(index)));
    for (const [to, from] of kept.entries()) copyEntry(node, from, node, to);
    node.length = kept.length;
  } else for (const key of keys) Reflect.deleteProperty(node, key);
}
