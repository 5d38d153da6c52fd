import { findProperty, indexOf, shapeOf } from "../../../../runtime/inspect/schema-index.js";
import type { PropertyInfo } from "../../../../runtime/metadata/items.js";
import type { Json, ValueInfo } from "../../../../runtime/metadata/values.js";
import { formatOid, parseOid } from "../../../../runtime/values/oid.js";
import { parseJsonArgument } from "../../arguments/json-argument.js";
import { chosenSchema } from "../../chosen-protocol.js";
import { checkUsage, UsageError, warn } from "../../output/failure.js";

const BOOLEANS = new Map([
  ...["true", "on", "yes", "1"].map((word) => [word, true] as const),
  ...["false", "off", "no", "0"].map((word) => [word, false] as const),
]);

/** What a name or an OID stands for. An OID need not be in the schema. */
export function propertyOf(typed: string): { oid: string; property?: PropertyInfo } {
  return checkUsage(() => {
    const key = typed.trim();
    // No name starts with a digit, so `2` is a partial OID.
    const oid = /^\d|\./.test(key) ? formatOid(parseOid(key)) : findProperty(chosenSchema(), key).oid;
    return { oid, property: indexOf(chosenSchema()).properties.get(oid) };
  });
}

/** A value as it is typed, in the JSON mapping. The format decides, so that the text `123` stays text. */
export function typedValueOf(format: ValueInfo, typed: string): Json {
  const word = typed.trim();
  const isNumber = /^(\d+|0x[0-9a-f]+)$/i.test(word);
  switch (shapeOf(indexOf(chosenSchema()), format).kind) {
    case "text":
      if (/[\r\n]/.test(typed)) refuse("one line of text");
      // A password may have one, so it is not trimmed in silence.
      if (word !== typed) warn("The text starts or ends with a space, which is kept.");
      return typed;
    case "boolean":
    case "flag":
      return BOOLEANS.get(word.toLowerCase()) ?? refuse("true or false");
    case "uint":
    case "uint8":
    case "uint16":
    case "uint32":
    case "bcd":
      return isNumber ? Number(word) : refuse("a whole number, such as 10 or 0x0A");
    case "enum":
      return isNumber ? Number(word) : word;
    case "tagList":
      return word.startsWith("[")
        ? parseJsonArgument(word)
        : (word.match(/[^\s,]+/g) ?? refuse("tags, such as 9F02,5A"));
    case "container":
    case "struct":
    case "bits":
    case "list":
    case "oidTree":
      return parseJsonArgument(word);
    default:
      return word;
  }
}

function refuse(expected: string): never {
  throw new UsageError(`The value must be ${expected}.`);
}
