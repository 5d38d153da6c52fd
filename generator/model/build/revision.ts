import type {
  DevicesInfo,
  FileMessageInfo,
  ModelInfo,
  SchemaInfo,
  StatusesInfo,
  TypeInfo,
} from "../../../runtime/metadata/items.js";
import type { SlotInfo } from "../../../runtime/metadata/values.js";
import type { TypeNode } from "../../load/documents.js";
import { flag, hexNumber } from "../../load/literals.js";
import { placeOf } from "../../load/places.js";
import { compareText } from "../../load/problems.js";
import { readValueExamples } from "../examples/examples.js";
import { compact, madeFrom } from "../origins.js";
import type { View } from "../view.js";
import { buildCommand, buildNotification, buildProperty } from "./items.js";
import { describeSlot } from "./members.js";
import { buildTables } from "./tables.js";
import { buildConstants, describeSources } from "./types.js";

/** The whole model of one revision. */
export function buildRevision(view: View): SchemaInfo {
  const { command, notification, property, type, revisions = [], propertyAccess = {} } = view.catalog.documents;
  const readOnlyTypes = (propertyAccess.readOnlyTypes ?? []).map(hexNumber);
  return {
    revision: view.revision,
    revisions: revisions.map(({ id = "", date, notes = [] }) =>
      compact({ id, date, notes: notes.map((note) => note.trim()) }),
    ),
    commands: command.flatMap((node) => (view.has(node) ? buildCommand(node, view) : [])).sort((a, b) => a.id - b.id),
    notifications: notification
      .flatMap((node) => (view.has(node) ? buildNotification(node, view) : []))
      .sort((a, b) => a.id - b.id),
    properties: property
      .flatMap((node) => (view.has(node) ? buildProperty(node, readOnlyTypes, view) : []))
      .sort((a, b) => compareText(sortableOid(a.oid), sortableOid(b.oid))),
    types: type.flatMap((node) => typeWithExamples(node, view) ?? []).sort((a, b) => compareText(a.name, b.name)),
    statuses: buildStatuses(view),
    devices: buildDevices(view),
    propertyAccess: madeFrom(propertyAccess, "", placeOf(propertyAccess), {
      ...describeSources(propertyAccess),
      get: view.refer("command", propertyAccess, "get") ?? "",
      set: view.refer("command", propertyAccess, "set") ?? "",
      readOnlyTypes,
    }),
    fileMessage: buildFileMessage(view),
  };
}

/** An OID with two digits an arc, so that the order of texts is the order of numbers. */
function sortableOid(oid: string): string {
  return oid.replace(/\b\w\b/g, "0$&");
}

function typeWithExamples(node: TypeNode, view: View): TypeInfo | undefined {
  const type = view.has(node) ? view.typeOf(node) : undefined;
  // The examples of a second type of the same name would be read against the first.
  if (!type || view.type(type.name) !== type) return type;
  const examples = readValueExamples(node, { kind: "named", name: type.name }, view);
  if (examples.length > 0) type.examples = examples;
  const tables = buildTables(node, view);
  if (tables.length > 0) type.tables = tables;
  return type;
}

function buildStatuses(view: View): StatusesInfo {
  const { statuses = {} } = view.catalog.documents;
  const [summaries = [], details = []] = [statuses.summaries, statuses.details].map((codes) =>
    view.entries(codes).map(([name, node]) => {
      const status = { name, code: hexNumber(node.code), doc: node.doc?.trim() ?? "", failure: flag(node.failure) };
      return madeFrom(node, name, placeOf(node), status);
    }),
  );
  return compact({ ...describeSources(statuses), summaries, details });
}

function buildDevices(view: View): DevicesInfo {
  const { devices = {} } = view.catalog.documents;
  const models = view.entries(devices.models).map(([name, node]) =>
    madeFrom(node, name, placeOf(node), {
      ...view.describe(name, node),
      title: view.naming(name, node).title ?? "",
      hardwareIdPrefix: node.hardwareIdPrefix,
      features: { ...node.features } as ModelInfo["features"],
    }),
  );
  const products = view.entries(devices.usb?.products).map(([name, node]) => {
    const product = { name, id: hexNumber(node.id), title: node.title ?? "", since: node.since, boot: flag(node.boot) };
    return madeFrom(node, name, placeOf(node), product);
  });
  return compact({
    ...describeSources(devices),
    features: Object.entries(devices.features ?? {}).map(([name, title]) => ({ name, title })),
    models,
    usb: { vendorId: hexNumber(devices.usb?.vendorId), usagePage: hexNumber(devices.usb?.usagePage), products },
    constants: buildConstants(devices.constants),
  });
}

function buildFileMessage(view: View): FileMessageInfo {
  const { fileMessage = {} } = view.catalog.documents;
  const slot = (name: "fileId" | "data"): SlotInfo => {
    const node = fileMessage[name] ?? {};
    return madeFrom(node, name, placeOf(node), describeSlot(name, node, {}, view));
  };
  return compact({
    ...describeSources(fileMessage),
    title: fileMessage.title ?? "",
    section: fileMessage.section,
    fileId: slot("fileId"),
    data: slot("data"),
  });
}
