import { DynaFlexError } from "../../runtime/errors.js";

/** The coded error that `run` throws. Anything else, or nothing, fails the test. */
export function errorOf(run: () => unknown): DynaFlexError {
  try {
    run();
  } catch (error) {
    if (error instanceof DynaFlexError) return error;
    throw error;
  }
  throw new Error("Expected an error, but nothing was thrown.");
}
