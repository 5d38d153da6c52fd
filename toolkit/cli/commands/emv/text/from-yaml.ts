import { isYamlMap, type YamlMap } from "../../../../../generator/load/documents.js";
import { formatPlace, type Place, placeOf, placeOfKey } from "../../../../../generator/load/places.js";
import { type Problem, printable, quote, type Report } from "../../../../../generator/load/problems.js";
import { MAX_TOKENS, parseYaml } from "../../../../../generator/load/yaml.js";
import { DynaFlexError } from "../../../../../runtime/errors.js";
import { adviseName, findNamed } from "../../../../../runtime/inspect/names.js";
import { frameOf } from "../../../../../runtime/inspect/read/frames.js";
import type { ShapeOf } from "../../../../../runtime/inspect/schema-index.js";
import type { SchemaInfo } from "../../../../../runtime/metadata/items.js";
import type { MemberInfo } from "../../../../../runtime/metadata/values.js";
import { isTag, tagSize } from "../../../../../runtime/tlv/tags.js";
import { buildValue } from "../../../../../runtime/values/blob.js";
import { wrapInHash } from "../../../../../runtime/values/hashed.js";
import {
  deciderOf,
  fileShape,
  hasObjects,
  type Key,
  layoutOf,
  MAX_FILE_SIZE,
  markerOf,
  PADDING,
  parseKey,
} from "./layout.js";
import { type Spot, TypedValues, writtenAt } from "./typed-values.js";

const MAX_PROBLEMS_SHOWN = 20;

/** A key of a map, with the object that it stands for. Padding has no tag. */
interface Entry extends Key {
  spot: Spot;
  tag?: number;
  member?: MemberInfo;
}

/** The file that a text of `fileToYaml` describes. The error has a line for each fault, with its line and column. */
export function yamlToFile(schema: SchemaInfo, file: string, text: string): { bytes: Uint8Array; warnings: string[] } {
  const problems: Problem[] = [];
  const report: Report = (place, message) => void problems.push({ ...place, message });
  const root = rootOf(file, text, report);
  const packer = new Packer(schema, text, report);
  const bytes = root && Buffer.concat([markerOf(schema), packer.objects(root, fileShape(schema).members, true)]);
  if (bytes && bytes.length > MAX_FILE_SIZE) report(placeOf(root), `the file would have over ${MAX_FILE_SIZE} bytes`);
  if (bytes && problems.length === 0) return { bytes, warnings: linesOf(packer.warnings) };
  throw new DynaFlexError("invalidValue", linesOf(problems).join("\n"));
}

function rootOf(file: string, text: string, report: Report): YamlMap | undefined {
  const refuse = (message: string, place: Place = { file, line: 1, column: 1 }): undefined =>
    void report(place, message);
  if (text.includes("\0")) return refuse("this is not a text file; save it as UTF-8");
  const documents = parseYaml(file, text, (place, message) => {
    const isRepeat = message.startsWith("duplicate key");
    report(place, isRepeat ? `${message}; to have an object twice, put (2) after its second key` : message);
  });
  if (!documents) return refuse(`the text has over ${MAX_TOKENS} YAML tokens`);
  const [first, second] = documents;
  if (second) return refuse("a second document starts here, and a text describes one file", second.place);
  if (first && first.root === undefined) return undefined;
  if (isYamlMap(first?.root)) return first.root;
  return refuse("this must be a map with fileType and content, as dynaflex emv unpack prints it", first?.place);
}

function linesOf(problems: Problem[]): string[] {
  const sorted = problems.toSorted((a, b) => a.line - b.line || a.column - b.column);
  const lines = [...new Set(sorted.map((problem) => printable(`${formatPlace(problem)}: ${problem.message}`)))];
  const more = lines.length - MAX_PROBLEMS_SHOWN;
  return more > 0 ? [...lines.slice(0, MAX_PROBLEMS_SHOWN), `There are ${more} more.`] : lines;
}

/** Turns maps into TLV. After a fault it goes on, so that one run finds them all, and its bytes are of no use. */
class Packer {
  readonly warnings: Problem[] = [];
  readonly #schema: SchemaInfo;
  readonly #values: TypedValues;
  readonly #report: Report;

  constructor(schema: SchemaInfo, text: string, report: Report) {
    this.#schema = schema;
    this.#values = new TypedValues(schema, text, report);
    this.#report = report;
  }

