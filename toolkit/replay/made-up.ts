// What a replay gives in place of left-out values that a program would choke on as zeros. None of it can be charged.
import {
  buildArqc,
  buildBatchData,
  buildCommonFile,
  buildSignatureCapture,
  CardType,
  EncryptionCipher,
  FallbackIndicator,
  FileId,
  KeyUsage,
  PaymentTechnology,
  parseTransactionInformationUpdateNotification,
  signatureCaptureConstants,
  TransactionStatus,
} from "../../generated/index.js";
import { fromHex, hexOf } from "../../runtime/hex.js";

const CARD_TYPES: Record<number, CardType> = {
  [PaymentTechnology.MagneticStripe]: CardType.FinancialStripe,
  [PaymentTechnology.Contact]: CardType.ContactChip,
  [PaymentTechnology.Contactless]: CardType.ContactlessChip,
  [PaymentTechnology.ManualEntry]: CardType.ManualEntry,
};
const MASKED_TRACK = ";0000000000000000=00000000000000?";
const KSN_DIGITS = 20;

/** The value for a field of a message. `number` makes it unique, since a Reader drops a blob that it has seen. */
export function madeUpField(field: string, message: Uint8Array, number: number): Uint8Array | undefined {
  const envelope = {
    macKsn: fromHex(hexOf(number, KSN_DIGITS)),
    macEncryptionType: { dukpt: true, cipher: EncryptionCipher.Tdes, usage: KeyUsage.Mac },
    deviceSerialNumber: new TextEncoder().encode("REPLAY"),
  };
  if (field === "batchData") return buildBatchData({ ...envelope, transactionStatus: TransactionStatus.Error });
  if (field !== "arqc") return undefined;
  const { technology } = parseTransactionInformationUpdateNotification(message).parts;
  const isChip = technology === PaymentTechnology.Contact || technology === PaymentTechnology.Contactless;
  return buildArqc({
    ...envelope,
    fallback: FallbackIndicator.None,
    cardType: CARD_TYPES[technology] ?? CardType.Unknown,
    ...(isChip ? { maskedChipTrack2: MASKED_TRACK } : { maskedStripeTrack2: MASKED_TRACK }),
  });
}

/** A signature is one level line. */
export function madeUpFile(fileId: number): Uint8Array | undefined {
  if (fileId !== FileId.SignatureCapture) return undefined;
  const { assumedWidth, assumedHeight, strokeEnd } = signatureCaptureConstants;
  const y = Math.floor(assumedHeight / 2);
  const points = [
    { x: 0, y },
    { x: assumedWidth, y },
    { x: strokeEnd, y: strokeEnd },
  ];
  return buildCommonFile({ fileType: fileId, content: buildSignatureCapture({ points }) });
}
