import { DynaFlexError } from "../errors.js";
import { hexOf } from "../hex.js";
import { TlvWriter } from "../tlv/writer.js";
import { type BuildOptions, buildMessage, openRequest, type Parsed, parseMessage } from "./envelope.js";
import {
  buildPayload,
  expectMessage,
  type Layout,
  type Payload,
  type RawPayload,
  rawLayout,
  readPayload,
  writePayload,
} from "./payload.js";
import { CommandFailedError, describeStatus, type Status, type StatusTable } from "./status.js";

/**
 * All that the runtime needs to know of a command. The generated SDK has one for each. The last two types are the
 * reader's side, which differs once a required field is renamed: it is built with either name and parsed with both.
 */
export interface Command<
  Request extends Payload = Payload,
  Response extends Payload = Payload,
  RequestOutput extends Payload = Request,
  ResponseInput extends Payload = Response,
> {
  /** The ID in the message's header. */
  id: number;
  name: string;
  request: Layout<RequestOutput, Request>;
  response: Layout<Response, ResponseInput>;
  statuses: StatusTable;
  /** The ID that opens the request's payload, if the command travels in a wrapper. */
  wrapperId?: number;
}

/** A response's parameters, with its status. */
export type Reply<Response> = Response & { status: Status };

/**
 * A command as it travels in a wrapper: the wrapper's request, under the ID of the command inside and with that command's
 * response. Given only an ID, the response is raw.
 */
export function wrapCommand<Request extends Payload, Response extends Payload = RawPayload>(
  wrapper: Command<Request, Payload>,
  inside: Command<Payload, Response, Payload, Payload> | number,
): Command<Request, Response> {
  const { id, name, response } =
    typeof inside === "number" ? { id: inside, name: wrapper.name, response: rawLayout as Layout<Response> } : inside;
  return { ...wrapper, id, name, response, wrapperId: wrapper.id };
}

export function buildRequest<Request extends Payload>(
  command: Command<Request>,
  request: Request,
  reference = 0,
): Uint8Array {
  const { id, wrapperId = id } = command;
  const out = new TlvWriter();
  const payloadStart = openRequest(out, id, reference);
  writePayload(out, wrapperId, command.request, request);
  out.close(payloadStart);
  const bytes = out.finish();
  const { envelopeTags } = request;
  return envelopeTags === undefined ? bytes : buildMessage({ ...parseMessage(bytes), envelopeTags });
}

export function parseRequest<Request extends Payload>(command: Command<Request>, bytes: Uint8Array): Request {
  const message = parseMessage(bytes);
  expectMessage(message, "request", command.id);
  const { id, wrapperId = id } = command;
  const [high = 0, low] = message.payload ?? [];
  // Under another ID, the same tags would mean other things.
  if (low !== undefined && high !== command.request.opensWith && ((high << 8) | low) !== wrapperId) {
    const problem = `The header names ${hexOf(id, 4)}, but the payload is that of ${hexOf((high << 8) | low, 4)}.`;
    throw new DynaFlexError("unexpectedMessage", problem, { bytes });
  }
  return readPayload({ ...message, id: wrapperId }, command.request);
}

export interface ResponseOptions extends BuildOptions {
  /** All four bytes. By default 0, which is success. */
  status?: number;
}

export function buildResponse<Response extends Payload>(
  command: Command<Payload, Response>,
  response: Response,
  reference = 0,
  options?: ResponseOptions,
): Uint8Array {
  const header = { kind: "response", id: command.id, reference, status: options?.status ?? 0 } as const;
  const payload = buildPayload(header, command.response, response, options);
  return buildMessage({ ...header, payload, envelopeTags: response.envelopeTags }, options);
}

/** Reads a response. One with a failure status has no parameters, and throws a `CommandFailedError`. */
export function readReply<Response extends Payload>(
  command: Command<Payload, Response, Payload, Payload>,
  message: Parsed,
): Reply<Response> {
  expectMessage(message, "response", command.id);
  const status = describeStatus(message.status, command.statuses);
  if (status.failed) throw new CommandFailedError(command, status, message.bytes);
  return Object.assign(readPayload<Response>(message, command.response), { status });
}
