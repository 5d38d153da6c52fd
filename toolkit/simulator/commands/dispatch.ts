import { getFileInfoCommand, StatusDetail, startGetFileCommand } from "../../../generated/index.js";
import { DynaFlexError } from "../../../runtime/errors.js";
import { type Header, type Parsed, parseMessage, readHeader } from "../../../runtime/messages/envelope.js";
import { buildPayload, readPayload } from "../../../runtime/messages/payload.js";
import type { Device } from "../device.js";
import type { Line } from "../link/line.js";
import { nfcHandlers } from "../payment/nfc.js";
import { commandInfo } from "../schema-lookup.js";
import { controlHandlers } from "./control.js";
import { Exchange, type Handler, Refusal, refuse } from "./exchange.js";
import { fileHandlers, receiveFile } from "./files.js";
import { firmwareHandlers } from "./firmware.js";
import { propertyHandlers } from "./properties.js";
import { securityHandlers } from "./security.js";
import { transactionHandlers } from "./transactions.js";
import { userInterfaceHandlers } from "./user-interface.js";

const HANDLERS: readonly Handler[] = [
  ...controlHandlers,
  ...transactionHandlers,
  ...propertyHandlers,
  ...userInterfaceHandlers,
  ...fileHandlers,
  ...firmwareHandlers,
  ...securityHandlers,
  ...nfcHandlers,
];

/** Answers one message from a host. With `refusal` it fails with that detail, and is not run. */
export function dispatch(device: Device, line: Line, bytes: Uint8Array, refusal?: number): void {
  const header = attempt(() => readHeader(bytes));
  // Without a header there is nobody to answer, and only requests and files are answered.
  if (header?.direction !== "toReader" || (header.kind !== "request" && header.kind !== "file")) return;
  const message = attempt(() => parseMessage(bytes));
  const handler = handlerFor(header, message);
  const exchange = new Exchange(device, line, header, handler?.command);
  // A file must follow its request directly.
  const upload = device.files.abandonUpload();
  try {
    if (refusal !== undefined) refuse(refusal);
    if (!message) refuse(StatusDetail.MalformedMessage);
    if (message.kind === "file") receiveFile(message, upload, exchange, device);
    else run(handler, message, exchange, device);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    exchange.fail(error.detail);
  }
}

function handlerFor({ id }: Header, message: Parsed | undefined): Handler | undefined {
  // MagTek's sample asks for a file's information under the header of StartGetFile.
  const isFileInfo = id === startGetFileCommand.id && payloadIdOf(message) === getFileInfoCommand.id;
  return HANDLERS.find(({ command }) => command.id === (isFileInfo ? getFileInfoCommand.id : id));
}

function payloadIdOf(message: Parsed | undefined): number | undefined {
  const [high = 0, low] = message?.payload ?? [];
  return low === undefined ? undefined : (high << 8) | low;
}

function run(handler: Handler | undefined, message: Parsed, exchange: Exchange, device: Device): void {
  const { placeholders, features } = device.settings;
  const info = commandInfo(message.id) ?? refuse(placeholders.unknownCommand);
  if (device.lock.isLocked && !info.allowedWhenLocked) refuse(StatusDetail.DeviceLocked);
  const missing = info.requires?.find((feature) => !features.has(feature));
  if (missing) refuse(missing === "barcode" ? StatusDetail.BarcodeReaderNotFound : placeholders.missingHardware);
  const payloadId = payloadIdOf(message) ?? refuse(StatusDetail.MalformedMessage);
  if (!handler || commandInfo(payloadId)?.wrapper) refuse(placeholders.notSimulated);
  const { command } = handler;
  if (payloadId !== command.id) refuse(StatusDetail.MalformedMessage);
  const request = attempt(() => {
    const parameters = readPayload(message, command.request);
    // Parsers are lenient and builders strict, so building it again checks every range and size.
    buildPayload({ kind: "request", id: command.id }, command.request, parameters);
    return parameters;
  });
  handler.run(request ?? refuse(), exchange, device);
}

/** The result of parsing, or nothing if the bytes are bad. */
function attempt<T>(parse: () => T): T | undefined {
  try {
    return parse();
  } catch (error) {
    if (error instanceof DynaFlexError) return undefined;
    throw error;
  }
}
