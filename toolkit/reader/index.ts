export type { FlowOptions } from "./calls/flow.js";
export type { DeviceEvent, ReaderEvents } from "./events.js";
export type { DeviceInfo } from "./flows/device-info.js";
export type { ReaderFile, SendFileOptions } from "./flows/files.js";
export type { FirmwareOptions, FirmwareProgress } from "./flows/firmware.js";
export type { DisplayMessageOptions } from "./flows/interaction.js";
export type { NfcAnswer, NfcFamily, NfcOptions, NfcTag } from "./flows/nfc.js";
export type { EncryptedPin, PinEntry, PinEntryOptions } from "./flows/pin.js";
export type { NoSignature, Signature } from "./flows/signature.js";
export { InterruptedOpenError } from "./interrupted-open.js";
export type { ReconnectOptions } from "./link/reconnection.js";
export type { NotificationChoice } from "./link/subscriptions.js";
export type { ReaderOpenOptions } from "./options.js";
export type { CardToAuthorize, IssuerAnswer } from "./payment/authorization.js";
export type { CancelOutcome } from "./payment/cancel.js";
export type { CardRead, EntryMode, Received, StrayArqc } from "./payment/card-read.js";
export type { PaymentOptions } from "./payment/collect.js";
export { type Currency, findCurrency } from "./payment/currency.js";
export type { DisplayRequest } from "./payment/display-request.js";
export type { EndEvent } from "./payment/end-event.js";
export type { PaymentFields } from "./payment/fields.js";
export type { ReaderStatus } from "./payment/machine/status.js";
export type { PaymentMethod, TipPrompt } from "./payment/request.js";
export {
  type BarcodePayment,
  type CardPayment,
  InterruptedPaymentError,
  type LocalPayment,
  type NoPayment,
  type Payment,
  type PaymentEvent,
  type PaymentWarning,
} from "./payment/result.js";
export { Reader } from "./reader.js";
export type { TraceDetail, TraceEntry } from "./trace.js";
