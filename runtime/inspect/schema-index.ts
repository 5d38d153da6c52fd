import { DynaFlexError } from "../errors.js";
import { matchesDetail } from "../messages/notification.js";
import type { StatusTable } from "../messages/status.js";
import type {
  CommandInfo,
  DetailCodeInfo,
  NotificationInfo,
  NotificationPayloadInfo,
  PropertyInfo,
  SchemaInfo,
  TypeInfo,
} from "../metadata/items.js";
import type { FieldInfo, ListInfo, MemberInfo, ScalarInfo, ShapeInfo, ValueInfo } from "../metadata/values.js";
import { formatOid, parseOid } from "../values/oid.js";
import { adviseName, findNamed } from "./names.js";

/** What a value is made of, with names followed to their end. `name` is that of its type. */
export type Shape = (ScalarInfo | ListInfo | Exclude<ShapeInfo, { kind: "base" }>) & { name?: string };
export type ShapeOf<Kind extends Shape["kind"]> = Extract<Shape, { kind: Kind }>;

/** A schema's items by their keys. */
export interface SchemaIndex {
  schema: SchemaInfo;
  commands: Map<number, CommandInfo>;
  notifications: Map<number, NotificationInfo>;
  properties: Map<string, PropertyInfo>;
  types: Map<string, TypeInfo>;
  statuses: StatusTable;
}

const indexes = new WeakMap<SchemaInfo, SchemaIndex>();

/** The index of a schema, built once. */
export function indexOf(schema: SchemaInfo): SchemaIndex {
  const { summaries, details } = schema.statuses;
  const clause = (doc: string): string => doc.trim().replace(/\.$/, "");
  const index = indexes.get(schema) ?? {
    schema,
    commands: new Map(schema.commands.map((command) => [command.id, command])),
    notifications: new Map(schema.notifications.map((notification) => [notification.id, notification])),
    properties: new Map(schema.properties.map((property) => [property.oid, property])),
    types: new Map(schema.types.map((type) => [type.name, type])),
    statuses: {
      summaries: Object.fromEntries(
        summaries.map(({ code, doc, failure }) => [code, { meaning: clause(doc), failure }]),
      ),
      details: Object.fromEntries(details.map(({ code, doc }) => [code, clause(doc)])),
    },
  };
  indexes.set(schema, index);
  return index;
}

/** Follows a value's type names. */
export function shapeOf(index: SchemaIndex, value: ValueInfo): Shape {
  if (value.kind !== "named") return value;
  const { shape, name } = index.types.get(value.name) ?? findType(index.schema, value.name);
  return shape.kind === "base" ? shapeOf(index, shape.value) : { ...shape, name };
}

/** The fields of a container, with those of its groups. */
export function fieldsOf(members: readonly MemberInfo[]): FieldInfo[] {
  return members.flatMap((member) => ("members" in member ? fieldsOf(member.members) : member));
}

/** A type by its name in any case, or a blob type by the start of its name or by its abbreviation, such as `batch` or `tvr`. */
export function findType(schema: SchemaInfo, name: string): TypeInfo {
  const blobs = schema.types.filter((type) => type.blob);
  const starting = blobs.filter((type) => name !== "" && type.name.toLowerCase().startsWith(name.toLowerCase()));
  const abbreviated = blobs.find(({ title }) => title.endsWith(`(${name.toUpperCase()})`));
  const type = findNamed(schema.types, name) ?? (starting.length === 1 ? starting[0] : abbreviated);
  if (type) return type;
  const advice = adviseName(starting.length > 1 ? "" : name, starting.length > 1 ? starting : blobs);
  throw new DynaFlexError("unknownName", `${JSON.stringify(name)} does not name one type. ${advice}`);
}

/** A property by its name in any case, or by its OID. */
export function findProperty(schema: SchemaInfo, key: string): PropertyInfo {
  const byOid = key.includes(".");
  const property = byOid ? indexOf(schema).properties.get(formatOid(parseOid(key))) : findNamed(schema.properties, key);
  if (property) return property;
  const advice = byOid ? "It can still be read and written raw." : adviseName(key, schema.properties);
  throw new DynaFlexError("unknownName", `The schema has no property ${JSON.stringify(key)}. ${advice}`);
}

/** The matching detail code with the fewest wildcards. */
export function codeFor(notification: NotificationInfo, detail: number): DetailCodeInfo | undefined {
  const fixedBits = ({ mask }: DetailCodeInfo): number => mask.toString(2).replaceAll("0", "").length;
  const matches = notification.codes.filter(({ code, mask }) => matchesDetail(detail, code, mask));
  return matches.sort((a, b) => fixedBits(b) - fixedBits(a))[0];
}

/** The payload that comes with a detail code. */
export function payloadFor(notification: NotificationInfo, detail: number): NotificationPayloadInfo | undefined {
  return notification.payloads.find(({ when }) => when.some(({ code, mask }) => matchesDetail(detail, code, mask)));
}

/** Whether anything in a field or group could be sensitive. An OID tree could hold any property. */
export function mayBeSensitive(
  index: SchemaIndex,
  slot: { sensitive?: boolean } & (Pick<FieldInfo, "value" | "choice"> | { members: MemberInfo[] }),
): boolean {
  if (slot.sensitive) return true;
  if ("members" in slot) return slot.members.some((member) => mayBeSensitive(index, member));
  if (slot.choice?.cases.some((one) => mayBeSensitive(index, one))) return true;
  const shape = shapeOf(index, slot.value);
  if (shape.kind === "container") return mayBeSensitive(index, shape);
  if (shape.kind === "struct") return shape.parts.some((part) => mayBeSensitive(index, part));
  if (shape.kind === "list") return mayBeSensitive(index, { value: shape.item });
  if (shape.kind === "bytes" && shape.holds) return mayBeSensitive(index, { value: named(shape.holds) });
  return shape.kind === "oidTree";
}

/** A reference to a type. */
export function named(name: string): ValueInfo {
  return { kind: "named", name };
}
