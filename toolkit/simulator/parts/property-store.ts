import { propertyCatalog as catalog } from "../../../generated/index.js";
import { DynaFlexError } from "../../../runtime/errors.js";
import { decodeValue } from "../../../runtime/inspect/read/blob.js";
import { findProperty } from "../../../runtime/inspect/schema-index.js";
import { encodeValue } from "../../../runtime/inspect/write/encode.js";
import type { PropertyInfo, SchemaInfo } from "../../../runtime/metadata/items.js";
import { buildProperty, type Property, parseProperty, type RawProperty } from "../../../runtime/properties/property.js";
import { formatOid, parseOid } from "../../../runtime/values/oid.js";
import { refuseOption } from "../option-checks.js";
import type { Settings } from "../options.js";

/** The manual's rule for the size of a property. */
const MAX_SIZE = 255;

/** The reader's properties: every one of the schema that its hardware has. */
export class PropertyStore {
  readonly #infos = new Map<string, PropertyInfo>();
  readonly #values = new Map<string, Uint8Array>();
  readonly #schema: SchemaInfo;
  #atBoot = new Map<string, Uint8Array>();

  constructor(settings: Settings) {
    const { schema } = settings;
    this.#schema = schema;
    const own = ownValues(settings);
    for (const info of schema.properties) {
      if (!(info.requires ?? []).every((feature) => settings.features.has(feature))) continue;
      this.#infos.set(info.oid, info);
      // A secret that only a secured command can write is not handed out either.
      if (!(info.secured && info.sensitive)) this.#values.set(info.oid, own.get(info.oid) ?? firstValue(schema, info));
    }
    for (const [key, value] of Object.entries(settings.properties)) {
      const oid = key.includes(".") ? formatOid(parseOid(key)) : findProperty(schema, key).oid;
      const info = schema.properties.find((candidate) => candidate.oid === oid);
      if (!ArrayBuffer.isView(value) || (info && !this.accepts(info, value))) {
        refuseOption(`properties.${key}`, "bytes in the property's format");
      }
      if (info) this.#infos.set(oid, info);
      this.setRaw(oid, value);
    }
  }

  info(oid: string): PropertyInfo | undefined {
    return this.#infos.get(oid);
  }

  raw({ oid }: { oid: string }): Uint8Array | undefined {
    return this.#values.get(oid);
  }

  setRaw(oid: string, value: Uint8Array): void {
    this.#values.set(oid, new Uint8Array(value));
  }

  /** The value by which the reader acts: for a property that needs a reset, the one that it had at the last start. */
  inForce<T>(property: Property<T>): T | undefined {
    const bytes = (this.info(property.oid)?.needsReset ? this.#atBoot : this.#values).get(property.oid);
    return bytes && parseProperty(property, bytes);
  }

  /** The next arcs of the properties below a partial OID. */
  arcsBelow(oid: string): number[] {
    const depth = parseOid(oid).length;
    const below = [...this.#values.keys()].filter((candidate) => candidate.startsWith(`${oid}.`));
    return [...new Set(below.map((candidate) => parseOid(candidate)[depth] as number))].sort((a, b) => a - b);
  }

  accepts(info: PropertyInfo, value: Uint8Array): boolean {
    return value.length <= MAX_SIZE && fits(this.#schema, info, value);
  }

  boot(): void {
    this.#atBoot = new Map(this.#values);
  }
}

function fits(schema: SchemaInfo, { value }: PropertyInfo, bytes: Uint8Array): boolean {
  try {
    // Reading is lenient and writing strict, so writing it again checks every range and size.
    if (value) encodeValue(schema, value, decodeValue(schema, value, bytes));
    return true;
  } catch (error) {
    if (error instanceof DynaFlexError) return false;
    throw error;
  }
}

/** The published default. Where there is none, the fewest zeros that make a value. */
function firstValue(schema: SchemaInfo, info: PropertyInfo): Uint8Array {
  const { value } = info;
  if (value && info.default !== undefined) return encodeValue(schema, value, info.default);
  const sizes = value && "size" in value && value.size ? [value.size] : [1, 2, 4];
  return sizes.map((size) => new Uint8Array(size)).find((zeros) => fits(schema, info, zeros)) ?? new Uint8Array();
}

/** The values that tell this reader from another. Those of unknown format are text. */
function ownValues({ model, serialNumber, placeholders }: Settings): Map<string, Uint8Array> {
  const { title, hardwareIdPrefix = "" } = model;
  const typed = <T>(property: Property<T>, value: T): [string, Uint8Array] => [
    property.oid,
    buildProperty(property, value),
  ];
  const text = ({ oid }: RawProperty, value: string): [string, Uint8Array] => [oid, new TextEncoder().encode(value)];
  return new Map([
    typed(catalog.SerialNumber, serialNumber),
    typed(catalog.PanLeadingUnmaskedCharacters, placeholders.leadingDigits),
    typed(catalog.PanTrailingUnmaskedCharacters, placeholders.trailingDigits),
    text(catalog.DeviceModelName, title),
    text(catalog.PciHardwareId, `${hardwareIdPrefix}SIMULATED`),
    text(catalog.Boot1FirmwareVersion, "SIM-BOOT-1\0\0"),
    text(catalog.Boot1FirmwarePartNumber, "SIM-BOOT"),
    text(catalog.MainFirmwareVersion, "SIM-MAIN-1\0\0"),
    text(catalog.MainFirmwarePartNumber, "SIM-MAIN"),
    text(catalog.WlanFirmwareId, "SIM-WLAN-1"),
    text(catalog.BluetoothLeFirmwareId, "SIM-BLE-1"),
  ]);
}
