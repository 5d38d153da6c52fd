import {
  TransactionInformationUpdateDetail as Detail,
  type TransactionInformationUpdateNotification,
  transactionInformationUpdateConstants,
} from "../../../generated/index.js";
import type { NotificationInput } from "../../../runtime/messages/notification.js";
import type { TestTag } from "../cardholder/test-tags.js";
import type { Parts } from "../parts/parts.js";
import { filler } from "../placeholders.js";

/** The codes of the other families are not published, so those are announced by their UID alone. */
const DETECTED: Partial<Record<TestTag["family"], number>> = {
  ultralight: Detail.MifareUltralightDetected,
  classic1k: Detail.MifareClassic1kDetected,
  classic4k: Detail.MifareClassic4kDetected,
};

/** The notifications with which a reader reports an NFC tag. */
export function tagAnnouncements(
  { family, uid }: TestTag,
  parts: Parts,
): NotificationInput<TransactionInformationUpdateNotification>[] {
  const header = filler(parts.settings.placeholders, transactionInformationUpdateConstants.nfcUidHeaderSize);
  const identified = { detail: Detail.NfcUid, nfcUid: Uint8Array.from([...header, ...uid]) };
  const detected = DETECTED[family];
  return detected === undefined ? [identified] : [{ detail: detected }, identified];
}
