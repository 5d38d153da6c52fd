import type {
  CommandInfo,
  ConstantInfo,
  DetailPattern,
  ItemInfo,
  LayoutInfo,
  ModelInfo,
  NotificationInfo,
  NotificationPayloadInfo,
  PropertyInfo,
  SchemaInfo,
} from "../../../runtime/metadata/items.js";
import type { SlotInfo } from "../../../runtime/metadata/values.js";
import { formatHex } from "../../load/literals.js";
import { formatPattern, labelOf } from "../labels.js";
import { type Comparison, keepsName } from "./comparison.js";
import { compareDefaults, compareMembers, compareSlot, compareValues } from "./shapes.js";

/** Compares what every item has. Prose, such as docs and gaps, is left to the diff of the files. */
export function compareItem(from: ItemInfo, to: ItemInfo, inside: Comparison): void {
  inside.aliases(from, to);
  if (from.name === to.name) inside.value("title", from.title, to.title);
  for (const key of ["since", "removedIn", "evidence", "requires"] as const) inside.value(key, from[key], to[key]);
  inside.value("sensitive", from.sensitive ?? false, to.sensitive ?? false, !to.sensitive);
  compareConstants(from.constants, to.constants, inside);
}

function compareConstants(before: ConstantInfo[] = [], after: ConstantInfo[] = [], inside: Comparison): void {
  inside.at("constants").list(before, after, {
    noun: "constant",
    compare: (from, to, constant) =>
      constant.value("value", from.value, to.value, typeof from.value !== typeof to.value),
  });
}

/** Compares two versions of a command. */
export function compareCommand(from: CommandInfo, to: CommandInfo, inside: Comparison): void {
  inside.value("effect", from.effect, to.effect);
  inside.value(
    "allowedWhenLocked",
    from.allowedWhenLocked ?? false,
    to.allowedWhenLocked ?? false,
    !to.allowedWhenLocked,
  );
  inside.value("wrapper", from.wrapper ?? false, to.wrapper ?? false, true);
  if (!inside.isSameCommand(from.wrappedIn, to.wrappedIn))
    inside.value("wrappedIn", from.wrappedIn, to.wrappedIn, true);
  compareLayouts(from.request, to.request, inside.at("request"));
  compareLayouts(from.response, to.response, inside.at("response"));
}

function compareLayouts(from: LayoutInfo, to: LayoutInfo, inside: Comparison): void {
  const [before, after] = [from.opensWith, to.opensWith].map((tag) => (tag === undefined ? tag : formatHex(tag)));
  inside.value("raw", from.raw ?? false, to.raw ?? false, !to.raw);
  inside.value("opensWith", before, after, true);
  inside.bound("maxTotalSize", from.maxTotalSize, to.maxTotalSize);
  // The fields of a shared container are compared once, under its type.
  if (from.type === undefined || !inside.isSameType(from.type, to.type))
    compareMembers(from.members, to.members, inside);
}

/** Compares two versions of a notification. */
export function compareNotification(before: NotificationInfo, after: NotificationInfo, inside: Comparison): void {
  if (!inside.isSameType(before.detailType, after.detailType)) {
    inside.value("detailType", before.detailType, after.detailType, before.detailType !== undefined);
  }
  inside.at("codes").list(before.codes, after.codes, {
    noun: "code",
    identity: formatPattern,
    // A new code takes its messages from any with more wildcards.
    addingBreaks: (code) => before.codes.some((old) => overlap(old, code) && !isWider(code, old)),
    compare: (from, to, code) => {
      // The alias covers the constant, but even in code a notification's `event` holds one name.
      if (keepsName(to, from.name)) code.value("event", from.name, to.name, true);
      code.value("code", formatPattern(from), formatPattern(to), true);
      code.value("requires", from.requires, to.requires);
    },
  });
  const takesFromOthers = (patterns: DetailPattern[], taker: NotificationPayloadInfo): boolean =>
    after.payloads
      .slice(after.payloads.indexOf(taker) + 1)
      .some((later) => before.payloads.some((old) => keepsName(later, old.name)) && meet(later.when, patterns));
  inside.at("payloads").list(before.payloads, after.payloads, {
    noun: "payload",
    internal: true,
    addingBreaks: (payload) => takesFromOthers(payload.when, payload),
    identity: ({ when }) => when.map(formatPattern).join(", "),
    compare: (from, to, payload) => {
      const [old, now] = [from.when.map(formatPattern), to.when.map(formatPattern)];
      const isKept = from.when.every((pattern) => to.when.some((wider) => isWider(wider, pattern)));
      const gained = to.when.filter((pattern) => !from.when.some((wider) => isWider(wider, pattern)));
      payload.value("when", old, now, !isKept || takesFromOthers(gained, to));
      compareMembers(from.members, to.members, payload);
      const slots = (slot: SlotInfo | undefined): SlotInfo[] => (slot ? [slot] : []);
      payload.at("additionalDetail").list(slots(from.additionalDetail), slots(to.additionalDetail), {
        noun: "field",
        // It takes the place of `additionalDetail` in JSON.
        addingBreaks: () => true,
        compare: compareSlot,
      });
    },
  });
  const kept = (side: NotificationInfo, other: NotificationInfo): NotificationPayloadInfo[] =>
    side.payloads.filter(({ name }) => other.payloads.some((payload) => payload.name === name));
  const [oldOrder, newOrder] = [kept(before, after), kept(after, before)];
  // The first payload that matches counts, so their order matters where two match one code.
  if (oldOrder.some((one) => oldOrder.some((other) => one !== other && meet(one.when, other.when)))) {
    const [from, to] = [oldOrder, newOrder].map((payloads) => payloads.map(({ name }) => name).join(", "));
    inside.at("payloads").value("order", from, to, true);
  }
  inside.at("excerpts").list(before.excerpts, after.excerpts, {
    noun: "excerpt",
    identity: ({ offset }) => `offset ${offset}`,
    compare: (from, to, excerpt) => {
      excerpt.value("offset", from.offset, to.offset, true);
      compareSlot(from, to, excerpt);
    },
  });
}

