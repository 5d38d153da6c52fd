import type { PropertyInfo } from "../../../runtime/metadata/items.js";
import { lowerFirst } from "../names.js";
import { documentedObject, finishItem, withFormerNames } from "./constants.js";
import { readFunction, typeOf, writeFunction } from "./layouts/codecs.js";
import { holdsTwoForms } from "./layouts/forms.js";
import { valueNotes } from "./layouts/slots.js";
import { comment, itemComment, sentences } from "./source/comments.js";
import { literalOf } from "./source/literals.js";
import { type Module, pathOf } from "./source/module.js";

export const CATALOG_PATH = "property-catalog.ts";

export function emitProperty(module: Module, property: PropertyInfo): void {
  const { value } = property;
  const isSettable = value !== undefined && !property.readOnly && !property.secured;
  const input = value && holdsTwoForms(module, value) ? `, ${typeOf(module, value, "input")}` : "";
  const entries = [
    `oid: "${property.oid}"`,
    `name: "${property.name}"`,
    ...(value ? [`read: ${readFunction(module, value)}`, `write: ${writeFunction(module, value)}`] : []),
    ...(isSettable ? ["settable: true"] : []),
    ...(property.readOnly && !property.sensitive ? ["information: true"] : []),
  ];
  module.addConstant({
    name: descriptorOf(property),
    visibility: "public",
    doc: itemComment(
      headlineOf(property),
      property,
      ...valueNotes(property),
      value === undefined && "Its format is not known, so it has raw access alone",
      property.readOnly && "Read only",
      property.secured && "Only a secured command can set it",
      property.needsReset && "A change takes effect after a reset",
    ),
    type: value
      ? `${module.useType(isSettable ? "SettableProperty" : "Property")}<${typeOf(module, value)}${input}>`
      : module.useType("RawProperty"),
    value: literalOf("{}", entries, 0),
  });
  finishItem(module, property);
}

export function emitCatalog(module: Module, properties: PropertyInfo[]): void {
  const entries = properties.flatMap((property) =>
    withFormerNames(
      property,
      module.use(descriptorOf(property), pathOf("properties", property.name)),
      comment(sentences(headlineOf(property))),
    ),
  );
  module.addConstant({
    name: "propertyCatalog",
    visibility: "public",
    doc: comment("Every property, by name."),
    value: `${documentedObject(entries)} as const`,
  });
}

function descriptorOf({ name }: PropertyInfo): string {
  return `${lowerFirst(name)}Property`;
}

function headlineOf({ oid, title }: PropertyInfo): string {
  return `Property ${oid}, ${title}`;
}
