import type { TableInfo, TypeInfo } from "../../../runtime/metadata/items.js";
import { valueOfBit } from "../../../runtime/metadata/parts.js";
import type {
  ChoiceInfo,
  FieldInfo,
  MemberInfo,
  PartInfo,
  SlotInfo,
  ValueInfo,
} from "../../../runtime/metadata/values.js";
import { formatHex } from "../../load/literals.js";
import { labelOf } from "../labels.js";
import { type Comparison, keepsName, pairUp } from "./comparison.js";

/**
 * A field as a program sees it: its groups show only in its tags, and in whether it may be absent. `requiredIn` is the
 * optional group that cannot be there without it.
 */
type FlatField = FieldInfo & { tags: string; requiredIn?: string };

function flattenWithTags(members: MemberInfo[], prefix = "", optionalGroup?: string): FlatField[] {
  return members.flatMap((member) => {
    const tags = prefix + formatHex(member.tag);
    if ("members" in member) return flattenWithTags(member.members, `${tags}/`, member.optional ? tags : optionalGroup);
    const requiredIn = member.optional ? undefined : optionalGroup;
    return { ...member, tags, requiredIn, optional: optionalGroup !== undefined || member.optional };
  });
}

/** Compares the fields of two containers. */
export function compareMembers(before: MemberInfo[], after: MemberInfo[], inside: Comparison): void {
  const [from, to] = [flattenWithTags(before), flattenWithTags(after)];
  const identity = ({ tags }: FlatField): string => `tag ${tags}`;
  inside.list(from, to, {
    noun: "field",
    qualify: ({ optional }) => (optional ? "optional " : "required "),
    identity,
    addingBreaks: ({ optional, requiredIn }) => !optional || from.some(({ tags }) => tags.startsWith(`${requiredIn}/`)),
    compare: (old, now, field) => {
      field.value("tag", old.tags, now.tags, true);
      field.value("repeated", old.repeated ?? false, now.repeated ?? false, true);
      if (old.optional && now.optional)
        field.value("requiredIn", old.requiredIn, now.requiredIn, Boolean(now.requiredIn));
      field.value("anywhere", old.anywhere ?? false, now.anywhere ?? false, true);
      compareChoices(old.choice, now.choice, field);
      compareSlot(old, now, field);
    },
  });
  compareOrder(from, to, false, inside);
}

function compareChoices(before: ChoiceInfo | undefined, after: ChoiceInfo | undefined, inside: Comparison): void {
  inside.value("chosenBy", before?.by.join("."), after?.by.join("."), true);
  if (!before || !after) return;
  inside.at("cases").list(before.cases, after.cases, {
    noun: "case",
    identity: ({ code }) => `code ${formatHex(code)}`,
    // Its values were of the case Other.
    addingBreaks: () => true,
    compare: (from, to, one) => compareValues(from.value, to.value, one),
  });
}

function compareOrder(before: SlotInfo[], after: SlotInfo[], breaking: boolean, inside: Comparison): void {
  const kept = pairUp(before, after, {}).flatMap(([from, to]) => (from && to ? from : []));
  const names = (slots: SlotInfo[]): string => slots.map(({ name }) => name).join(", ");
  inside.value("order", names(before.filter((slot) => kept.includes(slot))), names(kept), breaking);
}

/** Compares two named values. */
export function compareSlot(from: SlotInfo, to: SlotInfo, inside: Comparison): void {
  // Tests and simulators build what a till reads and read what it builds, so either way breaks someone.
  inside.value("optional", from.optional ?? false, to.optional ?? false, true);
  inside.value("sensitive", from.sensitive ?? false, to.sensitive ?? false, !to.sensitive);
  compareValues(from.value, to.value, inside);
  compareDefaults(from, to, inside);
}

/** Compares defaults. They are documentation, so no change of one breaks a program. */
export function compareDefaults(from: Partial<SlotInfo>, to: Partial<SlotInfo>, inside: Comparison): void {
  const shape = to.value?.kind === "named" ? inside.type("after", to.value.name)?.shape : undefined;
  const value = shape?.kind === "enum" ? shape.values.find(({ name }) => name === to.default) : undefined;
  if (value && (from.default === value.code || keepsName(value, String(from.default)))) return;
  inside.value("default", from.default, to.default);
}

/** Compares the types of two values, and their limits. */
export function compareValues(from: ValueInfo, to: ValueInfo, inside: Comparison): void {
  if (from.kind === "list" && to.kind === "list") {
    compareValues(from.item, to.item, inside);
    inside.bound("minItems", from.minItems, to.minItems);
    inside.bound("maxItems", from.maxItems, to.maxItems);
  } else if (from.kind === "named" && to.kind === "named" && inside.isSameType(from.name, to.name)) return;
  else if (from.kind !== to.kind || from.kind === "named" || from.kind === "list") {
    inside.value("type", labelOf(from), labelOf(to), !onlyGainsName(from, to, inside));
  } else if (to.kind !== "named" && to.kind !== "list") {
    const numeric = from.kind === "uint" || from.kind === "bcd" || from.kind === "hexDigits";
    const stillFits = from.size !== undefined && to.size === undefined && !numeric;
    inside.value("size", from.size, to.size, !stillFits);
    inside.value("digits", from.digits, to.digits, true);
    for (const key of ["minSize", "maxSize"] as const) {
      // A size that gives way to bounds is measured against them.
      if (to[key] !== from[key]) inside.bound(key, from[key] ?? from.size, to[key]);
    }
    inside.bound("min", from.min, to.min);
    inside.bound("max", from.max, to.max);
    inside.value("padded", from.padded ?? false, to.padded ?? false, true);
    inside.value("codeTable", from.codeTable?.tag, to.codeTable?.tag, to.codeTable === undefined);
    inside.value("printable", from.printable ?? false, to.printable ?? false, to.printable ?? false);
    if (!inside.isSameType(from.holds, to.holds)) inside.value("holds", from.holds, to.holds, true);
    if (!inside.isSameType(from.shownAs, to.shownAs)) inside.value("shownAs", from.shownAs, to.shownAs);
  }
}

