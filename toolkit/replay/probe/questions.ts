import { toHex } from "../../../runtime/hex.js";
import { fieldsOf, indexOf, shapeOf } from "../../../runtime/inspect/schema-index.js";
import { encodeMessage } from "../../../runtime/inspect/write/encode.js";
import { parseMessage } from "../../../runtime/messages/envelope.js";
import type { CommandInfo, PropertyInfo, SchemaInfo } from "../../../runtime/metadata/items.js";
import type { JsonObject } from "../../../runtime/metadata/values.js";
import { addressOf } from "../../../runtime/properties/address.js";
import { formatOid, parseOid } from "../../../runtime/values/oid.js";

/** One request of the probe. */
export interface Question {
  command: CommandInfo;
  payload: Uint8Array;
  /** For people: the command, and what it asks about. */
  label: string;
  /** The OID, whole or partial, in a request for properties. */
  oid?: string;
  property?: PropertyInfo;
  /** Nothing in the schema excuses a refusal, as missing hardware or an empty slot would. */
  needsAnswer: boolean;
}

/** The shortest OID that a request can carry. */
const MIN_ARCS = 2;

/** All that the probe asks. Only commands marked `effect: read` are ever considered. */
export function questionsOf(schema: SchemaInfo): Question[] {
  const commands = schema.commands.filter(({ effect }) => effect === "read");
  return commands.flatMap((command) =>
    command.name === schema.propertyAccess.get ? propertyQuestions(schema, command) : commandQuestions(schema, command),
  );
}

/** Every property, and then every branch above one, which may hold properties that the schema lacks. */
function propertyQuestions(schema: SchemaInfo, command: CommandInfo): Question[] {
  const branches = schema.properties.flatMap(({ oid }) => {
    const arcs = parseOid(oid);
    return arcs.slice(MIN_ARCS).map((_, extra) => formatOid(arcs.slice(0, MIN_ARCS + extra)));
  });
  return [...new Set([...schema.properties.map(({ oid }) => oid), ...branches])].map((oid) => {
    const property = indexOf(schema).properties.get(oid);
    const { propertyType, treePrefix, remainder } = addressOf(oid);
    const leaves = remainder.map(({ arc }) => ({ arc: formatOid([arc]), value: "" }));
    return {
      command,
      payload: payloadOf(schema, command, { propertyType, ...(treePrefix && { treePrefix }), remainder: leaves }),
      label: property ? `${property.name} (${oid})` : `${command.name} below ${oid}`,
      oid,
      property,
      needsAnswer: property !== undefined && !property.requires?.length && !property.sensitive,
    };
  });
}

/** The command's first example, with every named value of each enum that it requires. */
function commandQuestions(schema: SchemaInfo, command: CommandInfo): Question[] {
  const required = fieldsOf(command.request.members).filter(({ optional }) => !optional);
  const choices = required.flatMap(({ name, value }) => {
    const shape = shapeOf(indexOf(schema), value);
    return shape.kind === "enum" ? shape.values.map((choice): [string, string] => [name, choice.name]) : [];
  });
  const example = command.examples?.find(({ kind }) => kind === "request")?.fields ?? {};
  const base = { ...Object.fromEntries(choices), ...example };
  // A value that the schema does not offer is never made up.
  if (required.some(({ name }) => base[name] === undefined)) return [];
  if (choices.length === 0) {
    const needsAnswer = !command.requires?.length;
    return [{ command, payload: payloadOf(schema, command, base), label: command.name, needsAnswer }];
  }
  const questions = choices.map(([field, choice]) => ({
    command,
    payload: payloadOf(schema, command, { ...base, [field]: choice }),
    label: `${command.name} ${choice}`,
    needsAnswer: false,
  }));
  return [...new Map(questions.map((question) => [toHex(question.payload), question])).values()];
}

function payloadOf(schema: SchemaInfo, { name }: CommandInfo, fields: JsonObject): Uint8Array {
  return parseMessage(encodeMessage(schema, { kind: "request", name, fields })).payload as Uint8Array;
}
