import { DynaFlexError } from "../../errors.js";
import type { Described, Json, JsonObject } from "../../metadata/values.js";
import { isTag } from "../../tlv/tags.js";
import { isObject } from "../json.js";
import { adviseName, findNamed } from "../names.js";
import { REDACTED } from "../read/walk.js";
import { escapeControls } from "../tree.js";
import { fromLooseHex } from "./loose-hex.js";

/** Throws for the field at `path`. `problem` never quotes the value, which may be a passcode or card data. */
export function refuse(path: string, problem: string): never {
  const message = `${path || "The value"} ${problem}${/[.?…]$/.test(problem) ? "" : "."}`;
  throw new DynaFlexError("invalidValue", escapeControls(message), { path: path || undefined });
}

/** A field path with one more step. */
export function stepInto(path: string, step: string | number): string {
  return typeof step === "number" ? `${path}[${step}]` : `${path}${path && "."}${step}`;
}

/** An object's values by the proper names of its keys, which may be in any case or former names. */
export function takeKeys(json: unknown, known: readonly Described[], path: string): Map<string, Json> {
  const values = new Map<string, Json>();
  for (const [key, value] of Object.entries(takeObject(json, path))) {
    if (value === undefined) continue;
    const here = stepInto(path, key.slice(0, 64));
    const { name } = findNamed(known, key) ?? refuse(here, `is not a known field. ${adviseName(key, known)}`);
    if (values.has(name)) refuse(here, `gives ${name} a second time`);
    values.set(name, value);
  }
  return values;
}

export function takeObject(json: unknown, path: string): JsonObject {
  return isObject(json) ? json : refuse(path, "must be an object");
}

export function takeArray(json: unknown, path: string): Json[] {
  return Array.isArray(json) ? json : refuse(path, "must be an array");
}

/** Says so if a number is in quotes. Its range is the writer's to check. */
export function takeNumber(json: Json, path: string): Json {
  return typeof json === "string" ? refuse(path, "must be a whole number, without quotes") : json;
}

/** Bytes from hex as people type it. */
export function takeBytes(json: unknown, path: string): Uint8Array {
  if (json === undefined) refuse(path, "is required");
  if (typeof json !== "string") refuse(path, "must be bytes as a string of hex");
  if (json === REDACTED) refuse(path, "was redacted, so its bytes are not known");
  try {
    return fromLooseHex(json);
  } catch (error) {
    refuse(path, `must be hex. ${(error as Error).message}`);
  }
}

/** A number from a string of exactly `size` bytes of hex. A JSON number is refused, since 1001 could be in either base. */
export function takeCode(json: unknown, size: number, path: string): number {
  const bytes = typeof json === "string" || json === undefined ? takeBytes(json, path) : undefined;
  if (bytes?.length !== size) refuse(path, `must be a string of ${size * 2} hex digits`);
  return numberOf(bytes);
}

/** A tag from its hex. */
export function takeTag(json: unknown, path: string): number {
  const tag = numberOf(takeBytes(json, path));
  return isTag(tag) ? tag : refuse(path, "must be one whole tag in hex, such as 9F02");
}

function numberOf(bytes: Uint8Array): number {
  return bytes.reduce((number, byte) => number * 256 + byte, 0);
}
