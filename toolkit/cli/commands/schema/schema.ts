import { schemaInfo } from "../../../../generated/metadata/index.js";
import { hexOf } from "../../../../runtime/hex.js";
import type { ItemInfo, SchemaInfo } from "../../../../runtime/metadata/items.js";
import { paint, printJson, printStyled, printTable } from "../../output/print.js";

export interface SchemaOptions {
  schema?: string;
  overlay?: string[];
  revision?: string;
  json?: boolean;
}

type Entry = ({ id: string } | { oid: string }) & Pick<ItemInfo, "name" | "title" | "since" | "evidence">;

/** `dynaflex schema`. */
export async function listSchema(options: SchemaOptions): Promise<void> {
  const { revision, commands, notifications, properties, types } = await schemaFor(options);
  const lists: Record<string, Entry[]> = {
    commands: commands.map((item) => ({ id: hexOf(item.id, 4), ...factsOf(item) })),
    notifications: notifications.map((item) => ({ id: hexOf(item.id, 4), ...factsOf(item) })),
    properties: properties.map((item) => ({ oid: item.oid, ...factsOf(item) })),
    types: types.map((item) => ({ id: item.name, ...factsOf(item) })),
  };
  if (options.json) return printJson({ revision, ...lists });
  printStyled(paint("bold", `Revision ${revision}`));
  for (const [heading, entries] of Object.entries(lists)) {
    printStyled(`\n${paint("bold", `${entries.length} ${heading}`)}`);
    const rows = entries.map((entry) => {
      const { name, since, evidence, title } = entry;
      return [...new Set(["oid" in entry ? entry.oid : entry.id, name]), `since ${since}`, evidence, title];
    });
    printTable(rows, "  ");
  }
}

async function schemaFor({ schema, overlay: overlays, revision }: SchemaOptions): Promise<SchemaInfo> {
  if (schema === undefined && overlays === undefined && revision === undefined) return schemaInfo;
  const { loadSchema, selectRevision } = await import("../../../../generator/model/schema.js");
  return selectRevision(loadSchema({ schema, overlays }), revision);
}

function factsOf({ name, title, since, evidence }: ItemInfo): Omit<Entry, "id" | "oid"> {
  return { name, title, since, evidence };
}
