import { IndentationText, NewLineKind, Project } from "ts-morph";
import type { SchemaChanges } from "../../../runtime/metadata/changes.js";
import type { SchemaInfo } from "../../../runtime/metadata/items.js";
import { sentTypes } from "../../model/sent-types.js";
import type { OutputFile } from "../output-file.js";
import { emitClient } from "./client.js";
import { emitCommand } from "./command.js";
import { emitDevices } from "./devices.js";
import { emitMetadata } from "./metadata.js";
import { emitNotification } from "./notification.js";
import { CATALOG_PATH, emitCatalog, emitProperty } from "./property.js";
import { emitProtocol } from "./protocol.js";
import { Module, pathOf } from "./source/module.js";
import { emitStatuses, STATUSES_PATH } from "./statuses.js";
import { emitType } from "./type.js";

/** All the TypeScript of one revision. */
export function emitSdk(schema: SchemaInfo, changes: SchemaChanges): OutputFile[] {
  const types = new Map(schema.types.map((type) => [type.name, type]));
  const sent = sentTypes(schema);
  const modules: Module[] = [];
  const open = (path: string): Module => {
    const module = new Module(path, types, sent);
    modules.push(module);
    return module;
  };

  emitClient(open("client.ts"), schema);
  for (const command of schema.commands) emitCommand(open(pathOf("commands", command.name)), command);
  for (const item of schema.notifications) emitNotification(open(pathOf("notifications", item.name)), item);
  for (const property of schema.properties) emitProperty(open(pathOf("properties", property.name)), property);
  for (const type of schema.types) emitType(open(pathOf("types", type.name)), type);
  emitCatalog(open(CATALOG_PATH), schema.properties);
  emitStatuses(open(STATUSES_PATH), schema.statuses);
  emitDevices(open("devices.ts"), schema.devices);
  const metadata = emitMetadata(open, schema);
  emitProtocol(open("protocol.ts"), schema, changes);

  // A file that passes on a used name brings all its other imports into the first chunk of a page that esbuild splits.
  // So the metadata, which only a tracer needs, has no such file in common with the rest.
  const names = new Module("names.ts", types, sent);
  for (const module of modules) if (module !== metadata) names.addExports(module);
  const index = new Module("index.ts", types, sent);
  index.addAllExports(names);
  index.addAllExports(metadata);

  const project = new Project({
    useInMemoryFileSystem: true,
    skipLoadingLibFiles: true,
    manipulationSettings: { indentationText: IndentationText.TwoSpaces, newLineKind: NewLineKind.LineFeed },
  });
  return [...modules, names, index].map((module) => module.print(project));
}
