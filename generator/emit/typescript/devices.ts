import type { DevicesInfo } from "../../../runtime/metadata/items.js";
import { addConstants, documentedObject } from "./constants.js";
import { comment, sentences, withGaps } from "./source/comments.js";
import { dataLiteral, stringLiteral } from "./source/literals.js";
import type { Module } from "./source/module.js";

export function emitDevices(module: Module, devices: DevicesInfo): void {
  const union = (items: { name: string }[]): string =>
    items.map(({ name }) => `\n| ${stringLiteral(name)}`).join("") || "never";
  module.addAlias({
    name: "Feature",
    visibility: "public",
    doc: comment("Hardware that a model may have."),
    type: union(devices.features),
  });
  module.addAlias({
    name: "ModelName",
    visibility: "public",
    doc: comment("The name of a model of reader."),
    type: union(devices.models),
  });
  module.addInterface({
    name: "Model",
    visibility: "public",
    doc: comment("A model of reader."),
    bases: [],
    members: [
      { name: "title", type: "string", doc: comment("The name under which it is sold.") },
      { name: "hardwareIdPrefix", type: "string", optional: true, doc: comment("How its hardware ID starts.") },
      {
        name: "features",
        type: 'Partial<Record<Feature, "yes" | "no" | "optional">>',
        doc: comment("A feature that is left out is not known."),
      },
    ],
  });
  const models = devices.models.map(({ name, title, doc, hardwareIdPrefix, features }) => ({
    name,
    value: dataLiteral({ title, hardwareIdPrefix, features }),
    doc: comment(sentences(title, doc)),
  }));
  module.addConstant({
    name: "models",
    visibility: "public",
    doc: withGaps(comment("The models and their hardware.", devices.doc), devices),
    type: "Readonly<Record<ModelName, Model>>",
    value: documentedObject(models),
  });
  module.addConstant({
    name: "usbIds",
    visibility: "public",
    doc: comment("How a reader shows itself on USB."),
    value: dataLiteral(devices.usb),
  });
  addConstants(module, "deviceConstants", "Figures and names that the transports need.", devices.constants);
}
