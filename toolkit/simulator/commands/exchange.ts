import { StatusDetail, StatusSummary } from "../../../generated/index.js";
import { DynaFlexError } from "../../../runtime/errors.js";
import { buildResponse, type Command } from "../../../runtime/messages/command.js";
import { buildMessage, type Header } from "../../../runtime/messages/envelope.js";
import type { Payload } from "../../../runtime/messages/payload.js";
import type { Line } from "../link/line.js";
import type { Settings } from "../options.js";
import type { Parts } from "../parts/parts.js";

/** Thrown by a handler to answer with a failure status. */
export class Refusal extends Error {
  readonly detail: number;

  constructor(detail: number) {
    super("The simulated reader refuses the request.");
    this.detail = detail;
  }
}

export function refuse(detail: number = StatusDetail.BadParameter): never {
  throw new Refusal(detail);
}

/** The result of parsing, or nothing if the bytes are bad. */
export function attempt<T>(parse: () => T): T | undefined {
  try {
    return parse();
  } catch (error) {
    if (error instanceof DynaFlexError) return undefined;
    throw error;
  }
}

/** Refuses the request unless the reader is idle. */
export function requireIdle({ activity: { operation } }: Parts): void {
  if (operation) refuse(operation.busy);
}

/** How one command is answered. */
export interface Handler<Request extends Payload = Payload, Response extends Payload = Payload> {
  command: Command<Request, Response>;
  run(request: Request, exchange: Exchange<Response>, parts: Parts): void;
}

export function handler<Request extends Payload, Response extends Payload>(
  command: Command<Request, Response>,
  run: Handler<Request, Response>["run"],
): Handler {
  return { command, run } as Handler;
}

/** A message from a host, and the way to answer it. */
export class Exchange<Response extends Payload = Payload> {
  readonly line: Line;
  readonly header: Header;
  readonly #settings: Settings;
  readonly #command: Command | undefined;

  constructor(settings: Settings, line: Line, header: Header, command?: Command) {
    this.#settings = settings;
    this.#command = command;
    this.line = line;
    this.header = header;
  }

  /** Answers with success and no parameters. */
  done(summary: number = StatusSummary.Done): void {
    const { id, reference } = this.header;
    const { emptyResponse } = this.#settings.quirks;
    const payload = emptyResponse === "idOnly" ? Uint8Array.of(id >> 8, id) : undefined;
    this.send("response", buildMessage({ kind: "response", id, reference, status: statusOf(summary), payload }));
  }

  /** Answers that the work has begun, and will end with a notification. */
  started(): void {
    this.done(StatusSummary.Started);
  }

  /** Answers with parameters. `padded` is false for a response that readers are known to send in the shortest form. */
  reply(
    response: Response,
    { summary = StatusSummary.Done, padded = true }: { summary?: number; padded?: boolean } = {},
  ): void {
    const { id, reference } = this.header;
    const longLengthDepth = padded && this.#settings.quirks.paddedLengths ? 1 : 0;
    const options = { status: statusOf(summary), longLengthDepth } as const;
    this.send("response", buildResponse({ ...(this.#command as Command), id }, response, reference, options));
  }

  fail(detail: number): void {
    const { id, reference } = this.header;
    const status = statusOf(this.#settings.placeholders.failure, detail);
    this.send("response", buildMessage({ kind: "response", id, reference, status }));
  }

  send(kind: "response" | "file", bytes: Uint8Array): void {
    this.line.answer(kind, this.header.id, bytes);
  }
}

function statusOf(summary: number, detail: number = StatusDetail.Success): number {
  return ((summary << 24) | detail) >>> 0;
}