function overlap(a: DetailPattern, b: DetailPattern): boolean {
  return ((a.code ^ b.code) & a.mask & b.mask) === 0;
}

/** Whether every code that `narrow` matches, `wide` matches too. */
function isWider(wide: DetailPattern, narrow: DetailPattern): boolean {
  return (wide.mask & ~narrow.mask) === 0 && overlap(wide, narrow);
}

function meet(a: DetailPattern[], b: DetailPattern[]): boolean {
  return a.some((one) => b.some((other) => overlap(one, other)));
}

/** Compares two versions of a property. */
export function compareProperty(from: PropertyInfo, to: PropertyInfo, inside: Comparison): void {
  if (from.value && to.value) compareValues(from.value, to.value, inside.at("value"));
  else {
    // Without a format its JSON is hex, as that of plain bytes is.
    const staysHex = JSON.stringify(to.value) === JSON.stringify({ kind: "bytes" });
    inside.value("value", from.value && labelOf(from.value), to.value && labelOf(to.value), !staysHex);
  }
  compareDefaults(from, to, inside.at("value"));
  const hadSetter = from.value !== undefined && !from.secured && !from.readOnly;
  for (const key of ["secured", "readOnly"] as const)
    inside.value(key, from[key] ?? false, to[key] ?? false, hadSetter);
  inside.value("needsReset", from.needsReset ?? false, to.needsReset ?? false);
  // The command line refuses to set it over such a link unless it is told to.
  inside.value("disrupts", from.disrupts, to.disrupts, to.disrupts !== undefined);
}

/** Compares the tables that a schema has once. Each counts as a type, which keeps the kinds of change to four. */
export function compareTopics(a: SchemaInfo, b: SchemaInfo, whole: Comparison): void {
  const table = (name: string): Comparison => whole.about({ kind: "type", id: name, name });
  const statuses = [
    ["StatusSummary", "summaries", 1],
    ["StatusDetail", "details", 3],
  ] as const;
  for (const [name, key, size] of statuses) {
    table(name).list<{ name: string; code: number; failure?: boolean }>(a.statuses[key], b.statuses[key], {
      noun: "status",
      identity: ({ code }) => `code ${formatHex(code, size)}`,
      compare: (from, to, status) => {
        status.value("code", formatHex(from.code, size), formatHex(to.code, size), true);
        status.value("failure", from.failure ?? false, to.failure ?? false, true);
      },
    });
  }
  table("Feature").list(a.devices.features, b.devices.features, { noun: "feature" });
  // The generated code has no aliases for models.
  const models = ({ devices }: SchemaInfo): ModelInfo[] =>
    devices.models.map((model) => ({ ...model, formerNames: [] }));
  table("Model").list(models(a), models(b), {
    noun: "model",
    compare: (from, to, model) => {
      model.value("hardwareIdPrefix", from.hardwareIdPrefix, to.hardwareIdPrefix);
      for (const feature of Object.keys({ ...from.features, ...to.features })) {
        model.at("features").value(feature, from.features[feature], to.features[feature]);
      }
    },
  });
  const devices = table("Devices");
  const [before, after] = [a.devices.usb, b.devices.usb];
  for (const key of ["vendorId", "usagePage"] as const) {
    devices.at("usb").value(key, formatHex(before[key], 2), formatHex(after[key], 2), true);
  }
  devices.at("usb.products").list(before.products, after.products, {
    noun: "product",
    identity: ({ id }) => `ID ${formatHex(id, 2)}`,
    compare: (from, to, product) => {
      product.value("id", formatHex(from.id, 2), formatHex(to.id, 2), true);
      product.value("boot", from.boot ?? false, to.boot ?? false);
    },
  });
  compareConstants(a.devices.constants, b.devices.constants, devices);
  for (const key of ["get", "set"] as const) {
    const [from, to] = [a.propertyAccess[key], b.propertyAccess[key]];
    if (!whole.isSameCommand(from, to)) table("PropertyAccess").value(key, from, to, true);
  }
  for (const key of ["fileId", "data"] as const) {
    compareSlot(a.fileMessage[key], b.fileMessage[key], table("FileMessage").at(key));
  }
}
