import { fieldsOf } from "../../../runtime/inspect/schema-index.js";
import { chosenCase, valueOfBit, valueParts } from "../../../runtime/metadata/parts.js";
import type {
  FieldInfo,
  Json,
  JsonObject,
  ListInfo,
  MemberInfo,
  PartInfo,
  ShapeInfo,
  SlotInfo,
  ValueInfo,
} from "../../../runtime/metadata/values.js";
import { isYamlMap, type Yaml } from "../../load/documents.js";
import { INTEGER } from "../../load/literals.js";
import { isDamaged, type Key, type Place, placeOf, placeOfKey } from "../../load/places.js";
import { isSlip, nearest, quote, type Report, suggest } from "../../load/problems.js";
import { findNamed, inherit, originOf } from "../origins.js";
import type { View } from "../view.js";
import { describeCount, Misfit, readScalar } from "./scalar-values.js";

/** A value in a default or an example, and what messages call it. */
export interface Entry {
  parent: object;
  key: Key;
  label: string;
}

type Shape<Kind> = Extract<ShapeInfo, { kind: Kind }>;
type Slot = SlotInfo & Pick<FieldInfo, "repeated" | "choice">;

/** A slot for bytes that a message has beside its fields. */
export function bytesSlot(name: string, size?: number): SlotInfo {
  return { name, value: { kind: "bytes", size }, optional: true };
}

/** Checks one default or example against its type, and turns it into the JSON mapping. */
export class ValueReader {
  /** Whether all that was read fits. If not, what the reader returned is of no use. */
  fits = true;
  private readonly view: View;
  private readonly report: Report;

  constructor(view: View, report: Report) {
    this.view = view;
    this.report = report;
  }

  /** The value of a field, which is a list if the field repeats. */
  slot(entry: Entry, { value, repeated }: Pick<Slot, "value" | "repeated">): Json {
    return repeated ? this.list(entry, { item: value }) : this.value(entry, value);
  }

  value(entry: Entry, info: ValueInfo): Json {
    if (isDamaged(originOf(info).node)) return this.giveUp();
    if (info.kind === "list") return this.list(entry, info);
    if (info.kind === "named") return this.named(entry, info.name);
    try {
      return readScalar(written(entry), info, placeOf(entry.parent, entry.key));
    } catch (error) {
      if (!(error instanceof Misfit)) throw error;
      return this.refuse(error.place, `${entry.label} ${error.message}`);
    }
  }

  /** The fields of a container or payload. `extras` are optional values that stand beside them. */
  container(entry: Entry, members: MemberInfo[], extras: SlotInfo[]): JsonObject {
    const fields = fieldsOf(members);
    // A field of an unknown shared tag could be a group, and hold any names.
    if (fields.some((field) => Number.isNaN(field.tag))) {
      this.giveUp();
      return {};
    }
    return this.record(entry, [...fields, ...extras], (given) =>
      "parameters" in given ? [] : requiredFields(members, given),
    );
  }

  /** A row of a table. */
  row(entry: Entry, columns: SlotInfo[]): JsonObject {
    return this.record(entry, columns, () => columns.filter(({ optional }) => !optional));
  }

  private named(entry: Entry, name: string): Json {
    const type = this.view.type(name);
    if (!type || isDamaged(originOf(type).node)) return this.giveUp();
    const { shape } = type;
    switch (shape.kind) {
      case "base":
        return this.value(entry, shape.value);
      case "enum":
        return this.code(entry, type.name, shape);
      case "bits":
        return this.bits(entry, shape);
      case "struct":
        return this.struct(entry, valueParts(shape.parts));
      case "container":
        return this.container(
          entry,
          shape.members,
          shape.frame?.macSize ? [bytesSlot("mac", shape.frame.macSize)] : [],
        );
    }
  }

  private list(entry: Entry, { item, minItems, maxItems }: Pick<ListInfo, "item" | "minItems" | "maxItems">): Json {
    const list = written(entry);
    const place = placeOf(entry.parent, entry.key);
    if (!Array.isArray(list)) return this.refuse(place, `${entry.label} must be a list, not ${quote(list)}`);
    const fault = describeCount(list.length, minItems, maxItems, "item");
    if (fault) this.refuse(place, `${entry.label} ${fault}`);
    return list.map((_, key) => this.value({ parent: list, key, label: `an item of ${entry.label}` }, item));
  }

  private code(entry: Entry, type: string, { values, size }: Shape<"enum">): Json {
    const text = written(entry);
    const place = placeOf(entry.parent, entry.key);
    const fault = `${entry.label} must be a value of ${type}, not ${quote(text)}`;
    if (typeof text !== "string") return this.refuse(place, fault);
    if (INTEGER.test(text)) {
      const code = Number(text);
      if (code >= 256 ** size)
        return this.refuse(place, `${entry.label} must be from 0 to ${256 ** size - 1}, not ${text}`);
      return values.find((value) => value.code === code)?.name ?? code;
    }
    const found = findNamed(values, text);
    if (found) return found.name;
    const names = values.map((value) => value.name);
    const hint = /^\d/.test(text) ? "; write a code in hex after 0x" : suggest(text, names);
    return this.refuse(place, fault + hint);
  }

