import { attachHidden, DynaFlexError } from "../../runtime/errors.js";
import type { StrayArqc } from "./payment/card-read.js";

/** `Reader.open` failed after the reader had sent card data, so no listener can get it. `code` says why it failed. */
export class InterruptedOpenError extends DynaFlexError {
  override readonly name: string = "InterruptedOpenError";
  /** What was sent, oldest first. It is handed over nowhere else, and does not print or serialise with the error. */
  declare readonly strayArqcs: StrayArqc[];

  constructor(cause: DynaFlexError, strayArqcs: StrayArqc[]) {
    super(cause.code, `${cause.message} The reader had sent a card's data outside a payment.`, { cause });
    attachHidden(this, "strayArqcs", strayArqcs);
  }
}
