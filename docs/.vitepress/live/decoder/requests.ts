import { DynaFlexError } from "../../../../runtime/errors.js";
import { hexOf, toHex } from "../../../../runtime/hex.js";
import { encodeMessage, encodeValue, messageSource, propertySource } from "../../../../runtime/inspect/index.js";
import { PARAMETERS, PAYLOAD_ID } from "../../../../runtime/inspect/layouts.js";
import type { CommandInfo, PropertyInfo, SchemaInfo } from "../../../../runtime/metadata/items.js";
import type { JsonObject } from "../../../../runtime/metadata/values.js";
import { addressOf } from "../../../../runtime/properties/address.js";
import { sourceForSite } from "../protocol.js";
import { type Control, controlsOf, slotsOf, valuesOf } from "./form.js";

/** Something that the builder can make a request for. */
export interface Recipe {
  label: string;
  doc?: string;
  /** A fresh form, filled in from the schema's first example. */
  form(): Control[];
  build(values: JsonObject): { bytes: Uint8Array; source: string };
}

/** A request, or why the form makes none. */
export type Built = { bytes: Uint8Array; source: string; error?: undefined } | { error: string };

/** Every request of a schema, under the headings of the list that they are picked from. */
export function recipesOf(schema: SchemaInfo): Record<string, Recipe[]> {
  const settable = schema.properties.filter(({ readOnly, secured }) => !readOnly && !secured);
  return {
    Commands: schema.commands.map((command) => commandRecipe(schema, command)),
    "Get a property": schema.properties.map((property) => propertyRecipe(schema, property, "get")),
    "Set a property": settable.map((property) => propertyRecipe(schema, property, "set")),
  };
}

/** Builds what a form holds. */
export function buildFrom(recipe: Recipe, controls: Control[]): Built {
  try {
    return recipe.build(valuesOf(controls));
  } catch (error) {
    if (error instanceof DynaFlexError) return { error: error.message };
    throw error;
  }
}

function commandRecipe(schema: SchemaInfo, command: CommandInfo): Recipe {
  const id = hexOf(command.id, 4);
  const wrapper = schema.commands.find(({ name }) => name === command.wrappedIn);
  const { request, examples } = wrapper ?? command;
  const slots = [...slotsOf(request.members), ...(request.raw ? [{ ...PARAMETERS, optional: true }] : [])];
  return {
    label: `${id} ${command.title}`,
    doc: command.doc?.split("\n\n", 1)[0],
    form: () => controlsOf(schema, slots, examples?.find(({ kind }) => kind === "request")?.fields),
    build(values) {
      const fields = wrapper ? { ...values, [PAYLOAD_ID]: hexOf(wrapper.id, 4) } : values;
      const message = { kind: "request", id, fields };
      return { bytes: encodeMessage(schema, message), source: sourceForSite(messageSource(schema, message).code) };
    },
  };
}

function propertyRecipe(schema: SchemaInfo, property: PropertyInfo, access: "get" | "set"): Recipe {
  const { oid, title, doc, value = { kind: "bytes" }, examples } = property;
  const slots = access === "set" ? [{ name: "value", value, default: property.default }] : [];
  return {
    label: `${access === "get" ? "Get" : "Set"} ${oid} ${title}`,
    doc,
    form: () => controlsOf(schema, slots, examples?.[0] && { value: examples[0].value }),
    build(values) {
      const json = access === "set" ? (values.value ?? null) : undefined;
      const leaf = json === undefined ? "" : toHex(encodeValue(schema, value, json));
      const { remainder, ...address } = addressOf(oid);
      const fields = { ...address, remainder: remainder.map(({ arc }) => ({ arc: hexOf(arc), value: leaf })) };
      const bytes = encodeMessage(schema, { kind: "request", name: schema.propertyAccess[access], fields });
      return { bytes, source: sourceForSite(propertySource(schema, oid, json).code) };
    },
  };
}
