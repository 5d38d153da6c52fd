import type { Command, Reply } from "../messages/command.js";
import type { FileMessage, Parsed, ResponseMessage } from "../messages/envelope.js";
import type { Payload } from "../messages/payload.js";
import type { Progress } from "../transport/transport.js";
import type { WaitOptions } from "./wait.js";

export interface TransferOptions extends WaitOptions {
  /** Follows a request or a file on its way out, or an awaited file on its way in. It counts the whole message. */
  onProgress?: (progress: Progress) => void;
}

export interface RequestOptions extends TransferOptions {
  /**
   * Goes ahead of the queue, and waits at most a second for whatever holds the line. A message that is still being
   * written by then is broken off, where the link can do that. It is meant for cancelling.
   */
  urgent?: boolean;
  /** Called just before the first byte goes out. If it was not called, the reader never saw the request. */
  onSent?: () => void;
  /**
   * Called in the instant that the response arrives, whatever its status, and so before any later message is handed
   * out. A response that comes after the request has timed out or was aborted is a `stray` event instead.
   */
  onResponse?: (response: Parsed<ResponseMessage>) => void;
}

export const REQUEST_OPTIONS = { signal: 1, timeoutMs: 1, onProgress: 1, onSent: 1, onResponse: 1, urgent: 1 } as const;

/** What sends requests: a connection, or the line that an exchange holds. */
export interface Requester {
  /** Sends a command and reads its response. A failure status rejects with a `CommandFailedError`. */
  send<Request extends Payload, Response extends Payload>(
    // biome-ignore lint/suspicious/noExplicitAny: with `Payload`, a `send` that takes `Command<Request, Response>` would not fit.
    command: Command<Request, Response, any, any>,
    request: Request,
    options?: RequestOptions,
  ): Promise<Reply<Response>>;

  /** Sends any request, and gives its response whatever the status. The payload starts with its two-byte ID. */
  request(id: number, payload: Uint8Array, options?: RequestOptions): Promise<Parsed<ResponseMessage>>;
}

/** The line to the reader while an exchange holds it. The exchange's signal and time limit apply to every call. */
export interface Line extends Requester {
  /** Sends a Data File message under the command that opened the transfer, and reads the response to it. */
  sendFile<Response extends Payload>(
    command: Command<Payload, Response>,
    file: { fileId: number; payload: Uint8Array },
    options?: RequestOptions,
  ): Promise<Reply<Response>>;

  /** Gives the Data File message that the reader sends in this exchange, even if it has come already. */
  receiveFile(options?: TransferOptions): Promise<Parsed<FileMessage>>;
}
