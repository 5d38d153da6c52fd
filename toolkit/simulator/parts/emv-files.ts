import {
  buildEmvFile,
  buildTerminalCapabilities,
  type EmvApplication,
  type EmvCaKey,
  type EmvEntryPoint,
  type EmvFile,
  EmvKernel,
  emvApplicationConstants,
  FileId,
} from "../../../generated/index.js";
import { fromHex } from "../../../runtime/hex.js";

// The files are valid, and are for the simulator alone: the limits are arbitrary and the keys are no real ones.

const BRANDS = [
  { kernel: "Visa", aid: "A0000000031010" },
  { kernel: "Mastercard", aid: "A0000000041010" },
  { kernel: "AmericanExpress", aid: "A00000002501" },
] as const;
/** No scheme in the table of brands has it. */
const MADE_UP_RID = "A000000999";

let files: ReadonlyMap<number, Uint8Array> | undefined;

/** The EMV configuration with which a simulator starts, by file ID. No setting in it changes what the simulator does. */
export function startingEmvFiles(): ReadonlyMap<number, Uint8Array> {
  files ??= new Map(
    contents().map((content) => {
      const fileType = FileId[content.case];
      return [fileType, buildEmvFile({ fileType, content })];
    }),
  );
  return files;
}

function contents(): Exclude<EmvFile["content"], { case: "Other" }>[] {
  const terminalCapabilities = buildTerminalCapabilities({
    input: { magneticStripe: true, contactChip: true },
    verification: { signature: true, noCvm: true },
    security: { dda: true, cda: true },
  });
  const terminal = {
    terminalCountryCode: 840,
    contactEnabled: true,
    terminalCapabilities,
    contactlessEnabled: true,
    magneticStripeEnabled: true,
  };
  const applications = [
    ...BRANDS.map(({ kernel, aid }) => application(aid, emvApplicationConstants.contactlessMark + EmvKernel[kernel])),
    ...BRANDS.map(({ aid }) => ({ ...application(aid, 0), floorLimitChecking: true, floorLimit: 0 })),
  ];
  const limits = { contactlessFloorLimit: 0, contactlessTransactionLimit: 25_000, cvmLimit: 5000 };
  const entryPoints = BRANDS.map(
    ({ kernel }, index): EmvEntryPoint => ({
      selector: { kernel: EmvKernel[kernel], application: index + 1, transactionType: 0 },
      settings: { case: kernel, value: limits },
    }),
  );
  return [
    { case: "EmvTerminal", value: terminal },
    { case: "EmvProcessing", value: { applications } },
    { case: "EmvEntryPoint", value: { entryPoints } },
    { case: "EmvCaKeys", value: { keys: [madeUpKey(1, "03", 128), madeUpKey(2, "010001", 144)] } },
    { case: "EmvAmericanExpressDrl", value: { limitSets: [limits] } },
  ];
}

function application(aid: string, mark: number): EmvApplication {
  return { acquirerId: Uint8Array.of(mark, 0, 0, 0, 0, 0), applicationId: fromHex(aid), selectionIndicator: 1 };
}

function madeUpKey(index: number, exponent: string, size: number): EmvCaKey {
  const modulus = Uint8Array.from({ length: size }, (_, position) => 0xff - 2 * index * position);
  return { rid: fromHex(MADE_UP_RID), index: Uint8Array.of(index), exponent: fromHex(exponent), modulus };
}
