import {
  buildCommonFile,
  buildSignatureCapture,
  buzzerCommand,
  cardEmulationCommand,
  UserInterfaceOperationCompleteDetail as Detail,
  DisplayString,
  displayMessageCommand,
  FileId,
  readBarcodeCommand,
  readBarcodeConstants,
  requestCardholderSignatureCommand,
  StatusDetail,
  showBitmapCommand,
  showImageCommand,
  showImageConstants,
  signatureCaptureConstants,
  type UserInterfaceOperationCompleteNotification,
  userInterfaceOperationCompleteNotification,
} from "../../../generated/index.js";
import type { NotificationInput } from "../../../runtime/messages/notification.js";
import type { Strokes } from "../cardholder/script.js";
import { Operation } from "../parts/operation.js";
import type { Parts } from "../parts/parts.js";
import { displayText } from "../schema-lookup.js";
import { type Handler, handler, refuse, requireIdle } from "./exchange.js";

export const userInterfaceHandlers: Handler[] = [
  handler(displayMessageCommand, ({ timeoutSeconds, message = DisplayString.Welcome }, exchange, parts) => {
    const { screenBusy, displayTimedOut } = parts.settings.placeholders;
    requireIdle(parts);
    parts.display.show(displayText(parts.settings.schema, message) ?? refuse());
    if (!timeoutSeconds) return exchange.done();
    exchange.started();
    const operation = new Operation(parts, screenBusy);
    operation.limit(timeoutSeconds, () => complete(operation, parts, { detail: displayTimedOut }, DisplayString.Blank));
  }),

  handler(showImageCommand, ({ image }, exchange, parts) => {
    requireIdle(parts);
    if (image < showImageConstants.firstImage || image > showImageConstants.lastImage) refuse();
    parts.display.show(`[image ${image}]`);
    exchange.done();
  }),

  handler(showBitmapCommand, ({ bitmap }, exchange, parts) => {
    requireIdle(parts);
    if (String.fromCharCode(...bitmap.subarray(0, 2)) !== "BM") refuse(StatusDetail.ImageFailure);
    parts.display.show("[bitmap]");
    exchange.done();
  }),

  handler(requestCardholderSignatureCommand, ({ tag81 }, exchange, parts) => {
    const { screenBusy, signatureTimedOut, signatureCancelled, timeoutSeconds } = parts.settings.placeholders;
    if (parts.activity.operation?.busy === StatusDetail.TransactionInProgress) refuse(StatusDetail.SignatureNotAllowed);
    requireIdle(parts);
    exchange.started();
    const operation = new Operation(parts, screenBusy);
    // The parameter reads like a time limit, though no source says so.
    operation.limit(tag81 || timeoutSeconds, () => complete(operation, parts, { detail: signatureTimedOut }));
    operation.onGesture = (gesture): void => {
      if (gesture.kind === "cancel") complete(operation, parts, { detail: signatureCancelled });
      if (gesture.kind !== "sign") return;
      parts.files.put(FileId.SignatureCapture, signatureFile(gesture.strokes));
      complete(operation, parts, { detail: Detail.SignatureCaptured, fileId: FileId.SignatureCapture });
    };
    parts.display.show("[signature]");
    parts.cardholder.ask({ kind: "signature" });
  }),

  handler(buzzerCommand, ({ tones }, exchange, parts) => {
    requireIdle(parts);
    exchange.started();
    const operation = new Operation(parts, StatusDetail.BuzzerInProgress);
    operation.cutOff = (): void => {
      operation.end();
      parts.notifier.send(userInterfaceOperationCompleteNotification, { detail: Detail.BuzzerFinished });
    };
    operation.limit(tones.reduce((ms, { durationMs }) => ms + durationMs, 0) / 1000, operation.cutOff);
  }),

  handler(readBarcodeCommand, ({ enable, timeoutSeconds, encrypt }, exchange, parts) => {
    const { barcodeScanned, barcodeTimedOut } = parts.settings.placeholders;
    if (!enable) {
      exchange.done();
      if (parts.activity.operation?.busy === StatusDetail.BarcodeReadInProgress) parts.activity.operation.cutOff?.();
      return;
    }
    requireIdle(parts);
    const operation = new Operation(parts, StatusDetail.BarcodeReadInProgress);
    operation.cutOff = (): void => {
      operation.end();
      parts.display.idle();
    };
    operation.onGesture = (gesture): void => {
      if (gesture.kind !== "scanBarcode") return;
      const parameters = parts.vault.wrapBarcode(gesture.data, encrypt ? "encrypted" : "container");
      // Without a time limit the reader stays on until the host switches it off.
      if (timeoutSeconds) operation.cutOff?.();
      parts.notifier.send(userInterfaceOperationCompleteNotification, { detail: barcodeScanned, parameters });
    };
    if (timeoutSeconds) {
      exchange.started();
      operation.limit(timeoutSeconds, () => complete(operation, parts, { detail: barcodeTimedOut }));
    } else exchange.done();
    parts.display.show(readBarcodeConstants.displayText);
    parts.cardholder.ask({ kind: "barcode" });
  }),

  handler(cardEmulationCommand, ({ start, timeoutSeconds, url }, exchange, parts) => {
    if (!start) {
      exchange.done();
      if (parts.activity.operation instanceof CardEmulation) parts.activity.operation.cutOff();
      return;
    }
    requireIdle(parts);
    if (!url) refuse();
    exchange.started();
    const operation = new CardEmulation(parts);
    if (timeoutSeconds) operation.limit(timeoutSeconds, operation.cutOff);
  }),
];

/** The reader poses as a card until a tap reads it, the host cancels or its time is up. */
class CardEmulation extends Operation {
  override cutOff: () => void;

  constructor(parts: Parts) {
    super(parts, parts.settings.placeholders.screenBusy);
    this.cutOff = (): void => complete(this, parts, { detail: Detail.CardEmulationEnded });
    this.onGesture = ({ kind }): void => (kind === "tap" ? this.cutOff() : undefined);
    parts.display.show("[tap phone]");
  }
}

function complete(
  operation: Operation,
  parts: Parts,
  notification: NotificationInput<UserInterfaceOperationCompleteNotification>,
  screen: DisplayString = DisplayString.Welcome,
): void {
  operation.end();
  parts.display.show(screen);
  parts.notifier.send(userInterfaceOperationCompleteNotification, notification);
}

function signatureFile(strokes: Strokes): Uint8Array {
  const { strokeEnd, assumedWidth, assumedHeight } = signatureCaptureConstants;
  const points = strokes.flatMap((stroke) => [...stroke.map(({ x, y }) => ({ x, y })), { x: strokeEnd, y: strokeEnd }]);
  const capture = { area: { width: assumedWidth, height: assumedHeight }, points };
  const file = { fileType: FileId.SignatureCapture, content: buildSignatureCapture(capture) };
  return buildCommonFile(file);
}
