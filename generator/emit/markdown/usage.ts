import type { ItemInfo, SchemaInfo } from "../../../runtime/metadata/items.js";
import { possibleValues } from "../../../runtime/metadata/parts.js";
import type { MemberInfo, ShapeInfo, ValueInfo } from "../../../runtime/metadata/values.js";
import { type Entry, entryOf, type Section } from "./catalog.js";

/** For each type's name, the items that use it directly. */
export function usersOfTypes(schema: SchemaInfo): Map<string, Entry[]> {
  const users = new Map<string, Entry[]>();
  const add = (section: Section, item: ItemInfo, types: (string | undefined)[]): void => {
    for (const type of new Set(types)) {
      if (type === undefined) continue;
      if (!users.has(type)) users.set(type, []);
      users.get(type)?.push(entryOf(section, item));
    }
  };
  for (const command of schema.commands) {
    const types = [command.request, command.response].flatMap((one) => [
      one.type,
      one.shownAs,
      ...inMembers(one.members),
    ]);
    add("commands", command, types);
  }
  for (const notification of schema.notifications) {
    const { detailType, payloads, excerpts } = notification;
    const inPayloads = payloads.flatMap((one) => [...inMembers(one.members), inValue(one.additionalDetail?.value)]);
    add("notifications", notification, [detailType, ...inPayloads, ...excerpts.map(({ value }) => inValue(value))]);
  }
  for (const property of schema.properties) add("properties", property, [inValue(property.value)]);
  for (const type of schema.types) add("types", type, inShape(type.shape));
  return users;
}

function inValue(value: ValueInfo | undefined): string | undefined {
  if (value?.kind === "list") return inValue(value.item);
  return value?.kind === "named" ? value.name : (value?.holds ?? value?.shownAs);
}

function inMembers(members: MemberInfo[]): (string | undefined)[] {
  return members.flatMap((member) =>
    "members" in member ? inMembers(member.members) : possibleValues(member).map(inValue),
  );
}

function inShape(shape: ShapeInfo): (string | undefined)[] {
  switch (shape.kind) {
    case "container":
      return inMembers(shape.members);
    case "struct":
      return shape.parts.map(({ value }) => inValue(value));
    case "bits":
      return shape.bits.map(({ type }) => type);
    case "base":
      return [inValue(shape.value)];
    case "enum":
      return [];
  }
}
