import { CvmOutcome, type CvmResults, cvmMeanings, parseCvmResults } from "../../generated/index.js";
import { DynaFlexError } from "../../runtime/errors.js";

/** How the cardholder was verified. With `onlinePin`, only the issuer's answer says whether the PIN was right. */
export type Verification = "none" | "signature" | "onlinePin" | "offlinePin" | "biometric" | "failed";

/** What the chip's CVM results and the reader's own flag say. Either one can ask for a signature. */
export function verificationOf(
  cvmResults: Uint8Array | undefined,
  signatureFlag: number | undefined,
): { verification?: Verification; signatureRequired?: boolean } {
  const results = cvmResults && parseIfWhole(cvmResults);
  const meaning =
    results?.result === CvmOutcome.Failed
      ? { verification: "failed", signatureRequired: false }
      : cvmMeanings.find(({ method }) => method === results?.rule.method);
  const flag = signatureFlag === undefined ? undefined : signatureFlag !== 0;
  return {
    verification: meaning?.verification as Verification | undefined,
    signatureRequired: flag || (meaning?.signatureRequired ?? flag),
  };
}

function parseIfWhole(bytes: Uint8Array): CvmResults | undefined {
  try {
    return parseCvmResults(bytes);
  } catch (error) {
    if (error instanceof DynaFlexError) return undefined;
    throw error;
  }
}
