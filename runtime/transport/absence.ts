import type { DynaFlexError } from "../errors.js";

const absences = new WeakSet<DynaFlexError>();

/** Marks a failure to open, whatever its code, as one that the reader's arrival cures. */
export function asAbsence(error: DynaFlexError): DynaFlexError {
  absences.add(error);
  return error;
}

/** Whether opening failed only because the reader is not there yet, so that it is worth trying again. */
export function isAbsence(error: unknown): boolean {
  return (error as DynaFlexError | undefined)?.code === "noReader" || absences.has(error as DynaFlexError);
}
