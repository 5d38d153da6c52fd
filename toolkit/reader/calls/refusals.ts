import { DynaFlexError } from "../../../runtime/errors.js";
import { CommandFailedError } from "../../../runtime/messages/status.js";

/** Whether the reader answered, although with a refusal or with bytes that do not parse. */
export function wasAnswered(error: unknown): boolean {
  return (
    error instanceof CommandFailedError ||
    (error instanceof DynaFlexError && (error.offset !== undefined || error.code === "unexpectedMessage"))
  );
}
