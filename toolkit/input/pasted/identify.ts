import { DynaFlexError } from "../../../runtime/errors.js";
import { inspectBlob } from "../../../runtime/inspect/read/blob.js";
import type { SchemaInfo } from "../../../runtime/metadata/items.js";
import { startsAsReport } from "./reports.js";
import { blobTypesOf, headerIsMissing, isWholeMessage, startsAsBody, startsAsMessage } from "./shapes.js";

/** The type to read some bytes as, or nothing for a message. It throws if they are plainly something else. */
export function identify(schema: SchemaInfo, bytes: Uint8Array, given: string | undefined): string | undefined {
  if (given !== undefined) {
    // A message is valid TLV too, so it would read as a blob of unknown tags.
    if (!startsAsMessage(bytes) || !isWholeMessage(bytes)) return given;
    refuse(`This is no ${given} but a whole message. Read it as one: on the command line, leave --type out.`);
  }
  const [type, another] = blobTypesOf(schema, bytes);
  if (another) refuse(`This starts as ${type} and ${another} do, but holds the container of neither. Is it cut short?`);
  if (type || startsAsMessage(bytes)) return type;
  if (startsAsBody(bytes)) throw headerIsMissing();
  if (startsAsReport(bytes)) {
    refuse("This is no message but a HID report. Read it as one: on the command line, add --packets.");
  }
  const candidates = typesThatRead(schema, bytes).join(" or ");
  if (candidates === "") return undefined;
  refuse(`This is no message, but it reads as ${candidates}. Name its type: on the command line, with --type.`);
}

/** The blob types that open with the same container as the bytes, and read them to their end. */
function typesThatRead(schema: SchemaInfo, bytes: Uint8Array): string[] {
  return schema.types
    .filter(({ blob, shape }) => blob && shape.kind === "container" && shape.members[0]?.tag === bytes[0])
    .map(({ name }) => name)
    .filter((name) => !inspectBlob(schema, name, bytes).error);
}

function refuse(problem: string): never {
  throw new DynaFlexError("invalidMessage", problem, { offset: 0 });
}
