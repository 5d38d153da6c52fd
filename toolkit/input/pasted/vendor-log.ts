import { directiveIn } from "../script/directives.js";

/** What a line of the vendor's sample holds, by its label. `hex` has spaces in place of the label. */
export type VendorLine =
  | { holds: "nothing" | "message" }
  | { holds: "base64"; text: string }
  | { holds: "blob"; type: string; hex: string }
  /** A notification from its detail code on. Some labels stand for more than one notification. */
  | { holds: "body"; notifications: string[]; hex: string };

/** The sample's names for notifications, and the schema's. */
const EVENTS: [RegExp, string][] = [
  [
    /^On(ManualData|ARQCData|BatchData|MSRCard|Contact|BarcodeRead|BarcodeUpdate)|^(Manual|MSR|Contact|Contactless|Barcode)Error$/,
    "TransactionInformationUpdate",
  ],
  [/^OnTransactionHostAction$/, "TransactionHostActionRequest"],
  [/^OnTransactionComplete$/, "TransactionOperationComplete"],
  [/^OnBankingNotification$/, "BankingInformation"],
  [/^OnPINComplete$/, "PinEntryComplete"],
  [/^OnFirmwareUpdateSuccessful$/, "FirmwareUpdateSuccessful"],
  [/^OnFirmwareUpdateFailed$/, "FirmwareUpdateFailed"],
  [/^OnFirmwareUptoDate$/, "FirmwareIsUpToDate"],
  [
    /^On((Power|Key|User)Event|ContactlessCard(Detected|Removed)|ContactCard(Inserted|Removed)|(MSRSwipe|Barcode)Detected|Touch(Down|Up))$/,
    "DeviceInformationUpdate",
  ],
  [/^OnUIInformationUpdate$/, "UserInterfaceInformationUpdate"],
  [/^OnUIDisplayMessage$/, "UserInterfaceHostActionRequest"],
  [/^OnUIHostActionComplete$/, "UserInterfaceOperationComplete"],
];

const BLOBS: Record<string, string> = { ARQC: "Arqc", Batch: "BatchData", Signature: "SignatureCapture" };

const BLOB_LABEL = /\b(ARQC|Batch|Signature) Data:/;
const EVENT_LABEL = /\b(On[A-Z][A-Za-z0-9]+|(?<=Error: {1,4})(?:Manual|MSR|Contact|Contactless|Barcode)Error)\b:?/;
const MESSAGE_LABEL = /\b(?:Device Response|File):/;
const OTHER_LABEL =
  /\b(?:Device Response Status(?: Code)?|Received NFC UID |Received Data|Display|Barcode +Data|Touch (?:Down|Up)):|\bTLVs-{3}/;

/** A label is looked for this far into a line, which leaves room for what a console puts in front. */
const LABEL_ROOM = 200;

/** Reads a line of the log or of a script of MagTek's web sample. Any other line gives nothing. */
export function vendorLineOf(text: string): VendorLine | undefined {
  const head = text.slice(0, LABEL_ROOM);
  const from = (start: number): string => " ".repeat(start) + text.slice(start);
  const other = OTHER_LABEL.exec(head);
  if (other && !other[0].startsWith("Received Data")) return { holds: "nothing" };
  const directive = directiveIn(head);
  if (directive?.name === "SENDBASE64COMMAND") {
    return { holds: "base64", text: (text.slice(directive.end).split(/["'<,]/, 1)[0] as string).trim() };
  }
  if (directive) return { holds: directive.name === "SENDCOMMAND" ? "message" : "nothing" };
  const blob = BLOB_LABEL.exec(head);
  if (blob) return { holds: "blob", type: BLOBS[blob[1] as string] as string, hex: from(blob.index + blob[0].length) };
  const event = EVENT_LABEL.exec(head);
  const notifications = EVENTS.flatMap(([pattern, name]) => (pattern.test(event?.[1] ?? "") ? name : []));
  if (event && (other || notifications.length > 0)) {
    const last = text.lastIndexOf("TLV:");
    const hex = from(last < 0 ? event.index + event[0].length : last + "TLV:".length);
    // Card and power events mostly give words.
    return /[0-9a-f]{8}|(?:\b[0-9a-f]{2} ){4}/i.test(hex)
      ? { holds: "body", notifications, hex }
      : { holds: "nothing" };
  }
  if (MESSAGE_LABEL.test(head)) return { holds: "message" };
  return other ? { holds: "nothing" } : undefined;
}

/** Whether a line is one of the objects that the sample lists after an ARQC, which it has printed whole before. */
export function isListedObject(text: string): boolean {
  return /^\s{0,16}[0-9A-F]{2,8} :(?: |$)/.test(text);
}
