import type { TlvWriter } from "../tlv/writer.js";

/** Writes a field whose layout a sibling chooses. `expected` is the case that the sibling `by` calls for. */
export function putCase<T>(
  out: TlvWriter,
  given: { case: string; value: unknown },
  expected: string,
  by: string,
  write: (out: TlvWriter, value: T, limits: undefined) => void,
): void {
  out.expectObject(given);
  if (given.case !== expected) out.refuseField("case", `must be "${expected}" with this ${by}`);
  write(out, given.value as T, undefined);
}
