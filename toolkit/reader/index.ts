export type { DeviceInfo } from "./device-info.js";
export type { DeviceEvent, DisplayRequest, ReaderEvents } from "./events.js";
export type { ReaderFile, SendFileOptions } from "./files.js";
export type { FlowOptions } from "./flow.js";
export type { DisplayMessageOptions } from "./interaction.js";
export { InterruptedOpenError } from "./interrupted-open.js";
export type { NfcAnswer, NfcFamily, NfcOptions, NfcTag } from "./nfc.js";
export type { ReaderOpenOptions } from "./options.js";
export type { CancelOutcome } from "./payment/cancellation.js";
export type { CardRead, EntryMode, Received, StrayArqc } from "./payment/card-read.js";
export type { PaymentOptions } from "./payment/collect.js";
export { type Currency, findCurrency } from "./payment/currency.js";
export type { PaymentMethod, TipPrompt } from "./payment/request.js";
export {
  type BarcodePayment,
  type CardPayment,
  InterruptedPaymentError,
  type NoPayment,
  type Payment,
  type PaymentEvent,
} from "./payment/result.js";
export { Reader } from "./reader.js";
export type { ReconnectOptions } from "./reconnection.js";
export type { FirmwareOptions, FirmwareProgress } from "./restart.js";
export type { NoSignature, Signature } from "./signature.js";
export type { NotificationChoice } from "./subscriptions.js";
export type { TraceDetail, TraceEntry } from "./trace.js";
