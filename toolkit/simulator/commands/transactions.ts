import {
  ContactlessMode,
  cancelTransactionCommand,
  parseArpc,
  ResumeCode,
  reportCardholderSelectionCommand,
  resumeTransactionCommand,
  SelectionOutcome,
  type StartTransactionRequest,
  StatusDetail,
  startTransactionCommand,
  startTransactionConstants,
  TransactionOptions,
} from "../../../generated/index.js";
import type { Presentation } from "../cardholder/script.js";
import type { Parts } from "../parts/parts.js";
import { HARDWARE } from "../parts/sensors.js";
import { Transaction } from "../payment/transaction.js";
import { attempt, type Handler, handler, refuse, requireIdle } from "./exchange.js";

export const transactionHandlers: Handler[] = [
  handler(startTransactionCommand, (request, exchange, parts) => {
    const accepts = acceptedWays(request, parts);
    const total = request.transaction.amount + (request.tipAndTax?.taxAmount ?? 0);
    if (total > startTransactionConstants.maxAmount) refuse();
    if (parts.deviceEvents.isBatteryCritical) refuse(StatusDetail.LowBattery);
    if (parts.activity.operation?.busy === StatusDetail.BuzzerInProgress) parts.activity.operation.cutOff?.();
    requireIdle(parts);
    parts.activity.settle?.();
    parts.cardholder.nextInLine();
    exchange.started();
    new Transaction(parts, request, accepts).begin();
  }),

  handler(cancelTransactionCommand, (_, exchange, parts) => {
    const transaction = running(parts);
    if (!transaction.isCancellable) refuse(StatusDetail.CannotCancel);
    const { quirks, placeholders } = parts.settings;
    if (quirks.cancelledEnd === "after") exchange.done();
    transaction.cancel(placeholders.hostCancelled);
    if (quirks.cancelledEnd === "before") exchange.done();
  }),

  handler(reportCardholderSelectionCommand, ({ outcome, index }, exchange, parts) => {
    const transaction = running(parts);
    const { menu } = transaction;
    if (!menu || parts.settings.features.has("touchscreen")) refuse(StatusDetail.IncorrectTransactionState);
    const application = menu.card.applications[index ?? -1];
    const isAbandoned = outcome === SelectionOutcome.Cancelled || outcome === SelectionOutcome.TimedOut;
    if (!isAbandoned && (outcome !== SelectionOutcome.Completed || !application)) refuse();
    exchange.started();
    if (outcome === SelectionOutcome.Cancelled) transaction.cancel(parts.settings.placeholders.cardholderCancelled);
    else if (outcome === SelectionOutcome.TimedOut) transaction.timeOut();
    else transaction.choose(index as number);
  }),

  handler(resumeTransactionCommand, ({ resumeCode, arpc }, exchange, parts) => {
    const card = running(parts).exchange;
    if (!card?.awaitsIssuer) refuse(StatusDetail.IncorrectTransactionState);
    const answer = attempt(() => parseArpc(arpc));
    if (resumeCode !== ResumeCode.WaitingForArpc || !answer) refuse();
    exchange.started();
    card.resume(answer.authorizationResponseCode);
  }),
];

function running({ activity: { operation } }: Parts): Transaction {
  return operation instanceof Transaction ? operation : refuse(StatusDetail.NoTransaction);
}

/** The ways that the request asks for and the model has. A card reader that it lacks is passed over if another is left. */
function acceptedWays({ readers, options, tipAndTax }: StartTransactionRequest, parts: Parts): Presentation[] {
  const { contactless = ContactlessMode.Off } = readers;
  if (!Object.values<number>(ContactlessMode).includes(contactless)) refuse();
  const asked: Record<Presentation, boolean | undefined> = {
    tap: contactless !== ContactlessMode.Off,
    insert: readers.contact,
    swipe: readers.magneticStripe,
    type: readers.manualEntry?.some((byte) => byte !== 0),
    scanBarcode: readers.barcode?.enabled,
    presentTag: contactless === ContactlessMode.OnWithNfc,
  };
  const ways = (Object.keys(asked) as Presentation[]).filter((way) => asked[way]);
  if (ways.length === 0) refuse();
  if (asked.scanBarcode && !parts.settings.features.has("barcode")) refuse(StatusDetail.BarcodeReaderNotFound);
  // These options take a payment card too, but a cardholder who was told nothing else has come with a tag.
  if (options === TransactionOptions.Nfc && asked.presentTag) ways.unshift(ways.pop() as Presentation);
  const accepts = ways.filter((way) => parts.settings.features.has(HARDWARE[way]));
  const { missingHardware } = parts.settings.placeholders;
  return accepts.length === 0 || (tipAndTax && !parts.settings.features.has("touchscreen"))
    ? refuse(missingHardware)
    : accepts;
}
