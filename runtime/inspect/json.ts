import type { Direction, MessageKind } from "../messages/envelope.js";
import type { Json, JsonObject } from "../metadata/values.js";

/** A TLV object that the schema does not name, or a repeat of one that it does. */
export interface UnknownJson {
  /** The tags around it, such as `84/A3`. `A3[1]` is the second of a repeated tag. Empty at the top. */
  path: string;
  tag: string;
  value: string;
  /** Its position among its siblings. */
  index: number;
}

/** The reading of one leaf of a property command. `value` is hex where the format is not known. */
export interface PropertyJson {
  oid: string;
  name: string | null;
  value?: Json;
}

/** A message in the JSON mapping, as `dynaflex decode --json` prints it. */
export interface MessageJson {
  kind: MessageKind;
  id: string;
  name: string | null;
  reference: number;
  status?: string;
  detail?: string;
  fields: JsonObject;
  unknown: UnknownJson[];
  properties?: PropertyJson[];
  /** The name of a notification's detail code. */
  event?: string;
  /** What the status or the detail code means. */
  meaning?: string;
  excerpts?: JsonObject;
  /** Raw parameters as the schema's `shownAs` reads them. Nothing is built from it. */
  explained?: JsonObject;
  /** These three are there only where the header is unusual. */
  version?: number;
  reserved?: string;
  direction?: Direction;
}

/** A blob in the JSON mapping. A type that has no fields gives its value as `fields.value`. */
export interface BlobJson {
  type: string;
  fields: JsonObject;
  unknown: UnknownJson[];
}

/** An error in the JSON mapping. */
export interface ErrorJson {
  error: { code: string; message: string; offset?: number; path?: string };
}

/** An error as it stands in place of a result. */
export function errorToJson({ code, message, offset, path }: ErrorJson["error"]): ErrorJson {
  return { error: { code, message, ...(offset !== undefined && { offset }), ...(path !== undefined && { path }) } };
}

/** Whether a value is a JSON object, and so neither null nor an array. */
export function isObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value) && !ArrayBuffer.isView(value);
}
