import { isYamlMap, type Yaml } from "../../../../../generator/load/documents.js";
import { type Key, type Place, placeOf, placeOfKey } from "../../../../../generator/load/places.js";
import { quote, type Report } from "../../../../../generator/load/problems.js";
import { adviseName, findNamed } from "../../../../../runtime/inspect/names.js";
import { faultOf } from "../../../../../runtime/inspect/read/walk.js";
import { indexOf, type Shape, type ShapeOf, shapeOf } from "../../../../../runtime/inspect/schema-index.js";
import { encodeValue } from "../../../../../runtime/inspect/write/encode.js";
import type { SchemaInfo } from "../../../../../runtime/metadata/items.js";
import { valueParts } from "../../../../../runtime/metadata/parts.js";
import type { Json, JsonObject, ValueInfo } from "../../../../../runtime/metadata/values.js";

/** A value in the text, and what messages call it. */
export interface Spot {
  parent: object;
  key: Key;
  label: string;
}

const BOOLEANS: [RegExp, boolean][] = [
  [/^(true|yes|on|0?1)$/i, true],
  [/^(false|no|off|0?0)$/i, false],
];
const CURLY_QUOTES = /^[“”„‘’](.*)[“”‘’]$/;

export function writtenAt({ parent, key }: Spot): Yaml {
  return Reflect.get(parent, key);
}

/** Turns values as people type them into bytes. One that does not fit is reported where it stands, and gives nothing. */
export class TypedValues {
  readonly #schema: SchemaInfo;
  readonly #lines: string[];
  readonly #report: Report;

  constructor(schema: SchemaInfo, text: string, report: Report) {
    this.#schema = schema;
    this.#lines = text.split("\n");
    this.#report = report;
  }

  /** The value of an object. `""` is an empty one, whatever its type. */
  bytes(spot: Spot, info: ValueInfo): Uint8Array | undefined {
    const shape = shapeOf(indexOf(this.#schema), info);
    if (writtenAt(spot) === "" && !("hashed" in shape) && !this.#isBlank(spot)) return new Uint8Array();
    return this.#read(spot, info)?.bytes;
  }

  /** YAML has the empty text for a key with nothing after it, which is more likely a slip than an empty value. */
  #isBlank(spot: Spot): boolean {
    const { line, column } = placeOf(spot.parent, spot.key);
    return writtenAt(spot) === "" && !/["'*]/.test(this.#lines[line - 1]?.[column - 1] ?? "");
  }

  #read(spot: Spot, info: ValueInfo): { json: Json; bytes: Uint8Array } | undefined {
    const json = this.#json(spot, shapeOf(indexOf(this.#schema), info));
    if (json === undefined) return undefined;
    let bytes: Uint8Array | undefined;
    const fault = faultOf(() => {
      bytes = encodeValue(this.#schema, info, json);
    });
    if (bytes) return { json, bytes };
    const problem = `${fault?.message}`.replace(/\.$/, "");
    if (!problem.startsWith("The value ")) return this.#refuse(spot, `cannot be built: ${problem}`);
    return this.#refuse(spot, problem.slice("The value ".length));
  }

  #json(spot: Spot, shape: Shape): Json | undefined {
    const written = writtenAt(spot);
    if (this.#isBlank(spot)) return this.#refuse(spot, 'has no value; write "" for an empty one, or remove the line');
    if (shape.kind === "struct") return this.#struct(spot, shape);
    if (shape.kind === "list") {
      if (!Array.isArray(written)) return this.#refuse(spot, `must be a list, not ${quote(written)}`);
      const items = written.map((_, key) => this.#read({ parent: written, key, label: `item ${key + 1}` }, shape.item));
      return items.every((item) => item !== undefined) ? items.map(({ json }) => json) : undefined;
    }
    if (typeof written !== "string") return this.#refuse(spot, `must be one value, not ${quote(written)}`);
    if (shape.kind === "text") return written;
    const text = written.trim().replace(CURLY_QUOTES, "$1");
    if (shape.kind === "boolean") {
      const meant = BOOLEANS.find(([pattern]) => pattern.test(text));
      return meant ? meant[1] : this.#refuse(spot, `must be true or false, not ${quote(text)}`);
    }
    if (shape.kind === "enum" && !/^\d/.test(text)) return text;
    return /^(uint|bcd|enum)/.test(shape.kind) ? this.#number(spot, text, shape) : text;
  }

  #number(spot: Spot, text: string, { kind }: Shape): number | undefined {
    // The digits of BCD are decimal on the wire too, so only there are leading zeros beyond doubt.
    if (kind === "bcd" ? /^\d+$/.test(text) : /^(0+\d|0|[1-9]\d*|0x[\da-f]+)$/i.test(text)) {
      if (kind !== "enum" || /^(0*\d|0x.*)$/i.test(text)) return Number(text);
    }
    if (kind === "enum") return this.#refuse(spot, `must be a name, or a code in hex after 0x, not ${quote(text)}`);
    const form = kind === "bcd" ? "in decimal digits" : "in decimal without leading zeros, or in hex after 0x";
    const advice = /^\d+[.,]\d+$/.test(text) ? "; an amount is in minor units, so 12.50 is 1250" : "";
    return this.#refuse(spot, `must be a whole number ${form}, not ${quote(text)}${advice}`);
  }

  #struct(spot: Spot, shape: ShapeOf<"struct">): JsonObject | undefined {
    const map = writtenAt(spot);
    const parts = valueParts(shape.parts);
    if (!isYamlMap(map)) return this.#refuse(spot, `must be a map of ${parts.map(({ name }) => name).join(", ")}`);
    const json: JsonObject = {};
    let fits = true;
    for (const key of Object.keys(map)) {
      const part = findNamed(parts, key);
      const place: Place = placeOfKey(map, key);
      if (!part) this.#report(place, `${spot.label} has no field ${quote(key)}. ${adviseName(key, parts)}`);
      else if (part.name in json) this.#report(place, `${part.name} is given twice`);
      const value = part && !(part.name in json) && this.#read({ parent: map, key, label: part.name }, part.value);
      if (value) json[part.name] = value.json;
      else fits = false;
    }
    return fits ? json : undefined;
  }

  #refuse({ parent, key, label }: Spot, problem: string): undefined {
    this.#report(placeOf(parent, key), `${label} ${problem}`);
    return undefined;
  }
}
