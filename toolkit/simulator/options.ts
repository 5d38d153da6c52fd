import { type Feature, type ModelName, models } from "../../generated/index.js";
import { schemaInfo } from "../../generated/metadata/index.js";
import type { SchemaInfo } from "../../runtime/metadata/items.js";
import type { CardholderBehavior } from "./cardholder/script.js";
import type { Fault } from "./link/faults.js";
import { checkChoice, checkDelay, checkKeys, checkNumber, refuseOption, withDefaults } from "./option-checks.js";
import { type Placeholders, placeholdersOf } from "./placeholders.js";

/** How long things take, in milliseconds. */
export interface Delays {
  /** From a prompt to the scripted cardholder's answer. */
  cardholder: number;
  /** From the card to its ARQC. It is too late to cancel from here on. */
  readCard: number;
  /** From the ARQC to the end of the transaction. */
  complete: number;
  /** From the end to batch data that comes after it. */
  batchData: number;
  /** From the prompt to take the card until the scripted cardholder does. */
  removeCard: number;
  /** To check a firmware image, and again to write it. */
  firmware: number;
  /** From the last message until a reset begins. */
  beforeReset: number;
  /** How long the reader is away during a reset. */
  reset: number;
}

/** What readers may do either way. A program has to work with every choice. */
export interface Quirks {
  /** Whether batch data comes before the end of the transaction, after it or never. */
  batchData: "before" | "after" | "none";
  /** Whether a cancelled transaction ends before or after the response to the cancel. */
  cancelledEnd: "before" | "after";
  /** Writes lengths as `82 hh ll` where readers are known to. */
  paddedLengths: boolean;
  /** A successful response without parameters has no payload, or one that holds only the ID. */
  emptyResponse: "noPayload" | "idOnly";
  /** A barcode's bytes come bare, in their clear container, or encrypted. */
  barcode: "bare" | "container" | "encrypted";
  /** Whether a reset drops the link, as on USB, or the link stays up and is deaf meanwhile, as a serial cable would. */
  resetLink: "drops" | "stays";
  /** Whether a good firmware image waits for the host's commit, or the reader commits it by itself. */
  firmwareCommit: "byHost" | "automatic";
}

export interface SimulatorOptions {
  /** By default `DynaFlexIIPed`, which has a touchscreen and every reader. */
  model?: ModelName;
  /** Fits or removes hardware. What is optional on the model is fitted unless this says otherwise. */
  features?: Partial<Record<Feature, boolean>>;
  /** Seven hex digits. */
  serialNumber?: string;
  /** By default the cardholder presents a test card within a second. */
  cardholder?: CardholderBehavior;
  /** One number sets them all. With 0, nothing but a time limit uses a timer. */
  delays?: number | Partial<Delays>;
  /** The milliseconds in one of the reader's seconds. Lower it to shorten time limits and tones. */
  secondMs?: number;
  quirks?: Partial<Quirks>;
  placeholders?: Partial<Placeholders>;
  /** Faults that are armed from the start. */
  faults?: readonly Fault[];
  /** Raw values that the reader starts with, by the property's name or OID. */
  properties?: Record<string, Uint8Array>;
  /** The DUKPT scheme, always under its public ANSI test key. By default `tdes`. */
  encryption?: "tdes" | "aes128";
  /** The passcode of the lock. By default `0000`; that of a real reader is not published. */
  passcode?: string;
  /** The same seed gives the same challenges, cryptograms and corrupted bytes. By default 1. */
  seed?: number;
}

/** The options, checked and with their defaults. */
export interface Settings extends Required<Omit<SimulatorOptions, "features" | "delays" | "quirks" | "placeholders">> {
  schema: SchemaInfo;
  features: ReadonlySet<string>;
  delays: Delays;
  quirks: Quirks;
  placeholders: Placeholders;
}

const DELAYS: Delays = {
  cardholder: 400,
  readCard: 150,
  complete: 50,
  batchData: 20,
  removeCard: 200,
  firmware: 200,
  beforeReset: 50,
  reset: 300,
};

/** The first choice of each is its default. */
const QUIRKS: { [Name in keyof Quirks]: Quirks[Name][] } = {
  batchData: ["before", "after", "none"],
  cancelledEnd: ["after", "before"],
  paddedLengths: [true, false],
  emptyResponse: ["noPayload", "idOnly"],
  barcode: ["bare", "container", "encrypted"],
  resetLink: ["drops", "stays"],
  firmwareCommit: ["byHost", "automatic"],
};

const OPTIONS: Required<SimulatorOptions> = {
  model: "DynaFlexIIPed",
  features: {},
  serialNumber: "B51A001",
  cardholder: {},
  delays: {},
  secondMs: 1000,
  quirks: {},
  placeholders: {},
  faults: [],
  properties: {},
  encryption: "tdes",
  passcode: "0000",
  seed: 1,
};

export function settingsOf(given: SimulatorOptions): Settings {
  const options = withDefaults("options", OPTIONS, given);
  if (!/^[0-9a-f]{7}$/i.test(options.serialNumber)) refuseOption("serialNumber", "seven hex digits, such as B51A001");
  if (!/^[ -~]{4,63}$/.test(options.passcode)) refuseOption("passcode", "4 to 63 ASCII characters");
  checkChoice("encryption", options.encryption, ["tdes", "aes128"]);
  checkDelay("secondMs", options.secondMs);
  checkNumber("seed", options.seed, Number.MAX_SAFE_INTEGER);
  return {
    ...options,
    schema: schemaInfo,
    serialNumber: options.serialNumber.toUpperCase(),
    features: featuresOf(options),
    delays: delaysOf(options.delays),
    quirks: quirksOf(options.quirks),
    placeholders: placeholdersOf(options.placeholders),
  };
}

function featuresOf({ model, features }: Required<SimulatorOptions>): Set<string> {
  checkChoice("model", model, Object.keys(models));
  const names = schemaInfo.devices.features.map(({ name }) => name as Feature);
  checkKeys("features", features, names);
  const listed: Partial<Record<Feature, string>> = models[model].features;
  const fitted = new Set(names.filter((name) => features[name] ?? (listed[name] ?? "no") !== "no"));
  if (!fitted.has("display")) fitted.delete("touchscreen");
  return fitted;
}

function delaysOf(given: number | Partial<Delays>): Delays {
  const each = typeof given === "number" ? Object.fromEntries(Object.keys(DELAYS).map((name) => [name, given])) : given;
  const delays = withDefaults("delays", DELAYS, each);
  for (const [name, ms] of Object.entries(delays)) checkDelay(`delays.${name}`, ms);
  return delays;
}

function quirksOf(given: Partial<Quirks>): Quirks {
  const usual = Object.fromEntries(Object.entries(QUIRKS).map(([name, [first]]) => [name, first]));
  const quirks = withDefaults("quirks", usual as unknown as Quirks, given);
  for (const [name, choices] of Object.entries(QUIRKS)) {
    checkChoice(`quirks.${name}`, quirks[name as keyof Quirks], choices);
  }
  return quirks;
}