  /** The objects of a map, in its order. Below the top, one that is missing is only a warning, as a file may lack it. */
  objects(map: YamlMap, members: MemberInfo[], isTop = false): Uint8Array {
    const keys = Object.keys(map);
    const entries = keys.flatMap((key) => this.#entry(map, key, members) ?? []);
    const isSound = entries.length === keys.length;
    const tags = new Set(entries.map(({ tag }) => tag));
    const lacking = members.filter(({ tag, optional }) => !optional && !tags.has(tag));
    if (lacking.length > 0 && isSound) {
      const message = `this lacks ${lacking.map(({ name }) => name).join(" and ")}`;
      if (isTop) this.#report(placeOf(map), message);
      else this.warnings.push({ ...placeOf(map), message });
    }

    const values = new Map<Entry, (Uint8Array | undefined)[]>();
    const firstValues = new Map<number, Uint8Array>();
    const isChosen = ({ member }: Entry): number => Number(deciderOf(member, members) !== undefined);
    for (const entry of entries.toSorted((a, b) => isChosen(a) - isChosen(b))) {
      const decider = deciderOf(entry.member, members);
      // Under a faulty decider every line of the value would be blamed.
      if (decider && !firstValues.has(decider.tag) && (isTop || !isSound || tags.has(decider.tag))) continue;
      const built = this.#valuesOf(entry, members, firstValues);
      values.set(entry, built);
      if (entry.tag !== undefined && built[0] && !firstValues.has(entry.tag)) firstValues.set(entry.tag, built[0]);
    }
    return Buffer.concat(
      entries.flatMap((entry) =>
        (values.get(entry) ?? []).flatMap((value) => (value ? [headerOf(entry, value), value] : [])),
      ),
    );
  }

  #entry(map: YamlMap, key: string, members: MemberInfo[]): Entry | undefined {
    const { name, lengthSize } = parseKey(key);
    const member = findNamed(members, name);
    const spot = { parent: map, key, label: member?.name ?? name };
    if (member) return { name, lengthSize, spot, member, tag: member.tag };
    if (name === PADDING) return { name, spot };
    const [, prefix, hex = ""] = /^(tag ?)?((?:[\dA-F]{2})+)$/i.exec(name) ?? [];
    const tag = Number.parseInt(hex, 16);
    const isWhole = isTag(tag) && !hex.startsWith("00");
    if (prefix && isWhole) return { name, lengthSize, spot, tag };
    const advice = isWhole
      ? `Write tag${hex.toUpperCase()} for the object with that tag.`
      : prefix
        ? `${hex} is not one whole tag.`
        : adviseName(name, members);
    this.#report(placeOfKey(map, key), `there is no field ${quote(key)} here. ${advice}`);
    return undefined;
  }

  #valuesOf(entry: Entry, members: MemberInfo[], firstValues: Map<number, Uint8Array>): (Uint8Array | undefined)[] {
    const { spot, member, tag } = entry;
    if (!member) {
      const bytes = this.#values.bytes(spot, { kind: "bytes" });
      if (tag === undefined && bytes?.some(Boolean))
        this.#report(placeOf(spot.parent, spot.key), "padding must be 00 bytes");
      return [bytes];
    }
    const { shape, info = { kind: "bytes" } } = layoutOf(this.#schema, member, members, firstValues);
    const list = writtenAt(spot);
    const spots =
      "repeated" in member && Array.isArray(list)
        ? list.map((_, key) => ({ parent: list, key, label: `item ${key + 1} of ${spot.label}` }))
        : [spot];
    return spots.map((one) => (hasObjects(shape) ? this.#container(one, shape) : this.#values.bytes(one, info)));
  }

  #container(spot: Spot, { members, hashed }: ShapeOf<"container">): Uint8Array | undefined {
    const map = writtenAt(spot);
    if (!isYamlMap(map)) {
      const instead = map === "" ? "; write {} for an empty one" : `, not ${quote(map)}`;
      this.#report(placeOf(spot.parent, spot.key), `${spot.label} must be a map of its fields${instead}`);
      return undefined;
    }
    const content = this.objects(map, members);
    if (!hashed || content.length > MAX_FILE_SIZE) return content;
    return buildValue((out) => wrapInHash(out, frameOf(hashed), () => out.bytes(content)), undefined);
  }
}

function headerOf({ tag, lengthSize = 0 }: Entry, { length }: Uint8Array): Uint8Array {
  if (tag === undefined) return new Uint8Array();
  const size = Math.max(lengthSize, length < 0x80 ? 0 : tagSize(length));
  const bigEndian = (value: number, bytes: number): Buffer =>
    Buffer.from(value.toString(16).padStart(2 * bytes, "0"), "hex");
  const lengthBytes = size === 0 ? [Buffer.of(length)] : [Buffer.of(0x80 | size), bigEndian(length, size)];
  return Buffer.concat([bigEndian(tag, tagSize(tag)), ...lengthBytes]);
}
