import { fieldsOf } from "../../../runtime/inspect/schema-index.js";
import type { CommandInfo, NotificationInfo, SchemaInfo } from "../../../runtime/metadata/items.js";
import type { SlotInfo } from "../../../runtime/metadata/values.js";
import { formatPlace, isDamaged } from "../../load/places.js";
import { formatPattern, labelOf } from "../labels.js";
import { originOf, whereIs } from "../origins.js";
import { fixedSize } from "../sizes.js";
import type { View } from "../view.js";
import { checkExports } from "./exports.js";
import { checkUnique, claimsOfNames } from "./names.js";
import { checkMembers, checkSlotNames, checkType, checkValueInfo, claimsOfNumbers, soundType } from "./shapes.js";

const PAYLOAD_FIELDS = ["parameters", "payloadId", "envelopeTags"];
const RESERVED_FIELDS = {
  request: PAYLOAD_FIELDS,
  response: [...PAYLOAD_FIELDS, "status"],
  notification: [...PAYLOAD_FIELDS, "detail", "event", "parts", "additionalDetail"],
};
/** What the runtime's property access sends and reads. */
const PROPERTY_FIELDS = { propertyType: "uint8", treePrefix: "oid", remainder: "oidTree" };

/** Checks what must hold among the items that one revision has. */
export function checkRevision(schema: SchemaInfo, view: View): void {
  const { commands, notifications, properties, types, statuses, devices } = schema;
  const { report } = view;
  checkUnique("command ID", claimsOfNumbers(commands, "id", 2), report);
  checkUnique("notification ID", claimsOfNumbers(notifications, "id", 2), report);
  const oids = properties.flatMap((item) =>
    item.oid ? { key: item.oid, place: whereIs(item, "oid"), owner: item.name } : [],
  );
  checkUnique("OID", oids, report);
  checkUnique("status summary", claimsOfNumbers(statuses.summaries, "code"), report);
  checkUnique("status detail", claimsOfNumbers(statuses.details, "code", 3), report);
  checkUnique("product ID", claimsOfNumbers(devices.usb.products, "id", 2), report);
  checkUnique("model", devices.models.flatMap(claimsOfNames), report);
  checkExports(schema, report);

  const byName = new Map(commands.map((command) => [command.name, command]));
  for (const command of commands) checkCommand(command, byName, view);
  for (const notification of notifications) checkNotification(notification, view);
  for (const { value } of properties) if (value) checkValueInfo(value, view);
  for (const type of types) checkType(type, view);
  checkPropertyAccess(schema, byName, view);
  checkFileMessage(schema, view);
}

function checkCommand(command: CommandInfo, commands: Map<string, CommandInfo>, view: View): void {
  for (const side of ["request", "response"] as const) {
    const layout = command[side];
    const shape = soundType(layout.type, view)?.shape;
    if (shape && (shape.kind !== "container" || shape.frame || shape.hashed)) {
      view.report(whereIs(layout, "type"), `a layout's type must have fields and no frame, unlike ${layout.type}`);
    }
    checkMembers(layout.members, view);
    checkSlotNames(fieldsOf(layout.members), RESERVED_FIELDS[side], view);
  }
  const outer = commands.get(command.wrappedIn ?? "");
  if (outer && command.wrapper) view.report(whereIs(command, "wrappedIn"), "a wrapper cannot travel in a wrapper");
  else if (outer && !outer.wrapper && !isDamaged(originOf(outer).node)) {
    view.report(
      whereIs(command, "wrappedIn"),
      `wrappedIn needs a command with wrapper: true, which ${outer.name} lacks`,
    );
  }
}

