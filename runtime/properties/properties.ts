import type { Connection } from "../connection/connection.js";
import type { RequestOptions } from "../connection/line.js";
import { DynaFlexError } from "../errors.js";
import type { Command } from "../messages/command.js";
import { CommandFailedError } from "../messages/status.js";
import { findNamed } from "../names.js";
import { refuseSlips } from "../slips.js";
import { isBytes } from "../tlv/reader.js";
import { formatOid, parseOid } from "../values/oid.js";
import { type AddressForm, addressOf, entriesOf, type PropertyAddress, type PropertyEntry } from "./address.js";
import { buildProperty, type Property, parseProperty, type RawProperty, type SettableProperty } from "./property.js";

/** The commands that get and set properties. */
export interface PropertyAccess {
  get: Command<PropertyAddress, Partial<PropertyAddress>>;
  set: Command<PropertyAddress>;
}

export interface PropertyOptions extends RequestOptions {
  /** How the OID is written in the request. By default `prefix`. */
  form?: AddressForm;
}

/** One property of a subtree. */
export interface PropertyReading {
  oid: string;
  /** Left out for an OID that the schema lacks. */
  name?: string;
  bytes: Uint8Array;
  /** Left out if the format is not known, or if the bytes do not fit it. */
  value?: unknown;
  /** Why the bytes do not fit the format. */
  error?: DynaFlexError;
}

type NamesOf<Catalog, Kind> = { [Name in keyof Catalog]: Catalog[Name] extends Kind ? Name : never }[keyof Catalog];
type ValueOf<P> = P extends Property<infer T, unknown> ? T : never;
type InputOf<P> = P extends Property<unknown, infer T> ? T : never;

/** A property's name, or any OID such as `1.2.3.1.2.1`. */
type NameOrOid<Catalog> = (keyof Catalog & string) | (string & Record<never, never>);

/** A reader's properties: typed by name, and raw by name or OID. */
export class Properties<Catalog extends Record<string, RawProperty>> {
  readonly #connection: Connection;
  readonly #access: PropertyAccess;
  readonly #catalog: Catalog;

  constructor(connection: Connection, access: PropertyAccess, catalog: Catalog) {
    this.#connection = connection;
    this.#access = access;
    this.#catalog = catalog;
  }

  async get<Name extends NamesOf<Catalog, Property>>(
    name: Name,
    options?: PropertyOptions,
  ): Promise<ValueOf<Catalog[Name]>> {
    const property = this.#named(name);
    if (!isTyped(property))
      throw new DynaFlexError("invalidValue", `The format of ${property.name} is not known. Use getRaw.`);
    return parseProperty(property, await this.getRaw(property.oid, options)) as ValueOf<Catalog[Name]>;
  }

  /** Properties live in flash memory, which wears out: set one only when it must change. */
  async set<Name extends NamesOf<Catalog, SettableProperty>>(
    name: Name,
    value: InputOf<Catalog[Name]>,
    options?: PropertyOptions,
  ): Promise<void> {
    const property = this.#named(name);
    if (!isTyped(property) || !("settable" in property)) {
      throw new DynaFlexError(
        "invalidValue",
        `${property.name} has no typed setter. To send bytes all the same, use setRaw.`,
      );
    }
    await this.setRaw(property.oid, buildProperty(property, value), options);
  }

  async getRaw(nameOrOid: NameOrOid<Catalog>, options?: PropertyOptions): Promise<Uint8Array> {
    const oid = this.#oidOf(nameOrOid);
    const entries = await this.#ask(oid, options);
    const entry = entries.find((candidate) => candidate.oid === oid);
    if (entry) return entry.value;
    const isBranch = entries.some((candidate) => candidate.oid.startsWith(`${oid}.`));
    const advice = isBranch ? " It is a partial OID: use getSubtree." : "";
    throw new DynaFlexError("unexpectedMessage", `The reader's answer holds no value for ${oid}.${advice}`);
  }

  async setRaw(nameOrOid: NameOrOid<Catalog>, bytes: Uint8Array, options?: PropertyOptions): Promise<void> {
    // An address without a value is a valid request, and would clear the property.
    if (!isBytes(bytes)) throw new DynaFlexError("invalidValue", "setRaw needs the property's bytes, as a Uint8Array.");
    await this.#connection.send(this.#access.set, addressOf(this.#oidOf(nameOrOid), bytes, formIn(options)), options);
  }

  /**
   * Every property below a partial OID, such as `2.1.2`. One that does not parse does not cost the others. No request is
   * known for a single arc, such as `2`, so that asks for each branch in the schema and leaves out those that are refused.
   */
  async getSubtree(partialOid: string, options?: PropertyOptions): Promise<PropertyReading[]> {
    const known = new Map(Object.values(this.#catalog).map((property) => [property.oid, property]));
    const root = formatOid(parseOid(partialOid));
    const branches = new Set(
      [...known.keys()].filter((oid) => oid.split(".")[0] === root).map((oid) => oid.split(".", 2).join(".")),
    );
    const entries = await this.#askEach(branches.size > 0 ? [...branches] : [partialOid], options);
    return entries.map((entry) => readingOf(entry, known.get(entry.oid)));
  }

  /** It fails for a refusal only if all are refused. */
  async #askEach(oids: string[], options: PropertyOptions | undefined): Promise<PropertyEntry[]> {
    const answers: PropertyEntry[][] = [];
    for (const oid of oids) {
      try {
        answers.push(await this.#ask(oid, options));
      } catch (error) {
        if (!(error instanceof CommandFailedError) || (answers.length === 0 && oid === oids.at(-1))) throw error;
      }
    }
    return answers.flat();
  }

  async #ask(oid: string, options: PropertyOptions | undefined): Promise<PropertyEntry[]> {
    return entriesOf(
      await this.#connection.send(this.#access.get, addressOf(oid, undefined, formIn(options)), options),
    );
  }

  #named(name: keyof Catalog): RawProperty {
    if (isOid(name)) {
      throw new DynaFlexError("unknownName", "get and set take a property's name. With an OID, use getRaw or setRaw.");
    }
    return findNamed(this.#catalog, name, "property") as RawProperty;
  }

  #oidOf(nameOrOid: string): string {
    return isOid(nameOrOid) ? formatOid(parseOid(nameOrOid)) : this.#named(nameOrOid).oid;
  }
}

function formIn(options: Pick<PropertyOptions, "form"> | undefined): AddressForm | undefined {
  refuseSlips(options, { form: 1 });
  return options?.form;
}

function isOid(nameOrOid: PropertyKey): boolean {
  return String(nameOrOid).includes(".");
}

function isTyped(property: RawProperty): property is Property {
  return "read" in property;
}

function readingOf({ oid, value: bytes }: PropertyEntry, property: RawProperty | undefined): PropertyReading {
  if (property === undefined) return { oid, bytes };
  const reading = { oid, name: property.name, bytes };
  try {
    return isTyped(property) ? { ...reading, value: parseProperty(property, bytes) } : reading;
  } catch (error) {
    if (!(error instanceof DynaFlexError)) throw error;
    return { ...reading, error };
  }
}
