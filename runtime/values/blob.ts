import { TlvWriter, type WriteValue } from "../tlv/writer.js";

/** The bytes of one value by itself, with no tag or length around it. */
export function buildValue<T>(write: WriteValue<T>, value: T): Uint8Array {
  const out = new TlvWriter();
  write(out, value, undefined);
  return out.finish();
}
