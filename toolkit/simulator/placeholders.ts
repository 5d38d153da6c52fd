// What a reader must send although MagTek has not published it. None of these values is a fact, so a program must work
// whatever they are.
import { StatusDetail, StatusSummary } from "../../generated/index.js";
import { checkNumber, refuseOption, withDefaults } from "./option-checks.js";

/** The four-byte detail codes of notifications. */
const DETAIL_CODES = {
  // TransactionOperationComplete
  cardRead: 0xf0f0f001,
  hostCancelled: 0xf0f0f002,
  cardholderCancelled: 0xf0f0f003,
  timedOut: 0xf0f0f004,
  cardError: 0xf0f0f005,
  technicalFallback: 0xf0f0f006,
  stripeFallback: 0xf0f0f007,
  barcodeRead: 0xf0f0f008,
  nfcEnded: 0xf0f0f009,
  nfcFailed: 0xf0f0f00a,
  approved: 0xf0f0f00b,
  declined: 0xf0f0f00c,
  // UserInterfaceOperationComplete
  displayTimedOut: 0xf1f1f101,
  signatureTimedOut: 0xf1f1f102,
  signatureCancelled: 0xf1f1f103,
  barcodeScanned: 0xf1f1f104,
  barcodeTimedOut: 0xf1f1f105,
  // UserInterfaceHostActionRequest
  showText: 0xf2f2f201,
  showMenu: 0xf2f2f202,
  // PinEntryComplete
  pinEntered: 0xf3f3f301,
  pinCancelled: 0xf3f3f302,
  pinTimedOut: 0xf3f3f303,
};

/** The three-byte details of failure statuses. */
const STATUS_DETAILS = {
  unknownCommand: StatusDetail.FeatureNotAvailable,
  missingHardware: StatusDetail.FeatureNotAvailable,
  /** For a command that exists, but whose layout or sequence is not published. */
  notSimulated: StatusDetail.FeatureNotAvailable,
  screenBusy: StatusDetail.UiSettingsInProgress,
  firmwareBusy: StatusDetail.OperationFailed,
  unknownProperty: StatusDetail.BadParameter,
  missingFile: StatusDetail.OperationFailed,
  hashMismatch: StatusDetail.OperationFailed,
  noFirmwareLoaded: StatusDetail.OperationFailed,
};

const OTHER_CODES = {
  /** The last three bytes of the update which says that the reader has started a sale. */
  startedByReader: 0xf4f401,
  /** The transaction options that select the full EMV flow. */
  fullEmvOptions: 0xf5f5,
};
const OTHER_SIZES: Record<string, number> = { startedByReader: 3, fullEmvOptions: 2 };

const BYTES = {
  /** The summary of every failure status. */
  failure: StatusSummary.FailedToStart,
  /** Fills every run of bytes whose size is known and whose meaning is not. */
  filler: 0,
  /** The time limit of a request that gives none or gives 0, and of the wait for the report on a PIN. */
  timeoutSeconds: 60,
  /** How long the full EMV flow waits for the issuer's answer, and how often it then sends the ARQC again. */
  arpcTimeoutSeconds: 30,
  arqcRepeats: 2,
  /** How long a card that came before its transaction is still there. */
  cardHoldSeconds: 1,
  /** The digits of a card number that are not masked, until the properties are set. */
  leadingDigits: 6,
  trailingDigits: 4,
};

/** The values that stand in for codes which are not published. */
export interface Placeholders
  extends Record<
    keyof typeof DETAIL_CODES | keyof typeof STATUS_DETAILS | keyof typeof OTHER_CODES | keyof typeof BYTES,
    number
  > {
  /** What parts the lines of a menu that the host is asked to show. */
  menuSeparator: string;
}

/** The simulator's stand-ins for unpublished codes. Vary them, to prove that your program does not depend on them. */
export const defaultPlaceholders: Readonly<Placeholders> = {
  ...DETAIL_CODES,
  ...STATUS_DETAILS,
  ...OTHER_CODES,
  ...BYTES,
  menuSeparator: "\n",
};

export function placeholdersOf(given: Partial<Placeholders>): Placeholders {
  const placeholders = withDefaults("placeholders", defaultPlaceholders, given);
  const { menuSeparator, ...numbers } = placeholders;
  if (typeof menuSeparator !== "string") refuseOption("placeholders.menuSeparator", "text");
  for (const [name, value] of Object.entries(numbers)) {
    const size = name in DETAIL_CODES ? 4 : name in STATUS_DETAILS ? 3 : (OTHER_SIZES[name] ?? 1);
    checkNumber(`placeholders.${name}`, value, 256 ** size - 1);
  }
  return placeholders;
}

/** Bytes whose number is known and whose meaning is not. */
export function filler(placeholders: Placeholders, size: number): Uint8Array {
  return new Uint8Array(size).fill(placeholders.filler);
}
