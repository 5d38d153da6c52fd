import type { ItemInfo, SchemaInfo } from "../../../runtime/metadata/items.js";
import { kebabCase, lowerFirst, upperFirst } from "../../emit/names.js";
import { formatPlace, type Place } from "../../load/places.js";
import type { Report } from "../../load/problems.js";
import { originOf } from "../origins.js";
import { claimsOfNames, OBJECT_MEMBERS } from "./names.js";
import { RESERVED_EXPORTS } from "./reserved.js";

/** What the client has beside its method for each command. */
const CLIENT_MEMBERS = ["on", "once", "off", "properties", "connection", ...OBJECT_MEMBERS];
/** A folder's own page, and the names that Windows keeps for devices. */
const RESERVED_FILE = /^(index|con|prn|aux|nul|com\d|lpt\d)$/;

/** The identifiers that the emitter makes of a name, for each kind of item. */
const IDENTIFIERS = {
  command: (name: string): string[] => [
    ...["Request", "Response"].flatMap((side) => ["", "build", "parse"].map((verb) => `${verb}${name}${side}`)),
    `${lowerFirst(name)}Command`,
    `Client.${lowerFirst(name)}`,
  ],
  notification: (name: string): string[] => [
    ...["Notification", "Payload", "Detail", "Event"].map((suffix) => name + suffix),
    `build${name}Notification`,
    `parse${name}Notification`,
    `${lowerFirst(name)}Notification`,
  ],
  property: (name: string): string[] => [`${lowerFirst(name)}Property`],
  type: (name: string, item: ItemInfo): string[] =>
    ["", "read", "take", "write", ...("blob" in item ? ["parse", "build"] : [])].map((verb) => verb + name),
};

/** Checks that the names of items give identifiers and files that are all different, and none that is taken. */
export function checkExports({ commands, notifications, properties, types }: SchemaInfo, report: Report): void {
  const reserved = new Set([...RESERVED_EXPORTS, ...CLIENT_MEMBERS.map((member) => `Client.${member}`)]);
  const owners = new Map<string, { label: string; item: ItemInfo; place: Place }>();
  const kinds = [
    ["command", commands],
    ["notification", notifications],
    ["property", properties],
    ["type", types],
  ] as const;

  for (const [kind, items] of kinds) {
    for (const item of items) {
      for (const { key: name, place } of claimsOfNames(item).filter(({ key }) => key !== "")) {
        const file = name === item.name ? [`the file name ${kebabCase(name)} of a ${kind}`] : [];
        const constants = item.constants ? [`${lowerFirst(name)}Constants`] : [];
        const tables = name === item.name && "tables" in item ? (item.tables ?? []) : [];
        const ofTables = tables.flatMap((table) => [table.name, `${upperFirst(table.name)}Row`]);
        const identifiers = [...IDENTIFIERS[kind](name, item), ...constants, ...ofTables, ...file];
        const label = `${kind} ${name}`;
        const taken =
          identifiers.find((one) => reserved.has(one)) ?? (RESERVED_FILE.test(kebabCase(name)) ? file[0] : undefined);
        const shared = identifiers.find((one) => owners.has(one));
        const other = owners.get(shared ?? "");
        if (taken) report(place, `the name "${name}" is reserved: ${label} would need ${taken}, which is taken`);
        // Two documents of the very same name are reported as that.
        else if (
          other &&
          (other.item === item || other.label !== label || newestName(other.item) !== newestName(item))
        ) {
          report(place, `${label} collides with ${other.label}, at ${formatPlace(other.place)}: both need ${shared}`);
        }
        for (const one of identifiers) if (!owners.has(one)) owners.set(one, { label, item, place });
      }
    }
  }
}

function newestName(item: ItemInfo): string | undefined {
  return originOf(item).names[0];
}
