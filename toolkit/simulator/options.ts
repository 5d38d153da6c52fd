import { protocol as builtIn, type Feature, type ModelName } from "../../generated/index.js";
import type { ModelInfo, SchemaInfo } from "../../runtime/metadata/items.js";
import type { Protocol } from "../../runtime/protocol.js";
import type { BuiltInProtocol, ProtocolOption } from "../protocol/option.js";
import { schemaOf } from "../protocol/schema.js";
import type { CardholderBehavior } from "./cardholder/script.js";
import type { Handlers } from "./handler-types.js";
import type { Fault } from "./link/faults.js";
import { checkChoice, checkDelay, checkKeys, checkNumber, refuseOption, withDefaults } from "./option-checks.js";
import { type Placeholders, placeholdersOf } from "./placeholders.js";

/** How long things take, in milliseconds. */
export interface Delays {
  /** From a prompt to the scripted cardholder's answer. By default 400. */
  cardholder: number;
  /** From the card to its ARQC. It is too late to cancel from here on. By default 150. */
  readCard: number;
  /** From the ARQC, or the issuer's answer, to the end of the transaction. By default 50. */
  complete: number;
  /** From the end to batch data that comes after it. By default 20. */
  batchData: number;
  /** From the prompt to take the card until the scripted cardholder does. By default 200. */
  removeCard: number;
  /** To check a firmware image, and again to write it. By default 200. */
  firmware: number;
  /** From the last message until a reset begins. By default 50. */
  beforeReset: number;
  /** How long the reader is away during a reset. By default 300. */
  reset: number;
}

/** What readers may do either way. A program has to work with every choice. */
export interface Quirks {
  /** Whether batch data comes before the end of the transaction, after it or never. By default `before`. */
  batchData: "before" | "after" | "none";
  /** Whether a cancelled transaction ends before or after the response to the cancel. By default `after`. */
  cancelledEnd: "before" | "after";
  /** Writes lengths as `82 hh ll` where readers are known to. By default true. */
  paddedLengths: boolean;
  /** A successful response without parameters has no payload, or one that holds only the ID. By default `noPayload`. */
  emptyResponse: "noPayload" | "idOnly";
  /** A barcode's bytes come bare, in their clear container, or encrypted. By default `bare`. */
  barcode: "bare" | "container" | "encrypted";
  /** Whether a reset drops the link, as on USB and by default, or the link stays up and is deaf meanwhile, as a serial cable would. */
  resetLink?: "drops" | "stays";
  /** Whether a good firmware image waits for the host's commit, as by default, or the reader commits it by itself. */
  firmwareCommit?: "byHost" | "automatic";
}

export interface SimulatorOptions<P extends Protocol = BuiltInProtocol> extends ProtocolOption<P> {
  /** Answers commands that the simulator does not know, or in place of its own answers. */
  handlers?: Handlers<P>;
  /** By default `DynaFlexIIPed`, which has a touchscreen and every reader. `DynaFlex` has no display, and `DynaProx` takes only taps. */
  model?: ModelName;
  /** Fits or removes hardware. What is optional on the model is fitted unless this says otherwise. */
  features?: Partial<Record<Feature, boolean>>;
  /** Seven hex digits. By default `B51A001`. */
  serialNumber?: string;
  /** By default the cardholder presents a test card within a second. */
  cardholder?: CardholderBehavior;
  /** One number sets them all. With 0, nothing but a time limit uses a timer, and that only while a host is attached. */
  delays?: number | Partial<Delays>;
  /** The milliseconds in one of the reader's seconds, by default 1000. Lower it to shorten time limits and tones. */
  secondMs?: number;
  /** What readers may do either way. */
  quirks?: Partial<Quirks>;
  /** Other stand-ins for unpublished codes than `defaultPlaceholders`. */
  placeholders?: Partial<Placeholders>;
  /** Faults that are armed from the start. */
  faults?: readonly Fault[];
  /** Raw values that the reader starts with, by the property's name or OID. */
  properties?: Record<string, Uint8Array>;
  /**
   * The DUKPT scheme of card data: by default `tdes`, under `TDES_TEST_BDK`. With `aes128` the key is `AES_TEST_BDK` and
   * the MAC is zeros, since its form is not published. A PIN is always an ISO 9564 format 0 block under the former.
   */
  encryption?: "tdes" | "aes128";
  /** The passcode of the lock. By default `0000`; that of a real reader is not published. */
  passcode?: string;
  /** The same seed gives the same challenges, cryptograms and corrupted bytes. By default 1. */
  seed?: number;
}

