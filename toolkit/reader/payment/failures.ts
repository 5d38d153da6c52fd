import { DynaFlexError } from "../../../runtime/errors.js";
import type { Failure } from "./machine/state.js";

interface Circumstances {
  /** What the call waited for. */
  subject: string;
  timeoutMs: number;
  mayHaveRead?: boolean;
}

const MAY_HAVE_READ =
  "A card may have been read, but its data has not come. If it comes while the reader is open, it is a strayArqc.";

/** The error of a call that failed. */
export function errorOf(failure: Failure, circumstances: Circumstances): DynaFlexError {
  const error = typeof failure === "string" ? described(failure, circumstances) : failure;
  if (!circumstances.mayHaveRead || error.code === "commandFailed") return error;
  // Others may share this error, so it is wrapped and not changed.
  return new DynaFlexError(error.code, `${error.message} ${MAY_HAVE_READ}`, { cause: error });
}

function described(failure: Extract<Failure, string>, { subject, timeoutMs }: Circumstances): DynaFlexError {
  switch (failure) {
    case "timeout":
      return new DynaFlexError("timeout", `Timed out after ${timeoutMs} ms waiting for ${subject}.`);
    case "busy":
      return new DynaFlexError(
        "busy",
        "The last payment is still running, and the reader cannot cancel it. Try again soon.",
      );
    case "reset":
      return new DynaFlexError("disconnected", "The reader has reset itself, which ends the sale.");
  }
}
