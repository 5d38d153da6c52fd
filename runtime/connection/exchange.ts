import { DynaFlexError } from "../errors.js";
import { buildRequest, type Command, type Reply, readReply } from "../messages/command.js";
import {
  type FileMessage,
  type Parsed,
  parseMessage,
  type RequestMessage,
  type ResponseMessage,
} from "../messages/envelope.js";
import type { Payload } from "../messages/payload.js";
import { expectOptions } from "../slips.js";
import type { Progress } from "../transport/transport.js";
import type { Channel } from "./channel.js";
import { type Line, REQUEST_OPTIONS, type RequestOptions, type TransferOptions } from "./line.js";
import type { Listeners } from "./listeners.js";
import { type Limits, narrowLimits, type Wait } from "./wait.js";

/** Builds a request now, so that a bad value is refused at once and later changes to it are not sent. */
export function commandRequest<Request extends Payload>(command: Command<Request>, request: Request): RequestMessage {
  return parseMessage(buildRequest(command, request)) as RequestMessage;
}

/** A request around a payload that is already bytes. Its reference is chosen when it is sent. */
export function rawRequest(id: number, payload: Uint8Array): RequestMessage {
  return { kind: "request", id, reference: 0, payload };
}

/** Runs an exchange on a channel whose line is held for it. */
export async function runExchange<T>(
  work: (line: Line) => Promise<T>,
  channel: Channel,
  listeners: Listeners,
  limits: Limits,
): Promise<T> {
  let isOver = false;
  /** The last command answered. A file that comes before the answer belongs to an earlier, abandoned transfer. */
  let commandId: number | undefined;
  let kept: Parsed<FileMessage> | undefined;
  let awaited: Wait<Parsed<FileMessage>> | undefined;
  let onFileProgress: TransferOptions["onProgress"];

  function limitsOf(options?: RequestOptions): Limits {
    expectOptions(options, REQUEST_OPTIONS);
    if (isOver) throw new DynaFlexError("closed", "The exchange is over. Await every call on its line.");
    return narrowLimits(limits, options);
  }

  async function transact(
    message: RequestMessage | FileMessage,
    options?: RequestOptions,
  ): Promise<Parsed<ResponseMessage>> {
    const onResponse = (response: Parsed<ResponseMessage>): void => {
      commandId = response.id;
      listeners.call(options?.onResponse, response);
    };
    return channel.transact(message, limitsOf(options), { ...options, onResponse });
  }

  channel.inbox = {
    offer(file: Parsed<FileMessage>): boolean {
      if (file.id !== commandId || kept) return false;
      if (awaited?.isSettled === false) awaited.resolve(file);
      else kept = file;
      return true;
    },
    progress(progress: Progress): void {
      if (awaited?.isSettled === false && progress.transferred < progress.total)
        listeners.call(onFileProgress, progress);
    },
  };

  try {
    return await work({
      send: async <Request extends Payload, Response extends Payload>(
        command: Command<Request, Response, Payload, Payload>,
        request: Request,
        options?: RequestOptions,
      ): Promise<Reply<Response>> => readReply(command, await transact(commandRequest(command, request), options)),

      request: (id, payload, options): Promise<Parsed<ResponseMessage>> => transact(rawRequest(id, payload), options),

      sendFile: async <Response extends Payload>(
        command: Command<Payload, Response>,
        { fileId, payload }: { fileId: number; payload: Uint8Array },
        options?: RequestOptions,
      ): Promise<Reply<Response>> =>
        readReply(command, await transact({ kind: "file", id: command.id, reference: 0, fileId, payload }, options)),

      async receiveFile(options?: TransferOptions): Promise<Parsed<FileMessage>> {
        const fileLimits = limitsOf(options);
        let file = kept;
        kept = undefined;
        if (!file) {
          onFileProgress = options?.onProgress;
          awaited = channel.expect("a file", fileLimits);
          file = await awaited.promise;
        }
        listeners.call(options?.onProgress, { transferred: file.bytes.length, total: file.bytes.length });
        return file;
      },
    });
  } finally {
    isOver = true;
    channel.inbox = undefined;
    if (kept) listeners.emit("stray", kept);
  }
}