function checkNotification(notification: NotificationInfo, view: View): void {
  const { codes, payloads, excerpts, detailType } = notification;
  const patterns = codes
    .filter(({ code }) => !Number.isNaN(code))
    .map((code) => ({ key: formatPattern(code), place: whereIs(code, "code"), owner: code.name }));
  checkUnique("detail code", patterns, view.report);
  checkUnique("name", codes.flatMap(claimsOfNames), view.report);

  const parts = soundType(detailType, view);
  const size = parts && fixedSize({ kind: "named", name: parts.name }, view);
  if (parts && !Number.isNaN(size) && (parts.shape.kind !== "struct" || size !== 4)) {
    view.report(whereIs(notification, "detailType"), `detailType must be a struct of four bytes, unlike ${parts.name}`);
  }

  const fields: SlotInfo[] = [];
  for (const [index, payload] of payloads.entries()) {
    const slots = [...fieldsOf(payload.members), ...(payload.additionalDetail ? [payload.additionalDetail] : [])];
    checkMembers(payload.members, view);
    checkSlotNames([...slots, ...excerpts], RESERVED_FIELDS.notification, view);
    if (payload.additionalDetail) checkValueInfo(payload.additionalDetail.value, view);
    fields.push(...slots);
    for (const pattern of payload.when) {
      const covers = ({ code, mask }: typeof pattern): boolean =>
        (mask & ~pattern.mask) === 0 && (pattern.code & mask) >>> 0 === code;
      const earlier = payloads.slice(0, index).find(({ when }) => when.some(covers));
      if (!earlier) continue;
      const fault = `${formatPattern(pattern)} never reaches this payload`;
      view.report(
        whereIs(payload, "when"),
        `${fault}: ${earlier.name}, at ${formatPlace(whereIs(earlier))}, matches it first`,
      );
    }
  }
  checkSlotNames(excerpts, RESERVED_FIELDS.notification, view);
  for (const { value } of excerpts) checkValueInfo(value, view);
  checkSameTypes(fields, view);
}

/** The payloads of a notification share one interface, so a name has one type in all of them. */
function checkSameTypes(fields: (SlotInfo & { repeated?: boolean })[], view: View): void {
  const first = new Map<string, { type: string; field: SlotInfo }>();
  for (const field of fields) {
    const { value } = field;
    if (isDamaged(originOf(field).node) || (value.kind === "named" && !view.type(value.name))) continue;
    const type = `${field.repeated ? "repeated " : ""}${labelOf(value)}`;
    for (const { key, place } of claimsOfNames(field)) {
      const other = first.get(key) ?? { type, field };
      first.set(key, other);
      if (other.type === type) continue;
      const fault = `${key} is ${type} here, but ${other.type} at ${formatPlace(whereIs(other.field))}`;
      view.report(place, `${fault}; in one notification, fields of one name need one type`);
    }
  }
}

function checkPropertyAccess({ propertyAccess }: SchemaInfo, commands: Map<string, CommandInfo>, view: View): void {
  for (const key of ["get", "set"] as const) {
    const command = commands.get(propertyAccess[key]);
    if (!command || isDamaged(originOf(command).node)) continue;
    const layouts = key === "get" ? [command.request, command.response] : [command.request];
    const lacking = Object.entries(PROPERTY_FIELDS).filter(([name, kind]) =>
      layouts.some(({ type, members }) => {
        if (type !== undefined && !soundType(type, view)) return false;
        const value = fieldsOf(members).find((field) => field.name === name)?.value;
        return value?.kind !== kind && !(value?.kind === "named" && !view.type(value.name));
      }),
    );
    if (lacking.length === 0) continue;
    const fields = lacking.map(([name, kind]) => `${name} (${kind})`).join(", ");
    view.report(whereIs(propertyAccess, key), `to ${key} properties, ${command.name} needs the fields ${fields}`);
  }
}

function checkFileMessage({ fileMessage: { fileId, data } }: SchemaInfo, view: View): void {
  if (view.catalog.documents.unread.has("fileMessage")) return;
  const isKnown = ({ value }: SlotInfo): boolean => value.kind !== "named" || soundType(value.name, view) !== undefined;
  const shape = fileId.value.kind === "named" ? view.type(fileId.value.name)?.shape : undefined;
  if (isKnown(fileId) && fileId.value.kind !== "uint32" && !(shape?.kind === "enum" && shape.size === 4)) {
    view.report(whereIs(fileId), "fileId must be a uint32 or an enum of four bytes");
  }
  if (isKnown(data) && data.value.kind !== "bytes") view.report(whereIs(data), "data must be bytes");
}