/** Whether a scalar becomes a named type that is the same in code, in JSON and on the wire. An enum is not: JSON has its names. */
function onlyGainsName(from: ValueInfo, to: ValueInfo, inside: Comparison): boolean {
  const shape = to.kind === "named" ? inside.type("after", to.name)?.shape : undefined;
  return shape?.kind === "base" && JSON.stringify(shape.value) === JSON.stringify(from);
}

/** Compares what two types are made of. */
export function compareType(before: TypeInfo, after: TypeInfo, inside: Comparison): void {
  const [from, to] = [before.shape, after.shape];
  inside.value("blob", before.blob ?? false, after.blob ?? false, !after.blob);
  const [oldFrame, newFrame] = [from, to].map((shape) => ("hashed" in shape ? shape.hashed : undefined));
  for (const key of ["marker", "sha1"] as const) inside.at("frame").value(key, oldFrame?.[key], newFrame?.[key], true);
  compareTables(before.tables, after.tables, inside.at("tables"));
  if (from.kind === "container" && to.kind === "container") {
    compareMembers(from.members, to.members, inside.at("fields"));
    inside.value("anySize", from.anySize ?? false, to.anySize ?? false, !to.anySize);
    for (const key of ["marker", "lengthSize", "alignTo", "macSize"] as const) {
      inside.at("frame").value(key, from.frame?.[key], to.frame?.[key], true);
    }
  } else if (from.kind === "struct" && to.kind === "struct") compareParts(from.parts, to.parts, inside.at("struct"));
  else if (from.kind === "enum" && to.kind === "enum") {
    const hex = (code: number): string => formatHex(code, to.size);
    inside.value("size", from.size, to.size, true);
    inside.at("enum").list(from.values, to.values, {
      noun: "value",
      identity: ({ code }) => `code ${hex(code)}`,
      compare: (old, now, value) => value.value("code", hex(old.code), hex(now.code), true),
    });
    inside.value("reserved", from.reserved?.map(hex), to.reserved?.map(hex));
  } else if (from.kind === "bits" && to.kind === "bits") {
    const hex = (mask: number): string => formatHex(mask, to.size);
    inside.value("size", from.size, to.size, true);
    inside.at("bits").list(from.bits, to.bits, {
      noun: "bit",
      identity: ({ mask }) => `mask ${hex(mask)}`,
      compare: (old, now, bit) => {
        bit.value("mask", hex(old.mask), hex(now.mask), true);
        const [was, is] = [labelOf(valueOfBit(old)), labelOf(valueOfBit(now))];
        if (!old.type || !now.type || !bit.isSameType(old.type, now.type)) bit.value("type", was, is, true);
      },
    });
  } else if (from.kind === "base" && to.kind === "base") compareValues(from.value, to.value, inside.at("base"));
  else inside.value("shape", from.kind, to.kind, true);
}

/** Rows are facts, so a change to them corrects a result and breaks no program. */
function compareTables(before: TableInfo[] = [], after: TableInfo[] = [], inside: Comparison): void {
  inside.list(before, after, {
    noun: "table",
    compare: (from, to, table) => {
      table.at("columns").list(from.columns, to.columns, { noun: "column", compare: compareSlot });
      const [old, now] = [from, to].map(({ rows }) => rows.map((row) => JSON.stringify(row))) as [string[], string[]];
      const [gone, added] = [old.filter((row) => !now.includes(row)), now.filter((row) => !old.includes(row))];
      table.value("rows", gone.join(", ") || undefined, added.join(", ") || undefined);
    },
  });
}

function compareParts(before: PartInfo[], after: PartInfo[], inside: Comparison): void {
  const condition = (parts: PartInfo[], { when }: PartInfo): string | undefined => {
    if (!when) return undefined;
    const tested = parts.findIndex(({ name }) => name === when.part) + 1;
    return `part ${tested} is ${when.negated ? "none" : "one"} of ${when.codes.map((code) => formatHex(code)).join(", ")}`;
  };
  /** Whether no program can have built these cases by name, so that they may gain parts. */
  const wereUnnamed = (tested: string, codes: number[]): boolean => {
    const value = before.find(({ name }) => name === tested)?.value;
    const shape = value?.kind === "named" ? inside.type("before", value.name)?.shape : undefined;
    return shape?.kind === "enum" && !shape.values.some(({ code }) => codes.includes(code));
  };
  inside.list(before, after, {
    noun: "part",
    identity: (part) => `position ${(before.includes(part) ? before : after).indexOf(part) + 1}`,
    addingBreaks: ({ optional, when }) => !optional && !(when && !when.negated && wereUnnamed(when.part, when.codes)),
    compare: (from, to, part) => {
      const [old, now] = [from.when, to.when];
      const widened = old && now && old.negated === now.negated && old.codes.every((code) => now.codes.includes(code));
      const gained = now?.codes.filter((code) => !old?.codes.includes(code)) ?? [];
      part.value("when", condition(before, from), condition(after, to), !(widened && wereUnnamed(old.part, gained)));
      const sized = (parts: PartInfo[], { sizeOf }: PartInfo): string | undefined =>
        sizeOf && `part ${parts.findIndex(({ name }) => name === sizeOf) + 1}`;
      part.value("sizeOf", sized(before, from), sized(after, to), true);
      compareSlot(from, to, part);
    },
  });
  compareOrder(before, after, true, inside);
}
