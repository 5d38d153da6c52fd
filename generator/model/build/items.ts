import type {
  CommandInfo,
  DetailPattern,
  LayoutInfo,
  NotificationInfo,
  NotificationPayloadInfo,
  PropertyInfo,
} from "../../../runtime/metadata/items.js";
import type { CommandNode, LayoutNode, NotificationNode, PayloadNode, PropertyNode } from "../../load/documents.js";
import { canonicalOid, flag, hexDigits, hexNumber, integer } from "../../load/literals.js";
import { isDamaged, placeOf } from "../../load/places.js";
import {
  readCommandExamples,
  readDefault,
  readNotificationExamples,
  readValueExamples,
  readValues,
} from "../examples/examples.js";
import { compact, madeFrom } from "../origins.js";
import type { View } from "../view.js";
import { buildMembers, buildValue, describeSlot } from "./members.js";
import { describeItem, unlessEmpty } from "./types.js";

/** A command as this revision has it. */
export function buildCommand(node: CommandNode, view: View): CommandInfo {
  const name = node.command ?? "";
  const request = buildLayout(node.request ?? {}, node, view);
  const response = buildLayout(node.response ?? {}, node, view);
  return madeFrom(node, name, placeOf(node, "command"), {
    ...describeItem(name, node, view),
    id: hexNumber(node.id),
    effect: node.effect === "read" ? "read" : "write",
    sensitive: flag(node.sensitive),
    request,
    response,
    allowedWhenLocked: flag(node.allowedWhenLocked),
    wrapper: flag(node.wrapper),
    wrappedIn: view.refer("command", node, "wrappedIn"),
    examples: unlessEmpty(readCommandExamples(node, { request, response }, view)),
  });
}

function buildLayout(node: LayoutNode, owner: CommandNode, view: View): LayoutInfo {
  const raw = flag(node.raw);
  const type = view.refer("type", node, "type");
  const shape = view.type(type)?.shape;
  const shared = shape?.kind === "container" ? shape.members : undefined;
  return madeFrom(node as CommandNode, "", placeOf(node), {
    members: shared ?? buildMembers(node.fields, { owner, optional: raw }, view),
    type,
    raw,
    shownAs: view.refer("type", node, "shownAs"),
    opensWith: node.opensWith === undefined ? undefined : hexNumber(node.opensWith),
    maxTotalSize: integer(node.maxTotalSize),
  });
}

/** A notification as this revision has it. */
export function buildNotification(node: NotificationNode, view: View): NotificationInfo {
  const name = node.notification ?? "";
  const payloads = view.entries(node.payloads).map(([key, payload]) => buildPayload(key, payload, node, view));
  const excerpts = view.entries(node.excerpts).map(([key, excerpt]) => {
    const slot = describeSlot(key, excerpt, node, view);
    return madeFrom(excerpt, key, placeOf(excerpt), { ...slot, offset: integer(excerpt.offset) ?? 0 });
  });
  const codes = view.entries(node.codes).map(([key, code]) => {
    const own = { ...readPattern(code.code), requires: unlessEmpty(code.requires) };
    return madeFrom(code, key, placeOf(code), { ...view.describe(key, code, node), ...own });
  });
  return madeFrom(node, name, placeOf(node, "notification"), {
    ...describeItem(name, node, view),
    id: hexNumber(node.id),
    detailType: view.refer("type", node, "detailType"),
    sensitive: flag(node.sensitive),
    codes,
    payloads,
    excerpts,
    examples: unlessEmpty(readNotificationExamples(node, { payloads, excerpts }, view)),
  });
}

function buildPayload(name: string, node: PayloadNode, owner: NotificationNode, view: View): NotificationPayloadInfo {
  const [additionalDetail] = view
    .entries(node.additionalDetail)
    .map(([key, slot]) => madeFrom(slot, key, placeOf(slot), describeSlot(key, slot, owner, view)));
  return madeFrom(node, name, placeOf(node), {
    ...view.describe(name, node, owner),
    when: (node.when ?? []).map(readPattern),
    members: buildMembers(node.fields, { owner }, view),
    additionalDetail,
  });
}

function readPattern(text: string | undefined): DetailPattern {
  const digits = hexDigits(text ?? "");
  return {
    code: hexNumber(digits.replaceAll("-", "0")),
    mask: hexNumber(digits.replace(/[^-]/g, "F").replaceAll("-", "0")),
  };
}

/** A property as this revision has it. */
export function buildProperty(node: PropertyNode, readOnlyTypes: number[], view: View): PropertyInfo {
  const name = node.property ?? "";
  const oid = canonicalOid(node.oid ?? "");
  const value = node.value && buildValue(node.value, view);
  // The value of a property of unknown format is its bytes.
  const format = value ?? { kind: "bytes" };
  const known = value !== undefined || !isDamaged(node);
  const disrupts = node.disrupts?.map(({ link, values }) =>
    compact({ link: link as "usb", values: values && known ? readValues(values, format, view) : undefined }),
  );
  return madeFrom(node, name, placeOf(node, "property"), {
    ...describeItem(name, node, view),
    oid,
    value,
    default: node.value && readDefault(node.value, format, view),
    sensitive: flag(node.sensitive),
    secured: flag(node.secured),
    readOnly: readOnlyTypes.includes(hexNumber(oid.split(".")[0])) || undefined,
    needsReset: flag(node.needsReset),
    disrupts: unlessEmpty(disrupts),
    examples: known ? unlessEmpty(readValueExamples(node, format, view)) : undefined,
  });
}
