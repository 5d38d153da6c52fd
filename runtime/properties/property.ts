import { TlvReader } from "../tlv/reader.js";
import { TlvWriter } from "../tlv/writer.js";

/** A property whose format is not known. */
export interface RawProperty {
  oid: string;
  name: string;
  /** It is a fact about the reader: read-only, and not sensitive. */
  information?: true;
}

/** A property with a typed value. `Input` differs once a required part of it is renamed. */
export interface Property<T = unknown, Input = T> extends RawProperty {
  read(tlv: TlvReader): T;
  write(out: TlvWriter, value: Input): void;
}

/** A property that a plain Set Property can change. */
export interface SettableProperty<T = unknown, Input = T> extends Property<T, Input> {
  settable: true;
}

/** Reads a property's value from its bytes. */
export function parseProperty<T>(property: Property<T, unknown>, bytes: Uint8Array): T {
  return property.read(new TlvReader(bytes));
}

/** The bytes of a property's value. */
export function buildProperty<T>(property: Property<unknown, T>, value: T): Uint8Array {
  const out = new TlvWriter();
  out.part(property.name, value, property.write);
  return out.finish();
}
