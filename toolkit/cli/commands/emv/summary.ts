import { createHash } from "node:crypto";
import {
  type EmvApplication,
  type EmvCaKey,
  type EmvEntryPoint,
  type EmvFile,
  EmvKernel,
  type EmvLimitSet,
  type EmvTerminalSettings,
  emvApplicationConstants,
} from "../../../../generated/index.js";
import { toHex } from "../../../../runtime/hex.js";
import { nameOfCode } from "../../arguments/choice.js";
import { brandOfAid } from "./brands.js";

/** Amounts in minor units. */
export type Limits = Partial<Omit<EmvLimitSet, "unknownTags">>;

/** What a reader's EMV files say. A part is left out if its file is. */
export interface Summary {
  terminal?: {
    countryCode?: number;
    contact?: boolean;
    contactless?: boolean;
    magneticStripe?: boolean;
    capabilities?: string;
  };
  /** `kernel` is null for a contact application. */
  applications?: { position: number; aid?: string; brand?: string; kernel: string | null; floorLimit?: number }[];
  entryPoints?: ({
    slot: number;
    kernel: string;
    application: number;
    aid?: string;
    transactionType: number;
  } & Limits)[];
  caKeys?: { rid: string; brand?: string; index: string; bits: number; exponent: string; checksum: string }[];
  americanExpressLimits?: Limits[];
  warnings: string[];
}

export function summarize(contents: EmvFile["content"][]): Summary {
  const summary: Omit<Summary, "warnings"> = {};
  let entryPoints: EmvEntryPoint[] | undefined;
  for (const content of contents) {
    if (content.case === "EmvTerminal") summary.terminal = terminalOf(content.value);
    if (content.case === "EmvProcessing") summary.applications = (content.value.applications ?? []).map(applicationOf);
    if (content.case === "EmvEntryPoint") entryPoints = content.value.entryPoints ?? [];
    if (content.case === "EmvCaKeys") summary.caKeys = content.value.keys.map(keyOf);
    if (content.case === "EmvAmericanExpressDrl") summary.americanExpressLimits = content.value.limitSets.map(limitsOf);
  }
  summary.entryPoints = entryPoints?.map(({ selector: { kernel, application, transactionType }, settings }, index) => ({
    slot: index + 1,
    kernel: nameOfKernel(kernel),
    application,
    aid: summary.applications?.[application - 1]?.aid,
    transactionType,
    ...(settings.case === "Other" ? {} : limitsOf(settings.value)),
  }));
  return { ...summary, warnings: strayEntryPoints(summary) };
}

/** Entry points name their applications by position, so an edit of the other file can leave them pointing amiss. */
function strayEntryPoints({ applications, entryPoints = [] }: Omit<Summary, "warnings">): string[] {
  return entryPoints.flatMap(({ slot, kernel, application: position }) => {
    const application = applications?.[position - 1];
    const subject = `Entry point ${slot} (${kernel}) is for application ${position}`;
    if (!applications) return `${subject}, which is missing, as there is no processing file to read.`;
    if (!application) return `${subject}, which is missing: the processing file has ${applications.length}.`;
    if (application.kernel === kernel) return [];
    const use = application.kernel === null ? "contact cards" : `the kernel ${application.kernel}`;
    return `${subject}, which is marked for ${use}. Has the order of the applications changed?`;
  });
}

function terminalOf(settings: EmvTerminalSettings): Summary["terminal"] {
  return {
    countryCode: settings.terminalCountryCode,
    contact: settings.contactEnabled,
    contactless: settings.contactlessEnabled,
    magneticStripe: settings.magneticStripeEnabled,
    capabilities: settings.terminalCapabilities && toHex(settings.terminalCapabilities),
  };
}

function applicationOf(
  { applicationId, acquirerId, floorLimit }: EmvApplication,
  index: number,
): NonNullable<Summary["applications"]>[number] {
  const code = (acquirerId?.[0] ?? 0) - emvApplicationConstants.contactlessMark;
  return {
    position: index + 1,
    aid: applicationId && toHex(applicationId),
    brand: applicationId && brandOfAid(applicationId),
    kernel: code < 0 ? null : nameOfKernel(code),
    floorLimit: code < 0 ? floorLimit : undefined,
  };
}

function keyOf({ rid, index, modulus, exponent }: EmvCaKey): NonNullable<Summary["caKeys"]>[number] {
  const checksum = createHash("sha1").update(rid).update(index).update(modulus).update(exponent).digest();
  return {
    rid: toHex(rid),
    brand: brandOfAid(rid),
    index: toHex(index),
    bits: modulus.length * 8,
    exponent: toHex(exponent),
    checksum: toHex(checksum),
  };
}

function limitsOf({ contactlessFloorLimit, contactlessTransactionLimit, cvmLimit }: Limits): Limits {
  return { contactlessFloorLimit, contactlessTransactionLimit, cvmLimit };
}

function nameOfKernel(code: number): string {
  return nameOfCode(code, EmvKernel, 2);
}
