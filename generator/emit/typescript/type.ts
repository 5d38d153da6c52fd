import { hexOf } from "../../../runtime/hex.js";
import type { TypeInfo } from "../../../runtime/metadata/items.js";
import type { ShapeInfo } from "../../../runtime/metadata/values.js";
import { addEnum, finishItem } from "./constants.js";
import { bitsBodies, bitsMembers } from "./layouts/bits.js";
import { readCall, typeOf, writeCall, writeFunction } from "./layouts/codecs.js";
import { type Container, containerMembers, readContainerBody, writeContainerBody } from "./layouts/container.js";
import { declareForms, type Forms, formsOfType } from "./layouts/forms.js";
import { type Bodies, inFrame, inHashedFrame } from "./layouts/frames.js";
import { valueNotes } from "./layouts/slots.js";
import { readStructBody, structMembers, writeStructBody } from "./layouts/struct.js";
import { comment, itemComment } from "./source/comments.js";
import type { Module } from "./source/module.js";
import { addTable } from "./tables.js";

export function emitType(module: Module, type: TypeInfo): void {
  const { name, shape } = type;
  const { input: built, output } = formsOfType(module, name);
  const isFramed = shape.kind === "container" && shape.frame && built === output;
  const input = isFramed ? `${module.useType("Unframed")}<${name}>` : built;
  if (shape.kind === "enum") {
    const reserved = shape.reserved?.map((code) => hexOf(code, shape.size * 2)).join(", ");
    addEnum(module, { name, doc: itemComment(type.title, type, reserved && `Reserved: ${reserved}`), ...shape });
  } else {
    const { read, write } = declareShape(module, type, shape);
    const [tlv, out] = [
      { name: "tlv", type: module.useType("TlvReader") },
      { name: "out", type: module.useType("TlvWriter") },
    ];
    module.addFunction({
      name: `read${name}`,
      visibility: "shared",
      doc: comment(`Reads the current value as ${name}.`),
      parameters: [tlv],
      returns: output,
      body: read,
    });
    module.addFunction({
      name: `write${name}`,
      visibility: "shared",
      doc: comment(`Writes ${name}, without a tag or length around it.`),
      parameters: [out, { name: "value", type: input }],
      returns: "void",
      body: write,
    });
  }
  if (type.blob) addBlobFunctions(module, type, { input, output });
  finishItem(module, type);
  // A table is not named after its type, so it comes after the aliases of the type's former names.
  for (const table of type.tables ?? []) addTable(module, table);
}

function declareShape(module: Module, type: TypeInfo, shape: Exclude<ShapeInfo, { kind: "enum" }>): Bodies {
  const { name } = type;
  const notes = shape.kind === "base" ? valueNotes(shape) : [];
  const declaration = { name, visibility: "public", doc: itemComment(type.title, type, ...notes) } as const;
  const forms = formsOfType(module, name);
  switch (shape.kind) {
    case "base":
      module.addAlias({ ...declaration, name: forms.output, type: typeOf(module, shape.value) });
      if (forms.input !== forms.output) {
        module.addAlias({ ...declaration, name: forms.input, type: typeOf(module, shape.value, "input") });
      }
      return {
        read: [`return ${readCall(module, shape.value, "tlv")};`],
        write: [`${writeCall(module, shape.value, "value")};`],
      };
    case "struct":
      declareForms(module, forms, declaration.doc, (form) => ({
        bases: [],
        members: structMembers(module, shape.parts, form),
      }));
      return inHashedFrame(module, shape.hashed, {
        read: readStructBody(module, name, forms.output, shape.parts),
        write: writeStructBody(module, shape.parts),
      });
    case "bits":
      module.addInterface({ ...declaration, bases: [], members: bitsMembers(module, shape) });
      return bitsBodies(module, name, shape);
    case "container": {
      const mac = { name: "mac", type: "Uint8Array", doc: comment("The MAC, which covers all the bytes before it.") };
      const framed = shape.frame ? [module.useType("Framed")] : [];
      declareForms(module, forms, declaration.doc, (form) => ({
        bases: [module.useType("Extensible"), ...framed.map((base) => (form === "input" ? `Partial<${base}>` : base))],
        members: [
          ...containerMembers(module, shape.members, { form }),
          ...(shape.frame?.macSize ? [{ ...mac, optional: form === "input" }] : []),
        ],
      }));
      return containerBodies(module, name, shape);
    }
  }
}

function containerBodies(module: Module, name: string, shape: Extract<ShapeInfo, { kind: "container" }>): Bodies {
  const type = formsOfType(module, name);
  const container: Container = { type, name, variable: "value", members: shape.members, anySize: shape.anySize };
  const write = writeContainerBody(module, container);
  const { frame, hashed } = shape;
  if (!frame) return inHashedFrame(module, hashed, { read: readContainerBody(module, container), write });
  const initial = frame.macSize ? `{ bytes, mac: bytes.subarray(-${frame.macSize}) }` : "{ bytes }";
  return inFrame(module, frame, { read: readContainerBody(module, { ...container, initial }), write });
}

function addBlobFunctions(module: Module, { name, title }: TypeInfo, { input, output }: Forms): void {
  const self = { kind: "named", name } as const;
  module.addFunction({
    name: `parse${name}`,
    visibility: "public",
    doc: comment(`Reads ${title} from its bytes. The bytes in the result are views of them, not copies.`),
    parameters: [{ name: "bytes", type: "Uint8Array" }],
    returns: output,
    body: [`return ${readCall(module, self, `new ${module.use("TlvReader")}(bytes)`)};`],
  });
  module.addFunction({
    name: `build${name}`,
    visibility: "public",
    doc: comment(`Builds ${title} from its fields.`),
    parameters: [{ name: "value", type: input }],
    returns: "Uint8Array",
    body: [`return ${module.use("buildValue")}(${writeFunction(module, self)}, value);`],
  });
}
