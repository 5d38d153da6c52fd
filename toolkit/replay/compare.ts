import { isObject, type MessageJson } from "../../runtime/inspect/json.js";
import { walkMessage } from "../../runtime/inspect/read/message.js";
import { REDACTED, Walk } from "../../runtime/inspect/read/walk.js";
import { indexOf } from "../../runtime/inspect/schema-index.js";
import { stepInto } from "../../runtime/inspect/write/json-input.js";
import { inspectMessage, redactMessage } from "../decoder.js";
import type { ProtocolOption } from "../protocol/option.js";
import { schemaOf } from "../protocol/schema.js";
import { type GappedHex, zeroFilled } from "./gapped-hex.js";
import { referenceShift, shiftReference } from "./references.js";

type Path = (string | number)[];

const MAX_SHOWN_LENGTH = 80;

/**
 * Says how a message departs from the recorded one, if it does, without a value that is unfit for a log. The reference
 * number does not count, nor what was left out, nor the order of the fields and the form of their lengths.
 */
export function describeDeparture(recorded: GappedHex, sent: Uint8Array, choice: ProtocolOption): string | undefined {
  const filled = zeroFilled(recorded);
  if (hasSameBytes(recorded, shiftReference(new Uint8Array(sent), -(referenceShift(filled, sent) ?? 0))))
    return undefined;
  const expected = walkMessage(new Walk(indexOf(schemaOf(choice)), filled, recorded.gaps)).json;
  const actual = inspectMessage(sent, choice).json;
  const [sentName, recordedName] = [nameOf(sent, choice), nameOf(filled, choice)];
  if (sentName !== recordedName) return `The host sent ${sentName}, where the recording has ${recordedName}.`;
  if (!expected || !actual) return `The host sent ${sentName} with other bytes than the recording has.`;
  const path = firstDifference(comparedPart(expected), comparedPart(actual), []);
  if (!path) return undefined;
  const field = path.reduce<string>(stepInto, "");
  const recordedValue = valueAt(expected, path) === REDACTED ? REDACTED : shownAt(filled, path, choice);
  return `The host sent ${sentName} with ${field} ${shownAt(sent, path, choice)}, where the recording has ${recordedValue}.`;
}

/** Such as `StartTransaction (request 1001)`. */
export function nameOf(bytes: Uint8Array, choice: ProtocolOption): string {
  const { name, value } = inspectMessage(bytes, choice).tree;
  if (value === undefined) return "a message without a header";
  return name ? `${name} (${value})` : value;
}

function hasSameBytes({ size, runs }: GappedHex, sent: Uint8Array): boolean {
  return size === sent.length && runs.every(({ start, bytes }) => bytes.every((byte, at) => byte === sent[start + at]));
}

/** `properties` comes first, since it names an OID where `fields` has only its pieces. */
function comparedPart({ properties, fields, unknown, version, reserved, direction }: MessageJson): object {
  return { properties, fields, unknown, version, reserved, direction };
}

function firstDifference(expected: unknown, actual: unknown, path: Path): Path | undefined {
  if (expected === actual || (expected === REDACTED && actual !== undefined)) return undefined;
  let keys: Path;
  if (Array.isArray(expected) && Array.isArray(actual)) {
    keys = [...(expected.length > actual.length ? expected : actual).keys()];
  } else if (isObject(expected) && isObject(actual)) keys = Object.keys({ ...expected, ...actual });
  else return path;
  for (const key of keys) {
    const found = firstDifference(valueAt(expected, [key]), valueAt(actual, [key]), [...path, key]);
    if (found) return found;
  }
  return undefined;
}

function valueAt(json: unknown, path: Path): unknown {
  return path.reduce((value, key) => (value === REDACTED ? value : (value as Record<string, unknown>)?.[key]), json);
}

function shownAt(bytes: Uint8Array, path: Path, choice: ProtocolOption): string {
  const value = valueAt(redactMessage(bytes, choice).json, path);
  const text = value === REDACTED ? value : (JSON.stringify(value) ?? "(absent)");
  return text.length > MAX_SHOWN_LENGTH ? `${text.slice(0, MAX_SHOWN_LENGTH)}…` : text;
}
