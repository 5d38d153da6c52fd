import { TlvReader } from "../tlv/reader.js";
import { TlvWriter } from "../tlv/writer.js";

/** A property whose format is not known. */
export interface RawProperty {
  oid: string;
  name: string;
}

/** A property with a typed value. */
export interface Property<T = unknown> extends RawProperty {
  read(tlv: TlvReader): T;
  write(out: TlvWriter, value: T): void;
}

/** A property that a plain Set Property can change. */
export interface SettableProperty<T = unknown> extends Property<T> {
  settable: true;
}

/** Reads a property's value from its bytes. */
export function parseProperty<T>(property: Property<T>, bytes: Uint8Array): T {
  return property.read(new TlvReader(bytes));
}

/** The bytes of a property's value. */
export function buildProperty<T>(property: Property<T>, value: T): Uint8Array {
  const out = new TlvWriter();
  out.part(property.name, value, property.write);
  return out.finish();
}
