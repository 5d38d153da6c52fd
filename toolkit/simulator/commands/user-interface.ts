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
import type { Device } from "../device.js";
import { Operation } from "../operation.js";
import { displayText } from "../schema-lookup.js";
import { type Handler, handler, refuse, requireIdle } from "./exchange.js";

export const userInterfaceHandlers: Handler[] = [
  handler(displayMessageCommand, ({ timeoutSeconds, message = DisplayString.Welcome }, exchange, device) => {
    const { screenBusy, displayTimedOut } = device.settings.placeholders;
    requireIdle(device);
    device.display.show(displayText(message) ?? refuse());
    if (!timeoutSeconds) return exchange.done();
    exchange.started();
    const operation = new Operation(device, screenBusy);
    operation.limit(timeoutSeconds, () =>
      complete(operation, device, { detail: displayTimedOut }, DisplayString.Blank),
    );
  }),

  handler(showImageCommand, ({ image }, exchange, device) => {
    requireIdle(device);
    if (image < showImageConstants.firstImage || image > showImageConstants.lastImage) refuse();
    device.display.show(`[image ${image}]`);
    exchange.done();
  }),

  handler(showBitmapCommand, ({ bitmap }, exchange, device) => {
    requireIdle(device);
    if (String.fromCharCode(...bitmap.subarray(0, 2)) !== "BM") refuse(StatusDetail.ImageFailure);
    device.display.show("[bitmap]");
    exchange.done();
  }),

  handler(requestCardholderSignatureCommand, ({ tag81 }, exchange, device) => {
    const { screenBusy, signatureTimedOut, signatureCancelled, timeoutSeconds } = device.settings.placeholders;
    if (device.operation?.busy === StatusDetail.TransactionInProgress) refuse(StatusDetail.SignatureNotAllowed);
    requireIdle(device);
    exchange.started();
    const operation = new Operation(device, screenBusy);
    // The parameter reads like a time limit, though no source says so.
    operation.limit(tag81 || timeoutSeconds, () => complete(operation, device, { detail: signatureTimedOut }));
    operation.onGesture = (gesture): void => {
      if (gesture.kind === "cancel") complete(operation, device, { detail: signatureCancelled });
      if (gesture.kind !== "sign") return;
      device.files.put(FileId.SignatureCapture, signatureFile(gesture.strokes));
      complete(operation, device, { detail: Detail.SignatureCaptured, fileId: FileId.SignatureCapture });
    };
    device.display.show("[signature]");
    device.cardholder.ask({ kind: "signature" });
  }),

  handler(buzzerCommand, ({ tones }, exchange, device) => {
    requireIdle(device);
    exchange.started();
    const operation = new Operation(device, StatusDetail.BuzzerInProgress);
    operation.cutOff = (): void => {
      operation.end();
      device.notify(userInterfaceOperationCompleteNotification, { detail: Detail.BuzzerFinished });
    };
    operation.limit(tones.reduce((ms, { durationMs }) => ms + durationMs, 0) / 1000, operation.cutOff);
  }),

  handler(readBarcodeCommand, ({ enable, timeoutSeconds, encrypt }, exchange, device) => {
    const { barcodeScanned, barcodeTimedOut } = device.settings.placeholders;
    if (!enable) {
      exchange.done();
      if (device.operation?.busy === StatusDetail.BarcodeReadInProgress) device.operation.cutOff?.();
      return;
    }
    requireIdle(device);
    const operation = new Operation(device, StatusDetail.BarcodeReadInProgress);
    operation.cutOff = (): void => {
      operation.end();
      device.display.idle();
    };
    operation.onGesture = (gesture): void => {
      if (gesture.kind !== "scanBarcode") return;
      const parameters = device.vault.wrapBarcode(gesture.data, encrypt ? "encrypted" : "container");
      // Without a time limit the reader stays on until the host switches it off.
      if (timeoutSeconds) operation.cutOff?.();
      device.notify(userInterfaceOperationCompleteNotification, { detail: barcodeScanned, parameters });
    };
    if (timeoutSeconds) {
      exchange.started();
      operation.limit(timeoutSeconds, () => complete(operation, device, { detail: barcodeTimedOut }));
    } else exchange.done();
    device.display.show(readBarcodeConstants.displayText);
    device.cardholder.ask({ kind: "barcode" });
  }),

  handler(cardEmulationCommand, ({ start, timeoutSeconds, url }, exchange, device) => {
    if (!start) {
      exchange.done();
      if (device.operation instanceof CardEmulation) device.operation.cutOff();
      return;
    }
    requireIdle(device);
    if (!url) refuse();
    exchange.started();
    const operation = new CardEmulation(device);
    if (timeoutSeconds) operation.limit(timeoutSeconds, operation.cutOff);
  }),
];

/** The reader poses as a card until a tap reads it, the host cancels or its time is up. */
class CardEmulation extends Operation {
  override cutOff: () => void;

  constructor(device: Device) {
    super(device, device.settings.placeholders.screenBusy);
    this.cutOff = (): void => complete(this, device, { detail: Detail.CardEmulationEnded });
    this.onGesture = ({ kind }): void => (kind === "tap" ? this.cutOff() : undefined);
    device.display.show("[tap phone]");
  }
}

function complete(
  operation: Operation,
  device: Device,
  notification: NotificationInput<UserInterfaceOperationCompleteNotification>,
  screen: DisplayString = DisplayString.Welcome,
): void {
  operation.end();
  device.display.show(screen);
  device.notify(userInterfaceOperationCompleteNotification, notification);
}

function signatureFile(strokes: Strokes): Uint8Array {
  const { strokeEnd, assumedWidth, assumedHeight } = signatureCaptureConstants;
  const points = strokes.flatMap((stroke) => [...stroke.map(({ x, y }) => ({ x, y })), { x: strokeEnd, y: strokeEnd }]);
  const content = buildSignatureCapture({ area: { width: assumedWidth, height: assumedHeight }, points });
  return buildCommonFile({ fileType: FileId.SignatureCapture, content });
}
