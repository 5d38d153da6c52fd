import type { Client } from "../../../generated/index.js";
import { MAX_TIMEOUT_MS, narrowLimits, Wait, type WaitOptions } from "../../../runtime/connection/wait.js";
import { DynaFlexError } from "../../../runtime/errors.js";
import type { NotificationBase, NotificationType } from "../../../runtime/messages/notification.js";
import type { Protocol } from "../../../runtime/protocol.js";
import type { ReaderEmitter } from "../events.js";
import type { OptionNames } from "./option-names.js";
import type { Prompts } from "./prompts.js";

/** What every flow works with. */
export interface Session {
  /** Always the built-in one, so that a flow sends the same bytes under any overlay. */
  client: Client;
  /** The caller's, if it gave one. */
  protocol?: Protocol;
  events: ReaderEmitter;
  prompts: Prompts;
  /** Why the SDK closed the connection, if it was not asked to. */
  closedBy?: DynaFlexError;
}

/** How to end a flow early. */
export interface FlowOptions {
  signal?: AbortSignal;
  /** The time limit of the whole flow. */
  timeoutMs?: number;
}

export const FLOW_OPTIONS: OptionNames<FlowOptions> = { signal: "value", timeoutMs: "value" };

/** An exchange of several messages under one time limit. All that it listens to is released when it ends. */
export interface Flow {
  /** Aborts when the flow ends, however it ends. */
  signal: AbortSignal;
  /** Runs `release` when the flow ends. */
  defer(release: () => void): void;
  listen<T extends NotificationBase>(type: NotificationType<T>, listener: (notification: T) => void): void;
  /** Waits for `promise`, but no longer than `ms`. */
  atMost(ms: number, promise?: Promise<unknown>): Promise<void>;
}

export interface FlowLimits extends FlowOptions {
  /** What is awaited, for the error's message. */
  subject: string;
  defaultTimeoutMs: number;
  /** The flow goes on when the link drops, since it expects the reader to restart. */
  outlivesLink?: boolean;
}

export function closedError(): DynaFlexError {
  return new DynaFlexError("closed", "The reader is closed. Open it again to go on.");
}

/** Runs `work` until it settles, the time is up, the signal aborts, or the link is gone. */
export async function runFlow<T>(session: Session, limits: FlowLimits, work: (flow: Flow) => Promise<T>): Promise<T> {
  const { connection } = session.client;
  const defaults = { timeoutMs: limits.defaultTimeoutMs, signals: [] };
  const wait = new Wait<T>(limits.subject, narrowLimits(defaults, limits as WaitOptions), new Set());
  const ending = new AbortController();
  const releases: (() => void)[] = [];
  const defer = (release: () => void): void => void (ending.signal.aborted ? release() : releases.push(release));
  const end = (reason?: unknown): void => {
    ending.abort(reason);
    for (const release of releases.splice(0)) release();
  };
  const flow: Flow = {
    signal: ending.signal,
    defer,
    listen: (type, listener): void => defer(connection.onNotification(type, listener)),
    atMost: (ms, promise): Promise<void> =>
      new Promise((resolve) => {
        const timer = setTimeout(resolve, Math.min(ms, MAX_TIMEOUT_MS));
        defer(() => clearTimeout(timer));
        void promise?.then(() => resolve());
      }),
  };
  wait.onFailure = end;
  defer(connection.on("close", () => wait.reject(session.closedBy ?? closedError())));
  if (!limits.outlivesLink) defer(connection.on("disconnect", (reason) => wait.reject(reason)));
  if (!wait.isSettled)
    work(flow).then(
      (value) => wait.resolve(value),
      (error: unknown) => wait.reject(error),
    );
  return wait.promise.finally(end);
}

/** A promise with its resolver beside it. */
export interface Deferred<T> {
  promise: Promise<T>;
  resolve(value: T): void;
}

export function deferred<T = void>(): Deferred<T> {
  let resolve!: (value: T) => void;
  const promise = new Promise<T>((settle) => {
    resolve = settle;
  });
  return { promise, resolve };
}
