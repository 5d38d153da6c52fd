import type { Json, ScalarInfo } from "../../../runtime/metadata/values.js";
import { isTag } from "../../../runtime/tlv/tags.js";
import { isYamlMap, type Yaml } from "../../load/documents.js";
import { BOOLEAN, canonicalOid, flag, hexDigits, hexNumber, INTEGER, INTEGER_FORMS } from "../../load/literals.js";
import { type Place, placeOf } from "../../load/places.js";
import { quote } from "../../load/problems.js";
import { capacity } from "../scalars.js";

const ARC = /^(0x)?[0-9A-F]{1,2}$/i;

/** A value does not fit its scalar. The message goes on from the value's name. */
export class Misfit extends Error {
  readonly place: Place;

  constructor(place: Place, message: string) {
    super(message);
    this.place = place;
  }
}

/** What is wrong with a count, if it is outside its bounds. */
export function describeCount(count: number, least = 0, most = Infinity, unit = "byte"): string | undefined {
  // Bounds that cross are a problem of their own.
  if ((count >= least && count <= most) || least > most) return undefined;
  const bound = count < least ? least : most;
  const qualifier = least === most ? "" : count < least ? "at least " : "at most ";
  return `must have ${qualifier}${bound} ${unit}${bound === 1 ? "" : "s"}, not ${count}`;
}

/** A scalar of a default or an example, in the JSON mapping. Throws a `Misfit`. */
export function readScalar(written: Yaml, info: ScalarInfo, place: Place): Json {
  const expect = (pattern: RegExp, form: string): string => match(written, pattern, form, place);
  const count = (actual: number, least?: number, most?: number, unit?: string): void => {
    const fault = describeCount(actual, least, most, unit);
    if (fault) throw new Misfit(place, fault);
  };
  const { size, minSize = size, maxSize = size } = info;

  switch (info.kind) {
    case "boolean":
      return flag(expect(BOOLEAN, "true or false")) ?? false;
    case "flag":
      return Boolean(expect(/^(true|True|TRUE)$/, "true, or left out"));
    case "digits":
    case "paddedDigits": {
      const digits = expect(/^\d*$/, "decimal digits");
      count(digits.length, size && 2 * size, maxSize && 2 * maxSize, "digit");
      return digits;
    }
    case "hexDigits": {
      const digits = hexDigits(expect(/^(0x)?[0-9A-F\s]*$/i, "hex digits"));
      count(digits.length, info.digits, info.digits, "digit");
      return digits;
    }
    case "text": {
      const text = info.printable ? expect(/^[ -~]*$/, "printable ASCII") : expect(/^\p{ASCII}*$/u, "ASCII text");
      count(text.length, info.padded ? info.minSize : minSize, maxSize, "character");
      return text;
    }
    case "bytes": {
      const hex = readHex(written, place);
      count(hex.length / 2, minSize, maxSize);
      return hex;
    }
    case "tagList": {
      const tags = readList(written, place, readTag);
      count(tags.join("").length / 2, 0, maxSize);
      return tags;
    }
    case "oid":
      return canonicalOid(expect(/^((0x)?[0-9A-F]{1,2}(\.(0x)?[0-9A-F]{1,2})*)?$/i, "arcs in hex with dots between"));
    case "oidTree":
      return readList(written, place, readOidNode);
    default:
      return readInteger(expect(INTEGER, INTEGER_FORMS), info, place);
  }
}

function match(written: Yaml | undefined, pattern: RegExp, form: string, place: Place): string {
  if (typeof written === "string" && pattern.test(written)) return written;
  throw new Misfit(place, `must be ${form}, not ${quote(written ?? "")}`);
}

function readInteger(text: string, info: ScalarInfo, place: Place): number {
  const [value, least, most] = [Number(text), info.min ?? 0, Math.min(info.max ?? Infinity, capacity(info))];
  if ((value < least || value > most) && least <= most) {
    throw new Misfit(place, `must be from ${least} to ${most}, not ${text}`);
  }
  return value;
}

function readHex(written: Yaml | undefined, place: Place): string {
  return hexDigits(match(written, /^\s*((0x)?[0-9A-F]{2}\s*)*$/i, "bytes in hex", place));
}

function readList<T>(written: Yaml, place: Place, readItem: (item: Yaml, place: Place) => T): T[] {
  if (!Array.isArray(written)) throw new Misfit(place, `must be a list, not ${quote(written)}`);
  return written.map((item, index) => readItem(item, placeOf(written, index)));
}

function readTag(written: Yaml, place: Place): string {
  const tag = readHex(written, place);
  if (tag.startsWith("00") || !isTag(hexNumber(tag)))
    throw new Misfit(place, `must hold tags, and ${quote(tag)} is none`);
  return tag;
}

function readOidNode(node: Yaml, place: Place): Json {
  const keys = isYamlMap(node) ? Object.keys(node).sort().join() : "";
  if (!isYamlMap(node) || (keys !== "arc,value" && keys !== "arc,children")) {
    throw new Misfit(place, "must hold nodes that are { arc, value } or { arc, children }");
  }
  const arc = canonicalOid(match(node.arc, ARC, "a tree with arcs in hex", placeOf(node, "arc")));
  if (node.children === undefined) return { arc, value: readHex(node.value, placeOf(node, "value")) };
  return { arc, children: readList(node.children, placeOf(node, "children"), readOidNode) };
}
