import {
  getFileInfoCommand,
  type StartSendFileRequest,
  StatusDetail,
  startGetFileCommand,
} from "../../../generated/index.js";
import {
  type FileMessage,
  type Header,
  type Parsed,
  parseMessage,
  readHeader,
} from "../../../runtime/messages/envelope.js";
import { buildPayload, readPayload } from "../../../runtime/messages/payload.js";
import type { Fault } from "../link/faults.js";
import type { Line } from "../link/line.js";
import type { Parts } from "../parts/parts.js";
import { commandInfo } from "../schema-lookup.js";
import { attempt, Exchange, type Handler, Refusal, refuse } from "./exchange.js";

/** Who answers what. */
export interface HandlerTable {
  /** By the command's ID. */
  commands: ReadonlyMap<number, Handler>;
  receiveFile(file: FileMessage, upload: StartSendFileRequest | undefined, exchange: Exchange, parts: Parts): void;
}

interface Arrival {
  bytes: Uint8Array;
  line: Line;
  /** The fault that struck it on its way. */
  fault?: Fault;
}

/** Answers one message from a host. */
export function dispatch(table: HandlerTable, parts: Parts, { bytes, line, fault }: Arrival): void {
  const header = attempt(() => readHeader(bytes));
  // Without a header there is nobody to answer, and only requests and files are answered.
  if (header?.direction !== "toReader" || (header.kind !== "request" && header.kind !== "file")) return;
  const message = attempt(() => parseMessage(bytes));
  const handler = table.commands.get(commandIdOf(header, message));
  const exchange = new Exchange(parts.settings, line, header, handler?.command);
  // A file must follow its request directly.
  const upload = parts.files.abandonUpload();
  try {
    if (fault?.kind === "refuse") refuse(fault.detail);
    if (!message) refuse(StatusDetail.MalformedMessage);
    if (fault?.kind === "ignore") exchange.done();
    else if (message.kind === "file") table.receiveFile(message, upload, exchange, parts);
    else run(handler, message, exchange, parts);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    exchange.fail(error.detail);
  }
}

function commandIdOf({ id }: Header, message: Parsed | undefined): number {
  // MagTek's sample asks for a file's information under the header of StartGetFile.
  const isFileInfo = id === startGetFileCommand.id && payloadIdOf(message) === getFileInfoCommand.id;
  return isFileInfo ? getFileInfoCommand.id : id;
}

function payloadIdOf(message: Parsed | undefined): number | undefined {
  const [high = 0, low] = message?.payload ?? [];
  return low === undefined ? undefined : (high << 8) | low;
}

function run(handler: Handler | undefined, message: Parsed, exchange: Exchange, parts: Parts): void {
  const { placeholders, features, schema } = parts.settings;
  const info = commandInfo(schema, message.id) ?? refuse(placeholders.unknownCommand);
  if (parts.lock.isLocked && !info.allowedWhenLocked) refuse(StatusDetail.DeviceLocked);
  const missing = info.requires?.find((feature) => !features.has(feature));
  if (missing) refuse(missing === "barcode" ? StatusDetail.BarcodeReaderNotFound : placeholders.missingHardware);
  const payloadId = payloadIdOf(message) ?? refuse(StatusDetail.MalformedMessage);
  if (!handler || commandInfo(schema, payloadId)?.wrapper) refuse(placeholders.notSimulated);
  const { command } = handler;
  if (payloadId !== command.id) refuse(StatusDetail.MalformedMessage);
  const request = attempt(() => {
    const parameters = readPayload(message, command.request);
    // Parsers are lenient and builders strict, so building it again checks every range and size.
    buildPayload({ kind: "request", id: command.id }, command.request, parameters);
    return parameters;
  });
  handler.run(request ?? refuse(), exchange, parts);
}