  private bits(entry: Entry, { bits, size }: Shape<"bits">): Json {
    const parts = bits.map((bit) => inherit(bit, { name: bit.name, value: valueOfBit(bit) }));
    const other: SlotInfo = { name: "otherBits", value: { kind: "uint", size } };
    // A part that is left out is zero, and a parser gives every part.
    const zeros = bits.map(({ name, type, isNumber }) => [name, type ? this.nameOfZero(type) : isNumber ? 0 : false]);
    return { ...Object.fromEntries(zeros), ...this.record(entry, [...parts, other], () => []) };
  }

  private nameOfZero(type: string): Json {
    const shape = this.view.type(type)?.shape;
    return (shape?.kind === "enum" ? shape.values.find(({ code }) => code === 0)?.name : undefined) ?? 0;
  }

  private struct(entry: Entry, parts: PartInfo[]): Json {
    const fitted = this.fits;
    const value = this.record(entry, parts, (given) =>
      parts.filter((part) => !part.optional && this.applies(part, parts, given)),
    );
    const map = written(entry);
    if (!isYamlMap(map) || fitted !== this.fits) return value;
    for (const part of parts) {
      if (!(part.name in value) || this.applies(part, parts, value) !== false) continue;
      this.refuse(placeOfKey(map, part.name), `${part.name} is not there for this value of ${part.when?.part}`);
    }
    return value;
  }

  /** Whether a part is there, given the earlier ones. It is undefined if the part that decides is faulty. */
  private applies({ when }: PartInfo, parts: PartInfo[], given: JsonObject): boolean | undefined {
    if (!when) return true;
    const tested = parts.find((part) => part.name === when.part)?.value;
    const shape = tested?.kind === "named" ? this.view.type(tested.name)?.shape : undefined;
    const value = given[when.part];
    const code = shape?.kind === "enum" && typeof value === "string" ? findNamed(shape.values, value)?.code : value;
    if (typeof code !== "number" || when.codes.length === 0) return undefined;
    return when.codes.includes(code) !== (when.negated ?? false);
  }

  private record(entry: Entry, slots: Slot[], required: (given: JsonObject) => SlotInfo[]): JsonObject {
    const map = written(entry);
    const place = placeOf(entry.parent, entry.key);
    const given: JsonObject = {};
    if (!isYamlMap(map)) {
      this.refuse(place, `${entry.label} must be a map of its fields, not ${quote(map)}`);
      return given;
    }
    const names = slots.map((slot) => slot.name);
    const misspelt = new Set<string>();
    // A field whose layout a sibling chooses is read after the others.
    const turnOf = (key: string): number => Number(findNamed(slots, key)?.choice !== undefined);
    for (const key of Object.keys(map).sort((a, b) => turnOf(a) - turnOf(b))) {
      const slot = findNamed(slots, key);
      if (!slot) {
        this.refuse(placeOfKey(map, key), `${entry.label} has no field ${quote(key)}${suggest(key, names)}`);
        const meant = nearest(key, names);
        if (meant && isSlip(key, meant)) misspelt.add(meant);
      } else if (Object.hasOwn(given, slot.name)) {
        this.refuse(placeOfKey(map, key), `${slot.name} is given twice, once by a former name`);
      } else {
        const { value } = chosenCase(slot, given);
        given[slot.name] = this.slot({ parent: map, key, label: key }, { value, repeated: slot.repeated });
      }
    }
    const missing = required(given).filter(({ name }) => !Object.hasOwn(given, name) && !misspelt.has(name));
    if (missing.length > 0)
      this.refuse(place, `${entry.label} lacks ${missing.map(({ name }) => `"${name}"`).join(", ")}`);
    return given;
  }

  private refuse(place: Place, message: string): null {
    this.report(place, message);
    return this.giveUp();
  }

  /** For a value whose type has a problem of its own, which is reported where it stands. */
  private giveUp(): null {
    this.fits = false;
    return null;
  }
}

function written({ parent, key }: Entry): Yaml {
  return Reflect.get(parent, key);
}

/** The fields that must be given. Those of an optional group must only if any of that group is. */
function requiredFields(members: MemberInfo[], given: JsonObject): SlotInfo[] {
  return members.flatMap((member) => {
    if (!("members" in member)) return member.optional ? [] : member;
    const present = !member.optional || fieldsOf(member.members).some(({ name }) => Object.hasOwn(given, name));
    return present ? requiredFields(member.members, given) : [];
  });
}
