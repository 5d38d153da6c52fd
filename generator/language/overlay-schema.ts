import type { SchemaObject } from "ajv";
import { KINDS } from "../load/documents.js";

const REPLACE = { $ref: "#/definitions/replace" };
const FILLED_GAPS = { $ref: "#/definitions/filledGaps" };

/** The language as editors should check an overlay: only the first key is required, and a definition may correct ours. */
export function overlaySchemaOf({ definitions, ...language }: SchemaObject): SchemaObject {
  const relaxed = Object.entries<SchemaObject>(definitions).map(([name, rule]) => {
    const kind = KINDS.find((candidate) => `${candidate}Document` === name);
    return [name, { ...relax(rule), ...(kind && { required: [kind] }) }];
  });
  return {
    ...language,
    title: "A document of an overlay on the dynaflex-sdk schema",
    $comment: "Generated from schema.json by npm run generate. Do not edit.",
    definitions: {
      ...Object.fromEntries(relaxed),
      replace: { description: "Puts this definition in place of the schema's.", type: "boolean" },
      filledGaps: {
        description: "The schema's gaps that this fills, each by words that no other gap here has.",
        type: "array",
        items: { type: "string", minLength: 1 },
      },
    },
  };
}

/** The entries of a list are appended whole and never merged, so `items` keeps its rules. */
function relax(rule: SchemaObject): SchemaObject {
  const { required: _, ...relaxed } = rule;
  if (typeof rule.additionalProperties === "object") relaxed.additionalProperties = relax(rule.additionalProperties);
  if (!rule.properties) return relaxed;
  const properties = Object.entries<SchemaObject>(rule.properties).map(([key, value]) => [key, relax(value)]);
  const corrections = { replace: REPLACE, ...(rule.properties.gaps && { filledGaps: FILLED_GAPS }) };
  return { ...relaxed, properties: { ...Object.fromEntries(properties), ...corrections } };
}
