import type { LayoutInfo, SchemaInfo } from "../../../runtime/metadata/items.js";
import { flatten } from "../flatten.js";
import { namedIn, valuesOf } from "../references.js";

/** Whether a program builds a value, reads it, or both. A change may break the one and not the other. */
export interface Direction {
  sent: boolean;
  received: boolean;
}

export const SENT: Direction = { sent: true, received: false };
export const RECEIVED: Direction = { sent: false, received: true };

/** The direction of each type that a message or property leads to. Of any other type, nothing is known. */
export function findDirections(schema: SchemaInfo): Map<string, Direction> {
  const types = new Map(schema.types.map((type) => [type.name, type]));
  const directions = new Map<string, Direction>();

  function mark(names: (string | undefined)[], way: keyof Direction): void {
    for (const name of names) {
      const type = types.get(name ?? "");
      if (!type || directions.get(type.name)?.[way]) continue;
      directions.set(type.name, { sent: false, received: false, ...directions.get(type.name), [way]: true });
      mark(valuesOf(type.shape).flatMap(namedIn), way);
    }
  }

  function inLayout({ type, members }: LayoutInfo): (string | undefined)[] {
    return [type, ...flatten(members).flatMap(({ value }) => namedIn(value))];
  }

  for (const { request, response } of schema.commands) {
    mark(inLayout(request), "sent");
    mark(inLayout(response), "received");
  }
  for (const { detailType, payloads, excerpts } of schema.notifications) {
    const slots = [...excerpts, ...payloads.flatMap(({ additionalDetail }) => additionalDetail ?? [])];
    mark([detailType, ...payloads.flatMap(inLayout), ...slots.flatMap(({ value }) => namedIn(value))], "received");
  }
  for (const { value, readOnly, secured } of schema.properties) {
    if (value) mark(namedIn(value), "received");
    if (value && !readOnly && !secured) mark(namedIn(value), "sent");
  }
  return directions;
}