type Given = Required<Omit<SimulatorOptions<Protocol>, "handlers">> & { handlers: object };

/** The options, checked and with their defaults. */
export interface Settings extends Omit<Given, "model" | "features" | "delays" | "quirks" | "placeholders"> {
  model: ModelInfo;
  schema: SchemaInfo;
  features: ReadonlySet<string>;
  delays: Delays;
  quirks: Required<Quirks>;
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
const QUIRKS: { [Name in keyof Quirks]-?: Quirks[Name][] } = {
  batchData: ["before", "after", "none"],
  cancelledEnd: ["after", "before"],
  paddedLengths: [true, false],
  emptyResponse: ["noPayload", "idOnly"],
  barcode: ["bare", "container", "encrypted"],
  resetLink: ["drops", "stays"],
  firmwareCommit: ["byHost", "automatic"],
};

const OPTIONS: Given = {
  protocol: builtIn,
  handlers: {},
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

export function settingsOf(given: Partial<Given>): Settings {
  const schema = schemaOf(given);
  const options = withDefaults("options", OPTIONS, given);
  if (!/^[0-9a-f]{7}$/i.test(options.serialNumber)) refuseOption("serialNumber", "seven hex digits, such as B51A001");
  if (!/^[ -~]{4,63}$/.test(options.passcode)) refuseOption("passcode", "4 to 63 ASCII characters");
  checkChoice("encryption", options.encryption, ["tdes", "aes128"]);
  checkDelay("secondMs", options.secondMs);
  checkNumber("seed", options.seed, Number.MAX_SAFE_INTEGER);
  const { models } = schema.devices;
  checkChoice(
    "model",
    options.model,
    models.map(({ name }) => name),
  );
  const model = models.find(({ name }) => name === options.model) as ModelInfo;
  return {
    ...options,
    schema,
    model,
    serialNumber: options.serialNumber.toUpperCase(),
    features: featuresOf(schema, model, options.features),
    delays: delaysOf(options.delays),
    quirks: quirksOf(options.quirks),
    placeholders: placeholdersOf(options.placeholders),
  };
}

function featuresOf(schema: SchemaInfo, model: ModelInfo, features: Given["features"]): Set<string> {
  const names = schema.devices.features.map(({ name }) => name as Feature);
  checkKeys("features", features, names);
  const fitted = new Set(names.filter((name) => features[name] ?? (model.features[name] ?? "no") !== "no"));
  if (!fitted.has("display")) fitted.delete("touchscreen");
  return fitted;
}

function delaysOf(given: number | Partial<Delays>): Delays {
  const each = typeof given === "number" ? Object.fromEntries(Object.keys(DELAYS).map((name) => [name, given])) : given;
  const delays = withDefaults("delays", DELAYS, each);
  for (const [name, ms] of Object.entries(delays)) checkDelay(`delays.${name}`, ms);
  return delays;
}

function quirksOf(given: Partial<Quirks>): Required<Quirks> {
  const usual = Object.fromEntries(Object.entries(QUIRKS).map(([name, [first]]) => [name, first]));
  const quirks = withDefaults<Required<Quirks>>("quirks", usual as unknown as Required<Quirks>, given);
  for (const [name, choices] of Object.entries(QUIRKS)) {
    checkChoice(`quirks.${name}`, quirks[name as keyof Quirks], choices);
  }
  return quirks;
}
