import { toHex } from "../../../../runtime/hex.js";
import { isObject } from "../../../../runtime/inspect/json.js";
import { faultOf, REDACTED } from "../../../../runtime/inspect/read/walk.js";
import type { Json } from "../../../../runtime/metadata/values.js";
import { decodeProperty } from "../../../decoder.js";
import { chosen, chosenSchema, mayBeSecret } from "../../chosen-protocol.js";

/** A property as `get`, `set` and `info` print it. */
export interface ShownProperty {
  oid: string;
  name: string | null;
  /** In the JSON mapping, or hex if `raw`. */
  value: Json;
  /** The format is not known, or the bytes do not fit it. */
  raw?: true;
  bytes?: string;
}

/** A property's value, left out if it is a secret and not to be revealed. */
export function showProperty({ oid, bytes }: { oid: string; bytes: Uint8Array }, reveal = false): ShownProperty {
  const property = chosenSchema().properties.find((candidate) => candidate.oid === oid);
  const name = property?.name ?? null;
  if (!reveal && mayBeSecret(oid)) return { oid, name, value: REDACTED };
  let value: Json | undefined;
  if (property?.value) {
    faultOf(() => {
      value = decodeProperty(oid, bytes, chosen);
    });
  }
  const hex = toHex(bytes);
  return value === undefined ? { oid, name, value: hex, raw: true, bytes: hex } : { oid, name, value, bytes: hex };
}

/** The value for a person, in the form that `set` takes. */
export function valueText({ value }: ShownProperty): string {
  return typeof value === "string" ? value : JSON.stringify(value);
}

/** The columns of a table of properties. */
export function propertyRow(property: ShownProperty): string[] {
  return [property.oid, property.name ?? "(unknown)", valueSummary(property)];
}

/** The value at a glance: flags as those that are on, and bytes of unknown format as text if they look like it. */
export function valueSummary(property: ShownProperty): string {
  const { value, raw } = property;
  if (value === "") return "(empty)";
  if (raw) {
    const text = Buffer.from(String(value), "hex").toString("latin1").replace(/\0+$/, "");
    return /^[ -~]{4,}$/.test(text) ? `${text} (bytes as text)` : `${value} (hex)`;
  }
  if (!isObject(value) || Object.values(value).some((part) => typeof part !== "boolean")) return valueText(property);
  return (
    Object.keys(value)
      .filter((name) => value[name])
      .join(", ") || "(none)"
  );
}
